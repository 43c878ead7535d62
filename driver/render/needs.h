/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Which bitmaps a frame would like to show, and which eight of them save the most.
 */
#ifndef ST7066U_NEEDS_H
#define ST7066U_NEEDS_H

#include "charset.h"

/* Each cell's own glyph, and many more stand-ins than any real text has. */
#define ST7066U_MAX_BITMAPS	(ST7066U_DDRAM_SIZE + 48)
#define ST7066U_NO_BITMAP	0xff

/* In place of a loss: a writer defined the glyph, so it comes before the font's. */
#define ST7066U_LOSES_USER_GLYPH	ST7066U_LOSSES

/**
 * struct st7066u_need - a character of the frame that would like a slot
 * @ch: the character
 * @cells: how often it occurs
 * @had_slot: one of those cells showed a slot in the frame before
 * @code: what it shows without a slot
 * @slot: the slot that it has got, which slots.c fills in
 * @count: how many choices it has
 * @bitmaps: the number of each choice's bitmap, the best first
 * @losses: the loss of each, and after them that of @code
 */
struct st7066u_need {
	u32 ch;
	u8 cells;
	bool had_slot;
	u8 code;
	u8 slot;
	u8 count;
	u8 bitmaps[ST7066U_MAX_CHOICES];
	u8 losses[ST7066U_MAX_CHOICES + 1];
};

/**
 * struct st7066u_needs - the needs of one controller's frame
 * @list: the characters, in the order in which they first occur
 * @count: how many there are
 * @dots: the bitmaps that they could use, each once
 * @owners: the character that each is the glyph of
 * @chosen: which of them are to have a slot
 * @bitmap_count: how many there are
 * @savings: scratch space
 */
struct st7066u_needs {
	struct st7066u_need list[ST7066U_DDRAM_SIZE];
	unsigned int count;

	u64 dots[ST7066U_MAX_BITMAPS];
	u32 owners[ST7066U_MAX_BITMAPS];
	bool chosen[ST7066U_MAX_BITMAPS];
	unsigned int bitmap_count;
	u64 savings[ST7066U_MAX_BITMAPS];
};

static inline void st7066u_needs_clear(struct st7066u_needs *needs)
{
	needs->count = 0;
	needs->bitmap_count = 0;
}

struct st7066u_need *st7066u_needs_find(struct st7066u_needs *needs, u32 ch);
struct st7066u_need *st7066u_needs_add(struct st7066u_needs *needs, u32 ch,
				       const struct st7066u_shape *shape);
unsigned int st7066u_needs_bitmap(const struct st7066u_needs *needs, u64 dots);
void st7066u_needs_choose(struct st7066u_needs *needs, u8 *places, unsigned int count);
unsigned int st7066u_need_shows(const struct st7066u_needs *needs, const struct st7066u_need *need);

#endif
