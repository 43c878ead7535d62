// SPDX-License-Identifier: GPL-2.0-only
/*
 * Control sequences, which begin with ESC [. Whatever is not in a table has no
 * effect; that covers colours, and queries, which have no way to be answered.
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
static int number(const struct st7066u_sequence *seq, unsigned int index)
{
	return seq->params[index] ?: 1;
}

static int row_start(const struct st7066u_terminal *term)
{
	return term->cursor.row * st7066u_edit_columns(term);
}

static int row_end(const struct st7066u_terminal *term)
{
	return row_start(term) + st7066u_edit_columns(term);
}

static void cursor_up(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	int row = term->cursor.row + term->cursor.waiting - number(seq, 0);
	int limit = term->cursor.row >= term->top ? term->top : 0;

	st7066u_edit_set_row(term, max(row, limit));
}

static void cursor_down(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	int row = term->cursor.row + number(seq, 0);
	int limit = term->cursor.row <= term->bottom ? term->bottom : row;

	if (!term->cursor.waiting)
		st7066u_edit_set_row(term, min(row, limit));
}

static void cursor_right(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	st7066u_edit_set_column(term, term->cursor.column + number(seq, 0));
}

static void cursor_left(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	st7066u_edit_set_column(term, term->cursor.column - number(seq, 0));
}

static void line_below(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	cursor_down(term, seq);
	st7066u_edit_set_column(term, 0);
}

static void line_above(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	cursor_up(term, seq);
	st7066u_edit_set_column(term, 0);
}

/* This and row_backward() cross the margins, where cursor_down() and cursor_up() stop. */
static void row_forward(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	if (!term->cursor.waiting)
		st7066u_edit_set_row(term, term->cursor.row + number(seq, 0));
}

static void row_backward(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	st7066u_edit_set_row(term, term->cursor.row + term->cursor.waiting - number(seq, 0));
}

static void to_column(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	st7066u_edit_set_column(term, number(seq, 0) - 1);
}

static void to_row(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	st7066u_edit_set_row(term, (term->cursor.origin ? term->top : 0) + number(seq, 0) - 1);
}

static void to_position(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	to_row(term, seq);
	st7066u_edit_set_column(term, number(seq, 1) - 1);
}

static void tab_right(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	st7066u_edit_tab(term, number(seq, 0));
}

static void tab_left(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	st7066u_edit_tab(term, -number(seq, 0));
}

static void clear_tabs(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	if (seq->params[0] == TAB_HERE)
		term->tabs[term->cursor.column] = false;
	else if (seq->params[0] == TABS_OF_ROW || seq->params[0] == TABS_ALL)
		memset(term->tabs, 0, sizeof(term->tabs));
}

static void save_cursor(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	/* With parameters it sets left and right margins, which there are none of. */
	if (!seq->last && !seq->params[0])
		st7066u_edit_save(term);
}

static void restore_cursor(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	st7066u_edit_restore(term);
}

/* Erase an extent of the places from @first up to @end, among which is the cursor. */
static void erase(struct st7066u_terminal *term, unsigned int extent, int first, int end)
{
	bool waiting = term->cursor.waiting;

	if (extent > WHOLE || (extent == TO_END && waiting))
		return;
	if (extent == TO_END)
		first = st7066u_edit_place(term);
	else if (extent == FROM_START)
		end = waiting ? row_end(term) : st7066u_edit_place(term) + 1;
	st7066u_screen_erase(term->screen, first, end - first);
}

static void erase_display(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	erase(term, seq->params[0], 0, st7066u_cells(&term->screen->geometry));
}

static void erase_line(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	if (!term->cursor.waiting)
		erase(term, seq->params[0], row_start(term), row_end(term));
}

/* Slide the cells from the cursor up to @end. The waiting row has none. */
static void slide_chars(struct st7066u_terminal *term, int end, int by)
{
	if (!term->cursor.waiting)
		st7066u_edit_slide(term, st7066u_edit_place(term), end, by);
}

static void erase_chars(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	int count = number(seq, 0);

	slide_chars(term, min(st7066u_edit_place(term) + count, row_end(term)), count);
}

static void insert_chars(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	slide_chars(term, row_end(term), number(seq, 0));
}

static void delete_chars(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	slide_chars(term, row_end(term), -number(seq, 0));
}

static void slide_lines(struct st7066u_terminal *term, int by)
{
	int row = term->cursor.row + term->cursor.waiting;

	if (row >= term->top && row <= term->bottom)
		st7066u_edit_scroll(term, row, by);
}

static void insert_lines(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	slide_lines(term, number(seq, 0));
}

static void delete_lines(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	slide_lines(term, -number(seq, 0));
}

static void scroll_up(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	st7066u_edit_scroll(term, term->top, -number(seq, 0));
}

static void scroll_down(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	st7066u_edit_scroll(term, term->top, number(seq, 0));
}

static void repeat(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	st7066u_edit_repeat(term, number(seq, 0));
}

static void set_region(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	int rows = st7066u_edit_rows(term);
	int top = number(seq, 0), bottom = seq->params[1];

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

static void set_mode(struct st7066u_terminal *term, unsigned int mode, bool on)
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
		if (on != term->autowrap)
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

static void set_modes(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	unsigned int i, base = seq->marker ? PRIVATE(0) : 0;

	for (i = 0; i <= seq->last && i < ST7066U_MAX_PARAMS; i++)
		set_mode(term, base + seq->params[i], seq->final == 'h');
}

static void soft_reset(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	/* A full row wraps only if autowrap was on when it filled. */
	set_mode(term, MODE_AUTOWRAP, true);
	st7066u_edit_soft_reset(term);
	st7066u_screen_control(term->screen, ST7066U_CONTROL_CURSORS, false);
}

#define FINAL(ch)	((ch) - '@')

/* @marker is one that the sequence may have, @intermediate one that it must have. */
static const struct {
	void (*obey)(struct st7066u_terminal *term, const struct st7066u_sequence *seq);
	u8 marker;
	u8 intermediate;
} functions[FINAL('~') + 1] = {
	[FINAL('@')] = { insert_chars },	/* ICH */
	[FINAL('A')] = { cursor_up },		/* CUU */
	[FINAL('B')] = { cursor_down },		/* CUD */
	[FINAL('C')] = { cursor_right },	/* CUF */
	[FINAL('D')] = { cursor_left },		/* CUB */
	[FINAL('E')] = { line_below },		/* CNL */
	[FINAL('F')] = { line_above },		/* CPL */
	[FINAL('G')] = { to_column },		/* CHA */
	[FINAL('H')] = { to_position },		/* CUP */
	[FINAL('I')] = { tab_right },		/* CHT */
	[FINAL('J')] = { erase_display, '?' },	/* ED, DECSED */
	[FINAL('K')] = { erase_line, '?' },	/* EL, DECSEL */
	[FINAL('L')] = { insert_lines },	/* IL */
	[FINAL('M')] = { delete_lines },	/* DL */
	[FINAL('P')] = { delete_chars },	/* DCH */
	[FINAL('S')] = { scroll_up },		/* SU */
	[FINAL('T')] = { scroll_down },		/* SD */
	[FINAL('X')] = { erase_chars },		/* ECH */
	[FINAL('Z')] = { tab_left },		/* CBT */
	[FINAL('`')] = { to_column },		/* HPA */
	[FINAL('a')] = { cursor_right },	/* HPR */
	[FINAL('b')] = { repeat },		/* REP */
	[FINAL('d')] = { to_row },		/* VPA */
	[FINAL('e')] = { row_forward },		/* VPR */
	[FINAL('f')] = { to_position },		/* HVP */
	[FINAL('g')] = { clear_tabs },		/* TBC */
	[FINAL('h')] = { set_modes, '?' },	/* SM, DECSET */
	[FINAL('j')] = { cursor_left },		/* HPB */
	[FINAL('k')] = { row_backward },	/* VPB */
	[FINAL('l')] = { set_modes, '?' },	/* RM, DECRST */
	[FINAL('p')] = { soft_reset, 0, '!' },	/* DECSTR */
	[FINAL('r')] = { set_region },		/* DECSTBM */
	[FINAL('s')] = { save_cursor },		/* SCOSC */
	[FINAL('u')] = { restore_cursor },	/* SCORC */
};

/**
 * st7066u_execute_csi() - act on a control sequence
 * @term: the terminal
 * @seq: the sequence
 */
void st7066u_execute_csi(struct st7066u_terminal *term, const struct st7066u_sequence *seq)
{
	unsigned int i = FINAL(seq->final);

	if (functions[i].obey && seq->intermediate == functions[i].intermediate &&
	    (!seq->marker || seq->marker == functions[i].marker))
		functions[i].obey(term, seq);
}
