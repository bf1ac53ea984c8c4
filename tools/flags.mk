# SPDX-License-Identifier: GPL-2.0-or-later
# Compiler flags for all user-space code, tests too.

TOP := $(abspath $(dir $(lastword $(MAKEFILE_LIST)))/..)
O ?= $(TOP)/build

PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g
USS_CPPFLAGS := -D_GNU_SOURCE -I$(TOP)/include/uapi -I$(TOP)/tools/libuss -iquote$(TOP)/tools
USS_CFLAGS := -std=gnu11 -Wall -Wextra -Werror -Wshadow -Wmissing-prototypes -Wformat=2

# A program includes its headers by their paths from its own folder.
program_folder = $(addprefix -iquote$(TOP)/tools/,$(filter ussctl uss-sim,$(subst /, ,$(dir $(1)))))

COMPILE = $(CC) $(USS_CPPFLAGS) $(CPPFLAGS) $(USS_CFLAGS) $(CFLAGS) -MMD -MP
