// SPDX-License-Identifier: GPL-2.0-only
/*
 * A plan goes: modes, Clear if it pays, cells off the slots that are about to
 * change, the slots, the other cells, the shift, the cursor. The shadow follows
 * each operation as it is planned; if the bus then fails, invalidate all of it.
 */
#include "planner.h"
#include "route.h"

struct plan {
	struct st7066u_shadow *shadow;
	const struct st7066u_costs *costs;
	u16 *ops;
	unsigned int count;
};

/**
 * st7066u_shadow_init() - start out knowing nothing
 * @shadow: the shadow
 * @two_lines: the line mode that the bus sets
 */
void st7066u_shadow_init(struct st7066u_shadow *shadow, bool two_lines)
{
	unsigned int i;

	memset(shadow, 0, sizeof(*shadow));
	shadow->two_lines = two_lines;
	for (i = 0; i < ST7066U_RAM_SIZE; i++)
		shadow->ram[i] = ' ' | ST7066U_STALE;
	st7066u_shadow_invalidate_modes(shadow);
}

/* Have the next plan restore all but the RAM. */
void st7066u_shadow_invalidate_modes(struct st7066u_shadow *shadow)
{
	shadow->stale_modes = true;
	shadow->counter = ST7066U_NOWHERE;
}

/**
 * st7066u_shadow_invalidate() - have some RAM written again when it is next wanted
 * @shadow: the shadow
 * @first: an index of &st7066u_shadow.ram
 * @count: how many bytes
 */
void st7066u_shadow_invalidate(struct st7066u_shadow *shadow, unsigned int first,
			       unsigned int count)
{
	while (count--)
		shadow->ram[first++] |= ST7066U_STALE;
}

static u8 st7066u_address_op(const struct st7066u_shadow *shadow, unsigned int index)
{
	if (index >= ST7066U_CGRAM_START)
		return ST7066U_SET_CGRAM | (index - ST7066U_CGRAM_START);
	return ST7066U_SET_DDRAM | st7066u_index_to_address(shadow->two_lines, index);
}

/* Return: where the address counter goes after a byte is written or read at @index. */
static unsigned int st7066u_counter_after(const struct st7066u_costs *costs, unsigned int index)
{
	if (index >= ST7066U_CGRAM_START)
		return index + 1 < ST7066U_RAM_SIZE ? index + 1 : ST7066U_CGRAM_START;
	if (costs->lines_apart && index % ST7066U_LINE_SIZE == ST7066U_LINE_SIZE - 1)
		return ST7066U_NOWHERE;
	return st7066u_next_index(index);
}

static void st7066u_plan_emit(struct plan *plan, u16 op)
{
	plan->ops[plan->count++] = op;
}

static void st7066u_plan_address(struct plan *plan, unsigned int index)
{
	st7066u_plan_emit(plan, st7066u_address_op(plan->shadow, index));
	plan->shadow->counter = index;
}

static void st7066u_plan_data(struct plan *plan, u8 byte)
{
	struct st7066u_shadow *shadow = plan->shadow;

	st7066u_plan_emit(plan, ST7066U_OP_DATA | byte);
	shadow->ram[shadow->counter] = byte;
	shadow->counter = st7066u_counter_after(plan->costs, shadow->counter);
}

/* Bring the counter to a cell of DDRAM. */
static void st7066u_plan_move(struct plan *plan, unsigned int index)
{
	struct st7066u_shadow *shadow = plan->shadow;

	while (shadow->counter != index) {
		if (st7066u_walks(plan->costs, shadow->counter, index))
			st7066u_plan_data(plan, shadow->ram[shadow->counter]);
		else
			st7066u_plan_address(plan, index);
	}
}

static bool st7066u_differs(u16 have, u16 want)
{
	return have != want && want != ST7066U_ANY;
}

/* Return: the cost of the route through every cell that differs. */
static u32 st7066u_find_route(const struct plan *plan, struct st7066u_route *route,
			      const u16 *cells, unsigned int cursor)
{
	unsigned int i, count = 0;

	for (i = 0; i < ST7066U_DDRAM_SIZE; i++)
		if (st7066u_differs(plan->shadow->ram[i], cells[i]))
			route->stops[count++] = i;
	route->count = count;
	return st7066u_route_order(route, plan->costs, plan->shadow->counter, cursor);
}

static void st7066u_plan_route(struct plan *plan, const struct st7066u_route *route,
			       const u16 *cells)
{
	unsigned int i;

	for (i = 0; i < route->count; i++) {
		st7066u_plan_move(plan, route->stops[i]);
		st7066u_plan_data(plan, cells[route->stops[i]]);
	}
}

static void st7066u_plan_clear(struct plan *plan)
{
	unsigned int i;

	st7066u_plan_emit(plan, ST7066U_CLEAR);
	for (i = 0; i < ST7066U_DDRAM_SIZE; i++)
		plan->shadow->ram[i] = ' ';
	/* On some clones, Clear leaves the address counter where it was. */
	plan->shadow->counter = ST7066U_NOWHERE;
}

static bool st7066u_clear_is_cheaper(const struct plan *plan, const struct st7066u_wanted *wanted,
				     u32 without_us)
{
	struct st7066u_route route;
	unsigned int i;

	/* On some clones Clear does not undo a shift, so a shifted display gets none. */
	if (without_us <= plan->costs->clear_us || plan->shadow->shift)
		return false;

	route.count = 0;
	for (i = 0; i < ST7066U_DDRAM_SIZE; i++) {
		if (!st7066u_differs(' ', wanted->ram[i]))
			continue;
		/* This cell is right already, and Clear would make it flicker. */
		if ((plan->shadow->ram[i] & ST7066U_OP_BYTE) == wanted->ram[i])
			return false;
		route.stops[route.count++] = i;
		if (plan->costs->clear_us + route.count * plan->costs->data_us >= without_us)
			return false;
	}
	return plan->costs->clear_us +
	       st7066u_route_order(&route, plan->costs, ST7066U_NOWHERE, wanted->cursor) <
	       without_us;
}

/* Return: the slots in which a wanted row differs from the shadow in some bit of @mask. */
static unsigned int st7066u_changed_slots(const struct st7066u_shadow *shadow,
					  const struct st7066u_wanted *wanted, u16 mask)
{
	unsigned int slot, row, slots = 0;

	for (slot = 0; slot < ST7066U_SLOTS; slot++) {
		unsigned int first = ST7066U_CGRAM_START + slot * ST7066U_GLYPH_ROWS;

		if (wanted->ram[first] == ST7066U_ANY)
			continue;
		for (row = first; row < first + ST7066U_GLYPH_ROWS; row++)
			if ((shadow->ram[row] ^ wanted->ram[row]) & mask)
				slots |= BIT(slot);
	}
	return slots;
}

static bool st7066u_shows_slot(u16 code, unsigned int slots)
{
	return code < ST7066U_SLOTS && slots & BIT(code);
}

/* No cell may show a slot while it takes another character's shape. */
static void st7066u_plan_vacate_slots(struct plan *plan, const struct st7066u_wanted *wanted)
{
	unsigned int i, slots = st7066u_changed_slots(plan->shadow, wanted, ST7066U_OP_BYTE);
	u16 cells[ST7066U_DDRAM_SIZE];
	struct st7066u_route route;

	for (i = 0; i < ST7066U_DDRAM_SIZE; i++) {
		u16 have = plan->shadow->ram[i] & ST7066U_OP_BYTE, want = wanted->ram[i];

		if (!st7066u_shows_slot(have, slots) ||
		    (have == want && st7066u_shows_slot(have, wanted->redefined)))
			cells[i] = ST7066U_ANY;
		else if (st7066u_shows_slot(want, slots))
			cells[i] = wanted->plain[i];
		else
			cells[i] = want == ST7066U_ANY ? ' ' : want;
	}
	st7066u_find_route(plan, &route, cells, ST7066U_NOWHERE);
	st7066u_plan_route(plan, &route, cells);
}

static void st7066u_plan_load_slot(struct plan *plan, const struct st7066u_wanted *wanted,
				   unsigned int slot)
{
	unsigned int row, first = ST7066U_CGRAM_START + slot * ST7066U_GLYPH_ROWS;
	bool whole = plan->costs->whole_glyphs;

	for (row = first; row < first + ST7066U_GLYPH_ROWS; row++) {
		if (!whole && plan->shadow->ram[row] == wanted->ram[row])
			continue;
		if (plan->shadow->counter != row)
			st7066u_plan_address(plan, row);
		st7066u_plan_data(plan, wanted->ram[row]);
	}
	if (whole)
		plan->shadow->counter = ST7066U_NOWHERE;
}

static void st7066u_plan_ram(struct plan *plan, const struct st7066u_wanted *wanted, bool may_clear)
{
	unsigned int slot, slots = st7066u_changed_slots(plan->shadow, wanted, 0xffff);
	struct st7066u_route route;
	u32 cost_us = st7066u_find_route(plan, &route, wanted->ram, wanted->cursor);
	bool clears = may_clear && st7066u_clear_is_cheaper(plan, wanted, cost_us);

	if (clears)
		st7066u_plan_clear(plan);
	if (slots)
		st7066u_plan_vacate_slots(plan, wanted);
	for (slot = 0; slots >> slot; slot++)
		if (slots & BIT(slot))
			st7066u_plan_load_slot(plan, wanted, slot);
	if (clears || slots)
		st7066u_find_route(plan, &route, wanted->ram, wanted->cursor);
	st7066u_plan_route(plan, &route, wanted->ram);
}

static void st7066u_plan_shift(struct plan *plan, unsigned int shift)
{
	unsigned int size = st7066u_line_size(plan->shadow->two_lines);
	unsigned int left = (shift + size - plan->shadow->shift) % size;
	unsigned int steps = min(left, size - left);

	while (steps--)
		st7066u_plan_emit(plan, ST7066U_MOVE | ST7066U_MOVE_DISPLAY |
						(left > size - left ? ST7066U_MOVE_RIGHT : 0));
	plan->shadow->shift = shift;
}

/**
 * st7066u_plan() - plan the way from the shadow to the wanted state
 * @shadow: the state that the controller has; becomes the state it will have
 * @wanted: the state that it should have
 * @costs: the bus's costs
 * @clearing: when to use Clear
 * @ops: gets up to %ST7066U_MAX_OPS operations
 *
 * Return: the number of operations, which is 0 if nothing visible differs.
 */
unsigned int st7066u_plan(struct st7066u_shadow *shadow, const struct st7066u_wanted *wanted,
			  const struct st7066u_costs *costs, enum st7066u_clearing clearing,
			  u16 *ops)
{
	/* ops[0] is kept free, in case the cursor or the display has to be turned off first. */
	struct plan plan = { .shadow = shadow, .costs = costs, .ops = ops, .count = 1 };
	bool wipes = clearing == ST7066U_CLEAR_FIRST;
	u8 during = wipes ? 0 : shadow->control & wanted->control;
	bool leads;

	if (wipes)
		st7066u_plan_clear(&plan);
	if (shadow->stale_modes) {
		st7066u_plan_emit(&plan, ST7066U_ENTRY | ST7066U_ENTRY_INCREMENT);
		st7066u_plan_emit(&plan, ST7066U_HOME);
		shadow->counter = 0;
		shadow->shift = 0;
	}
	st7066u_plan_ram(&plan, wanted, clearing == ST7066U_CLEAR_IF_CHEAPER);
	st7066u_plan_shift(&plan, wanted->shift);
	if (wanted->cursor != ST7066U_NOWHERE)
		st7066u_plan_move(&plan, wanted->cursor);

	/* The cursor follows the counter, so it hides unless it gets there in one step. */
	if (plan.count > 2)
		during &= ~ST7066U_CONTROL_CURSORS;
	leads = wipes || (plan.count > 1 && during != shadow->control);
	if (leads) {
		ops[0] = ST7066U_CONTROL | during;
		shadow->control = during;
	} else {
		memmove(ops, ops + 1, --plan.count * sizeof(*ops));
	}

	if (shadow->control != wanted->control || shadow->stale_modes)
		st7066u_plan_emit(&plan, ST7066U_CONTROL | wanted->control);
	shadow->control = wanted->control;
	shadow->stale_modes = false;
	return plan.count;
}

/**
 * st7066u_shadow_hide_cursor() - take the cursor away, until the next plan puts it back
 * @shadow: the shadow
 *
 * Return: the instruction that has to be sent for that, or 0 if no cursor shows.
 */
u8 st7066u_shadow_hide_cursor(struct st7066u_shadow *shadow)
{
	if (!(shadow->control & ST7066U_CONTROL_CURSORS))
		return 0;

	shadow->control &= ~ST7066U_CONTROL_CURSORS;
	return ST7066U_CONTROL | shadow->control;
}

/**
 * st7066u_plan_read_back() - plan to read a block of RAM and the counter back
 * @shadow: the shadow
 * @costs: the bus's costs
 * @block: the block
 * @ops: gets the operations
 *
 * This leaves the cursor hidden, for the next plan to put back.
 *
 * Return: the number of operations.
 */
unsigned int st7066u_plan_read_back(struct st7066u_shadow *shadow,
				    const struct st7066u_costs *costs, unsigned int block, u16 *ops)
{
	struct plan plan = { .shadow = shadow, .ops = ops };
	u8 hide = st7066u_shadow_hide_cursor(shadow);
	unsigned int i;

	if (hide)
		st7066u_plan_emit(&plan, hide);
	/* The address is set even if it is right, since only that loads the first byte. */
	st7066u_plan_address(&plan, block * ST7066U_BLOCK_SIZE);
	for (i = 0; i < ST7066U_BLOCK_SIZE; i++) {
		st7066u_plan_emit(&plan, ST7066U_OP_READ | ST7066U_OP_DATA);
		shadow->counter = st7066u_counter_after(costs, shadow->counter);
	}
	/* The counter is checked too, so it has to be somewhere known. */
	if (shadow->counter == ST7066U_NOWHERE)
		st7066u_plan_address(&plan, block * ST7066U_BLOCK_SIZE);
	st7066u_plan_emit(&plan, ST7066U_OP_READ);
	return plan.count;
}

/**
 * st7066u_shadow_verify() - invalidate what did not read back as it was written
 * @shadow: the shadow
 * @block: the block that was read
 * @ops: the operations of st7066u_plan_read_back(), filled in by the bus
 *
 * Return: the number of bytes found damaged, or -1 if the status was wrong. Then
 * the bytes cannot be believed either, and all of the block is invalidated.
 */
int st7066u_shadow_verify(struct st7066u_shadow *shadow, unsigned int block, const u16 *ops)
{
	bool cgram = block * ST7066U_BLOCK_SIZE >= ST7066U_CGRAM_START;
	u16 *ram = shadow->ram + block * ST7066U_BLOCK_SIZE;
	u8 status_mask = ST7066U_BUSY | (cgram ? ST7066U_SET_CGRAM - 1 : ST7066U_SET_DDRAM - 1);
	u8 status = st7066u_address_op(shadow, shadow->counter) & ~ST7066U_BUSY;
	/* Clones differ in whether they store the three bits that do not show. */
	u8 mask = cgram ? ST7066U_GLYPH_MASK : ST7066U_OP_BYTE;
	int i, damaged = 0;
	const u16 *last;

	while (!(*ops & ST7066U_OP_READ))
		ops++;
	last = ops + ST7066U_BLOCK_SIZE;
	if (!(*last & ST7066U_OP_READ))
		last++;

	if ((*last ^ status) & status_mask) {
		st7066u_shadow_invalidate(shadow, block * ST7066U_BLOCK_SIZE, ST7066U_BLOCK_SIZE);
		shadow->counter = ST7066U_NOWHERE;
		return -1;
	}

	for (i = 0; i < ST7066U_BLOCK_SIZE; i++) {
		if (ram[i] & ST7066U_STALE || !((ram[i] ^ ops[i]) & mask))
			continue;
		ram[i] |= ST7066U_STALE;
		damaged++;
	}
	return damaged;
}
