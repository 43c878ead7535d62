/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Operations: what the planner hands to a bus, and how long each one takes.
 */
#ifndef ST7066U_OPS_H
#define ST7066U_OPS_H

#include "controller.h"

/* An operation is a u16: a byte for the controller, under these flags. */
#define ST7066U_OP_BYTE		0xff
#define ST7066U_OP_DATA		0x100	/* RS high */
#define ST7066U_OP_READ		0x200	/* R/W high; the bus fills in the byte */
#define ST7066U_OP_ONE_PULSE	0x400	/* on four lines, only the high nibble */
#define ST7066U_OP_WAKE_FIRST	0x800	/* the two long waits of the wake-up */
#define ST7066U_OP_WAKE_SECOND	0x1000

/* Bus limits: for each, the strictest of the supported modules. */
#define ST7066U_E_CYCLE_NS	1200	/* YL204-A, tc */
#define ST7066U_E_HIGH_NS	480	/* YL204-A, tPW of a read; covers tDSW and tDDR */
#define ST7066U_E_LOW_NS	220	/* C204ADBFGSW6WT55PAB, tw */
#define ST7066U_RS_SETUP_NS	100	/* C204A-YTY-LW65, tsu1 */
#define ST7066U_HOLD_NS		20	/* HD44780U at 2.7 V, tAH */

/* Execution times with the oscillator at 270 kHz. */
#define ST7066U_NOMINAL_HZ	270000
#define ST7066U_COMMAND_NS	40000	/* C204ADBFGSW6WT55PAB, Set DD RAM Add */
#define ST7066U_DATA_NS		43000	/* C204A-YTY-LW65, Write Data to Address */
#define ST7066U_HOME_NS		1640000	/* C204ADBFGSW6WT55PAB, Return Home */

/* HD44780U: the lowest fOSC, and "Initializing by Instruction". */
#define ST7066U_SLOWEST_HZ	190000
#define ST7066U_POWER_UP_MS	50	/* "more than 40 ms" */
#define ST7066U_WAKE_FIRST_NS	4200000	/* "more than 4.1 ms" */
#define ST7066U_WAKE_SECOND_NS	105000	/* "more than 100 us" */

/* With that slowest oscillator. Real panels are reported to fail at 2 ms and to work at 3. */
#define ST7066U_CLEAR_NS	3000000

/* WS0010: the wait in its initialisation, and Clear with the oscillator at 250 kHz. */
#define ST7066U_OLED_POWER_UP_MS	500
#define ST7066U_OLED_CLEAR_NS		6200000
#define ST7066U_OLED_HZ			250000

/* ST7032: the lowest fOSC. Its instructions take as many cycles as an HD44780's. */
#define ST7066U_ST7032_HZ	350000

/* Far enough either side of any real oscillator to catch a wrong unit. */
#define ST7066U_MIN_HZ		50000
#define ST7066U_MAX_HZ		1000000

/**
 * struct st7066u_timing - execution times for one oscillator
 * @command_ns: most instructions
 * @data_ns: a write or read of RAM
 * @home_ns: Return Home
 * @clear_ns: Clear, which is the slowest
 * @half_period_ns: the wait after the busy flag falls
 */
struct st7066u_timing {
	u32 command_ns;
	u32 data_ns;
	u32 home_ns;
	u32 clear_ns;
	u32 half_period_ns;
};

static inline void st7066u_timing_init(struct st7066u_timing *timing, u32 hz)
{
	/* In kHz, so that 32 bits are enough. Every rounding is to the slow side. */
	u32 nominal = ST7066U_NOMINAL_HZ / 1000, khz = hz / 1000;

	timing->command_ns = DIV_ROUND_UP(ST7066U_COMMAND_NS * nominal, khz);
	timing->data_ns = DIV_ROUND_UP(ST7066U_DATA_NS * nominal, khz);
	timing->home_ns = DIV_ROUND_UP(ST7066U_HOME_NS * nominal, khz);
	timing->clear_ns = DIV_ROUND_UP(ST7066U_CLEAR_NS * (ST7066U_SLOWEST_HZ / 1000U), khz);
	timing->half_period_ns = DIV_ROUND_UP(500000, khz);
}

static inline u32 st7066u_oled_clear_ns(u32 hz)
{
	return DIV_ROUND_UP(ST7066U_OLED_CLEAR_NS * (ST7066U_OLED_HZ / 1000U), hz / 1000);
}

/* Whether @op is Clear or Return Home. */
static inline bool st7066u_op_is_slow(u16 op)
{
	return op < ST7066U_ENTRY;
}

/* How long the controller needs to itself after @op. */
static inline u32 st7066u_op_wait_ns(const struct st7066u_timing *timing, u16 op)
{
	if (op & ST7066U_OP_DATA)
		return timing->data_ns;
	if (op & ST7066U_OP_READ)
		return 0;
	/* The first pulse may complete any half-sent instruction, Return Home included. */
	if (op & ST7066U_OP_WAKE_FIRST)
		return max(timing->home_ns, (u32)ST7066U_WAKE_FIRST_NS);
	if (op & ST7066U_OP_WAKE_SECOND)
		return max(timing->command_ns, (u32)ST7066U_WAKE_SECOND_NS);
	if (op == ST7066U_CLEAR)
		return timing->clear_ns;
	return st7066u_op_is_slow(op) ? timing->home_ns : timing->command_ns;
}

#endif
