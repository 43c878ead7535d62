/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel's states, and every way between them. Documentation/design.rst draws them.
 */
#ifndef ST7066U_STATE_H
#define ST7066U_STATE_H

/**
 * enum st7066u_state - what the next update has to do
 * @ST7066U_STOPPED: nothing; the bus is left alone
 * @ST7066U_COLD: see that the panel has power, wait for it, and initialise and clear it
 * @ST7066U_ONLINE: send what has changed, and repair
 * @ST7066U_OFFLINE: the bus has failed, so after a while initialise the panel again
 * @ST7066U_LENT: a bus module has used the panel itself, so after a while or at
 *	the next write initialise it again
 */
enum st7066u_state {
	ST7066U_STOPPED,
	ST7066U_COLD,
	ST7066U_ONLINE,
	ST7066U_OFFLINE,
	ST7066U_LENT,
};

/**
 * enum st7066u_transition - what can happen to a panel
 * @ST7066U_START: probe or resume
 * @ST7066U_SUCCEED: an update has reached it
 * @ST7066U_FAIL: an update has not
 * @ST7066U_LEND: a bus module borrows the bus
 * @ST7066U_STOP: suspend, shutdown, unbinding, or a probe that fails
 */
enum st7066u_transition {
	ST7066U_START,
	ST7066U_SUCCEED,
	ST7066U_FAIL,
	ST7066U_LEND,
	ST7066U_STOP,
};

enum st7066u_state st7066u_next_state(enum st7066u_state state,
				      enum st7066u_transition transition);

#endif
