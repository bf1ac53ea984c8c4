# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_N_USS) += n_uss.o

n_uss-y := chardev.o file.o handover.o input.o ioctl.o ioctl_hold.o ioctl_pzd.o ldisc.o line.o \
	   monitor.o output.o port.o power.o pull.o request.o sysfs.o thread.o
n_uss-y += $(addprefix protocol/, cycle.o exchange.o frame.o hold.o image.o listener.o \
	   master.o pairing.o queue.o record.o relay.o schedule.o slave.o station.o timing.o \
	   trace.o)

CFLAGS_protocol/trace.o := -I$(src)/protocol
