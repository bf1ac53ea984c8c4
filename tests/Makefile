# SPDX-License-Identifier: GPL-2.0-or-later
# The test programs. Each lib/*.c runs on the build machine; each guest/*.c is
# put on the guests' PATH, as is the benchmark.

include ../tools/flags.mk

LIB_TESTS := $(patsubst %.c,$(O)/tests/%,$(wildcard lib/*.c))
GUEST_TESTS := $(patsubst %.c,$(O)/tests/%,$(wildcard guest/*.c))
SUPPORT := $(patsubst %.c,$(O)/obj/tests/%.o,$(wildcard guest/support/*.c))
BENCH := $(patsubst %.c,$(O)/obj/tests/%.o,$(wildcard bench/*.c))
RELEASES := $(patsubst released/%/program.c,%,$(wildcard released/*/program.c))

.PHONY: all
.SECONDARY:
all: $(LIB_TESTS) $(GUEST_TESTS) $(O)/tests/guest/uss-bench $(O)/tests/guest/test-32bit \
	$(RELEASES:%=$(O)/tests/guest/released-%) $(RELEASES:%=$(O)/tests/rebuilt/%)
	@$(MAKE) -C fuzz

$(O)/obj/tests/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -Wno-unused-parameter -c -o $@ $<

# The static library, so that these reach its hidden functions too.
$(O)/tests/lib/%: $(O)/obj/tests/lib/%.o $(O)/lib/libuss.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lcmocka -lm

$(O)/tests/lib/dp_frames: $(O)/obj/tests/lib/dp_frames.o \
		$(patsubst %,$(O)/obj/uss-dp/%.o,block47 frame service) $(O)/lib/libuss.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lcmocka

$(O)/tests/guest/%: $(O)/obj/tests/guest/%.o $(SUPPORT)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -L$(O)/lib -Wl,--as-needed -luss -lcmocka -lm

$(O)/tests/guest/uss-bench: $(BENCH) $(SUPPORT)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -L$(O)/lib -Wl,--as-needed -luss -lcmocka

$(O)/tests/guest/test-32bit: guest/i386/test-32bit.c $(TOP)/include/uapi/linux/uss.h
	@mkdir -p $(@D)
	$(CC) $(USS_CPPFLAGS) $(USS_CFLAGS) -m32 -static -nostdlib -fno-pie -fno-stack-protector \
		-idirafter /usr/include/x86_64-linux-gnu -o $@ $<

# A release's symbols, with their versions and no code.
$(O)/obj/tests/released/%/libuss.so: released/%/libuss.map
	@mkdir -p $(@D)
	sed -n 's/^\t\(uss_.*\);/void \1(void) {}/p' $< | \
		$(CC) -shared -fPIC -Wl,-soname,libuss.so.0,--version-script,$< -o $@ -x c -

# Its program sees nothing of today's headers and library until it runs.
$(O)/tests/guest/released-%: released/%/program.c $(O)/obj/tests/released/%/libuss.so
	@mkdir -p $(@D)
	$(CC) -D_GNU_SOURCE -I$(<D)/include $(USS_CFLAGS) -Wno-unused-parameter $(CFLAGS) \
		$(LDFLAGS) -o $@ $^ -lcmocka

# The same source must still build with today's headers and library.
$(O)/tests/rebuilt/%: $(O)/obj/tests/released/%/program.o
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -L$(O)/lib -luss -lcmocka

-include $(wildcard $(O)/obj/tests/*/*.d $(O)/obj/tests/*/*/*.d)
