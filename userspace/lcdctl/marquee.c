// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl marquee: scroll one row. The controller's own shift would move them all.
 */
#include "command.h"
#include "draw.h"
#include "input.h"

/* Blank cells between the end of the text and its next start. */
#define GAP	4

static int row = 1, interval_ms = 300, rounds;

static void draw_slice(const struct display *display, const struct cells *text, int start)
{
	struct cells slice = cells_at(text->at + start, display->columns);

	draw_rows(display, row, &slice, 1, ALIGN_LEFT);
}

/* The lines of standard input, joined by spaces. */
static struct cells read_text(void)
{
	struct cells text = { };

	while (input_line(&text))
		cells_add(&text, ' ', 1);
	if (!text.count)
		refuse("there is no text, neither as an operand nor on standard input");
	text.count--;
	return text;
}

static int run(char **operands)
{
	bool piped = !*operands || (!strcmp(*operands, "-") && !operands[1]);
	struct cells text;
	struct display display;
	int start, length, done = 0;

	display_open(&display);
	display_need_rows(&display, row, 1);

	text = piped ? read_text() : cells_of_words(operands);

	/* With its start repeated at its end, every step is a slice of the text. */
	length = max(text.count + GAP, display.columns);
	cells_add(&text, ' ', length - text.count);
	for (start = 0; start < display.columns; start++)
		cells_add(&text, text.at[start], 1);

	/* No step waits for the panel, so this outlasts one that goes offline. */
	draw_slice(&display, &text, 0);
	while (!rounds || done++ < rounds) {
		for (start = 1; start <= length; start++) {
			sleep_ns(interval_ms * NS_PER_MS);
			draw_slice(&display, &text, start);
		}
	}
	display_sync(&display);
	return EXIT_SUCCESS;
}

static const struct setting settings[] = {
	ROW_SETTING(row),
	{ "interval", 'i', "MS", "milliseconds between steps (default: 300)",
	  .number = &interval_ms, .low = 1, .high = 60000 },
	{ "count", 'c', "ROUNDS", "stop after so many (default: never)",
	  .number = &rounds, .low = 1, .high = 1000000 },
	{ }
};

const struct command marquee_command = {
	.name = "marquee",
	.operands = "[TEXT]...",
	.summary = "Scroll text, or standard input, along one row",
	.settings = settings,
	.most = INT_MAX,
	.run = run,
};
