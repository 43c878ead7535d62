// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl print: replace rows with the operands or with standard input, or follow a stream.
 */
#include "command.h"
#include "draw.h"
#include "input.h"
#include "page.h"

/* Of a line that is followed, no more than this is kept. */
#define LONGEST_FOLLOWED	4096

static int row = 1, align = ALIGN_LEFT;
static bool follows, wraps, clears;

static void draw_page(const struct display *display, struct page *page)
{
	/* Rows that were drawn once are ours, even if a shorter line no longer needs them. */
	static int owned = 1;
	struct cells rows[ST7066U_MAX_ROWS] = { };
	int i;

	for (i = 0; i < page->count; i++)
		rows[row - 1 + i] = cells_at(page->cells[i], page->lengths[i]);

	owned = max(owned, page->count);
	if (clears)
		draw_long_rows(display, 1, rows, display->rows, align);
	else
		draw_long_rows(display, row, rows + row - 1, owned, align);
}

/* Draw @page, and below it the line that has not ended yet. */
static void draw_unfinished(const struct display *display, const struct page *page,
			    const struct cells *line)
{
	struct page all = *page;

	if (line->count)
		page_add_line(&all, line);
	draw_page(display, &all);
}

/* No step waits for the panel, so this outlasts one that goes offline. */
static void follow(const struct display *display, struct page *page)
{
	struct cells line = { };
	bool returned = false;
	u32 ch;

	if (clears)
		draw_page(display, page);

	while ((ch = input_char()) != INPUT_END) {
		if (ch == '\n') {
			page_add_line(page, &line);
			line.count = 0;
		} else if (ch != '\r') {
			/* After a carriage return, the old text stays until there is new. */
			if (returned)
				line.count = 0;
			if (line.count < LONGEST_FOLLOWED)
				cells_add_char(&line, ch);
		}
		returned = ch == '\r';
		if (input_is_drained())
			draw_unfinished(display, page, &line);
	}
}

/* Reads no further than it can show. */
static void read_page(struct page *page)
{
	struct cells line = { };

	for (; page->count < page->room && input_line(&line); line.count = 0)
		page_add_line(page, &line);
}

static int run(char **operands)
{
	struct cells words = cells_of_words(operands);
	struct display display;
	struct page page;

	if (follows && *operands)
		refuse("--follow reads standard input, and takes no text");
	display_open(&display);
	display_need_rows(&display, row, 1);

	page = (struct page){
		.room = display.rows - row + 1,
		.width = display.columns,
		.wraps = wraps,
		.scrolls = follows,
	};
	if (!wraps && !follows && !strcmp(read_value(display.sysfs, "long_lines") ?: "", "scroll"))
		page.width = ST7066U_LONGEST_LINE;

	if (follows) {
		follow(&display, &page);
	} else {
		if (*operands)
			page_add_line(&page, &words);
		else
			read_page(&page);
		draw_page(&display, &page);
	}
	display_sync(&display);
	return EXIT_SUCCESS;
}

static const struct setting settings[] = {
	ROW_SETTING(row),
	ALIGN_SETTING(align, "left"),
	{ "follow", 'f', NULL, "show each line of standard input as it comes", .flag = &follows },
	{ "wrap", 'w', NULL, "break long lines at words, instead of cutting them", .flag = &wraps },
	{ "clear", 'c', NULL, "blank the other rows", .flag = &clears },
	{ }
};

const struct command print_command = {
	.name = "print",
	.operands = "[TEXT]...",
	.summary = "Replace a row with text, or several with standard input",
	.settings = settings,
	.most = INT_MAX,
	.run = run,
};
