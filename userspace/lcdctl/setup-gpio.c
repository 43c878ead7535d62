// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl setup, for a panel on GPIO pins. Only a device tree can bind one, so the
 * test goes through the lines themselves, as in lcdctl wiring.
 */
#include "ask.h"
#include "config-panel.h"
#include "ops.h"
#include "overlays.h"
#include "pattern.h"
#include "setup.h"

/* Eight data lines and a switched supply are left to the options. */
static const enum signal asked[] = {
	PIN_RS, PIN_RW, PIN_EN, PIN_D4, PIN_D4 + 1, PIN_D4 + 2, PIN_D4 + 3, PIN_BL, PIN_EN2,
};

static const int usual_lines[SIGNALS] = USUAL_LINES;
static const char *node;
static struct pins pins;
static u32 rest, oscillator_hz;
static bool is_oled;

static bool owns(const struct config_line *line)
{
	return !panel_kind(line) && !strcmp(panel_node(line), node);
}

static void show(const struct st7066u_geometry *geometry, const char *cells)
{
	pattern_send(&pins, rest, geometry, cells, oscillator_hz, is_oled);
}

static void let_go(void)
{
	pins_park(&pins, rest);
}

static void list_pins(void)
{
	enum signal signal;

	puts("\nThe panel's signals, and their GPIO numbers:");
	for (signal = 0; signal < SIGNALS; signal++)
		if (is_wired(&pins, signal))
			printf("    %-19s GPIO %d\n", pins_describe(&pins, signal),
			       pins.line[signal]);
	if (!is_wired(&pins, PIN_RW))
		printf("    %-19s ground\n", pins_describe(&pins, PIN_RW));
}

static void ask_pins(void)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(asked); i++) {
		enum signal signal = asked[i];

		pins.line[signal] = ask_number(format("GPIO for %s?", pins_describe(&pins, signal)),
					       signals[signal].option, pins.line[signal],
					       usual_lines[signal] == NOT_WIRED ? ASK_NONE : 0,
					       LAST_LINE);
	}
}

static void settle_pins(struct parameters *parameters)
{
	enum signal signal;

	for (signal = 0; signal < SIGNALS; signal++)
		if (given.lines[signal] != NOT_GIVEN)
			parameters_set_number(parameters, signals[signal].option,
					      given.lines[signal], usual_lines[signal]);
	pins = panel_pins(parameters);

	list_pins();
	while (!confirm("Is it wired like that? A yes drives those pins.", false)) {
		ask_pins();
		list_pins();
	}
	pins_check(&pins);
	for (signal = 0; signal < ARRAY_SIZE(asked); signal++)
		parameters_set_number(parameters, signals[asked[signal]].option,
				      pins.line[asked[signal]], usual_lines[asked[signal]]);
}

static void settle_oled(struct parameters *parameters, bool is_given)
{
	is_oled = is_given || parameters_flag(parameters, "oled");
	if (!is_given && !assume_yes)
		is_oled = confirm("Is it an OLED, whose letters glow?", is_oled);
	parameters_set_flag(parameters, "oled", is_oled);
}

/* Return: whether the overlay that has these lines, or some of them, is in force. */
static bool is_with_a_driver(const struct config *config)
{
	const struct config_line *line;
	enum signal signal;

	for (line = config->lines; line; line = line->next) {
		struct parameters parameters;
		struct pins old;

		if (!is_live(line) || !owns(line))
			continue;
		parameters = config_parameters(line);
		old = panel_pins(&parameters);
		for (signal = 0; signal < SIGNALS; signal++)
			if (is_wired(&pins, signal) && pins_use(&old, pins.line[signal]) &&
			    pins_holder(&pins, signal))
				return true;
	}
	return false;
}

void connect_gpio(struct panel *panel, const struct setup_options *options,
		  const struct config *config)
{
	struct parameters *parameters = &panel->parameters;
	int hz;

	if (config->error)
		fail("with no config.txt, a panel on GPIO needs a node in the board's device tree");
	node = options->node ?: GPIO_NODE;
	if (!*node || node[strspn(node, "abcdefghijklmnopqrstuvwxyz0123456789-_")])
		refuse("--node must be made of small letters, digits, - and _, not '%s'", node);

	panel->overlay = GPIO_OVERLAY;
	panel->owns = owns;
	inherit_line(panel, config);
	if (strcmp(parameters_get(parameters, "node", GPIO_NODE), node))
		parameters_set(parameters, "node", node);
	if (given.bl_active_low)
		parameters_set_flag(parameters, "bl_active_low", true);
	settle_pins(parameters);
	settle_oled(parameters, parse_kind(options));
	panel->geometry.chips = 1 + is_wired(&pins, PIN_EN2);

	pins_open(&pins, given.chip);
	if (!pins_on_header(&pins))
		fail("the overlay is for the header's pins, and %s has others", pins.path);
	if (is_with_a_driver(config)) {
		puts("A driver has these pins, so they are left alone and there is no test.");
		return;
	}
	hz = parameters_number(parameters, "oscillator", ST7066U_SLOWEST_HZ);
	oscillator_hz = clamp(hz, ST7066U_MIN_HZ, ST7066U_MAX_HZ);
	rest = pins_power_up(&pins);
	if (!parameters_flag(parameters, "bl_active_low"))
		rest |= BIT(PIN_BL);
	atexit(let_go);
	panel->show = show;
	panel->advice = pattern_advice(is_oled);
	panel->has_potentiometer = !is_oled;
}
