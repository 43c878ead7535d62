// SPDX-License-Identifier: GPL-2.0-only
/*
 * The sequences that resynchronise a bus, tried on every state of the model.
 */
#include <kselftest_harness.h>

#include "model/panel.h"
#include "sync.h"
#include "unit/describe.h"

/* A number below STATES has one of these in each bit, and the bus's state above them. */
enum {
	STRICT = BIT(0),
	GROUNDED = BIT(1),
	LATE = BIT(2),
	TWO_LINES = BIT(3),
	TALL_FONT = BIT(4),
	FAILED_RESET = BIT(5),
	CURSOR = BIT(6),
	FLAGS = BIT(7),
};

/* 8-bit mode, 4-bit mode, and 4-bit mode with each nibble waiting for its other half. */
#define BUS_STATES	18
#define STATES		(BUS_STATES * FLAGS)

static struct panel panel;
static struct controller *const chip = &panel.chip[0];

static void set_state(unsigned int state)
{
	unsigned int bus = state / FLAGS;

	panel_init(&panel, 20, 4, false);
	panel_power(&panel, 0, true);
	chip->strict = state & STRICT;
	chip->grounded = state & GROUNDED;
	chip->function_is_late = state & LATE;
	chip->two_lines = state & TWO_LINES;
	chip->tall_font = state & TALL_FONT;
	chip->wake_steps = state & FAILED_RESET ? 3 : 0;
	chip->display = true;
	chip->underline = state & CURSOR;
	chip->blink = false;
	/* A controller whose reset has failed has not been set to 4 bits. */
	chip->eight_bits = bus == 0 || state & FAILED_RESET;
	chip->second_half = !chip->eight_bits && bus >= 2;
	chip->first_half = (bus - 2) << 4;
}

static void pulse(__s64 *now, unsigned int width, __u8 data)
{
	struct pins pins = { .data = data, .driven = width == 8 ? 0xff : 0xf0 };

	panel_set_pins(&panel, *now, pins, false);
	pins.e = true;
	panel_set_pins(&panel, *now += ST7066U_RS_SETUP_NS, pins, false);
	pins.e = false;
	panel_set_pins(&panel, *now += ST7066U_E_HIGH_NS, pins, false);
	*now += ST7066U_E_CYCLE_NS;
}

FIXTURE(sync) {
};

FIXTURE_VARIANT(sync) {
	unsigned int width;
	bool two_lines;
};

FIXTURE_VARIANT_ADD(sync, four_bits_two_lines) { 4, true };
FIXTURE_VARIANT_ADD(sync, four_bits_one_line) { 4, false };
FIXTURE_VARIANT_ADD(sync, eight_bits_two_lines) { 8, true };
FIXTURE_VARIANT_ADD(sync, eight_bits_one_line) { 8, false };

FIXTURE_SETUP(sync)
{
}

FIXTURE_TEARDOWN(sync)
{
}

static void send(const FIXTURE_VARIANT(sync) * variant, enum st7066u_sync sync)
{
	__s64 now = ST7066U_POWER_UP_MS * 1000000LL;
	struct st7066u_timing timing;
	u16 ops[ST7066U_SYNC_OPS];
	unsigned int i, count;

	st7066u_timing_init(&timing, ST7066U_SLOWEST_HZ);
	count = st7066u_sync_ops(ops, variant->width, variant->two_lines, sync,
				 chip->underline ? ST7066U_CONTROL | ST7066U_CONTROL_DISPLAY : 0);
	for (i = 0; i < count; i++) {
		pulse(&now, variant->width, ops[i]);
		if (variant->width == 4 && !(ops[i] & ST7066U_OP_ONE_PULSE))
			pulse(&now, variant->width, ops[i] << 4);
		now += st7066u_op_wait_ns(&timing, ops[i]);
	}
}

static bool has_width(unsigned int width)
{
	return !chip->wake_steps && chip->eight_bits == (width == 8) && !chip->second_half;
}

static bool has_lines(bool two_lines)
{
	return chip->two_lines == two_lines && !chip->tall_font;
}

TEST_F(sync, the_full_sequence_converges_from_every_state)
{
	unsigned int state;

	for (state = 0; state < STATES; state++) {
		set_state(state);
		send(variant, ST7066U_SYNC_FULL);
		ASSERT_TRUE(has_width(variant->width) && has_lines(variant->two_lines))
			TH_LOG("from state %u", state);
		ASSERT_EQ(0, chip->clears + chip->display_offs);
		ASSERT_STREQ("", violations_text(&panel));
	}
}

TEST_F(sync, the_quiet_sequence_converges_from_every_state_but_two)
{
	unsigned int state;

	for (state = 0; state < STATES; state++) {
		/* A failed reset needs the datasheet's pulses, which here are not quiet. */
		if (state & FAILED_RESET && variant->width == 4)
			continue;

		set_state(state);
		send(variant, ST7066U_SYNC_QUIET);
		ASSERT_TRUE(has_width(variant->width))
			TH_LOG("from state %u", state);
		/* Nor is a change of width, without which a strict controller keeps its lines. */
		ASSERT_TRUE(has_lines(variant->two_lines) || (chip->strict && !chip->mode_changes))
			TH_LOG("from state %u", state);
		ASSERT_EQ(0, chip->clears + chip->display_offs);
		ASSERT_STREQ("", violations_text(&panel));
	}
}

TEST_F(sync, a_healthy_controller_does_not_feel_the_quiet_sequence)
{
	unsigned int state, healthy = 0;

	for (state = 0; state < STATES; state++) {
		set_state(state);
		if (!has_width(variant->width) || !has_lines(variant->two_lines))
			continue;

		healthy++;
		panel_record(&panel, true);
		send(variant, ST7066U_SYNC_QUIET);
		ASSERT_EQ(0, chip->mode_changes);
		/* A cursor that showed is hidden, and that is all. */
		ASSERT_EQ(!!panel.before.shows[GLASS_CURSOR], panel.changes);
		ASSERT_FALSE(chip->underline);
	}
	EXPECT_EQ(16, healthy);
}

TEST_HARNESS_MAIN
