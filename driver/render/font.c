// SPDX-License-Identifier: GPL-2.0-only
/*
 * Look-up in the built-in font.
 */
#include "font.h"

/* font.awk makes the entries from font.txt, sorted by code point. */
static const struct st7066u_font_glyph st7066u_font_glyphs[] = {
#include "font-table.h"
};

static int st7066u_compare_glyph(const void *key, const void *element)
{
	const struct st7066u_font_glyph *glyph = element;
	u32 ch = *(const u32 *)key;

	return ch < glyph->ch ? -1 : ch > glyph->ch;
}

/* Find a character in the font. Return: its glyph, or NULL if the font lacks it. */
const struct st7066u_font_glyph *st7066u_font_find(u32 ch)
{
	return bsearch(&ch, st7066u_font_glyphs, ARRAY_SIZE(st7066u_font_glyphs),
		       sizeof(st7066u_font_glyphs[0]), st7066u_compare_glyph);
}

/* Scan lines, box drawing and blocks line up with the cell, not with the text. */
static bool st7066u_is_tile(u32 ch)
{
	return (ch >= 0x23ba && ch <= 0x23bd) || (ch >= 0x2500 && ch <= 0x259f);
}

/**
 * st7066u_font_bitmap() - get the dots of a glyph
 * @glyph: the glyph
 * @low: the text around it stands on the eighth row, not the seventh, so move
 *	the glyph down if there is room
 *
 * Return: eight rows, top first, with the leftmost dot in bit 4.
 */
const u8 *st7066u_font_bitmap(const struct st7066u_font_glyph *glyph, bool low)
{
	if (low && !glyph->rows[ST7066U_GLYPH_ROWS] && !st7066u_is_tile(glyph->ch))
		return glyph->rows;
	return glyph->rows + 1;
}
