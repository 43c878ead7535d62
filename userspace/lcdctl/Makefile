# SPDX-License-Identifier: GPL-2.0-only
# O is the directory to build in. To do without pkg-config, set GPIOD_VERSION,
# GPIOD_CFLAGS and GPIOD_LIBS.

O ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
GPIOD_VERSION ?= $(shell $(PKG_CONFIG) --modversion libgpiod 2>/dev/null)
GPIOD_CFLAGS ?= $(shell $(PKG_CONFIG) --cflags libgpiod)
GPIOD_LIBS ?= $(shell $(PKG_CONFIG) --libs libgpiod)

driver := ../../driver
dts := ../../dts
gpiod := gpio-v$(firstword $(subst ., ,$(GPIOD_VERSION))).c
# The driver's own code, so that both agree on what a cell, an escape and a ROM are.
borrowed := text/decode.c text/parser.c text/unicode.c render/rom.c
sources := $(sort $(filter-out gpio-v%,$(wildcard *.c))) $(gpiod) $(borrowed)
objects := $(sources:%.c=$(O)/%.o)
vpath %.c $(driver)

program := $(DESTDIR)$(PREFIX)/bin/lcdctl
manual := $(DESTDIR)$(PREFIX)/share/man/man1/lcdctl.1
completion := $(DESTDIR)$(PREFIX)/share/bash-completion/completions/lcdctl

all: $(O)/lcdctl

$(O)/lcdctl: $(objects)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(GPIOD_LIBS)

$(O)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) -std=gnu11 -Wall -Wextra -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -I$(driver) -MMD -MP \
		$(CPPFLAGS) $(CFLAGS) $(extra) -c -o $@ $<

$(O)/$(gpiod:.c=.o): extra = $(GPIOD_CFLAGS)
# The kernel is built without this warning.
$(borrowed:%.c=$(O)/%.o): extra = -Wno-sign-compare

$(O)/main.o: extra = -DVERSION='$(shell sed -n 's/^PACKAGE_VERSION=//p' ../../dkms.conf)'
$(O)/main.o: ../../dkms.conf

# The overlays themselves say what their parameters are.
$(O)/overlays.o: extra = -I$(O)
$(O)/overlays.o: $(O)/overlay-table.h
$(O)/overlay-table.h: overlays.awk $(wildcard $(dts)/*.dts?)
	@mkdir -p $(@D)
	for source in $(dts)/*.dtso; do \
		$(CC) -E -P -nostdinc -undef -x assembler-with-cpp $$source -o $@.dts && \
		awk -v overlay=$$(basename $$source .dtso) -f $< $@.dts || exit; \
	done > $@
	rm $@.dts

$(O)/gpio-v.o:
	$(error $(PKG_CONFIG) cannot find libgpiod: install libgpiod-dev and pkg-config)

install: all
	install -D -m 755 $(O)/lcdctl "$(program)"
	install -D -m 644 lcdctl.1 "$(manual)"
	install -D -m 644 completion.bash "$(completion)"

# O may hold other things too.
clean:
	rm -f $(O)/lcdctl $(foreach stem,$(objects:.o=) $(O)/gpio-v1 $(O)/gpio-v2,$(stem).o $(stem).d)
	rm -f $(O)/overlay-table.h
	rmdir $(O)/text $(O)/render $(O) 2>/dev/null || true

.PHONY: all install clean
.DELETE_ON_ERROR:
-include $(wildcard $(objects:.o=.d))
