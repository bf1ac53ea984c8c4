# SPDX-License-Identifier: GPL-2.0-or-later
# The entry points. `make help` lists them.

O ?= build
override O := $(abspath $(O))
export O

KDIR ?= /lib/modules/$(shell uname -r)/build
KRELEASE = $(shell cut -d '"' -f 2 $(KDIR)/include/generated/utsrelease.h)
JOBS := $(shell nproc)

MAKEFLAGS += --no-print-directory

.PHONY: all help modules tools install install-modules install-tools \
	uninstall uninstall-modules uninstall-tools deb demo shell test test-all bench lint clean

all: modules tools

help:
	@echo 'demo           run simulated drives in a QEMU guest'
	@echo 'shell          a prompt in that guest'
	@echo 'test           all tests; SUITES="a b" picks some, SEED=N COUNT=N other histories'
	@echo 'test-all       also the other kernels, the packages, long abuse and fuzzing'
	@echo 'bench          the benchmark; UPDATE=1 puts its figures into the manual'
	@echo 'lint           static checks of all code and of the manual'
	@echo 'modules        n_uss.ko and uss_vbus.ko, for the kernel in KDIR'
	@echo 'tools          libuss, ussctl, uss-sim and uss-mqtt, in build/'
	@echo 'install        both; install-modules and install-tools do one each'
	@echo 'uninstall      undo that; likewise uninstall-modules and uninstall-tools'
	@echo 'deb            Debian packages, in build/deb'
	@echo 'clean          remove what was built; the kernel cache stays'

modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

tools:
	@$(MAKE) -C tools

install: install-modules install-tools

install-modules: modules
	$(MAKE) -C $(KDIR) M=$(CURDIR) INSTALL_MOD_PATH=$(DESTDIR) INSTALL_MOD_DIR=extra \
		modules_install
	$(if $(DESTDIR),,depmod -a $(KRELEASE))

install-tools:
	@$(MAKE) -C tools install

uninstall: uninstall-tools uninstall-modules

uninstall-modules:
	$(if $(KRELEASE),,$(error no kernel headers are in $(KDIR); set KDIR))
	rm -rf $(addprefix $(DESTDIR)/lib/modules/$(KRELEASE)/extra/drivers/tty/,uss uss_vbus)
	$(if $(DESTDIR),,depmod -a $(KRELEASE))

uninstall-tools:
	@$(MAKE) -C tools uninstall

deb:
	@tests/qemu/install-packages.sh deb
	@tools/packaging/deb.sh

demo shell:
	@tests/qemu/install-packages.sh demo
	@$(MAKE) -s -j$(JOBS) -C tools
	@tests/qemu/guest.sh tests/demo/$@.sh

test:
	@tests/qemu/install-packages.sh test
	@$(MAKE) -s -j$(JOBS) -C tools
	@$(MAKE) -s -j$(JOBS) -C tests
	@tests/run.sh $(SUITES)

test-all:
	@tests/qemu/install-packages.sh test-all test
	@$(MAKE) test SUITES="$(or $(SUITES),--all)"

bench:
	@tests/qemu/install-packages.sh bench test
	@$(MAKE) -s -j$(JOBS) -C tools
	@$(MAKE) -s -j$(JOBS) -C tests
	@tests/bench/run.sh $(if $(UPDATE),--update) $(if $(KERNELS),--kernels '$(KERNELS)') \
		$(if $(ROWS),--rows '$(value ROWS)')

lint:
	@tests/qemu/install-packages.sh lint
	@tests/lint.sh $(CHECKS)

clean:
	rm -rf $(O) Module.symvers modules.order .*.cmd .module-common.o
	find drivers \( -name '*.ko' -o -name '*.o' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name modules.order \) -delete
