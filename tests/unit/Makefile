# SPDX-License-Identifier: GPL-2.0-only
# The host's unit tests, fuzzers and tools.

SANITIZE ?= -fsanitize=address,undefined -fno-sanitize-recover=all
CFLAGS := -O1 $(SANITIZE)
mains := $(basename $(wildcard test-*.c fuzz-*.c picture.c font-chart.c))

include ../programs.mk

$(O)/test-libvterm: LDLIBS += -lvterm
$(O)/fuzz-%: LDFLAGS += -fsanitize=fuzzer
