// SPDX-License-Identifier: GPL-2.0-only
/*
 * The screen that the three dialects share.
 */
#include "screen.h"

/* Make a blank screen, with the display on. */
void st7066u_screen_init(struct st7066u_screen *screen, const struct st7066u_geometry *geometry)
{
	unsigned int i;

	memset(screen, 0, sizeof(*screen));
	screen->geometry = *geometry;
	screen->control = ST7066U_CONTROL_DISPLAY;
	for (i = 0; i < ARRAY_SIZE(screen->ram); i++)
		screen->ram[i] = ' ';
	st7066u_screen_native_view(screen);
}

/**
 * st7066u_screen_claim() - begin a write
 * @screen: the screen
 * @writer: the dialect of the write
 *
 * The terminal needs every row, so it undoes a change of the line mode.
 *
 * Return: true if another dialect wrote last, and so may have moved the cursor.
 */
bool st7066u_screen_claim(struct st7066u_screen *screen, enum st7066u_dialect writer)
{
	if (screen->writer == writer)
		return false;

	screen->writer = writer;
	if (writer == ST7066U_TERMINAL)
		st7066u_screen_native_view(screen);
	return true;
}

/**
 * st7066u_screen_set_view() - choose which cells are visible
 * @screen: the screen
 * @function: the line and font flags of ST7066U_FUNCTION
 * @shift: places to the left, which wrap at the end of a line
 */
void st7066u_screen_set_view(struct st7066u_screen *screen, u8 function, unsigned int shift)
{
	bool two_lines = function & ST7066U_FUNCTION_TWO_LINES;

	screen->function = function;
	screen->shift = shift % ST7066U_DDRAM_SIZE;
	st7066u_map_view(&screen->geometry, two_lines, screen->shift, screen->view);
}

/* Return to the line mode and font of the glass. */
void st7066u_screen_native_view(struct st7066u_screen *screen)
{
	u8 function = st7066u_two_lines(&screen->geometry) ? ST7066U_FUNCTION_TWO_LINES : 0;

	st7066u_screen_set_view(screen, function, screen->shift);
}

/**
 * st7066u_screen_shift() - shift the display by one place
 * @screen: the screen
 * @left: which way the text moves
 */
void st7066u_screen_shift(struct st7066u_screen *screen, bool left)
{
	st7066u_screen_set_view(screen, screen->function,
				screen->shift + (left ? 1 : ST7066U_DDRAM_SIZE - 1));
}

/**
 * st7066u_screen_index() - find the cell at a DDRAM address
 * @screen: the screen, whose line mode decides
 * @address: an address of the first controller
 *
 * Return: an index of @ram, or %ST7066U_NOWHERE if the address has no memory.
 */
unsigned int st7066u_screen_index(const struct st7066u_screen *screen, unsigned int address)
{
	unsigned int line = address / ST7066U_SECOND_LINE, offset = address % ST7066U_SECOND_LINE;

	if (!(screen->function & ST7066U_FUNCTION_TWO_LINES))
		return address < ST7066U_DDRAM_SIZE ? address : ST7066U_NOWHERE;
	if (line > 1 || offset >= ST7066U_LINE_SIZE)
		return ST7066U_NOWHERE;
	return line * ST7066U_LINE_SIZE + offset;
}

static void st7066u_erase_cell(const struct st7066u_screen *screen, u32 *cell)
{
	/* A blank keeps its time of erasing, or repeated clears would never reach the glass. */
	if (st7066u_cell_char(*cell) != ' ')
		*cell = ST7066U_ERASED | screen->now_ms;
}

/**
 * st7066u_screen_erase() - blank visible cells, whose old text may show a little longer
 * @screen: the screen
 * @place: the first cell, in reading order
 * @count: how many
 */
void st7066u_screen_erase(struct st7066u_screen *screen, unsigned int place, unsigned int count)
{
	while (count--)
		st7066u_erase_cell(screen, st7066u_screen_cell(screen, place++));
}

/* Erase every cell, undo the shift and home the cursor. */
void st7066u_screen_clear(struct st7066u_screen *screen)
{
	unsigned int i;

	for (i = 0; i < screen->geometry.chips * ST7066U_DDRAM_SIZE; i++)
		st7066u_erase_cell(screen, &screen->ram[i]);
	if (screen->shift)
		st7066u_screen_set_view(screen, screen->function, 0);
	screen->cursor = 0;
}

/*
 * Find the cursor among the visible cells.
 * Return: row * columns + column, or %ST7066U_NOWHERE if it is out of view.
 */
unsigned int st7066u_screen_cursor_place(const struct st7066u_screen *screen)
{
	const u8 *found;

	if (screen->cursor == ST7066U_NOWHERE)
		return ST7066U_NOWHERE;
	found = memchr(screen->view, screen->cursor, st7066u_cells(&screen->geometry));
	return found ? found - screen->view : ST7066U_NOWHERE;
}

/* Where @ch is in the sorted table, or where it would go. */
static unsigned int st7066u_user_glyph_rank(const struct st7066u_screen *screen, u32 ch)
{
	unsigned int low = 0, high = screen->user_glyph_count;

	while (low < high) {
		unsigned int middle = (low + high) / 2;

		if (screen->user_glyphs[middle].ch < ch)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

/**
 * st7066u_screen_define() - give a character a bitmap
 * @screen: the screen
 * @ch: the character
 * @rows: eight rows, top first, of which the low five bits count
 *
 * Return: false if the table is full, in which case nothing changes.
 */
bool st7066u_screen_define(struct st7066u_screen *screen, u32 ch, const u8 *rows)
{
	unsigned int i, rank = st7066u_user_glyph_rank(screen, ch);
	unsigned int after = screen->user_glyph_count - rank;
	struct st7066u_user_glyph *glyph = screen->user_glyphs + rank;

	if (!after || glyph->ch != ch) {
		if (screen->user_glyph_count == ST7066U_MAX_USER_GLYPHS)
			return false;
		memmove(glyph + 1, glyph, after * sizeof(*glyph));
		screen->user_glyph_count++;
		glyph->ch = ch;
	}
	for (i = 0; i < ST7066U_GLYPH_ROWS; i++)
		glyph->rows[i] = rows[i] & ST7066U_GLYPH_MASK;
	return true;
}

/*
 * Look up the bitmap that a writer gave a character.
 * Return: its eight rows, or NULL if it has none.
 */
const u8 *st7066u_screen_glyph(const struct st7066u_screen *screen, u32 ch)
{
	unsigned int rank = st7066u_user_glyph_rank(screen, ch);
	unsigned int slot = ch % ST7066U_SLOTS;

	if (rank < screen->user_glyph_count && screen->user_glyphs[rank].ch == ch)
		return screen->user_glyphs[rank].rows;
	if (ch - ST7066U_CODE_BASE >= ST7066U_SLOT_CODES)
		return NULL;

	/* A glyph of the tall font, which needs one-line mode, takes two slots. */
	if (screen->function == ST7066U_FUNCTION_TALL_FONT)
		slot &= ~1;
	return &screen->cgram[slot * ST7066U_GLYPH_ROWS];
}

/**
 * st7066u_screen_freeze() - begin or end synchronized output
 * @screen: the screen, with its cursor up to date
 * @frozen: true to keep showing the present picture while the screen changes
 *
 * The picture is kept, not merely left on the glass, so that a writer who ends
 * one frame and begins the next at once still gets each of them shown.
 */
void st7066u_screen_freeze(struct st7066u_screen *screen, bool frozen)
{
	if (frozen && !screen->frozen) {
		st7066u_screen_picture(screen, &screen->still);
		screen->frozen_ms = screen->now_ms;
	}
	screen->frozen = frozen;
}

/**
 * st7066u_screen_picture() - copy what is visible
 * @screen: the screen
 * @picture: gets the copy
 */
void st7066u_screen_picture(const struct st7066u_screen *screen, struct st7066u_picture *picture)
{
	unsigned int i, cells = st7066u_cells(&screen->geometry);

	for (i = 0; i < cells; i++)
		picture->cells[i] = screen->ram[screen->view[i]];
	picture->control = screen->control;
	picture->cursor = screen->control & ST7066U_CONTROL_CURSORS ?
			  st7066u_screen_cursor_place(screen) : ST7066U_NOWHERE;
	picture->shift = screen->shift;
}
