// SPDX-License-Identifier: GPL-2.0-only
#include "../bus.h"
#include "repair.h"

/* Between two steps the bus is free, and a cursor is back in its place. */
#define STEP_PAUSE_US	1000

/* Count the period from @now, and drop a round that is under way. */
void st7066u_repair_restart(struct st7066u_repair *repair, ktime_t now)
{
	repair->began = now;
	repair->step_due = 0;
	repair->block = 0;
	repair->running = false;
	repair->blind = false;
}

/* Return: when the next step is due, or %KTIME_MAX if a @period_ms of 0 turns repair off. */
ktime_t st7066u_repair_due(const struct st7066u_repair *repair, unsigned int period_ms)
{
	ktime_t early;

	if (repair->running)
		return repair->step_due;
	if (!period_ms)
		return KTIME_MAX;

	/* A round starts early by twice what one takes, so that no damage outlasts a period. */
	early = min(2 * repair->took, ms_to_ktime(period_ms / 2));
	return max(ktime_add_ms(repair->began, period_ms) - early, repair->step_due);
}

static bool st7066u_block_is_visible(const struct st7066u_wanted *wanted, unsigned int block)
{
	unsigned int i;

	for (i = 0; i < ST7066U_BLOCK_SIZE; i++)
		if (wanted->ram[block * ST7066U_BLOCK_SIZE + i] != ST7066U_ANY)
			return true;
	return false;
}

/* Read a block of RAM, and invalidate only the bytes that are wrong. */
static int st7066u_repair_read_back(struct st7066u_repair *repair, struct st7066u_link *link,
				    unsigned int chip, unsigned int block)
{
	struct st7066u_shadow *shadow = &link->renderer->chips[chip].shadow;
	int ret, damaged;

	ret = st7066u_link_send(link, chip, st7066u_plan_read_back(shadow, block, link->ops));
	if (ret)
		return ret;

	damaged = st7066u_shadow_verify(shadow, block, link->ops);
	if (damaged < 0) {
		/* A data line that reads wrong could also make damage look right. */
		repair->blind = true;
		return 0;
	}
	repair->damaged_bytes += damaged;
	repair->verified_bytes += ST7066U_BLOCK_SIZE - damaged;
	return 0;
}

/* Invalidate the blocks up to the next visible one. After the last, the round ends. */
static int st7066u_repair_next_block(struct st7066u_repair *repair, struct st7066u_link *link)
{
	while (repair->block < link->bus->geometry.chips * ST7066U_BLOCKS) {
		unsigned int number = repair->block / ST7066U_BLOCKS;
		unsigned int block = repair->block++ % ST7066U_BLOCKS;
		struct st7066u_chip *chip = &link->renderer->chips[number];
		bool visible = st7066u_block_is_visible(&chip->wanted, block);

		if (visible && link->bus->readable && !repair->blind)
			return st7066u_repair_read_back(repair, link, number, block);

		st7066u_shadow_invalidate(&chip->shadow, block * ST7066U_BLOCK_SIZE,
					  ST7066U_BLOCK_SIZE);
		if (visible)
			return 0;
	}

	repair->running = false;
	return 0;
}

/*
 * The first step of a round has a Return Home in it. Each later one takes as many
 * blocks as fit in that time, which needs few wake-ups and holds no text up for longer.
 */
static int st7066u_repair_blocks(struct st7066u_repair *repair, struct st7066u_link *link)
{
	const struct st7066u_costs *costs = &link->bus->costs;
	unsigned int blocks = max(costs->clear_us / (ST7066U_BLOCK_SIZE * costs->data_us), 1U);
	int ret;

	while (blocks-- && repair->running) {
		ret = st7066u_repair_next_block(repair, link);
		if (ret)
			return ret;
	}
	return 0;
}

/**
 * st7066u_repair_step() - take the next step of a round, or begin one
 * @repair: the progress so far
 * @link: the link to a panel whose shadow is equal to its wanted state
 * @now: the time
 *
 * Return: 0, or the bus's error.
 */
int st7066u_repair_step(struct st7066u_repair *repair, struct st7066u_link *link, ktime_t now)
{
	int ret;

	if (repair->running) {
		ret = st7066u_repair_blocks(repair, link);
	} else {
		st7066u_repair_restart(repair, now);
		repair->running = true;
		ret = st7066u_link_sync(link);
	}
	if (ret)
		return ret;

	ret = st7066u_link_draw(link, ST7066U_CLEAR_NEVER);
	if (ret)
		return ret;

	now = ktime_get();
	repair->step_due = ktime_add_us(now, STEP_PAUSE_US);
	if (!repair->running) {
		repair->took = now - repair->began;
		repair->rounds++;
	}
	return 0;
}
