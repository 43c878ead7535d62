// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl chart: show the ROM by its codes, and say what each known ROM has there.
 * No instruction reads the ROM, so only the eye can tell which one a panel has.
 */
#include "command.h"
#include "draw.h"
#include "prompt.h"
#include "roms.h"
#include "text/screen.h"

#define CODES		0x100
#define LABEL_CELLS	3	/* "E0 " */
#define MOST_PER_ROW	16

static bool all;

/* Return: the first code that found no room. */
static int show_page(const struct display *display, int code)
{
	struct cells rows[ST7066U_MAX_ROWS] = { };
	int row, i, per_row = MOST_PER_ROW;

	while (per_row > 1 && LABEL_CELLS + per_row > display->columns)
		per_row /= 2;
	for (row = 0; row < display->rows && code < CODES; row++) {
		describe_codes(code, per_row);
		rows[row] = cells_of(format("%02X ", code));
		for (i = 0; i < per_row; i++)
			cells_add(&rows[row], ST7066U_CODE_BASE + code++, 1);
	}
	draw_rows(display, 1, rows, display->rows, ALIGN_LEFT);
	display_sync(display);
	return code;
}

static int run(char **operands)
{
	int code = all ? ST7066U_SLOT_CODES : TELLING_CODE;
	struct display display;

	(void)operands;
	display_open(&display);
	puts("Compare the panel with these rows. \ufffd is a shape that has no name here.\n");
	prompt_begin();
	do {
		code = show_page(&display, code);
	} while (all && code < CODES && prompt("Enter for more, q to stop:") != ANSWER_STOP);
	prompt_end();

	printf("\nThe driver takes the ROM for %s. If the panel matches another, write that\n",
	       display_get(&display, "rom"));
	printf("name to %s/rom, and add rom=NAME to the overlay's line.\n", display.sysfs);
	return EXIT_SUCCESS;
}

static const struct setting settings[] = {
	{ "all", 'A', NULL, "page through the whole ROM", .flag = &all },
	PAUSE_SETTING,
	{ }
};

const struct command chart_command = {
	.name = "chart",
	.summary = "Show ROM codes, to find out which ROM the panel has",
	.settings = settings,
	.run = run,
};
