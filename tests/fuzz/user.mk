# SPDX-License-Identifier: GPL-2.0-or-later
# The fuzzers of libuss, ussctl and uss-dp. They share their objects.

user_objects = $(patsubst $(TOP)/%.c,$(FUZZ)/obj/%.o,$(1))
USER_SHARED := $(call user_objects,$(TOP)/tests/fuzz/user.c \
	$(wildcard $(addprefix $(TOP)/tools/libuss/,*.c */*.c */*/*.c)))
USER_REPLIES := $(call user_objects,$(TOP)/tests/fuzz/fuzz-replies.c \
	$(patsubst %,$(TOP)/tools/ussctl/%.c,decode/hex decode/paste decode/telegram))
USER_FILES := $(call user_objects,$(TOP)/tests/fuzz/fuzz-files.c \
	$(patsubst %,$(TOP)/tools/common/%.c,port/conf text words) \
	$(patsubst %,$(TOP)/tools/ussctl/settings/%.c,value sheet sheet_number))
USER_DP := $(call user_objects,$(TOP)/tests/fuzz/fuzz-dp.c \
	$(patsubst %,$(TOP)/tools/uss-dp/%.c,block47 frame service))

$(FUZZ)/obj/tests/fuzz/user.o: USS_CPPFLAGS += -DUSS_PROFILE_DIR='"$(TOP)/tools/profiles"'

$(FUZZ)/obj/%.o: $(TOP)/%.c
	@mkdir -p $(@D)
	$(FUZZ_COMPILE) -I$(TOP)/tools/ussctl -fsanitize=fuzzer-no-link -MMD -MP -c -o $@ $<

$(FUZZ)/fuzz-replies: $(USER_REPLIES)
$(FUZZ)/fuzz-files: $(USER_FILES)
$(FUZZ)/fuzz-dp: $(USER_DP)
$(FUZZ)/fuzz-replies $(FUZZ)/fuzz-files $(FUZZ)/fuzz-dp: $(USER_SHARED)
	$(FUZZ_COMPILE) -fsanitize=fuzzer -o $@ $^ -lm

-include $(patsubst %.o,%.d,$(USER_SHARED) $(USER_REPLIES) $(USER_FILES) $(USER_DP))
