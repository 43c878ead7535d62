// SPDX-License-Identifier: GPL-2.0-only
/*
 * A character may have several bitmaps that would do, and a bitmap may serve several
 * characters. So the choice starts from what shows, and makes the best exchange of one
 * bitmap for another for as long as that loses less. An exchange that saves nothing is
 * never made, which keeps a steady screen steady.
 */
#include "needs.h"

/* The loss of one cell. Each outweighs a whole controller's cells of the kind before. */
static const u64 st7066u_weights[] = {
	[ST7066U_LOSES_NOTHING] = 0,
	[ST7066U_LOSES_LITTLE] = 1ULL << 8,
	[ST7066U_LOSES_MARK] = 1ULL << 16,
	[ST7066U_LOSES_TWO_MARKS] = 2ULL << 16,
	[ST7066U_LOSES_CASE] = 1ULL << 24,
	[ST7066U_LOSES_MEANING] = 1ULL << 32,
	[ST7066U_LOSES_USER_GLYPH] = 1ULL << 40,
};

/* The low bits of a saving only break ties. */
#define TIE_BITS	0xffULL

/* Return: the need of @ch, or NULL if it has none yet. */
struct st7066u_need *st7066u_needs_find(struct st7066u_needs *needs, u32 ch)
{
	unsigned int i;

	for (i = 0; i < needs->count; i++)
		if (needs->list[i].ch == ch)
			return &needs->list[i];
	return NULL;
}

/* Return: the number of a bitmap, or %ST7066U_NO_BITMAP if no character could use it. */
unsigned int st7066u_needs_bitmap(const struct st7066u_needs *needs, u64 dots)
{
	unsigned int i;

	for (i = 0; i < needs->bitmap_count; i++)
		if (needs->dots[i] == dots)
			return i;
	return ST7066U_NO_BITMAP;
}

/* Add a character that has at least one choice. Return: its need, which has no cells yet. */
struct st7066u_need *st7066u_needs_add(struct st7066u_needs *needs, u32 ch,
				       const struct st7066u_shape *shape)
{
	struct st7066u_need *need = &needs->list[needs->count++];
	unsigned int may_follow = ST7066U_DDRAM_SIZE - needs->count;
	const struct st7066u_choice *choice;

	*need = (struct st7066u_need){ .ch = ch, .code = shape->code };
	for (choice = shape->choices; choice < shape->choices + shape->count; choice++) {
		unsigned int bitmap = st7066u_needs_bitmap(needs, choice->dots);

		if (bitmap == ST7066U_NO_BITMAP) {
			/* Leave room for the first choice of every character that may follow. */
			if (need->count && needs->bitmap_count + may_follow >= ST7066U_MAX_BITMAPS)
				continue;
			bitmap = needs->bitmap_count++;
			needs->dots[bitmap] = choice->dots;
			needs->owners[bitmap] = choice->ch;
			needs->chosen[bitmap] = false;
		}
		need->bitmaps[need->count] = bitmap;
		need->losses[need->count++] = choice->loss;
	}
	need->losses[need->count] = shape->loss;
	return need;
}

/* Return: the first choice of @need that is to have a slot, or its number of choices. */
static unsigned int st7066u_need_rank(const struct st7066u_needs *needs,
				      const struct st7066u_need *need)
{
	unsigned int rank = 0;

	while (rank < need->count && !needs->chosen[need->bitmaps[rank]])
		rank++;
	return rank;
}

/* Return: the bitmap that @need is to show, or %ST7066U_NO_BITMAP. */
unsigned int st7066u_need_shows(const struct st7066u_needs *needs, const struct st7066u_need *need)
{
	unsigned int rank = st7066u_need_rank(needs, need);

	return rank < need->count ? need->bitmaps[rank] : ST7066U_NO_BITMAP;
}

/* Work out what each bitmap would save if it were chosen too. */
static void st7066u_needs_count_savings(struct st7066u_needs *needs)
{
	const struct st7066u_need *need;
	unsigned int i;

	memset(needs->savings, 0, needs->bitmap_count * sizeof(*needs->savings));
	for (need = needs->list; need < needs->list + needs->count; need++) {
		unsigned int rank = st7066u_need_rank(needs, need);
		u8 loss = need->losses[rank];
		/* Users' glyphs are all equal, however many cells they have. */
		unsigned int cells = loss == ST7066U_LOSES_USER_GLYPH ? 1 : need->cells;

		for (i = 0; i < rank; i++) {
			u64 *saving = &needs->savings[need->bitmaps[i]];
			u64 each = st7066u_weights[loss] - st7066u_weights[need->losses[i]];

			*saving += cells * each;
			/* So a spinner's next picture gets the slot that its last one leaves. */
			*saving |= need->had_slot;
		}
	}
}

/* Return: the bitmap that would save most, the first among equals, or %ST7066U_NO_BITMAP. */
static unsigned int st7066u_needs_neediest(struct st7066u_needs *needs)
{
	unsigned int i, best = ST7066U_NO_BITMAP;
	u64 most = TIE_BITS;

	st7066u_needs_count_savings(needs);
	for (i = 0; i < needs->bitmap_count; i++) {
		if (needs->savings[i] > most) {
			most = needs->savings[i];
			best = i;
		}
	}
	return best;
}

/* Make the exchange that saves most. Return: false if none saves anything. */
static bool st7066u_needs_exchange(struct st7066u_needs *needs, u8 *places, unsigned int count)
{
	unsigned int i, best_place = 0, best_bitmap = ST7066U_NO_BITMAP;
	u64 most = 0;

	for (i = 0; i < count; i++) {
		unsigned int bitmap, old = places[i];
		u64 saving;

		needs->chosen[old] = false;
		bitmap = st7066u_needs_neediest(needs);
		needs->chosen[old] = true;
		if (bitmap == ST7066U_NO_BITMAP)
			continue;

		/* Among equals, the bitmap that occurs last on the screen has to go. */
		saving = (needs->savings[bitmap] & ~TIE_BITS) - (needs->savings[old] & ~TIE_BITS);
		if (saving > most || (saving && saving == most && old > places[best_place])) {
			most = saving;
			best_place = i;
			best_bitmap = bitmap;
		}
	}
	if (!most)
		return false;

	needs->chosen[places[best_place]] = false;
	needs->chosen[best_bitmap] = true;
	places[best_place] = best_bitmap;
	return true;
}

/**
 * st7066u_needs_choose() - choose the bitmaps that are to have a slot
 * @needs: the frame's needs, with those bitmaps chosen that have a slot now
 * @places: for each slot that may change, its bitmap or %ST7066U_NO_BITMAP; scratch space after
 * @count: how many such slots there are
 */
void st7066u_needs_choose(struct st7066u_needs *needs, u8 *places, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		if (places[i] != ST7066U_NO_BITMAP)
			continue;
		places[i] = st7066u_needs_neediest(needs);
		if (places[i] == ST7066U_NO_BITMAP)
			return;
		needs->chosen[places[i]] = true;
	}

	/* Each exchange lessens the loss, so this ends. */
	if (st7066u_needs_neediest(needs) != ST7066U_NO_BITMAP)
		while (st7066u_needs_exchange(needs, places, count))
			continue;
}
