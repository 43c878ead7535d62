// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl wiring: check a panel's GPIO lines before any driver is bound to them.
 */
#include "ops.h"
#include "panel-options.h"
#include "pattern.h"
#include "prompt.h"

static struct pins pins = { .line = USUAL_LINES };
static int oscillator_hz = ST7066U_SLOWEST_HZ;

static int list(void)
{
	enum signal signal;
	int taken = 0;

	pins_open(&pins, given.chip);
	printf("%s (%s)\n", pins.path, gpio_label(pins.gpio));
	for (signal = 0; signal < SIGNALS; signal++) {
		const char *name;

		if (!is_wired(&pins, signal))
			continue;
		name = pins_holder(&pins, signal);
		taken += !!name;
		printf("%-8s line %-3d %-19s %s%s\n", signals[signal].option, pins.line[signal],
		       pins_describe(&pins, signal), name ? "taken by " : "free", name ?: "");
	}
	return taken ? EXIT_FAILURE : EXIT_SUCCESS;
}

/* With one line high at a time, E never meets R/W, so the panel never drives the bus. */
static int toggle(void)
{
	enum answer answer = ANSWER_NONE;
	enum signal signal;
	int wrong = 0;
	u32 rest;

	pins_open(&pins, given.chip);
	rest = pins_power_up(&pins);
	puts("Measure at the panel, against its pin 1. One line is high, the others are at 0 V.");
	prompt_begin();
	for (signal = 0; signal < PIN_VDD && answer != ANSWER_STOP; signal++) {
		if (!is_wired(&pins, signal))
			continue;
		pins_drive(&pins, rest | BIT(signal), ST7066U_E_CYCLE_NS);
		printf("Line %d is high: %s\n", pins.line[signal], pins_describe(&pins, signal));
		answer = prompt("    Is that so? [Y/n/q]");
		if (answer == ANSWER_NO) {
			printf("    Check that wire, and %s.\n", signals[signal].option);
			wrong++;
		}
		/* The panel takes a fall of E for an instruction. */
		pins_drive(&pins, rest, ST7066U_WAKE_FIRST_NS);
	}
	pins_drive(&pins, 0, 0);
	prompt_end();
	return wrong || answer == ANSWER_STOP ? EXIT_FAILURE : EXIT_SUCCESS;
}

static int pattern(void)
{
	int columns = given.columns == NOT_GIVEN ? USUAL_COLUMNS : given.columns;
	int rows = given.rows == NOT_GIVEN ? USUAL_ROWS : given.rows;
	int chips = 1 + is_wired(&pins, PIN_EN2);
	struct st7066u_geometry geometry = pattern_geometry(columns, rows, chips, given.split_line);
	enum answer answer;
	u32 rest;

	pins_open(&pins, given.chip);
	rest = pins_power_up(&pins) | (given.bl_active_low ? 0 : BIT(PIN_BL));
	prompt_begin();
	pattern_send(&pins, rest, &geometry, pattern_cells(&geometry), oscillator_hz, given.oled);
	pattern_describe(&geometry);
	/* Lines that are let go may float, so they are held while someone looks. */
	answer = prompt("Is that so? [Y/n]");
	if (answer == ANSWER_NO)
		puts(pattern_advice(given.oled));
	pins_park(&pins, rest);
	prompt_end();
	return answer == ANSWER_NO || answer == ANSWER_STOP ? EXIT_FAILURE : EXIT_SUCCESS;
}

static const char * const action_words[] = { "list", "toggle", "pattern", NULL };
static int (*const actions[])(void) = { list, toggle, pattern };

static int run(char **operands)
{
	int status, action = *operands ? parse_word("the action", *operands, action_words) : 0;
	enum signal signal;

	for (signal = 0; signal < SIGNALS; signal++)
		if (given.lines[signal] != NOT_GIVEN)
			pins.line[signal] = given.lines[signal];
	pins_complete(&pins);
	pins_check(&pins);
	status = actions[action]();
	gpio_close(pins.gpio);
	return status;
}

static const struct setting settings[] = {
	{ "oscillator", 0, "HZ", "the slowest oscillator to allow for (default: 190000)",
	  .number = &oscillator_hz, .low = ST7066U_MIN_HZ, .high = ST7066U_MAX_HZ },
	PAUSE_SETTING,
	{ }
};

const struct command wiring_command = {
	.name = "wiring",
	.operands = "[list|toggle|pattern]",
	.summary = "With no driver bound: list the GPIO lines, toggle them, or send a pattern",
	.settings = settings,
	.shared = panel_settings,
	.most = 1,
	.run = run,
};
