// SPDX-License-Identifier: GPL-2.0-only
#include <glob.h>

#include "board.h"
#include "ops.h"
#include "pins.h"

const struct signal_names signals[SIGNALS] = {
	[PIN_EN] = { "pin_en", "E", 6 },
	[PIN_EN2] = { "pin_en2", "E2", 0 },
	[PIN_RW] = { "pin_rw", "R/W", 5 },
	[PIN_RS] = { "pin_rs", "RS", 4 },
	[PIN_D0] = { "pin_d0", "DB0", 7 },
	{ "pin_d1", "DB1", 8 },
	{ "pin_d2", "DB2", 9 },
	{ "pin_d3", "DB3", 10 },
	{ "pin_d4", "DB4", 11 },
	{ "pin_d5", "DB5", 12 },
	{ "pin_d6", "DB6", 13 },
	{ "pin_d7", "DB7", 14 },
	[PIN_BL] = { "pin_bl", "backlight", 0 },
	[PIN_VDD] = { "pin_vdd", "supply", 0 },
};

/* The chips behind a Raspberry Pi's header, whose numbers vary with board and kernel. */
static const char * const header_labels[] = { "pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835" };

static bool is_wanted(const char *label, const char *wanted)
{
	size_t i;

	if (wanted)
		return !strcmp(label, wanted);
	for (i = 0; i < ARRAY_SIZE(header_labels); i++)
		if (!strcmp(label, header_labels[i]))
			return true;
	return false;
}

/* There is no falling back on the first chip: its lines could be anything. */
static void open_by_label(struct pins *pins, const char *label)
{
	const char *others = "";
	glob_t found;
	size_t i;

	if (glob("/dev/gpiochip*", 0, NULL, &found))
		fail("there is no GPIO chip in /dev");
	for (i = 0; i < found.gl_pathc; i++) {
		pins->path = found.gl_pathv[i];
		pins->gpio = gpio_open(pins->path);
		if (pins->gpio && is_wanted(gpio_label(pins->gpio), label))
			return;
		others = format("%s\n  %s  %s", others, pins->path,
				pins->gpio ? gpio_label(pins->gpio) : strerror(errno));
		if (pins->gpio)
			gpio_close(pins->gpio);
	}
	if (label)
		fail("found no GPIO chip labelled '%s' among these:%s", label, others);
	fail("found no Raspberry Pi header; give --chip one of these:%s", others);
}

static void open_chip(struct pins *pins, const char *chip)
{
	if (chip && strchr(chip, '/')) {
		pins->path = chip;
	} else if (chip && starts_with(chip, "gpiochip")) {
		pins->path = format("/dev/%s", chip);
	} else if (chip && *chip && !chip[strspn(chip, "0123456789")]) {
		pins->path = format("/dev/gpiochip%s", chip);
	} else {
		open_by_label(pins, chip);
		return;
	}
	pins->gpio = gpio_open(pins->path);
	if (!pins->gpio)
		fail("cannot open %s as a GPIO chip: %s", pins->path, strerror(errno));
}

static void claim_lines(const struct pins *pins)
{
	unsigned int offsets[SIGNALS], count = 0;
	enum signal signal;

	for (signal = 0; signal < SIGNALS; signal++)
		if (is_wired(pins, signal))
			offsets[count++] = pins->line[signal];
	if (gpio_claim(pins->gpio, offsets, count))
		fail("cannot claim the lines of %s: %s", pins->path, strerror(errno));
}

/* Raise the signals whose bits are in @high, lower the others, and keep them so a while. */
void pins_drive(const struct pins *pins, u32 high, u32 wait_ns)
{
	int levels[SIGNALS], count = 0;
	enum signal signal;

	for (signal = 0; signal < SIGNALS; signal++)
		if (is_wired(pins, signal))
			levels[count++] = high >> signal & 1;
	/* A Raspberry Pi 5 posts its writes; the read returns once they have arrived. */
	if (gpio_set(pins->gpio, levels) || gpio_get(pins->gpio, levels))
		fail("cannot set the lines of %s: %s", pins->path, strerror(errno));
	sleep_ns(wait_ns);
}

/* As in the overlay, naming any of DB0 to DB3 asks for all eight lines. */
void pins_complete(struct pins *pins)
{
	static const int low_nibble[] = { 22, 23, 24, 25 };
	enum signal signal;
	bool eight = false;

	for (signal = PIN_D0; signal < PIN_D4; signal++)
		eight |= is_wired(pins, signal);
	for (signal = PIN_D0; eight && signal < PIN_D4; signal++)
		if (!is_wired(pins, signal))
			pins->line[signal] = low_nibble[signal - PIN_D0];
}

/* Refuse two signals on one line. */
void pins_check(const struct pins *pins)
{
	enum signal signal, other;

	for (signal = 0; signal < SIGNALS; signal++)
		for (other = 0; other < signal && is_wired(pins, signal); other++)
			if (pins->line[other] == pins->line[signal])
				refuse("%s and %s are both line %d", signals[other].option,
				       signals[signal].option, pins->line[signal]);
}

bool pins_use(const struct pins *pins, int line)
{
	enum signal signal;

	for (signal = 0; signal < SIGNALS; signal++)
		if (pins->line[signal] == line)
			return true;
	return false;
}

/* @chip is a path, gpiochipN, N or a label; or NULL for a Raspberry Pi's header. */
void pins_open(struct pins *pins, const char *chip)
{
	enum signal signal;

	open_chip(pins, chip);
	for (signal = 0; signal < SIGNALS; signal++)
		if (pins->line[signal] >= gpio_line_count(pins->gpio))
			refuse("%s is line %d, but %s has only 0 to %d", signals[signal].option,
			       pins->line[signal], pins->path, gpio_line_count(pins->gpio) - 1);
}

/* Whether the open chip is the one that the overlay's pins are on. */
bool pins_on_header(const struct pins *pins)
{
	const char *link = format("/sys/bus/gpio/devices/%s/of_node", last_part(pins->path));
	const char *node = realpath(link, NULL), *header = board_path("gpio");

	return is_wanted(gpio_label(pins->gpio), NULL) ||
	       (node && header && !strcmp(node, format(TREE "%s", header)));
}

/* Return: who has the signal's line, or NULL. */
const char *pins_holder(const struct pins *pins, enum signal signal)
{
	const char *name;
	int used = gpio_holder(pins->gpio, pins->line[signal], &name);

	if (used < 0)
		fail("cannot look at line %d of %s: %s", pins->line[signal], pins->path,
		     strerror(errno));
	if (!used)
		return NULL;
	return name && *name ? format("\"%s\"", name) : "the kernel";
}

const char *pins_describe(const struct pins *pins, enum signal signal)
{
	if (!signals[signal].place || is_wired(pins, PIN_EN2))
		return signals[signal].name;
	return format("%s (panel pin %d)", signals[signal].name, signals[signal].place);
}

/* Return: the signals that are to stay high. A line must not feed an unpowered panel. */
u32 pins_power_up(const struct pins *pins)
{
	enum signal signal;

	for (signal = 0; signal < SIGNALS; signal++)
		if (is_wired(pins, signal) && pins_holder(pins, signal))
			fail("line %d (%s) is taken by %s; unbind its driver, or choose another",
			     pins->line[signal], signals[signal].option,
			     pins_holder(pins, signal));
	claim_lines(pins);
	pins_drive(pins, BIT(PIN_VDD), ST7066U_POWER_UP_MS * NS_PER_MS);
	return BIT(PIN_VDD);
}

/* Leave the signals in @rest high; or if the supply is switched, turn everything off. */
void pins_park(const struct pins *pins, u32 rest)
{
	pins_drive(pins, is_wired(pins, PIN_VDD) ? 0 : rest, 0);
}
