// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl bar: a label, a bar and a percentage on one row.
 */
#include <math.h>

#include "command.h"
#include "draw.h"
#include "input.h"
#include "text/decode.h"

#define CELL_DOTS	5
#define PERCENT_CELLS	5	/* " 100%" */
#define MOST_PERCENT	999

/**
 * struct amount - a number as someone has typed it
 * @value: the number
 * @percent: it had a per cent sign
 */
struct amount {
	double value;
	bool percent;
};

static int row = 1;
static const char *label = "", *full = "100";
static struct amount top;
static bool bare;

/* Return: whether @text is a number. It may have a decimal comma, and blanks around it. */
static bool parse_amount(const char *text, struct amount *amount)
{
	static const char minus_sign[] = "\u2212";
	char *copy = with_plain_blanks(text), *number = trim(copy), *end, *comma;
	bool good;

	if (starts_with(number, minus_sign)) {
		number += strlen(minus_sign) - 1;
		*number = '-';
	}
	comma = strchr(number, ',');
	if (comma)
		*comma = '.';

	amount->value = strtod(number, &end);
	amount->percent = !strcmp(trim(end), "%");
	good = end != number && (!*end || amount->percent) && isfinite(amount->value);
	free(copy);
	return good;
}

/* However many bars there are, these need five glyph slots at most. */
static void add_bar(struct cells *cells, int width, double share)
{
	static const u32 by_dots[CELL_DOTS + 1] = { ' ', U'▎', U'▍', U'▋', U'▉', U'█' };
	int dots = clamp(share, 0, 1) * width * CELL_DOTS + 0.5;

	for (; width; width--, dots -= CELL_DOTS)
		cells_add(cells, by_dots[clamp(dots, 0, CELL_DOTS)], 1);
}

/* @cells begins with the label, and @width is the bar's. */
static void draw_bar(const struct display *display, struct cells *cells, int width,
		     const struct amount *amount)
{
	double share = amount->value / (amount->percent ? 100 : top.value);
	double percent = clamp(share * 100, -MOST_PERCENT, MOST_PERCENT);
	int label_cells = cells->count;
	char text[16];

	add_bar(cells, width, share);
	snprintf(text, sizeof(text), "%4d%%", (int)(percent + (percent < 0 ? -0.5 : 0.5)));
	if (!bare)
		cells_add_text(cells, text);
	draw_rows(display, row, cells, 1, ALIGN_LEFT);
	cells->count = label_cells;
}

/* Return: false at the end of the input. A line that does not fit in @text loses its end. */
static bool read_number(char *text, size_t size)
{
	char *out = text;
	u32 ch;

	*out = '\0';
	while ((ch = input_char()) != INPUT_END && ch != '\n' && ch != '\r')
		if (out + ST7066U_UTF8_MAX < text + size)
			out = put_char(out, is_control(ch) ? ' ' : ch);
	return ch != INPUT_END || *text;
}

/* This reads on after a line that is no number, since a closed pipe would kill its writer. */
static int follow(const struct display *display, struct cells *cells, int width)
{
	int status = EXIT_SUCCESS;
	struct amount amount;
	char text[256];

	while (read_number(text, sizeof(text))) {
		if (parse_amount(text, &amount)) {
			draw_bar(display, cells, width, &amount);
		} else if (*trim(text)) {
			fprintf(stderr, "lcdctl: '%s' is not a number\n", text);
			status = EXIT_FAILURE;
		}
	}
	return status;
}

static int run(char **operands)
{
	bool follows = !strcmp(*operands, "-");
	struct cells cells = cells_of(label);
	int width, status = EXIT_SUCCESS;
	struct display display;
	struct amount amount;

	if (!follows && !parse_amount(*operands, &amount))
		refuse("the value must be a number, not '%s'", *operands);
	if (!parse_amount(full, &top))
		refuse("--max must be a number, not '%s'", full);
	if (top.value <= 0)
		refuse("--max must be more than 0");

	display_open(&display);
	display_need_rows(&display, row, 1);
	cells_add(&cells, ' ', !!cells.count);
	width = display.columns - cells.count - (bare ? 0 : PERCENT_CELLS);
	if (width < 1)
		refuse("no room for a bar in %d columns: shorten --label%s", display.columns,
		       bare ? "" : ", or give --bare");

	if (follows)
		status = follow(&display, &cells, width);
	else
		draw_bar(&display, &cells, width, &amount);
	display_sync(&display);
	return status;
}

static const struct setting settings[] = {
	ROW_SETTING(row),
	{ "label", 'l', "TEXT", "text in front of the bar", .text = &label },
	{ "max", 'm', "NUMBER", "the value of a full bar (default: 100)", .text = &full },
	{ "bare", 'b', NULL, "leave out the percentage", .flag = &bare },
	{ }
};

const struct command bar_command = {
	.name = "bar",
	.operands = "VALUE|-",
	.summary = "Replace a row with a bar graph, or follow numbers on standard input",
	.settings = settings,
	.least = 1,
	.most = 1,
	.run = run,
};
