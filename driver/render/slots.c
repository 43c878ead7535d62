// SPDX-License-Identifier: GPL-2.0-only
/*
 * Users' glyphs come before the font's, and within each kind a glyph that is
 * on the glass comes before a newcomer, so that text does not change shape.
 */
#include "slots.h"

#define RANKS	4

/**
 * st7066u_claim() - ask for a slot, or share an earlier claim's
 * @claims: the frame's claims so far; a cell makes one at most
 * @bitmap: the rows
 * @ch: the character
 * @user: a writer defined the bitmap
 *
 * Return: the claim's place in the list.
 */
unsigned int st7066u_claim(struct st7066u_claims *claims, u64 bitmap, u32 ch, bool user)
{
	unsigned int i;

	for (i = 0; i < claims->count; i++) {
		if (claims->list[i].bitmap == bitmap) {
			claims->list[i].user |= user;
			return i;
		}
	}
	claims->list[i] = (struct st7066u_claim){ .bitmap = bitmap, .ch = ch, .user = user };
	return claims->count++;
}

static unsigned int st7066u_slot_holding(const struct st7066u_slots *slots, u64 bitmap)
{
	unsigned int slot = 0;

	while (slot < ST7066U_SLOTS && slots->bitmaps[slot] != bitmap)
		slot++;
	return slot;
}

static bool st7066u_is_redefinition(const struct st7066u_slots *slots, unsigned int slot,
				    const struct st7066u_claim *claim)
{
	return slot < ST7066U_SLOTS && slots->used & BIT(slot) && slots->owners[slot] == claim->ch;
}

/* Return: 0 to RANKS - 1. Claims of a lower rank get their slots first. */
static unsigned int st7066u_claim_rank(const struct st7066u_slots *slots,
				       const struct st7066u_claim *claim)
{
	bool showing = slots->used & BIT(st7066u_slot_holding(slots, claim->bitmap));
	unsigned int slot;

	for (slot = 0; slot < ST7066U_SLOTS; slot++)
		showing |= st7066u_is_redefinition(slots, slot, claim);
	return (claim->user ? 0 : 2) + !showing;
}

/*
 * Prefer the slot that has been out of sight for longest. If all are in sight,
 * prefer the one that has this character's old shape.
 */
static unsigned int st7066u_pick_slot(const struct st7066u_slots *slots, unsigned int taken,
				      const struct st7066u_claim *claim)
{
	unsigned int slot, best = 0;
	u64 best_score = 0;

	for (slot = 0; slot < ST7066U_SLOTS; slot++) {
		u64 score = 1 + st7066u_is_redefinition(slots, slot, claim);

		if (!(slots->used & BIT(slot)))
			score = 3ULL + (u32)(slots->frame - slots->last_used[slot]);
		if (!(taken & BIT(slot)) && score > best_score) {
			best_score = score;
			best = slot;
		}
	}
	return best;
}

/**
 * st7066u_slots_assign() - settle a frame's claims
 * @slots: the controller's slots
 * @claims: the claims, each of which gets its @slot filled in
 * @pinned: slots that have to stay as they are
 */
void st7066u_slots_assign(struct st7066u_slots *slots, struct st7066u_claims *claims, u8 pinned)
{
	struct st7066u_claim *claim, *end = claims->list + claims->count;
	struct st7066u_claim *newcomers[ST7066U_SLOTS];
	unsigned int i, slot, count = 0, vacant = ST7066U_SLOTS, taken = pinned;

	for (slot = 0; slot < ST7066U_SLOTS; slot++)
		vacant -= pinned >> slot & 1;
	for (claim = claims->list; claim < end; claim++) {
		slot = st7066u_slot_holding(slots, claim->bitmap);
		claim->slot = pinned & BIT(slot) ? slot : ST7066U_NO_SLOT;
	}

	/* Choose all the winners before any of them overwrites another's bitmap. */
	for (i = 0; i < RANKS; i++) {
		for (claim = claims->list; claim < end && vacant; claim++) {
			if (claim->slot != ST7066U_NO_SLOT || st7066u_claim_rank(slots, claim) != i)
				continue;
			vacant--;
			claim->slot = st7066u_slot_holding(slots, claim->bitmap);
			if (claim->slot == ST7066U_NO_SLOT)
				newcomers[count++] = claim;
			else
				taken |= BIT(claim->slot);
		}
	}

	slots->redefined = 0;
	for (i = 0; i < count; i++) {
		claim = newcomers[i];
		claim->slot = st7066u_pick_slot(slots, taken, claim);
		taken |= BIT(claim->slot);
		slots->bitmaps[claim->slot] = claim->bitmap;
		if (st7066u_is_redefinition(slots, claim->slot, claim))
			slots->redefined |= BIT(claim->slot);
	}

	slots->frame++;
	slots->used = taken;
	for (claim = claims->list; claim < end; claim++) {
		if (claim->slot != ST7066U_NO_SLOT) {
			slots->owners[claim->slot] = claim->ch;
			slots->last_used[claim->slot] = slots->frame;
		}
	}
}
