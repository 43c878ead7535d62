// SPDX-License-Identifier: GPL-2.0-only
#include "cells.h"
#include "roms.h"

static const char * const rom_titles[ST7066U_ROMS] = {
	[ST7066U_ROM_0A] = "0a (A00, Japanese)",
	[ST7066U_ROM_0B] = "0b (European)",
	[ST7066U_ROM_0R] = "0r (A02, European)",
	[ST7066U_ROM_0T] = "0t (Cyrillic)",
	[ST7066U_ROM_ST7032] = "st7032",
};

int parse_rom(const char *name)
{
	if (st7066u_rom_by_name(name) < 0)
		refuse("--rom must be " ST7066U_ROM_NAMES ", not '%s'", name);
	return st7066u_rom_by_name(name);
}

/* Print what each ROM has for some codes. */
void describe_codes(int first, int count)
{
	enum st7066u_rom rom;
	char text[8];
	int code;

	for (rom = 0; rom < ST7066U_ROMS; rom++) {
		printf("%-2s  %-18s ", rom ? "" : format("%02X", first), rom_titles[rom]);
		for (code = first; code < first + count; code++) {
			put_char(text, st7066u_rom_char(rom, code) ?:
				 st7066u_rom_blank(rom, code) ? ' ' : U'\ufffd');
			printf(" %s", text);
		}
		putchar('\n');
	}
}
