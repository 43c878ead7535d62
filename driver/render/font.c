// SPDX-License-Identifier: GPL-2.0-only
/*
 * Look-up in the built-in font, and the rules for Braille and Vietnamese.
 */
#include "../text/unicode.h"
#include "font.h"

#define FIRST_BRAILLE		0x2800
#define LAST_BRAILLE		0x28ff
#define FIRST_VIETNAMESE	0x1ea0
#define LAST_VIETNAMESE		0x1ef9

#define ACUTE			0x0301
#define CIRCUMFLEX		0x0302
#define BREVE			0x0306
#define DOT_BELOW		0x0323

/* The dots of some rows, for masking a glyph. */
#define ROW(n)			(0xffULL << 8 * (ST7066U_GLYPH_ROWS - 1 - (n)))
#define ROWS_FROM(n)		(~0ULL >> 8 * (n))

struct drawing {
	u32 ch;
	u8 rows[ST7066U_GLYPH_ROWS];
	u16 stand_ins[ST7066U_MAX_STAND_INS];
	/* A hexadecimal digit for each stand-in, the first lowest. */
	u16 losses;
};

/* font.awk makes the entries from font.txt, sorted by code point. */
static const struct drawing st7066u_drawings[] = {
#include "font-table.h"
};

/* The tones that stand above: in two rows, and in one for on top of another mark. */
static const struct tone {
	u16 mark;
	u8 rows[2];
	u8 flat;
} st7066u_tones[] = {
	{ 0x0300, { 0x08, 0x04 }, 0x18 },	/* grave */
	{ ACUTE, { 0x02, 0x04 }, 0x03 },
	{ 0x0303, { 0x0d, 0x12 }, 0x1b },	/* tilde */
	{ 0x0309, { 0x0c, 0x04 }, 0x0e },	/* hook */
};

static int st7066u_compare_drawing(const void *key, const void *element)
{
	const struct drawing *drawing = element;
	u32 ch = *(const u32 *)key;

	return ch < drawing->ch ? -1 : ch > drawing->ch;
}

static bool st7066u_find_drawing(u32 ch, struct st7066u_glyph *glyph)
{
	const struct drawing *drawing;
	int i;

	drawing = bsearch(&ch, st7066u_drawings, ARRAY_SIZE(st7066u_drawings), sizeof(*drawing),
			  st7066u_compare_drawing);
	if (!drawing)
		return false;

	glyph->dots = st7066u_pack_rows(drawing->rows);
	for (i = 0; i < ST7066U_MAX_STAND_INS; i++) {
		glyph->stand_ins[i] = drawing->stand_ins[i];
		glyph->losses[i] = drawing->losses >> 4 * i & 0xf;
	}
	return true;
}

/* Each bit of the code point is a dot. They are two wide, on every other row. */
static void st7066u_build_braille(u32 ch, struct st7066u_glyph *glyph)
{
	static const u8 left_bits[] = { 0x01, 0x02, 0x04, 0x40 };
	static const u8 right_bits[] = { 0x08, 0x10, 0x20, 0x80 };
	u8 rows[ST7066U_GLYPH_ROWS] = {};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(left_bits); i++)
		rows[2 * i] = (ch & left_bits[i] ? 0x18 : 0) | (ch & right_bits[i] ? 0x03 : 0);

	*glyph = (struct st7066u_glyph){
		.dots = st7066u_pack_rows(rows),
		.stand_ins = { ':' },
		.losses = { ST7066U_LOSES_MEANING },
	};
}

/* The dot needs the last row. A letter that is using it gives up a gap, or a row of its body. */
static u64 st7066u_add_dot_below(u64 dots)
{
	unsigned int spare = dots & ROW(2) ? 4 : 2;

	if (dots & ROW(7))
		dots = (dots & ~ROWS_FROM(spare)) | (dots & ROWS_FROM(spare + 1)) << 8;
	return dots | 0x04;
}

/* The circumflex or breve of @dots moves down a row, and the letter too if it is in the way. */
static u64 st7066u_stack_tone(u64 dots, const struct tone *tone)
{
	u64 letter = dots & ROWS_FROM(2);

	if (letter & ROW(2))
		letter >>= 8;
	return (u64)tone->flat << 56 | (dots & ~ROWS_FROM(2)) >> 8 | letter;
}

static u64 st7066u_add_tone(u32 vowel, u64 dots, const struct tone *tone)
{
	struct st7066u_glyph accented;
	u32 mark;

	if (st7066u_decompose(vowel, &mark)) {
		if (mark == CIRCUMFLEX || mark == BREVE)
			return st7066u_stack_tone(dots, tone);
	} else if (st7066u_find_drawing(st7066u_compose(vowel, ACUTE), &accented)) {
		/* That drawing has made room above a capital, and taken the dot off an i. */
		dots = accented.dots & ROWS_FROM(2);
	}
	return dots | (u64)tone->rows[0] << 56 | (u64)tone->rows[1] << 48;
}

/* A Vietnamese letter is a tone on a vowel, which may have a mark of its own. */
static bool st7066u_build_vietnamese(u32 ch, struct st7066u_glyph *glyph)
{
	u32 mark, vowel = st7066u_decompose(ch, &mark);
	struct st7066u_glyph plain;
	unsigned int i;

	if (!st7066u_find_drawing(vowel, &plain))
		return false;

	*glyph = (struct st7066u_glyph){
		.stand_ins = { vowel, vowel > '~' ? plain.stand_ins[0] : 0 },
		.losses = { ST7066U_LOSES_MARK, ST7066U_LOSES_TWO_MARKS },
	};
	if (mark == DOT_BELOW)
		glyph->dots = st7066u_add_dot_below(plain.dots);
	for (i = 0; i < ARRAY_SIZE(st7066u_tones); i++)
		if (st7066u_tones[i].mark == mark)
			glyph->dots = st7066u_add_tone(vowel, plain.dots, &st7066u_tones[i]);
	return true;
}

static bool st7066u_is_braille(u32 ch)
{
	return ch >= FIRST_BRAILLE && ch <= LAST_BRAILLE;
}

/* Scan lines, box drawing, blocks and Braille line up with the cell, not with the text. */
static bool st7066u_is_tile(u32 ch)
{
	return (ch >= 0x23ba && ch <= 0x23bd) || (ch >= 0x2500 && ch <= 0x259f) ||
	       st7066u_is_braille(ch);
}

/**
 * st7066u_font_find() - get a character's glyph
 * @ch: the character
 * @low: the text around it stands on the eighth row, not the seventh, so move
 *	the glyph down if there is room
 * @glyph: gets the glyph
 *
 * Return: whether the font has it.
 */
bool st7066u_font_find(u32 ch, bool low, struct st7066u_glyph *glyph)
{
	bool found = true;

	if (st7066u_is_braille(ch))
		st7066u_build_braille(ch, glyph);
	else if (ch >= FIRST_VIETNAMESE && ch <= LAST_VIETNAMESE)
		found = st7066u_build_vietnamese(ch, glyph);
	else
		found = st7066u_find_drawing(ch, glyph);
	if (!found || !low)
		return found;

	/* A tile stays where it is, so a stand-in from the ROM no longer lines up with it. */
	if (st7066u_is_tile(ch) && glyph->losses[0] == ST7066U_LOSES_NOTHING)
		glyph->losses[0] = ST7066U_LOSES_LITTLE;
	else if (!st7066u_is_tile(ch) && !(glyph->dots & ROW(7)))
		glyph->dots >>= 8;
	return true;
}
