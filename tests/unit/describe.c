// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>

#include "describe.h"
#include "render/font.h"
#include "text/decode.h"

static __u64 pack(const u8 *rows)
{
	__u64 shows = 0;
	int row;

	for (row = 0; row < 8; row++)
		shows = shows << 8 | rows[row];
	return shows;
}

/* The font's bitmap for @ch, in the form of a cell of the glass, or 0. */
__u64 font_shows(__u32 ch)
{
	const struct st7066u_font_glyph *glyph = st7066u_font_find(ch);

	return glyph ? pack(st7066u_font_bitmap(glyph, false)) : 0;
}

/* The first character that the font draws so, at either height, or 0. */
__u32 glyph_name(__u64 shows)
{
	__u32 ch;

	for (ch = '!'; ch <= 0xffff; ch++) {
		const struct st7066u_font_glyph *glyph = st7066u_font_find(ch);

		if (glyph && (shows == pack(st7066u_font_bitmap(glyph, false)) ||
			      shows == pack(st7066u_font_bitmap(glyph, true))))
			return ch;
	}
	return 0;
}

static char *put_cell(char *out, __u64 shows)
{
	u8 code = shows;
	__u32 ch;

	if (!shows)
		return out + sprintf(out, " ");
	/* The ROMs agree on ASCII, but for 5C, 7E and 7F. */
	if (shows & GLASS_ROM)
		return out + sprintf(out, code > 0x20 && code < 0x7e && code != 0x5c ? "%c" :
					  "<%02X>", code);
	ch = glyph_name(shows);
	if (ch)
		return out + st7066u_utf8_encode(ch, (u8 *)out);
	return out + sprintf(out, "{%016llx}", shows);
}

/*
 * Rows without their trailing blanks, joined by '|'. A code from the ROM that is
 * not ASCII reads <DF>, and a glyph that is not the font's reads {16 hex digits}.
 */
const char *glass_text(const struct panel *panel, const struct glass *glass)
{
	static char text[GLASS_CELLS * 20];
	char *out = text;
	int row, column;

	for (row = 0; row < panel->rows; row++) {
		const __u64 *cells = glass->shows + row * panel->columns;
		int used = panel->columns;

		while (used && !cells[used - 1])
			used--;
		if (row)
			*out++ = '|';
		for (column = 0; column < used; column++)
			out = put_cell(out, cells[column]);
	}
	*out = '\0';
	return text;
}

/* An empty string if every limit was met. */
const char *violations_text(const struct panel *panel)
{
	static char text[VIOLATIONS * 48];
	char *out = text;
	int i;

	*out = '\0';
	for (i = 0; i < VIOLATIONS; i++) {
		__u32 count = panel->chip[0].violations[i] + panel->chip[1].violations[i];

		if (count)
			out += sprintf(out, "%s%s: %u", out == text ? "" : ", ", violation_names[i],
				       count);
	}
	return text;
}
