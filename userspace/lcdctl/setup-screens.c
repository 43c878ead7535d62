// SPDX-License-Identifier: GPL-2.0-only
/*
 * The test screens of lcdctl setup. A controller does not know what glass it has,
 * and no instruction reads its ROM, so the user has to say what shows.
 */
#include "ask.h"
#include "pattern.h"
#include "roms.h"
#include "setup.h"

#define ROM_CODES	8

/* The controller's two lines. Every panel's top row is the start of the first. */
#define RULER		"-------8------16--20--24--------------40" \
			"========================================"

/* The glass has text, so this is the time for the contrast. */
static void expect_yes(struct panel *panel, const char *question)
{
	if (panel->has_potentiometer)
		puts("Turn the contrast potentiometer until that is sharp.");
	if (panel->tune)
		panel->tune(panel);
	panel->tune = NULL;

	if (confirm(question, true))
		return;
	puts(panel->advice);
	fail("the panel does not show what it should, so nothing is saved");
}

static void show_ruler(struct panel *panel)
{
	struct st7066u_geometry whole = {
		.rows = 2 * panel->geometry.chips,
		.columns = ST7066U_LINE_SIZE,
		.chips = panel->geometry.chips,
	};

	panel->show(&whole, RULER RULER);
	puts("\nThe panel should show dashes and numbers.");
	expect_yes(panel, "Can you read them?");
}

static void settle_size(struct panel *panel)
{
	struct st7066u_geometry *geometry = &panel->geometry;
	int rows = given.rows, columns = given.columns;
	bool asks = rows == NOT_GIVEN || columns == NOT_GIVEN;
	bool measures = asks && panel->show && !assume_yes;
	bool split;

	if (measures)
		show_ruler(panel);
	if (rows == NOT_GIVEN)
		rows = ask_number("How many rows does the panel have?", "display_height",
				  geometry->rows, 1, ST7066U_MAX_ROWS);
	if (columns == NOT_GIVEN)
		columns = ask_number(measures ? "What is the last number in the top row?" :
						"How many characters fit a row?",
				     "display_width", geometry->columns, 1, ST7066U_MAX_COLUMNS);

	split = given.split_line || (geometry->split && rows == 1);
	/* A row that is wired in halves shows eight cells of each line. */
	if (measures && rows == 1 && !given.split_line) {
		split = confirm("Does that row end in = signs?", split);
		if (split && columns == 8)
			columns = 16;
	}
	*geometry = pattern_geometry(columns, rows, geometry->chips, split);
	printf("\nThat is a panel of %dx%d.\n", columns, rows);
}

static void check_pattern(struct panel *panel)
{
	panel->show(&panel->geometry, pattern_cells(&panel->geometry));
	pattern_describe(&panel->geometry);
	expect_yes(panel, "Is that so?");
}

static void settle_rom(struct panel *panel)
{
	char cells[ST7066U_MAX_CELLS];
	int i, rom;

	if (assume_yes)
		return;
	if (panel->show) {
		memset(cells, ' ', sizeof(cells));
		for (i = 0; i < ROM_CODES; i++)
			cells[i] = TELLING_CODE + i;
		panel->show(&panel->geometry, cells);
		puts("\nPanels differ in their character ROM. The top row is now one of these:");
		describe_codes(TELLING_CODE, ROM_CODES);
	}
	while ((rom = st7066u_rom_by_name(ask_text("Which ROM does the panel have?", "rom",
						   st7066u_rom_name(panel->rom)))) < 0)
		puts("Answer " ST7066U_ROM_NAMES ".");
	panel->rom = rom;
}

/* Settle the size, the contrast and the ROM, or exit. */
void settle_panel(struct panel *panel, const struct setup_options *options)
{
	settle_size(panel);
	if (panel->show)
		check_pattern(panel);
	if (options->rom)
		panel->rom = parse_rom(options->rom);
	else
		settle_rom(panel);
}
