# SPDX-License-Identifier: GPL-2.0-only
# Every program here, for the emulated guest. SYSROOT holds Debian's arm64 libgpiod.

CFLAGS := -O2
LDFLAGS := -static -s
mains := view bench on-board $(basename $(wildcard test-*.c))

include ../programs.mk

gpiod_version = $(shell sed -n 's/^Version: \([0-9]*\).*/\1/p' \
	$(SYSROOT)/usr/lib/aarch64-linux-gnu/pkgconfig/libgpiod.pc)
$(O)/tests/selftests/test-probe.o: CFLAGS += -idirafter $(SYSROOT)/usr/include \
	-DGPIOD_VERSION=$(gpiod_version)
$(O)/test-probe: LDLIBS += $(SYSROOT)/usr/lib/aarch64-linux-gnu/libgpiod.a

# Its own Makefile knows when it is out of date. It uses the clients' C library.
.PHONY: $(O)/lcdctl
$(O)/lcdctl:
	$(MAKE) -C $(top)/userspace/lcdctl O=$(O)/userspace CFLAGS='-O2 $(WERROR)' LDFLAGS=-s \
		GPIOD_VERSION=$(gpiod_version) GPIOD_CFLAGS='-idirafter $(SYSROOT)/usr/include' \
		GPIOD_LIBS=$(SYSROOT)/usr/lib/aarch64-linux-gnu/libgpiod.a \
		DESTDIR=$@ PREFIX=/usr install
