// SPDX-License-Identifier: GPL-2.0-only
#include "page.h"

static void add_row(struct page *page, const u32 *cells, int length)
{
	if (page->count == page->room) {
		if (!page->scrolls)
			return;
		page->count--;
		memmove(page->cells, page->cells + 1, page->count * sizeof(page->cells[0]));
		memmove(page->lengths, page->lengths + 1, page->count * sizeof(page->lengths[0]));
	}
	if (length)
		memcpy(page->cells[page->count], cells, length * sizeof(*cells));
	page->lengths[page->count++] = length;
}

/* @text is longer than @width. Return: how much of it goes on this row. */
static int find_break(const u32 *text, int width)
{
	int length = width;

	while (length && text[length] != ' ')
		length--;
	while (length && text[length - 1] == ' ')
		length--;
	/* A word that is longer than a row is broken at the edge. */
	return length ?: width;
}

void page_add_line(struct page *page, const struct cells *line)
{
	int at = 0;

	while (page->wraps && line->count - at > page->width) {
		int length = find_break(line->at + at, page->width);

		add_row(page, line->at + at, length);
		for (at += length; at < line->count && line->at[at] == ' '; at++)
			continue;
	}
	if (!at || at < line->count)
		add_row(page, line->at + at, min(line->count - at, page->width));
}
