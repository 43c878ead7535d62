// SPDX-License-Identifier: GPL-2.0-only
/*
 * A write to /dev/lcdN: its bytes are decoded, the characters are parsed, and
 * what the parser finds is printed or executed.
 */
#include "edit.h"
#include "escapes.h"
#include "terminal.h"

#define NO_BREAK_SPACE	0xa0

/**
 * st7066u_terminal_init() - give a screen a terminal, in its power-on state
 * @term: the terminal, whose @long_lines stays as it is
 * @screen: the screen, whose cells and control flags stay as they are
 */
void st7066u_terminal_init(struct st7066u_terminal *term, struct st7066u_screen *screen)
{
	term->screen = screen;
	st7066u_edit_reset(term);
}

/* Choose what becomes of text past the last column. Rows that slide are cut. */
void st7066u_terminal_set_long_lines(struct st7066u_terminal *term,
				     enum st7066u_long_lines long_lines)
{
	term->long_lines = long_lines;
	if (long_lines != ST7066U_LINES_SCROLL)
		st7066u_marquee_clear(&term->screen->marquee);
}

/* Go on from where another dialect left the cursor. */
static void st7066u_terminal_claim_screen(struct st7066u_terminal *term)
{
	int place, columns = st7066u_edit_columns(term);

	if (!st7066u_screen_claim(term->screen, ST7066U_TERMINAL))
		return;

	/* If the cursor has not moved, a wrap or a scroll that was put off is still due. */
	place = st7066u_screen_cursor_place(term->screen);
	if (place == ST7066U_NOWHERE || place == st7066u_edit_place(term))
		return;
	st7066u_edit_set_row(term, place / columns);
	st7066u_edit_set_column(term, place % columns);
}

static void st7066u_terminal_take_char(struct st7066u_terminal *term, struct st7066u_stream *stream,
				       u32 ch)
{
	struct st7066u_parser *parser = &stream->parser;
	enum st7066u_action action;

	/* Text past the C1 controls can be all of a write, so it goes round the parser. */
	if (parser->state == ST7066U_GROUND && ch >= NO_BREAK_SPACE) {
		st7066u_edit_print(term, ch);
		return;
	}

	do {
		action = st7066u_parse(parser, ch);
		switch (action) {
		case ST7066U_DO_NOTHING:
			break;
		case ST7066U_DO_PRINT:
			st7066u_edit_print(term, ch);
			break;
		case ST7066U_DO_CONTROL:
			if (stream->bare_line_feeds && ch == '\n')
				st7066u_edit_index(term);
			else
				st7066u_execute_control(term, ch);
			break;
		case ST7066U_DO_ESCAPE:
			st7066u_execute_escape(term, &parser->sequence);
			break;
		case ST7066U_DO_CSI:
			st7066u_execute_csi(term, &parser->sequence);
			if (stream->answer)
				st7066u_answer(term, stream);
			break;
		case ST7066U_DO_OSC:
		case ST7066U_DO_OSC_CUT:
			st7066u_execute_osc(term, &parser->osc, action == ST7066U_DO_OSC);
			break;
		}
	} while (action == ST7066U_DO_OSC_CUT);
}

/**
 * st7066u_terminal_write() - take the next bytes of a file
 * @term: the terminal
 * @stream: the file's state
 * @bytes: the bytes, which may begin and end anywhere in a character or sequence
 * @count: how many
 */
void st7066u_terminal_write(struct st7066u_terminal *term, struct st7066u_stream *stream,
			    const u8 *bytes, size_t count)
{
	const u8 *end = bytes + count;
	u32 chars[ST7066U_UTF8_MAX];
	unsigned int i, decoded;

	st7066u_terminal_claim_screen(term);
	while (bytes < end) {
		if (*bytes >= 0x80 || !st7066u_decoder_idle(&stream->decoder)) {
			decoded = st7066u_decode(&stream->decoder, *bytes++, chars);
			for (i = 0; i < decoded; i++)
				st7066u_terminal_take_char(term, stream, chars[i]);
		} else if (stream->parser.state == ST7066U_GROUND && st7066u_is_plain(*bytes)) {
			bytes += st7066u_edit_print_plain(term, bytes, end - bytes);
		} else {
			st7066u_terminal_take_char(term, stream, *bytes++);
		}
	}
	st7066u_edit_show_cursor(term);
}

/**
 * st7066u_stream_pending() - tell whether st7066u_terminal_close() has work to do
 * @stream: the file's state
 *
 * Return: true if closing would print something, or report a glyph definition
 * that lacks its terminator.
 */
bool st7066u_stream_pending(const struct st7066u_stream *stream)
{
	const struct st7066u_parser *parser = &stream->parser;

	if (st7066u_parser_in_osc(parser) && parser->osc.number == ST7066U_OSC_GLYPH)
		return true;
	return st7066u_decoder_pending(&stream->decoder) && !st7066u_parser_in_string(parser);
}

/**
 * st7066u_terminal_close() - take the end of a file
 * @term: the terminal
 * @stream: the file's state, which returns to its initial one
 *
 * What looked like the start of a UTF-8 character is shown as Windows-1252.
 */
void st7066u_terminal_close(struct st7066u_terminal *term, struct st7066u_stream *stream)
{
	u32 chars[ST7066U_UTF8_MAX];
	unsigned int i, decoded;

	if (st7066u_stream_pending(stream)) {
		st7066u_terminal_claim_screen(term);
		decoded = st7066u_decode_finish(&stream->decoder, chars);
		for (i = 0; i < decoded; i++)
			st7066u_terminal_take_char(term, stream, chars[i]);
		if (st7066u_parser_in_osc(&stream->parser))
			st7066u_execute_osc(term, &stream->parser.osc, false);
		st7066u_edit_show_cursor(term);
	}
	memset(stream, 0, sizeof(*stream));
}
