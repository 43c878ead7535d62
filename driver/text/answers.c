// SPDX-License-Identifier: GPL-2.0-only
/*
 * The queries that the terminal answers, on a stream that has a way back.
 */
#include "edit.h"
#include "escapes.h"

#define REPORT_STATUS	5
#define REPORT_POSITION	6
#define REPORT_SIZE	18

/* The waiting row counts as the one above it, where a visible cursor shows. */
static int st7066u_answer_position(const struct st7066u_terminal *term, char *text, size_t size)
{
	int first = term->cursor.origin ? term->top : 0;

	return snprintf(text, size, "\033[%d;%dR", term->cursor.row - first + 1,
			term->cursor.column + 1);
}

/* Answer the control sequence that @stream has just ended, if it is a query. */
void st7066u_answer(const struct st7066u_terminal *term, struct st7066u_stream *stream)
{
	const struct st7066u_sequence *seq = &stream->parser.sequence;
	unsigned int what = seq->params[0];
	char text[sizeof("\033[8;255;255t")];
	int length;

	if (seq->marker || seq->intermediate)
		return;

	if (seq->final == 'n' && what == REPORT_STATUS)
		length = snprintf(text, sizeof(text), "\033[0n");
	else if (seq->final == 'n' && what == REPORT_POSITION)
		length = st7066u_answer_position(term, text, sizeof(text));
	else if (seq->final == 'c' && what == 0)
		length = snprintf(text, sizeof(text), "\033[?6c");	/* a VT102 */
	else if (seq->final == 't' && what == REPORT_SIZE)
		length = snprintf(text, sizeof(text), "\033[8;%d;%dt", st7066u_edit_rows(term),
				  st7066u_edit_columns(term));
	else
		return;

	stream->answer(stream, text, length);
}
