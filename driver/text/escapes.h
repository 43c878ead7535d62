/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The meaning of what the parser finds.
 */
#ifndef ST7066U_ESCAPES_H
#define ST7066U_ESCAPES_H

#include "terminal.h"

#define ST7066U_OSC_GLYPH	7066

void st7066u_execute_control(struct st7066u_terminal *term, u8 control);
void st7066u_execute_escape(struct st7066u_terminal *term, const struct st7066u_sequence *seq);
void st7066u_execute_csi(struct st7066u_terminal *term, const struct st7066u_sequence *seq);
void st7066u_execute_osc(struct st7066u_terminal *term, const struct st7066u_osc *osc, bool whole);
void st7066u_answer(const struct st7066u_terminal *term, struct st7066u_stream *stream);

#endif
