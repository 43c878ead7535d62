/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The options that describe a panel, which are named as the overlay's parameters.
 */
#ifndef LCDCTL_PANEL_OPTIONS_H
#define LCDCTL_PANEL_OPTIONS_H

#include "command.h"
#include "pins.h"

/* A number that the command line lacks. */
#define NOT_GIVEN	(-1)

struct panel_options {
	const char *chip;
	int lines[SIGNALS];
	bool bl_active_low;
	int columns;
	int rows;
	bool split_line;
	bool oled;
};

extern struct panel_options given;
extern const struct setting panel_settings[];

#endif
