// SPDX-License-Identifier: GPL-2.0-only
/*
 * Control sequences, which begin with ESC [. Whatever is not in a table has no
 * effect; that covers colours, and the queries of answers.c.
 */
#include "edit.h"
#include "escapes.h"

/* Sets the DEC private modes apart from the ANSI ones. */
#define PRIVATE(mode)		(ST7066U_PARAM_LIMIT + 1 + (mode))

#define MODE_INSERT		4
#define MODE_NEWLINE		20
#define MODE_ORIGIN		PRIVATE(6)
#define MODE_AUTOWRAP		PRIVATE(7)
#define MODE_BLINK		PRIVATE(12)
#define MODE_UNDERLINE		PRIVATE(25)
#define MODE_SAVE_CURSOR	PRIVATE(1048)
#define MODE_ALTERNATE_SCREEN	PRIVATE(1049)
#define MODE_SYNCHRONIZED	PRIVATE(2026)

enum extent { TO_END, FROM_START, WHOLE };

enum { TAB_HERE = 0, TABS_OF_ROW = 3, TABS_ALL = 5 };

/* A parameter for which nothing, 0 and 1 are all the same. */
static int st7066u_csi_number(const struct st7066u_sequence *seq, unsigned int index)
{
	return seq->params[index] ?: 1;
}

static int st7066u_csi_row_start(const struct st7066u_terminal *term)
{
	return term->cursor.row * st7066u_edit_columns(term);
}

static int st7066u_csi_row_end(const struct st7066u_terminal *term)
{
	return st7066u_csi_row_start(term) + st7066u_edit_columns(term);
}

static void st7066u_csi_cursor_up(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	int row = term->cursor.row + term->cursor.waiting - st7066u_csi_number(seq, 0);
	int limit = term->cursor.row >= term->top ? term->top : 0;

	st7066u_edit_set_row(term, max(row, limit));
}

static void st7066u_csi_cursor_down(struct st7066u_terminal *term,
				    const struct st7066u_sequence *seq)
{
	int row = term->cursor.row + st7066u_csi_number(seq, 0);
	int limit = term->cursor.row <= term->bottom ? term->bottom : row;

	if (!term->cursor.waiting)
		st7066u_edit_set_row(term, min(row, limit));
}

static void st7066u_csi_cursor_right(struct st7066u_terminal *term,
				     const struct st7066u_sequence *seq)
{
	st7066u_edit_set_column(term, term->cursor.column + st7066u_csi_number(seq, 0));
}

static void st7066u_csi_cursor_left(struct st7066u_terminal *term,
				    const struct st7066u_sequence *seq)
{
	st7066u_edit_set_column(term, term->cursor.column - st7066u_csi_number(seq, 0));
}

static void st7066u_csi_line_below(struct st7066u_terminal *term,
				   const struct st7066u_sequence *seq)
{
	st7066u_csi_cursor_down(term, seq);
	st7066u_edit_set_column(term, 0);
}

static void st7066u_csi_line_above(struct st7066u_terminal *term,
				   const struct st7066u_sequence *seq)
{
	st7066u_csi_cursor_up(term, seq);
	st7066u_edit_set_column(term, 0);
}

/* This and row_backward() cross the margins, where cursor_down() and cursor_up() stop. */
static void st7066u_csi_row_forward(struct st7066u_terminal *term,
				    const struct st7066u_sequence *seq)
{
	if (!term->cursor.waiting)
		st7066u_edit_set_row(term, term->cursor.row + st7066u_csi_number(seq, 0));
}

static void st7066u_csi_row_backward(struct st7066u_terminal *term,
				     const struct st7066u_sequence *seq)
{
	st7066u_edit_set_row(term,
			     term->cursor.row + term->cursor.waiting - st7066u_csi_number(seq, 0));
}

static void st7066u_csi_to_column(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	st7066u_edit_set_column(term, st7066u_csi_number(seq, 0) - 1);
}

static void st7066u_csi_to_row(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	int first = term->cursor.origin ? term->top : 0;

	st7066u_edit_set_row(term, first + st7066u_csi_number(seq, 0) - 1);
}

static void st7066u_csi_to_position(struct st7066u_terminal *term,
				    const struct st7066u_sequence *seq)
{
	st7066u_csi_to_row(term, seq);
	st7066u_edit_set_column(term, st7066u_csi_number(seq, 1) - 1);
}

static void st7066u_csi_tab_right(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	st7066u_edit_tab(term, st7066u_csi_number(seq, 0));
}

static void st7066u_csi_tab_left(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	st7066u_edit_tab(term, -st7066u_csi_number(seq, 0));
}

static void st7066u_csi_clear_tabs(struct st7066u_terminal *term,
				   const struct st7066u_sequence *seq)
{
	if (seq->params[0] == TAB_HERE)
		term->tabs[term->cursor.column] = false;
	else if (seq->params[0] == TABS_OF_ROW || seq->params[0] == TABS_ALL)
		memset(term->tabs, 0, sizeof(term->tabs));
}

static void st7066u_csi_save_cursor(struct st7066u_terminal *term,
				    const struct st7066u_sequence *seq)
{
	/* With parameters it sets left and right margins, which there are none of. */
	if (!seq->last && !seq->params[0])
		st7066u_edit_save(term);
}

static void st7066u_csi_restore_cursor(struct st7066u_terminal *term,
				       const struct st7066u_sequence *seq)
{
	st7066u_edit_restore(term);
}

/* Erase an extent of the places from @first up to @end, among which is the cursor. */
static void st7066u_csi_erase(struct st7066u_terminal *term, unsigned int extent, int first,
			      int end)
{
	int columns = st7066u_edit_columns(term);
	bool waiting = term->cursor.waiting;

	if (extent > WHOLE || (extent == TO_END && waiting))
		return;
	if (extent == TO_END)
		first = st7066u_edit_place(term) + term->cursor.row_full;
	else if (extent == FROM_START)
		end = waiting ? st7066u_csi_row_end(term) : st7066u_edit_place(term) + 1;

	st7066u_screen_erase(term->screen, first, end - first);
	st7066u_marquee_drop(&term->screen->marquee, first / columns, DIV_ROUND_UP(end, columns));
}

static void st7066u_csi_erase_display(struct st7066u_terminal *term,
				      const struct st7066u_sequence *seq)
{
	st7066u_csi_erase(term, seq->params[0], 0, st7066u_cells(&term->screen->geometry));
}

static void st7066u_csi_erase_line(struct st7066u_terminal *term,
				   const struct st7066u_sequence *seq)
{
	if (!term->cursor.waiting)
		st7066u_csi_erase(term, seq->params[0], st7066u_csi_row_start(term),
				  st7066u_csi_row_end(term));
}

/* Slide the cells from the cursor up to @end. The waiting row has none. */
static void st7066u_csi_slide_chars(struct st7066u_terminal *term, int end, int by)
{
	if (!term->cursor.waiting)
		st7066u_edit_slide(term, st7066u_edit_place(term), end, by);
}

static void st7066u_csi_erase_chars(struct st7066u_terminal *term,
				    const struct st7066u_sequence *seq)
{
	int count = st7066u_csi_number(seq, 0);
	int end = min(st7066u_edit_place(term) + count, st7066u_csi_row_end(term));

	st7066u_csi_slide_chars(term, end, count);
}

static void st7066u_csi_insert_chars(struct st7066u_terminal *term,
				     const struct st7066u_sequence *seq)
{
	st7066u_csi_slide_chars(term, st7066u_csi_row_end(term), st7066u_csi_number(seq, 0));
}

static void st7066u_csi_delete_chars(struct st7066u_terminal *term,
				     const struct st7066u_sequence *seq)
{
	st7066u_csi_slide_chars(term, st7066u_csi_row_end(term), -st7066u_csi_number(seq, 0));
}

static void st7066u_csi_slide_lines(struct st7066u_terminal *term, int by)
{
	int row = term->cursor.row + term->cursor.waiting;

	if (row >= term->top && row <= term->bottom)
		st7066u_edit_scroll(term, row, by);
}

static void st7066u_csi_insert_lines(struct st7066u_terminal *term,
				     const struct st7066u_sequence *seq)
{
	st7066u_csi_slide_lines(term, st7066u_csi_number(seq, 0));
}

static void st7066u_csi_delete_lines(struct st7066u_terminal *term,
				     const struct st7066u_sequence *seq)
{
	st7066u_csi_slide_lines(term, -st7066u_csi_number(seq, 0));
}

static void st7066u_csi_scroll_up(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	st7066u_edit_scroll(term, term->top, -st7066u_csi_number(seq, 0));
}

static void st7066u_csi_scroll_down(struct st7066u_terminal *term,
				    const struct st7066u_sequence *seq)
{
	st7066u_edit_scroll(term, term->top, st7066u_csi_number(seq, 0));
}

static void st7066u_csi_repeat(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	st7066u_edit_repeat(term, st7066u_csi_number(seq, 0));
}

static void st7066u_csi_set_region(struct st7066u_terminal *term,
				   const struct st7066u_sequence *seq)
{
	int rows = st7066u_edit_rows(term);
	int top = st7066u_csi_number(seq, 0), bottom = seq->params[1];

	if (!bottom || bottom > rows)
		bottom = rows;
	if (top > bottom) {
		top = 1;
		bottom = rows;
	}
	term->top = top - 1;
	term->bottom = bottom - 1;
	st7066u_edit_home(term);
}

static void st7066u_csi_set_mode(struct st7066u_terminal *term, unsigned int mode, bool on)
{
	switch (mode) {
	case MODE_INSERT:
		term->insert = on;
		break;
	case MODE_NEWLINE:
		term->newline = on;
		break;
	case MODE_ORIGIN:
		term->cursor.origin = on;
		st7066u_edit_home(term);
		break;
	case MODE_AUTOWRAP:
		if (on != term->autowrap && term->long_lines == ST7066U_LINES_WRAP)
			term->cursor.row_full = false;
		term->autowrap = on;
		break;
	case MODE_BLINK:
		st7066u_screen_control(term->screen, ST7066U_CONTROL_BLINK, on);
		break;
	case MODE_UNDERLINE:
		st7066u_screen_control(term->screen, ST7066U_CONTROL_UNDERLINE, on);
		break;
	case MODE_SAVE_CURSOR:
	case MODE_ALTERNATE_SCREEN:
		/* There is one screen, so a program's last picture outlasts it. */
		if (on)
			st7066u_edit_save(term);
		else
			st7066u_edit_restore(term);
		break;
	case MODE_SYNCHRONIZED:
		st7066u_edit_show_cursor(term);
		st7066u_screen_freeze(term->screen, on);
		break;
	}
}

static void st7066u_csi_set_modes(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	unsigned int i, base = seq->marker ? PRIVATE(0) : 0;

	for (i = 0; i <= seq->last && i < ST7066U_MAX_PARAMS; i++)
		st7066u_csi_set_mode(term, base + seq->params[i], seq->final == 'h');
}

static void st7066u_csi_soft_reset(struct st7066u_terminal *term,
				   const struct st7066u_sequence *seq)
{
	/* A full row wraps only if autowrap was on when it filled. */
	st7066u_csi_set_mode(term, MODE_AUTOWRAP, true);
	st7066u_edit_soft_reset(term);
	st7066u_screen_control(term->screen, ST7066U_CONTROL_CURSORS, false);
}

#define FINAL(ch)	((ch) - '@')

/* @marker is one that the sequence may have, @intermediate one that it must have. */
static const struct {
	void (*execute)(struct st7066u_terminal *term, const struct st7066u_sequence *seq);
	u8 marker;
	u8 intermediate;
} st7066u_csi_functions[FINAL('~') + 1] = {
	[FINAL('@')] = { st7066u_csi_insert_chars },		/* ICH */
	[FINAL('A')] = { st7066u_csi_cursor_up },		/* CUU */
	[FINAL('B')] = { st7066u_csi_cursor_down },		/* CUD */
	[FINAL('C')] = { st7066u_csi_cursor_right },		/* CUF */
	[FINAL('D')] = { st7066u_csi_cursor_left },		/* CUB */
	[FINAL('E')] = { st7066u_csi_line_below },		/* CNL */
	[FINAL('F')] = { st7066u_csi_line_above },		/* CPL */
	[FINAL('G')] = { st7066u_csi_to_column },		/* CHA */
	[FINAL('H')] = { st7066u_csi_to_position },		/* CUP */
	[FINAL('I')] = { st7066u_csi_tab_right },		/* CHT */
	[FINAL('J')] = { st7066u_csi_erase_display, '?' },	/* ED, DECSED */
	[FINAL('K')] = { st7066u_csi_erase_line, '?' },		/* EL, DECSEL */
	[FINAL('L')] = { st7066u_csi_insert_lines },		/* IL */
	[FINAL('M')] = { st7066u_csi_delete_lines },		/* DL */
	[FINAL('P')] = { st7066u_csi_delete_chars },		/* DCH */
	[FINAL('S')] = { st7066u_csi_scroll_up },		/* SU */
	[FINAL('T')] = { st7066u_csi_scroll_down },		/* SD */
	[FINAL('X')] = { st7066u_csi_erase_chars },		/* ECH */
	[FINAL('Z')] = { st7066u_csi_tab_left },		/* CBT */
	[FINAL('`')] = { st7066u_csi_to_column },		/* HPA */
	[FINAL('a')] = { st7066u_csi_cursor_right },		/* HPR */
	[FINAL('b')] = { st7066u_csi_repeat },			/* REP */
	[FINAL('d')] = { st7066u_csi_to_row },			/* VPA */
	[FINAL('e')] = { st7066u_csi_row_forward },		/* VPR */
	[FINAL('f')] = { st7066u_csi_to_position },		/* HVP */
	[FINAL('g')] = { st7066u_csi_clear_tabs },		/* TBC */
	[FINAL('h')] = { st7066u_csi_set_modes, '?' },		/* SM, DECSET */
	[FINAL('j')] = { st7066u_csi_cursor_left },		/* HPB */
	[FINAL('k')] = { st7066u_csi_row_backward },		/* VPB */
	[FINAL('l')] = { st7066u_csi_set_modes, '?' },		/* RM, DECRST */
	[FINAL('p')] = { st7066u_csi_soft_reset, 0, '!' },	/* DECSTR */
	[FINAL('r')] = { st7066u_csi_set_region },		/* DECSTBM */
	[FINAL('s')] = { st7066u_csi_save_cursor },		/* SCOSC */
	[FINAL('u')] = { st7066u_csi_restore_cursor },		/* SCORC */
};

/* Act on a control sequence. */
void st7066u_execute_csi(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	unsigned int i = FINAL(seq->final);

	if (st7066u_csi_functions[i].execute &&
	    seq->intermediate == st7066u_csi_functions[i].intermediate &&
	    (!seq->marker || seq->marker == st7066u_csi_functions[i].marker))
		st7066u_csi_functions[i].execute(term, seq);
}
