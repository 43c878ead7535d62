// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl clear: blank the screen, or one row.
 */
#include "command.h"
#include "draw.h"

static int row;

static int run(char **operands)
{
	struct cells blank = { };
	struct display display;

	(void)operands;
	display_open(&display);
	if (row) {
		display_need_rows(&display, row, 1);
		draw_rows(&display, row, &blank, 1, ALIGN_LEFT);
	} else {
		display_write(&display, "\f");
	}
	display_sync(&display);
	return EXIT_SUCCESS;
}

static const struct setting settings[] = {
	{ "row", 'r', "ROW", "only this row, counted from 1 at the top",
	  .number = &row, .low = 1, .high = ST7066U_MAX_ROWS },
	{ }
};

const struct command clear_command = {
	.name = "clear",
	.summary = "Blank the screen, and home the cursor",
	.settings = settings,
	.run = run,
};
