// SPDX-License-Identifier: GPL-2.0-only
/*
 * The terminal's modes cannot be read, so nothing here changes one for good.
 * Origin mode and the character sets are saved with the cursor. The others make
 * no difference to a row that is written from its first cell to its last.
 */
#include "draw.h"
#include "text/decode.h"
#include "text/marquee.h"

/* G0 is put in use, but a single shift to G2 or G3 may be pending. */
#define PLAIN_SETS	"\017\033(B\033*B\033+B"

const char * const align_words[] = { "left", "center", "right", NULL };

static int indent(int spare, enum align align)
{
	if (spare <= 0 || align == ALIGN_LEFT)
		return 0;
	return align == ALIGN_RIGHT ? spare : spare / 2;
}

/* Whatever of @row is past the edge is for a display on which long lines scroll. */
static char *put_row(char *out, const struct cells *row, int columns, enum align align)
{
	int at = -indent(columns - row->count, align), end = max(at + columns, row->count);

	for (; at < end; at++)
		out = put_char(out, at >= 0 && at < row->count ? row->at[at] : ' ');
	return out;
}

/* Replace @count rows in one write. @first counts from 1. */
void draw_long_rows(const struct display *display, int first, const struct cells *rows, int count,
		    enum align align)
{
	char bytes[2 * ST7066U_MAX_ROWS * ST7066U_LONGEST_LINE * ST7066U_UTF8_MAX];
	char *out = stpcpy(bytes, SAVE_CURSOR PLAIN_SETS);
	int i;

	for (i = 0; i < count; i++) {
		out += sprintf(out, "\033[%dH", first + i);
		out = put_row(out, &rows[i], display->columns, align);
	}
	stpcpy(out, RESTORE_CURSOR);
	display_write(display, bytes);
}

/* The same, but a long row loses its end. */
void draw_rows(const struct display *display, int first, const struct cells *rows, int count,
	       enum align align)
{
	struct cells cut[ST7066U_MAX_ROWS] = { };
	int i;

	for (i = 0; i < count; i++)
		cut[i] = cells_at(rows[i].at, min(rows[i].count, display->columns));
	draw_long_rows(display, first, cut, count, align);
}

/* Give a printable character a bitmap. */
void draw_define(const struct display *display, u32 ch, const u8 *bitmap)
{
	char bytes[64], *out = put_char(stpcpy(bytes, "\033]7066;"), ch);
	int row;

	*out++ = ';';
	for (row = 0; row < ST7066U_GLYPH_ROWS; row++)
		out += sprintf(out, "%02x", bitmap[row]);
	stpcpy(out, "\a");
	display_write(display, bytes);
}
