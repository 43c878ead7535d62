// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl big: seven-segment digits, two or four rows tall. They take four glyph
 * slots at most, which leaves some for the other rows.
 */
#include "command.h"
#include "draw.h"

#define DIGIT_WIDTH	3

/* Unicode has these strokes, but the driver's font does not. */
#define THIN_TOP	0x1fb82
#define THIN_BOTH	0x1fb80

static const u8 thin_top[ST7066U_GLYPH_ROWS] = { 0x1f, 0x1f };
static const u8 thin_both[ST7066U_GLYPH_ROWS] = { 0x1f, 0x1f, 0, 0, 0, 0, 0x1f, 0x1f };

/* Segment a is the top, b to f follow clockwise, and g is the middle. */
static const struct figure {
	u32 ch;
	const char *segments;
	/* Or it is a mark of one column, given from the top down. */
	u32 low[2];
	u32 tall[4];
} figures[] = {
	{ '0', .segments = "abcdef" },
	{ '1', .segments = "bc" },
	{ '2', .segments = "abdeg" },
	{ '3', .segments = "abcdg" },
	{ '4', .segments = "bcfg" },
	{ '5', .segments = "acdfg" },
	{ '6', .segments = "acdefg" },
	{ '7', .segments = "abc" },
	{ '8', .segments = "abcdefg" },
	{ '9', .segments = "abcdfg" },
	{ 'C', .segments = "adef" },
	{ 'F', .segments = "aefg" },
	{ '-', .segments = "g" },
	{ U'−', .segments = "g" },
	{ ' ', .segments = "" },
	{ ':', .low = { '.', '.' }, .tall = { ' ', U'▀', U'▄', ' ' } },
	{ '.', .low = { ' ', U'▂' }, .tall = { ' ', ' ', ' ', U'▄' } },
	{ ',', .low = { ' ', U'▂' }, .tall = { ' ', ' ', ' ', U'▄' } },
	{ '%', .low = { ' ', '%' }, .tall = { ' ', ' ', ' ', '%' } },
	{ '+', .low = { '+', ' ' }, .tall = { ' ', '+', ' ', ' ' } },
	{ U'°', .low = { U'°', ' ' }, .tall = { U'▀', ' ', ' ', ' ' } },
};

static const char * const heights[] = { "2", "4", NULL };
static int row = 1, align = ALIGN_CENTER, height_choice = -1;

static const struct figure *find_figure(u32 ch)
{
	char name[8];
	size_t i;

	for (i = 0; i < ARRAY_SIZE(figures); i++)
		if (figures[i].ch == ch)
			return &figures[i];
	put_char(name, ch);
	refuse("there is no big '%s', only digits, spaces and : . , + - %% ° C F", name);
}

static u32 segment_cell(const char *segments, int height, int y, int x)
{
	bool upper = y < height / 2;
	bool top = y == 0 && strchr(segments, 'a');
	bool bottom = (y + 1) % (height / 2) == 0 && strchr(segments, upper ? 'g' : 'd');

	if (x == 0 && strchr(segments, upper ? 'f' : 'e'))
		return U'█';
	if (x == DIGIT_WIDTH - 1 && strchr(segments, upper ? 'b' : 'c'))
		return U'█';
	if (top && bottom)
		return THIN_BOTH;
	if (top)
		return height == 2 ? THIN_TOP : U'▀';
	if (bottom)
		return height == 2 ? U'▂' : U'▄';
	return ' ';
}

/* @tight leaves no gap beside a mark. */
static struct cells lay_row(const struct cells *text, int height, int y, bool tight)
{
	const struct figure *figure, *previous = NULL;
	struct cells cells = { };
	int i, x;

	for (i = 0; i < text->count; i++, previous = figure) {
		figure = find_figure(text->at[i]);
		if (previous && (!tight || (previous->segments && figure->segments)))
			cells_add(&cells, ' ', 1);
		if (!figure->segments)
			cells_add(&cells, height == 2 ? figure->low[y] : figure->tall[y], 1);
		for (x = 0; figure->segments && x < DIGIT_WIDTH; x++)
			cells_add(&cells, segment_cell(figure->segments, height, y, x), 1);
	}
	return cells;
}

static int run(char **operands)
{
	char *typed = with_plain_blanks(*operands);
	struct cells rows[ST7066U_MAX_ROWS], text = cells_of(typed);
	struct display display;
	int y, height;
	bool tight;

	display_open(&display);
	if (height_choice < 0)
		height = display.rows - row + 1 >= 4 ? 4 : 2;
	else
		height = atoi(heights[height_choice]);
	display_need_rows(&display, row, height);

	/* A space is as wide as a digit, and may pad a number that leaves room for it. */
	if (lay_row(&text, height, 0, true).count > display.columns)
		text = cells_of(trim(typed));
	tight = lay_row(&text, height, 0, false).count > display.columns;
	for (y = 0; y < height; y++)
		rows[y] = lay_row(&text, height, y, tight);
	if (rows[0].count > display.columns)
		refuse("this needs %d columns, but %s has only %d", rows[0].count, display.name,
		       display.columns);

	if (height == 2) {
		draw_define(&display, THIN_TOP, thin_top);
		draw_define(&display, THIN_BOTH, thin_both);
	}
	draw_rows(&display, row, rows, height, align);
	display_sync(&display);
	return EXIT_SUCCESS;
}

static const struct setting settings[] = {
	ROW_SETTING(row),
	ALIGN_SETTING(align, "center"),
	{ "height", 'H', "ROWS", "2 or 4 (default: 4 if there is room)",
	  .number = &height_choice, .words = heights },
	{ }
};

const struct command big_command = {
	.name = "big",
	.operands = "DIGITS",
	.summary = "Draw digits two or four rows tall",
	.settings = settings,
	.least = 1,
	.most = 1,
	.run = run,
};
