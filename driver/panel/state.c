// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bits.h>
#include <linux/bug.h>

#include "state.h"

#define ANSWERING	(BIT(ST7066U_ONLINE) | BIT(ST7066U_LENT))
#define STARTED		(ANSWERING | BIT(ST7066U_COLD) | BIT(ST7066U_OFFLINE))

/* For each transition, the set of states that it can leave and the one that it enters. */
static const struct {
	unsigned int from;
	enum st7066u_state to;
} st7066u_transitions[] = {
	[ST7066U_START]		= { BIT(ST7066U_STOPPED),	ST7066U_COLD },
	[ST7066U_SUCCEED]	= { STARTED,			ST7066U_ONLINE },
	[ST7066U_FAIL]		= { STARTED,			ST7066U_OFFLINE },
	[ST7066U_LEND]		= { ANSWERING,			ST7066U_LENT },
	[ST7066U_STOP]		= { STARTED,			ST7066U_STOPPED },
};

/* Return: the state after @transition. One that the table lacks is a bug, and changes nothing. */
enum st7066u_state st7066u_next_state(enum st7066u_state state,
				      enum st7066u_transition transition)
{
	if (WARN_ON_ONCE(!(st7066u_transitions[transition].from & BIT(state))))
		return state;
	return st7066u_transitions[transition].to;
}
