/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Drawing on a terminal that other programs are using too.
 */
#ifndef LCDCTL_DRAW_H
#define LCDCTL_DRAW_H

#include "cells.h"
#include "controller.h"
#include "display.h"

/* Rows then count from the top of the screen. RESTORE_CURSOR undoes both. */
#define SAVE_CURSOR	"\0337\033[?6l"
#define RESTORE_CURSOR	"\0338"

enum align {
	ALIGN_LEFT,
	ALIGN_CENTER,
	ALIGN_RIGHT,
};

extern const char * const align_words[];

#define ROW_SETTING(variable)							\
	{ "row", 'r', "ROW", "the row, counted from 1 at the top (default: 1)",	\
	  .number = &(variable), .low = 1, .high = ST7066U_MAX_ROWS }

#define ALIGN_SETTING(variable, usual)						\
	{ "align", 'a', "SIDE", "left, center or right (default: " usual ")",	\
	  .number = &(variable), .words = align_words }

void draw_rows(const struct display *display, int first, const struct cells *rows, int count,
	       enum align align);
void draw_long_rows(const struct display *display, int first, const struct cells *rows, int count,
		    enum align align);
void draw_define(const struct display *display, u32 ch, const u8 *bitmap);

#endif
