/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Lines of text, laid out on the rows that a command may use.
 */
#ifndef LCDCTL_PAGE_H
#define LCDCTL_PAGE_H

#include "cells.h"
#include "controller.h"
#include "text/marquee.h"

/**
 * struct page - some rows
 * @room: how many there may be
 * @width: the cells that a row keeps
 * @wraps: a longer line goes on in the next row, instead of being cut
 * @scrolls: when there is no room, the first row goes, instead of the new one
 * @count: how many there are
 * @lengths: the cells in each
 * @cells: their characters
 */
struct page {
	int room;
	int width;
	bool wraps;
	bool scrolls;
	int count;
	int lengths[ST7066U_MAX_ROWS];
	u32 cells[ST7066U_MAX_ROWS][ST7066U_LONGEST_LINE];
};

void page_add_line(struct page *page, const struct cells *line);

#endif
