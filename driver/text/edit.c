// SPDX-License-Identifier: GPL-2.0-only
/*
 * Moving, scrolling and printing: what the terminal's sequences are made of.
 */
#include "edit.h"
#include "unicode.h"

#define TAB_WIDTH	8

/*
 * Reset the modes, the region and the saved cursor.
 * The cursor's position, the tab stops and newline mode stay as they are.
 */
void st7066u_edit_soft_reset(struct st7066u_terminal *term)
{
	struct st7066u_cursor *cursor = &term->cursor;

	term->top = 0;
	term->bottom = st7066u_edit_rows(term) - 1;
	term->autowrap = true;
	term->insert = false;
	term->single_shift = 0;
	memset(&term->saved, 0, sizeof(term->saved));
	memset(cursor->sets, ST7066U_SET_ASCII, sizeof(cursor->sets));
	cursor->shift = 0;
	cursor->origin = false;

	/* The region may have grown to hold the row that the cursor waits for. */
	if (cursor->waiting && cursor->row < term->bottom)
		st7066u_edit_set_row(term, cursor->row + 1);
}

/* Return to the power-on state, without touching the screen. */
void st7066u_edit_reset(struct st7066u_terminal *term)
{
	int column;

	memset(&term->cursor, 0, sizeof(term->cursor));
	term->newline = true;
	term->last = 0;
	for (column = 0; column < ST7066U_MAX_COLUMNS; column++)
		term->tabs[column] = column % TAB_WIDTH == 0;
	st7066u_edit_soft_reset(term);
}

/**
 * st7066u_edit_set_row() - move the cursor to a row, or as near as it may go
 * @term: the terminal
 * @row: counted from the top of the screen
 */
void st7066u_edit_set_row(struct st7066u_terminal *term, int row)
{
	int first = term->cursor.origin ? term->top : 0;
	int last = term->cursor.origin ? term->bottom : st7066u_edit_rows(term) - 1;

	term->cursor.row = clamp(row, first, last);
	term->cursor.row_full = false;
	term->cursor.waiting = false;
}

/**
 * st7066u_edit_set_column() - move the cursor along its row, even the waiting one
 * @term: the terminal
 * @column: the column, which may be out of range
 */
void st7066u_edit_set_column(struct st7066u_terminal *term, int column)
{
	int last = st7066u_edit_columns(term) - 1;

	term->cursor.column = clamp(column, 0, last);
	term->cursor.row_full = false;
}

/* Move to the top left of the screen, or in origin mode of the region. */
void st7066u_edit_home(struct st7066u_terminal *term)
{
	st7066u_edit_set_row(term, 0);
	st7066u_edit_set_column(term, 0);
}

/**
 * st7066u_edit_tab() - move by tab stops, or to the end of the row
 * @term: the terminal
 * @count: how many stops to the right; negative for the left
 */
void st7066u_edit_tab(struct st7066u_terminal *term, int count)
{
	int step = count < 0 ? -1 : 1;
	int limit = count < 0 ? 0 : st7066u_edit_columns(term) - 1;

	while (count && term->cursor.column != limit) {
		st7066u_edit_set_column(term, term->cursor.column + step);
		if (term->tabs[term->cursor.column])
			count -= step;
	}
}

/* Remember the cursor. */
void st7066u_edit_save(struct st7066u_terminal *term)
{
	term->saved = term->cursor;
	/* Without autowrap, a full row has no wrap to come back to. */
	term->saved.row_full &= term->autowrap;
}

/* Return to the remembered cursor. */
void st7066u_edit_restore(struct st7066u_terminal *term)
{
	const struct st7066u_cursor *saved = &term->saved;
	bool waiting = saved->waiting && saved->row == term->bottom;

	/* The region may have changed, and turned the waiting row into a real one. */
	term->cursor = *saved;
	st7066u_edit_set_row(term, waiting ? saved->row : saved->row + saved->waiting);
	term->cursor.waiting = waiting;
	term->cursor.row_full = saved->row_full && term->autowrap;
}

static void st7066u_edit_copy_cell(struct st7066u_screen *screen, int to, int from)
{
	*st7066u_screen_cell(screen, to) = st7066u_cell_char(*st7066u_screen_cell(screen, from));
}

/**
 * st7066u_edit_slide() - move cells within a range, and blank those left behind
 * @term: the terminal
 * @first: the first place of the range
 * @end: the place after it
 * @by: how many places towards @end; negative for the other way
 */
void st7066u_edit_slide(struct st7066u_terminal *term, int first, int end, int by)
{
	struct st7066u_screen *screen = term->screen;

	if (by < 0) {
		for (; first < end + by; first++)
			st7066u_edit_copy_cell(screen, first, first - by);
	} else {
		for (; end > first + by; end--)
			st7066u_edit_copy_cell(screen, end - 1, end - 1 - by);
	}
	for (; first < end; first++)
		*st7066u_screen_cell(screen, first) = ' ';
}

/**
 * st7066u_edit_scroll() - scroll the rows from one to the bottom of the region
 * @term: the terminal
 * @top: the first row to move
 * @by: how many rows down; negative for up
 */
void st7066u_edit_scroll(struct st7066u_terminal *term, int top, int by)
{
	int columns = st7066u_edit_columns(term);

	st7066u_edit_slide(term, top * columns, (term->bottom + 1) * columns, by * columns);
}

/* Move down a row, scrolling at the bottom of the region. */
void st7066u_edit_index(struct st7066u_terminal *term)
{
	int row = term->cursor.row;

	if (row == term->bottom)
		st7066u_edit_scroll(term, term->top, term->cursor.waiting ? -2 : -1);
	else
		row++;
	st7066u_edit_set_row(term, row);
}

/* Do the scroll or the wrap that was put off until there was something to print. */
static void st7066u_edit_make_room(struct st7066u_terminal *term)
{
	if (term->cursor.waiting) {
		st7066u_edit_scroll(term, term->top, -1);
		term->cursor.waiting = false;
	} else if (term->cursor.row_full && term->autowrap) {
		st7066u_edit_index(term);
		term->cursor.column = 0;
	}
}

/* Step over @count cells, which do not go past the end of the row. */
static void st7066u_edit_advance(struct st7066u_terminal *term, int count)
{
	int column = term->cursor.column + count;

	term->cursor.row_full = column == st7066u_edit_columns(term);
	term->cursor.column = column - term->cursor.row_full;
}

static void st7066u_edit_put_cell(struct st7066u_terminal *term, u32 ch)
{
	int place;

	st7066u_edit_make_room(term);
	place = st7066u_edit_place(term);
	if (term->insert)
		st7066u_edit_slide(term, place,
				   (term->cursor.row + 1) * st7066u_edit_columns(term), 1);
	*st7066u_screen_cell(term->screen, place) = ch;
	st7066u_edit_advance(term, 1);
}

/* A character that has a bitmap of its own is neither dropped nor replaced. */
static unsigned int st7066u_edit_spell(const struct st7066u_terminal *term, u32 ch, u32 *cells)
{
	unsigned int count = st7066u_spell(ch, cells);

	if ((count == 1 && cells[0] == ch) || !st7066u_screen_glyph(term->screen, ch))
		return count;
	cells[0] = ch;
	return 1;
}

/* Put @mark on the last character, if the cursor still stands just after that. */
static void st7066u_edit_combine(struct st7066u_terminal *term, u32 mark)
{
	const struct st7066u_cursor *cursor = &term->cursor;
	u32 composed = st7066u_compose(term->last, mark);
	u32 cells[ST7066U_MAX_SPELLING], *cell;
	unsigned int count;

	if (!composed || cursor->waiting || (!cursor->column && !cursor->row_full))
		return;
	cell = st7066u_screen_cell(term->screen, st7066u_edit_place(term) - !cursor->row_full);
	if (st7066u_edit_spell(term, term->last, cells) != 1 ||
	    st7066u_cell_char(*cell) != cells[0])
		return;

	count = st7066u_edit_spell(term, composed, cells);
	*cell = cells[0];
	if (count > 1)
		st7066u_edit_put_cell(term, cells[1]);
	term->last = composed;
}

static void st7066u_edit_put_char(struct st7066u_terminal *term, u32 ch)
{
	u32 cells[ST7066U_MAX_SPELLING];
	unsigned int i, count = st7066u_edit_spell(term, ch, cells);

	if (!count) {
		st7066u_edit_combine(term, ch);
		return;
	}
	for (i = 0; i < count; i++)
		st7066u_edit_put_cell(term, cells[i]);
	term->last = ch;
}

/**
 * st7066u_edit_print() - print a character, through the graphic set in use
 * @term: the terminal
 * @ch: any character but a control
 */
void st7066u_edit_print(struct st7066u_terminal *term, u32 ch)
{
	u8 set = term->cursor.sets[term->single_shift ?: term->cursor.shift];

	term->single_shift = 0;
	if (set == ST7066U_SET_LINES)
		ch = st7066u_line_drawing(ch);
	else if (set == ST7066U_SET_BRITISH && ch == '#')
		ch = 0xa3;	/* pound sign */
	st7066u_edit_put_char(term, ch);
}

/**
 * st7066u_edit_repeat() - print the last character again
 * @term: the terminal
 * @count: how many times; the work is bounded by the screen's size
 */
void st7066u_edit_repeat(struct st7066u_terminal *term, int count)
{
	int columns = st7066u_edit_columns(term);
	int flood = (st7066u_edit_rows(term) + 1) * columns;

	if (!term->last)
		return;

	/* Once all within reach is overwritten, each further row changes nothing. */
	if (count > flood)
		count = flood + count % columns;
	while (count--)
		st7066u_edit_put_char(term, term->last);
}

/**
 * st7066u_edit_print_plain() - print a run of ASCII, up to the end of a row
 * @term: the terminal
 * @bytes: the text, whose first byte is printable ASCII
 * @count: how many bytes there are, printable or not
 *
 * This is the fast path, with the same result as st7066u_edit_print() on each.
 *
 * Return: how many bytes were printed, at least one.
 */
size_t st7066u_edit_print_plain(struct st7066u_terminal *term, const u8 *bytes, size_t count)
{
	struct st7066u_screen *screen = term->screen;
	size_t room, done = 0;
	int place;

	if (term->insert || term->single_shift ||
	    term->cursor.sets[term->cursor.shift] != ST7066U_SET_ASCII) {
		st7066u_edit_print(term, *bytes);
		return 1;
	}

	st7066u_edit_make_room(term);
	place = st7066u_edit_place(term);
	room = st7066u_edit_columns(term) - term->cursor.column;
	room = min(room, count);
	do {
		*st7066u_screen_cell(screen, place + done) = bytes[done];
	} while (++done < room && st7066u_is_plain(bytes[done]));

	st7066u_edit_advance(term, done);
	term->last = bytes[done - 1];
	return done;
}
