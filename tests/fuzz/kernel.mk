# SPDX-License-Identifier: GPL-2.0-or-later
# n_uss's protocol files, built for a process. Their kernel headers are empty stand-ins.

USS := $(TOP)/drivers/tty/uss/protocol
PROTOCOL := cycle exchange frame hold image listener master pairing queue record relay schedule \
	slave station timing
STAND_INS := $(patsubst %,$(FUZZ)/include/%.h,trace/define_trace $(addprefix linux/, \
	bitops bits ktime list math64 minmax poll sched slab string time64 tracepoint wait))
# The kernel's own build checks these files with the warnings that suit them.
KERNEL_FLAGS := -I$(FUZZ)/include -I$(USS) -include shim/kernel.h -fno-strict-aliasing \
	-Wno-sign-compare -Wno-unused-parameter -Wno-missing-field-initializers

.PHONY: stand-ins
stand-ins: $(STAND_INS)

$(STAND_INS):
	@install -D -m 644 /dev/null $@

$(FUZZ)/fuzz-station: fuzz-station.c $(PROTOCOL:%=$(USS)/%.c) $(wildcard $(USS)/*.h *.h shim/*) \
		| $(STAND_INS)
	$(FUZZ_COMPILE) $(KERNEL_FLAGS) -fsanitize=fuzzer -o $@ $(filter %.c,$^)

$(FUZZ)/faulty-line: faulty-line.c $(PROTOCOL:%=$(USS)/%.c) $(wildcard $(USS)/*.h *.h shim/*) \
		| $(STAND_INS)
	$(CC) $(USS_CPPFLAGS) $(USS_CFLAGS) -O2 -g $(KERNEL_FLAGS) -o $@ $(filter %.c,$^)
