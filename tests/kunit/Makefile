# SPDX-License-Identifier: GPL-2.0

ccflags-y := -I$(src)/../../drivers/tty/uss/protocol

obj-m += n_uss_kunit.o

n_uss_kunit-y := core.o rig.o cycle_test.o exchange_test.o frame_test.o hold_test.o \
		 listen_test.o queue_test.o timing_test.o
