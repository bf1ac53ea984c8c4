# SPDX-License-Identifier: GPL-2.0-or-later
# libuss, the programs, the drive profiles and what installs with them, built into $(O).

include flags.mk

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
LIBEXECDIR ?= $(PREFIX)/libexec
UNITDIR ?= $(PREFIX)/lib/systemd/system
RULESDIR ?= $(PREFIX)/lib/udev/rules.d
SYSUSERSDIR ?= $(PREFIX)/lib/sysusers.d
TMPFILESDIR ?= $(PREFIX)/lib/tmpfiles.d
COMPLETIONDIR ?= $(DATADIR)/bash-completion/completions
SPHINX ?= sphinx-build
# The system's Python, and the folder under PREFIX that it searches, if there is one.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
PYTHONDIR ?= $(shell $(PYTHON) -I -c 'import site, sys; lib = sys.argv[1].rstrip("/") + "/lib/"; \
	print(next((path for path in site.getsitepackages() if path.startswith(lib)), \
	lib + "python%d.%d/site-packages" % sys.version_info[:2]))' '$(PREFIX)' 2>/dev/null)
PROFILEDIR := $(DATADIR)/uss/profiles

VERSION := $(shell sed -n 's/.*USS_VERSION "\(.*\)"/\1/p' libuss/config.h)
SONAME := libuss.so.0
SHARED := libuss.so.$(VERSION)

objects = $(patsubst %.c,$(O)/obj/%.o,$(wildcard $(1)/*.c $(1)/*/*.c $(1)/*/*/*.c))
LIB_OBJS := $(call objects,libuss)
COMMON_OBJS := $(call objects,common)
CTL_OBJS := $(call objects,ussctl)
SIM_OBJS := $(call objects,uss-sim)
MQTT_OBJS := $(call objects,uss-mqtt)
DP_OBJS := $(call objects,uss-dp)
HAVE_MQTT := $(shell $(PKG_CONFIG) --exists 'libmosquitto >= 2.0' && echo yes)
PROFILES := $(patsubst %,$(O)/share/uss/%,$(wildcard profiles/*.profile))
PROGRAMS := $(O)/bin/ussctl $(O)/bin/uss-sim $(O)/bin/uss-dp $(if $(HAVE_MQTT),$(O)/bin/uss-mqtt)
EXAMPLES := $(patsubst %.c,$(O)/%,$(wildcard examples/*.c))
LAYERS := $(patsubst libuss/%,%,$(wildcard libuss/uss/*.h))
LIBRARIES := $(O)/lib/libuss.a $(O)/lib/$(SHARED)
LINKS := $(O)/lib/$(SONAME) $(O)/lib/libuss.so
MAN_PAGES := $(shell sed -n 's/^    (".*", "\(.*\)", ".*", \[\], \(.\)),$$/man\2\/\1.\2/p' \
	$(TOP)/Documentation/conf.py)

.PHONY: all install install-man install-python uninstall FORCE
.DELETE_ON_ERROR:

all: $(PROGRAMS) $(EXAMPLES) $(LIBRARIES) $(LINKS) $(PROFILES)
	$(if $(HAVE_MQTT),,@echo 'uss-mqtt is left out: it needs the headers of libmosquitto 2.' >&2)

$(LIB_OBJS): USS_CFLAGS += -fPIC -fvisibility=hidden
$(CTL_OBJS) $(COMMON_OBJS): USS_CPPFLAGS += $(shell $(PKG_CONFIG) --cflags json-c)
$(MQTT_OBJS): USS_CPPFLAGS += $(shell $(PKG_CONFIG) --cflags json-c libmosquitto)

$(O)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) $(call program_folder,$<) -c -o $@ $<

# The library knows where its profiles are installed, so another PREFIX rebuilds it.
$(O)/obj/libuss/profile/load.o: USS_CPPFLAGS += -DUSS_PROFILE_DIR='"$(PROFILEDIR)"'
$(O)/obj/libuss/profile/load.o: $(O)/obj/profiledir
$(O)/obj/profiledir: FORCE
	@mkdir -p $(@D)
	@echo '$(PROFILEDIR)' | cmp -s - $@ || echo '$(PROFILEDIR)' >$@

$(O)/lib/libuss.a: $(LIB_OBJS)
	@mkdir -p $(@D)
	@rm -f $@
	$(AR) rcs $@ $^

$(O)/lib/$(SHARED): $(LIB_OBJS) libuss/libuss.map
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -o $@ $(LIB_OBJS) \
		-Wl,-soname,$(SONAME),--version-script,libuss/libuss.map,--no-undefined

$(LINKS): $(O)/lib/$(SHARED)
	ln -sf $(SHARED) $@

$(O)/obj/common.a: $(COMMON_OBJS)
	@rm -f $@
	$(AR) rcs $@ $^

$(O)/bin/ussctl: $(CTL_OBJS) $(O)/obj/common.a $(O)/lib/libuss.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(shell $(PKG_CONFIG) --libs json-c)

$(O)/bin/uss-mqtt: $(MQTT_OBJS) $(O)/obj/common.a $(O)/lib/libuss.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(shell $(PKG_CONFIG) --libs json-c libmosquitto)

$(O)/bin/uss-dp: $(DP_OBJS) $(O)/obj/common.a $(O)/lib/libuss.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(O)/bin/uss-sim: $(SIM_OBJS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lm

$(EXAMPLES): $(O)/examples/%: $(O)/obj/examples/%.o $(O)/lib/libuss.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(O)/share/uss/profiles/%: profiles/%
	install -D -m 644 $< $@

# Made in a temporary folder, so that sudo leaves no folder of root's in $(O).
ifneq ($(shell command -v $(SPHINX)),)
install-man:
	@set -e; pages=$$(mktemp -d); trap 'rm -rf "$$pages"' EXIT; \
	$(SPHINX) -q -b man -D version=$(VERSION) $(TOP)/Documentation "$$pages"; \
	for page in $(filter-out $(if $(HAVE_MQTT),,%/uss-mqtt.1),$(MAN_PAGES)); do \
		install -D -m 644 "$$pages/$${page#*/}" $(DESTDIR)$(MANDIR)/$$page; \
	done
else
install-man:
	@echo 'No manual pages are installed: they need $(SPHINX).' >&2
endif

install-python:
	$(if $(PYTHONDIR),install -D -m 644 -t $(DESTDIR)$(PYTHONDIR)/uss \
		$(wildcard python/uss/*.py) python/uss/py.typed,\
		@echo 'The Python package is not installed: it needs $(PYTHON).' >&2)

# $(call fill,TEMPLATE,MODE,TARGET) installs a file with the paths put in.
fill = install -D -m $(2) $(1) $(DESTDIR)$(3) && sed -i \
	$(foreach name,BINDIR LIBDIR LIBEXECDIR INCLUDEDIR PROFILEDIR VERSION,\
		-e 's|@$(name)@|$($(name))|g') $(DESTDIR)$(3)
# Only the system's own folders are in the loader's cache.
LDCONFIG = $(if $(DESTDIR),,$(if $(filter /usr/% /lib%,$(LIBDIR)),[ "$$(id -u)" != 0 ] || ldconfig))

install: all install-man install-python
	install -D -t $(DESTDIR)$(BINDIR) $(PROGRAMS)
	install -D -m 644 -t $(DESTDIR)$(LIBDIR) $(LIBRARIES)
	cp -P $(LINKS) $(DESTDIR)$(LIBDIR)
	install -D -m 644 -t $(DESTDIR)$(INCLUDEDIR) libuss/uss.h
	install -D -m 644 -t $(DESTDIR)$(INCLUDEDIR)/uss $(LAYERS:%=libuss/%)
	install -D -m 644 -t $(DESTDIR)$(INCLUDEDIR)/linux $(TOP)/include/uapi/linux/uss.h
	install -D -m 644 -t $(DESTDIR)$(PROFILEDIR) $(PROFILES)
	install -D -m 644 -t $(DESTDIR)$(DATADIR)/uss/wireshark wireshark/uss.lua
	install -D -m 644 -t $(DESTDIR)$(DATADIR)/uss packaging/example.conf
	install -D -m 644 packaging/sysusers.conf $(DESTDIR)$(SYSUSERSDIR)/uss.conf
	install -D -m 644 packaging/tmpfiles.conf $(DESTDIR)$(TMPFILESDIR)/uss.conf
	@$(call fill,libuss/libuss.pc.in,644,$(LIBDIR)/pkgconfig/libuss.pc)
	@$(call fill,packaging/uss@.service,644,$(UNITDIR)/uss@.service)
	@$(if $(HAVE_MQTT),$(call fill,packaging/uss-mqtt@.service,644,$(UNITDIR)/uss-mqtt@.service))
	@$(call fill,packaging/uss-dp@.service,644,$(UNITDIR)/uss-dp@.service)
	@$(call fill,packaging/uss-poll@.service,644,$(UNITDIR)/uss-poll@.service)
	@$(call fill,packaging/99-uss.rules,644,$(RULESDIR)/99-uss.rules)
	@$(call fill,packaging/udev-names.sh,755,$(LIBEXECDIR)/uss/udev-names)
	@$(call fill,packaging/completion.sh,644,$(COMPLETIONDIR)/ussctl)
	$(LDCONFIG)

uninstall:
	$(if $(PYTHONDIR),rm -rf $(DESTDIR)$(PYTHONDIR)/uss)
	rm -f $(addprefix $(DESTDIR),\
		$(addprefix $(BINDIR)/,$(notdir $(PROGRAMS))) \
		$(addprefix $(LIBDIR)/,$(notdir $(LIBRARIES) $(LINKS)) pkgconfig/libuss.pc) \
		$(addprefix $(INCLUDEDIR)/,uss.h $(LAYERS) linux/uss.h) \
		$(addprefix $(PROFILEDIR)/,$(notdir $(PROFILES))) \
		$(addprefix $(DATADIR)/uss/,wireshark/uss.lua example.conf) \
		$(addprefix $(MANDIR)/,$(MAN_PAGES)) \
		$(TMPFILESDIR)/uss.conf \
		$(SYSUSERSDIR)/uss.conf $(UNITDIR)/uss@.service $(RULESDIR)/99-uss.rules \
		$(BINDIR)/uss-mqtt $(UNITDIR)/uss-mqtt@.service $(UNITDIR)/uss-dp@.service \
		$(UNITDIR)/uss-poll@.service $(LIBEXECDIR)/uss/udev-names $(COMPLETIONDIR)/ussctl)
	@rmdir $(addprefix $(DESTDIR),$(PROFILEDIR) $(DATADIR)/uss/wireshark $(DATADIR)/uss \
		$(LIBEXECDIR)/uss $(INCLUDEDIR)/uss) 2>/dev/null || true
	$(LDCONFIG)

-include $(patsubst %.o,%.d,$(LIB_OBJS) $(CTL_OBJS) $(DP_OBJS) $(SIM_OBJS) $(MQTT_OBJS) \
	$(COMMON_OBJS) $(call objects,examples))
