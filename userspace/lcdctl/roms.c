// SPDX-License-Identifier: GPL-2.0-only
#include "cells.h"
#include "render/rom.h"
#include "roms.h"

const char * const rom_words[ST7066U_ROMS + 1] = {
	[ST7066U_ROM_0A] = "0a",
	[ST7066U_ROM_0B] = "0b",
	[ST7066U_ROM_0R] = "0r",
};

static const char * const rom_names[ST7066U_ROMS] = {
	[ST7066U_ROM_0A] = "0a (A00, Japanese)",
	[ST7066U_ROM_0B] = "0b (European)",
	[ST7066U_ROM_0R] = "0r (A02, European)",
};

/* Print what each ROM has for some codes. */
void describe_codes(int first, int count)
{
	enum st7066u_rom rom;
	char text[8];
	int code;

	for (rom = 0; rom < ST7066U_ROMS; rom++) {
		printf("%-2s  %-18s ", rom ? "" : format("%02X", first), rom_names[rom]);
		for (code = first; code < first + count; code++) {
			put_char(text, st7066u_rom_char(rom, code) ?:
				 st7066u_rom_blank(rom, code) ? ' ' : U'\ufffd');
			printf(" %s", text);
		}
		putchar('\n');
	}
}
