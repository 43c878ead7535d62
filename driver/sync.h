/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The sequences that set a controller's bus width and line mode, whether it is in
 * 8-bit mode, in 4-bit mode or half-way through a byte. None of them can clear the
 * display, and only an OLED's turns it off.
 */
#ifndef ST7066U_SYNC_H
#define ST7066U_SYNC_H

#include "ops.h"

/**
 * enum st7066u_sync - how far to go in bringing a bus to a known state
 * @ST7066U_SYNC_QUIET: A healthy controller stays in its bus width and line mode
 *	throughout, but its address counter may move.
 * @ST7066U_SYNC_FULL: The datasheet's initialisation. It also mends a failed power-on
 *	reset, and the line mode of a controller that takes Function Set only with a
 *	change of width.
 * @ST7066U_SYNC_COLD: The same, for a panel that may have been without power.
 */
enum st7066u_sync {
	ST7066U_SYNC_QUIET,
	ST7066U_SYNC_FULL,
	ST7066U_SYNC_COLD,
};

#define ST7066U_SYNC_OPS	20

/* An operation that sends just these four bits, on D7 to D4. */
#define ST7066U_NIBBLE(bits)	(ST7066U_OP_ONE_PULSE | ((bits) & 0x0f) << 4)

/* The datasheet's three pulses, which end in 8-bit mode from any state. */
static inline u16 *st7066u_put_wake_ops(u16 *ops, u16 function)
{
	u16 wake = ST7066U_OP_ONE_PULSE | function | ST7066U_FUNCTION_8BIT;

	*ops++ = wake | ST7066U_OP_WAKE_FIRST;
	*ops++ = wake | ST7066U_OP_WAKE_SECOND;
	*ops++ = wake;
	return ops;
}

static inline u16 *st7066u_put_4bit_sync(u16 *ops, u16 function, enum st7066u_sync sync)
{
	/*
	 * A healthy controller pairs C, 3, 8 and 2 up as two DDRAM addresses. Any
	 * other gets to 8-bit mode by the 8, and takes the 2 as "4 bits". The C can
	 * complete a half-sent instruction, but none that is slow or blanks the glass.
	 */
	if (sync == ST7066U_SYNC_QUIET) {
		*ops++ = ST7066U_NIBBLE(0xc);
		*ops++ = ST7066U_NIBBLE(0x3);
		*ops++ = ST7066U_NIBBLE(0x8);
	} else {
		ops = st7066u_put_wake_ops(ops, function);
	}
	*ops++ = ST7066U_NIBBLE(0x2);
	*ops++ = function;
	return ops;
}

static inline u16 *st7066u_put_8bit_sync(u16 *ops, u16 function, enum st7066u_sync sync)
{
	u16 wide = function | ST7066U_FUNCTION_8BIT;

	/* On eight lines these pulses carry the line mode too, so they are quiet as they are. */
	ops = st7066u_put_wake_ops(ops, function);

	/* Hitachi's controller wants a change of width, so go to 4 bits and back. */
	if (sync != ST7066U_SYNC_QUIET) {
		*ops++ = function;
		*ops++ = ST7066U_NIBBLE(wide >> 4);
		*ops++ = ST7066U_NIBBLE(wide);
	}
	*ops++ = wide;
	return ops;
}

/**
 * st7066u_sync_ops() - make one of the sequences
 * @ops: gets up to %ST7066U_SYNC_OPS operations
 * @width: the data lines, 4 or 8
 * @two_lines: the line mode that the glass needs
 * @sync: which sequence
 * @hide: a Display Control that hides the cursor before the counter moves, or 0
 *
 * Return: the number of operations.
 */
static inline unsigned int st7066u_sync_ops(u16 *ops, unsigned int width, bool two_lines,
					    enum st7066u_sync sync, u8 hide)
{
	u16 function = st7066u_function(two_lines);
	u16 *end = ops;

	/* The controller may take either half for a whole instruction, so each gets its wait. */
	if (hide && width == 4 && sync == ST7066U_SYNC_QUIET) {
		*end++ = ST7066U_NIBBLE(hide >> 4);
		*end++ = ST7066U_NIBBLE(hide);
		hide = 0;
	}

	if (width == 4)
		end = st7066u_put_4bit_sync(end, function, sync);
	else
		end = st7066u_put_8bit_sync(end, function, sync);

	if (hide)
		*end++ = hide;
	return end - ops;
}

/* From any state, this leaves a WS0010 in 4-bit mode and between two bytes. */
static inline u16 *st7066u_put_oled_nibble_sync(u16 *ops)
{
	unsigned int i;

	for (i = 0; i < 5; i++)
		*ops++ = ST7066U_NIBBLE(0x0);
	/* In 4-bit mode this completes Return Home. */
	*ops++ = ST7066U_NIBBLE(0x2) | ST7066U_OP_WAKE_FIRST;
	return ops;
}

/*
 * st7066u_sync_ops() for a WS0010. It wants its display off for Function Set, and is
 * reported to scramble after a warm initialisation, so its quiet sequence has neither.
 */
static inline unsigned int st7066u_oled_sync_ops(u16 *ops, unsigned int width, bool two_lines,
						 enum st7066u_sync sync, u8 hide)
{
	u16 function = st7066u_function(two_lines), wide = function | ST7066U_FUNCTION_8BIT;
	u16 *end = ops;

	if (sync != ST7066U_SYNC_QUIET) {
		/* Eight lines carry all of "display off" in its first pulse. */
		*end++ = ST7066U_OP_ONE_PULSE | ST7066U_CONTROL;
		*end++ = ST7066U_NIBBLE(ST7066U_CONTROL);
		end = st7066u_put_oled_nibble_sync(end);

		/*
		 * Off once more, in case that was out of step. Then to 8 bits, since a late
		 * Function Set is taken only with a change of width.
		 */
		*end++ = ST7066U_NIBBLE(ST7066U_CONTROL >> 4);
		*end++ = ST7066U_NIBBLE(ST7066U_CONTROL);
		*end++ = ST7066U_NIBBLE(wide >> 4);
		*end++ = ST7066U_NIBBLE(wide);
		if (width == 4) {
			end = st7066u_put_oled_nibble_sync(end);
			*end++ = function;
		}
	} else if (hide) {
		*end++ = hide;
	}

	*end++ = ST7066U_MOVE | ST7066U_MOVE_OLED_TEXT;
	return end - ops;
}

#endif
