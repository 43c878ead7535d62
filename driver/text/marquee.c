// SPDX-License-Identifier: GPL-2.0-only
/*
 * The screen's cells hold the beginning of a long line, as if it had been cut. Its
 * tail is kept here, and slides into each picture of the screen. Whatever changes the
 * row's own cells drops the tail.
 *
 * How far it has slid belongs to the text and not to the row. So a program may clear
 * the screen or scroll it, and write the same line again, without restarting it.
 */
#include "marquee.h"

#define DEFAULT_STEP_MS	300
/* A line rests for this many steps at its beginning and at its end. */
#define PAUSE_STEPS	4
/* A text that returns within this time goes on from where it was. */
#define MEMORY_MS	500
/* Ages are differences of a 32-bit clock. */
#define LONGEST_STEP_MS	(0x7fffffffU / PAUSE_STEPS)

/* The constants of the FNV-1a hash. A collision only keeps a new text from restarting. */
#define HASH_BASIS	0x811c9dc5
#define HASH_PRIME	0x01000193

/* @marquee is all zeroes. */
void st7066u_marquee_init(struct st7066u_marquee *marquee, unsigned int columns)
{
	unsigned int row;

	marquee->columns = columns;
	marquee->step_ms = DEFAULT_STEP_MS;
	for (row = 0; row < ST7066U_MAX_ROWS; row++)
		marquee->order[row] = row;
}

void st7066u_marquee_set_store(struct st7066u_marquee *marquee, struct st7066u_tail_store *store)
{
	unsigned int i;

	for (i = 0; i < ST7066U_MAX_ROWS; i++)
		marquee->tails[i].cells = store->cells[i];
}

static struct st7066u_tail *st7066u_marquee_tail(struct st7066u_marquee *marquee, unsigned int row)
{
	return &marquee->tails[marquee->order[row]];
}

/* Add as many of @count cells as there is room for to the tail of @row. */
void st7066u_marquee_append(struct st7066u_marquee *marquee, unsigned int row, const u32 *cells,
			    unsigned int count)
{
	struct st7066u_tail *tail = st7066u_marquee_tail(marquee, row);
	unsigned int room;

	if (!(marquee->long_rows & BIT(row))) {
		marquee->long_rows |= BIT(row);
		tail->length = 0;
	}

	room = ST7066U_LONGEST_LINE - marquee->columns - tail->length;
	count = min(count, room);
	memcpy(tail->cells + tail->length, cells, count * sizeof(*cells));
	tail->length += count;
	tail->measured = false;
}

/* Remove the last cell of the tail of @row, if it is @ch. Return: whether it was. */
bool st7066u_marquee_take_back(struct st7066u_marquee *marquee, unsigned int row, u32 ch)
{
	struct st7066u_tail *tail = st7066u_marquee_tail(marquee, row);

	if (!(marquee->long_rows & BIT(row)) || tail->cells[tail->length - 1] != ch)
		return false;
	/* The last cell of a full line need not be the last that was printed. */
	if (marquee->columns + tail->length == ST7066U_LONGEST_LINE)
		return false;

	tail->length--;
	return true;
}

/* Move the tails with their rows, as st7066u_screen_scroll() does. */
void st7066u_marquee_scroll(struct st7066u_marquee *marquee, int top, int end, int by)
{
	unsigned int range = BIT(end) - BIT(top), moved = marquee->long_rows & range;
	int row, rows = end - top;
	u8 old[ST7066U_MAX_ROWS];

	st7066u_marquee_drop(marquee, top, end);
	if (abs(by) >= rows)
		return;
	marquee->long_rows |= (by < 0 ? moved >> -by : moved << by) & range;

	/* The tails that leave at one end of the range come back, unused, at the other. */
	memcpy(old, marquee->order, sizeof(old));
	for (row = 0; row < rows; row++)
		marquee->order[top + (row + rows + by) % rows] = old[top + row];
}

static u32 st7066u_hash_cells(u32 hash, const u32 *cells, unsigned int count)
{
	while (count--)
		hash = (hash ^ st7066u_cell_char(*cells++)) * HASH_PRIME;
	return hash;
}

/* Return: the tail of @row, measured, or NULL if the row has nothing to slide for. */
static const struct st7066u_tail *st7066u_marquee_measure(struct st7066u_marquee *marquee,
							  const u32 *picture, unsigned int row)
{
	struct st7066u_tail *tail = st7066u_marquee_tail(marquee, row);

	if (!(marquee->long_rows & BIT(row)))
		return NULL;

	if (!tail->measured) {
		tail->end = tail->length;
		while (tail->end && tail->cells[tail->end - 1] == ' ')
			tail->end--;
		tail->hash = st7066u_hash_cells(HASH_BASIS, picture + row * marquee->columns,
						marquee->columns);
		tail->hash = st7066u_hash_cells(tail->hash, tail->cells, tail->end);
		tail->measured = true;
	}
	return tail->end ? tail : NULL;
}

static bool st7066u_slide_is_known(const struct st7066u_slide *slide, u32 now_ms)
{
	return slide->last_offset && (slide->showing || now_ms - slide->gone_ms < MEMORY_MS);
}

/* Return: the number of the slide of the line that ends in @tail, or -1. */
static int st7066u_marquee_find(const struct st7066u_marquee *marquee,
				const struct st7066u_tail *tail, u32 now_ms)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(marquee->slides); i++) {
		const struct st7066u_slide *slide = &marquee->slides[i];

		if (slide->hash == tail->hash && slide->last_offset == tail->end &&
		    st7066u_slide_is_known(slide, now_ms))
			return i;
	}
	return -1;
}

/* Return: how much would be lost with @slide: first its progress, then its time of waiting. */
static u64 st7066u_slide_worth(const struct st7066u_slide *slide, u32 now_ms)
{
	if (!st7066u_slide_is_known(slide, now_ms))
		return 0;
	return ((u64)slide->offset << 32) + (now_ms - slide->moved_ms) + 1;
}

/* Give that line the slide that is worth least. Return: its number. */
static int st7066u_marquee_start(struct st7066u_marquee *marquee,
				 const struct st7066u_tail *tail, u32 now_ms)
{
	u64 least = ~0ULL;
	int i, best = 0;

	for (i = 0; i < ARRAY_SIZE(marquee->slides); i++) {
		u64 worth = st7066u_slide_worth(&marquee->slides[i], now_ms);

		if (!marquee->slides[i].showing && worth < least) {
			least = worth;
			best = i;
		}
	}

	marquee->slides[best] = (struct st7066u_slide){
		.hash = tail->hash,
		.moved_ms = now_ms,
		.last_offset = tail->end,
		.showing = true,
	};
	return best;
}

/* Return: how long a text stays at its present offset. */
static u32 st7066u_slide_rest_ms(const struct st7066u_slide *slide, u32 step_ms)
{
	if (slide->offset == 0 || slide->offset == slide->last_offset)
		return PAUSE_STEPS * step_ms;
	return step_ms;
}

/* Move a text on if that is due. Return: the time until it next is. */
static u32 st7066u_slide_step(struct st7066u_slide *slide, u32 step_ms, u32 now_ms)
{
	u32 rest_ms = st7066u_slide_rest_ms(slide, step_ms);

	if (now_ms - slide->moved_ms >= rest_ms) {
		slide->offset = slide->offset == slide->last_offset ? 0 : slide->offset + 1;
		slide->moved_ms += rest_ms;
		/* A bus that cannot keep up slows the text down, and no cell is skipped. */
		if (now_ms - slide->moved_ms >= step_ms)
			slide->moved_ms = now_ms;
	}
	return st7066u_slide_rest_ms(slide, step_ms) - (now_ms - slide->moved_ms);
}

/**
 * st7066u_marquee_advance() - let time pass for the lines that slide
 * @marquee: the marquee
 * @picture: the screen's visible cells, in reading order
 * @now_ms: the time
 * @flush: a text that has left the screen will not come back
 *
 * Return: the milliseconds until a line next moves, or 0 if none will.
 */
unsigned int st7066u_marquee_advance(struct st7066u_marquee *marquee, const u32 *picture,
				     u32 now_ms, bool flush)
{
	unsigned int row, showing = 0, soonest = 0;
	int i;

	for (row = 0; marquee->long_rows >> row; row++) {
		const struct st7066u_tail *tail = st7066u_marquee_measure(marquee, picture, row);

		if (!tail)
			continue;
		i = st7066u_marquee_find(marquee, tail, now_ms);
		if (i < 0)
			i = st7066u_marquee_start(marquee, tail, now_ms);
		marquee->slides[i].showing = true;
		showing |= BIT(i);
	}

	for (i = 0; i < ARRAY_SIZE(marquee->slides); i++) {
		struct st7066u_slide *slide = &marquee->slides[i];
		u32 due;

		if (!(showing & BIT(i))) {
			if (slide->showing)
				slide->gone_ms = now_ms;
			slide->showing = false;
			if (flush)
				slide->last_offset = 0;
		} else if (marquee->step_ms) {
			due = st7066u_slide_step(slide, min(marquee->step_ms, LONGEST_STEP_MS),
						 now_ms);
			if (!soonest || due < soonest)
				soonest = due;
		}
	}
	return soonest;
}

/* Move the @columns cells of @row to the left by @offset, and fill up from @tail. */
static void st7066u_slide_row(u32 *row, unsigned int columns, const struct st7066u_tail *tail,
			      unsigned int offset)
{
	unsigned int kept = offset < columns ? columns - offset : 0;

	memmove(row, row + columns - kept, kept * sizeof(*row));
	memcpy(row + kept, tail->cells + offset + kept - columns, (columns - kept) * sizeof(*row));
}

/* Slide each long line of @picture to where it is now. */
void st7066u_marquee_draw(struct st7066u_marquee *marquee, u32 *picture, u32 now_ms)
{
	unsigned int row;

	for (row = 0; marquee->long_rows >> row; row++) {
		const struct st7066u_tail *tail = st7066u_marquee_measure(marquee, picture, row);
		int i = tail ? st7066u_marquee_find(marquee, tail, now_ms) : -1;

		if (i >= 0)
			st7066u_slide_row(picture + row * marquee->columns, marquee->columns, tail,
					  marquee->slides[i].offset);
	}
}
