/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel's signals on the lines of one GPIO chip, with no driver in between.
 */
#ifndef LCDCTL_PINS_H
#define LCDCTL_PINS_H

#include "controller.h"
#include "gpio.h"

#define NOT_WIRED	(-1)
#define LAST_LINE	65535

/* In the order that they are claimed: E first, so that the panel ignores the rest. */
enum signal {
	PIN_EN,
	PIN_EN2,
	PIN_RW,
	PIN_RS,
	PIN_D0,
	PIN_D4 = PIN_D0 + 4,
	PIN_BL = PIN_D0 + 8,
	PIN_VDD,
	SIGNALS
};

/**
 * struct signal_names - what a signal is called
 * @option: by the overlay and by lcdctl
 * @name: by a datasheet
 * @place: its pin of the usual 16-pin connector, or 0; a 40x4 has another layout
 */
struct signal_names {
	const char *option;
	const char *name;
	int place;
};

extern const struct signal_names signals[SIGNALS];

/* The defaults of dts/st7066u.dtso. */
#define USUAL_COLUMNS	20
#define USUAL_ROWS	4
#define USUAL_LINES {									\
	[PIN_EN] = 21, [PIN_EN2] = NOT_WIRED, [PIN_RW] = NOT_WIRED, [PIN_RS] = 20,	\
	[PIN_D0] = NOT_WIRED, NOT_WIRED, NOT_WIRED, NOT_WIRED, 6, 13, 19, 26,		\
	[PIN_BL] = NOT_WIRED, [PIN_VDD] = NOT_WIRED,					\
}

/**
 * struct pins - how a panel is wired
 * @gpio: the chip
 * @path: its node
 * @line: each signal's offset on it, or %NOT_WIRED
 */
struct pins {
	struct gpio *gpio;
	const char *path;
	int line[SIGNALS];
};

static inline bool is_wired(const struct pins *pins, enum signal signal)
{
	return pins->line[signal] != NOT_WIRED;
}

void pins_complete(struct pins *pins);
void pins_check(const struct pins *pins);
bool pins_use(const struct pins *pins, int line);
const char *pins_describe(const struct pins *pins, enum signal signal);

void pins_open(struct pins *pins, const char *chip);
bool pins_on_header(const struct pins *pins);
const char *pins_holder(const struct pins *pins, enum signal signal);
u32 pins_power_up(const struct pins *pins);
void pins_drive(const struct pins *pins, u32 high, u32 wait_ns);
void pins_park(const struct pins *pins, u32 rest);

#endif
