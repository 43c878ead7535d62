# SPDX-License-Identifier: GPL-2.0-only
# What the unit tests and the guest's programs share. The caller passes O, the
# directory to build in, and HARNESS, which holds kselftest_harness.h. A directory
# sets "mains" to its programs; its other sources go into the library.
#
# CI sets WERROR to -Werror. A newer compiler's warning must not stop anyone else.

top := $(abspath ../..)
CFLAGS += -std=gnu11 -D_GNU_SOURCE -g -Wall -Wextra $(WERROR) -Wno-sign-compare \
	  -Wno-unused-parameter -Wno-missing-field-initializers -MMD -MP \
	  -I$(top)/driver -I$(top)/tests -I$(O)/driver/render $(HARNESS:%=-isystem %)

shared := driver/text driver/render tests/model
sources := $(sort $(top)/tests/unit/describe.c \
	   $(filter-out %.mod.c,$(wildcard $(shared:%=$(top)/%/*.c))) \
	   $(filter-out $(mains:%=$(CURDIR)/%.c),$(wildcard $(CURDIR)/*.c)))
here := $(CURDIR:$(top)/%=%)

all: $(mains:%=$(O)/%)

$(O)/%.o: $(top)/%.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

$(O)/driver/render/font-table.h: $(addprefix $(top)/driver/render/,font.awk font.txt)
	@mkdir -p $(@D)
	awk -f $^ > $@

$(O)/driver/render/font.o: $(O)/driver/render/font-table.h

$(O)/library.a: $(sources:$(top)/%.c=$(O)/%.o)
	rm -f $@
	$(AR) rcs $@ $^

$(mains:%=$(O)/%): $(O)/%: $(O)/$(here)/%.o $(O)/library.a
	$(CC) $(CFLAGS) -Wno-unused-command-line-argument $(LDFLAGS) -o $@ $^ $(LDLIBS)

.DELETE_ON_ERROR:
.SECONDARY:
-include $(wildcard $(O)/*/*/*.d)
