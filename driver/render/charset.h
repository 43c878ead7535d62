/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How a character can be shown: by a code of the ROM, or by a bitmap.
 */
#ifndef ST7066U_CHARSET_H
#define ST7066U_CHARSET_H

#include "../controller.h"

enum st7066u_rom {
	ST7066U_ROM_0A,
	ST7066U_ROM_0B,
	ST7066U_ROM_0R,
	ST7066U_ROMS
};

/**
 * struct st7066u_charset - the codes that a panel can show
 * @rom: its character ROM
 * @narrow: only the codes 20 to 7F and A0 to FD get through the bus
 */
struct st7066u_charset {
	enum st7066u_rom rom;
	bool narrow;
};

/**
 * struct st7066u_shape - how to show a character
 * @bitmap: eight rows for a glyph slot, or NULL if @code is all it takes
 * @code: the ROM's code for it, or with @bitmap, for the nearest plain character
 */
struct st7066u_shape {
	const u8 *bitmap;
	u8 code;
};

/* Every ROM has these at their ASCII codes. Checking for them spares a search. */
static inline bool st7066u_in_every_rom(u32 ch)
{
	return ch >= ' ' && ch < '~' && ch != '\\';
}

struct st7066u_shape st7066u_charset_shape(const struct st7066u_charset *charset, u32 ch);
u32 st7066u_charset_char(const struct st7066u_charset *charset, u8 code);

#endif
