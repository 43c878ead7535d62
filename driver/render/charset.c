// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses how to show a character. Glyph slots are scarce, so whatever the ROM
 * can show comes from the ROM.
 */
#include "../text/unicode.h"
#include "charset.h"
#include "decompositions.h"
#include "substitutes.h"

/* The letters that a flag is written with. */
#define FIRST_REGIONAL		0x1f1e6
#define LAST_REGIONAL		0x1f1ff

#define REPLACEMENT		'?'

static int st7066u_compare_lookalike(const void *key, const void *element)
{
	const struct lookalike *entry = element;
	u32 ch = *(const u32 *)key;

	return ch < entry->first ? -1 : ch > entry->last;
}

/* The character that has the shape of @ch, or 0. */
static u32 st7066u_twin_of(u32 ch)
{
	const struct lookalike *entry;

	if (ch >= FIRST_REGIONAL && ch <= LAST_REGIONAL)
		return ch - FIRST_REGIONAL + 'A';

	entry = bsearch(&ch, lookalikes, ARRAY_SIZE(lookalikes), sizeof(*entry),
			st7066u_compare_lookalike);
	return entry ? entry->twin : 0;
}

static int st7066u_compare_decomposition(const void *key, const void *element)
{
	const struct decomposition *entry = element;
	u32 ch = *(const u32 *)key;

	return ch < entry->first ? -1 : ch - entry->first >= entry->count;
}

/* @ch is not in the font. Return: what is left of it without its rarer marks or its style. */
static u32 st7066u_simplify(u32 ch)
{
	const struct decomposition *entry;
	u32 cells[ST7066U_MAX_SPELLING];

	entry = bsearch(&ch, decompositions, ARRAY_SIZE(decompositions), sizeof(*entry),
			st7066u_compare_decomposition);
	/* A circled kana leads to a full-width one, and the font has half-width. */
	if (entry && st7066u_spell(entry->base + (ch - entry->first) * entry->step, cells))
		ch = cells[0];

	if (ch - LATIN_B_FIRST < sizeof(latin_b_letters) - 1 &&
	    latin_b_letters[ch - LATIN_B_FIRST] != ' ')
		return latin_b_letters[ch - LATIN_B_FIRST];
	return ch;
}

static bool st7066u_is_reachable(const struct st7066u_charset *charset, u8 code)
{
	if (charset->narrow)
		return (code >= 0x20 && code <= 0x7f) || (code >= 0xa0 && code <= 0xfd);
	return code >= ST7066U_SLOT_CODES;
}

/* A code that gets through the bus and shows @ch or its twin, or 0. */
static u8 st7066u_find_code(const struct st7066u_charset *charset, u32 ch)
{
	u8 code = st7066u_rom_code(charset->rom, ch);

	if (!st7066u_is_reachable(charset, code))
		code = st7066u_rom_code(charset->rom, st7066u_twin_of(ch));
	return st7066u_is_reachable(charset, code) ? code : 0;
}

/* Return: whether the font has @ch or its twin. */
static bool st7066u_find_glyph(const struct st7066u_charset *charset, u32 ch,
			       struct st7066u_glyph *glyph)
{
	/* 0R keeps the top row for accents, and sets all its text one row lower. */
	bool low = charset->rom == ST7066U_ROM_0R;

	return st7066u_font_find(ch, low, glyph) ||
	       st7066u_font_find(st7066u_twin_of(ch), low, glyph);
}

/* List the stand-ins of @glyph, as far as the first that the ROM has. */
static void st7066u_add_stand_ins(const struct st7066u_charset *charset,
				  const struct st7066u_glyph *glyph, struct st7066u_shape *shape)
{
	struct st7066u_glyph other;
	unsigned int i;

	for (i = 0; i < ST7066U_MAX_STAND_INS && glyph->stand_ins[i]; i++) {
		u32 ch = glyph->stand_ins[i];

		shape->loss = glyph->losses[i];
		shape->code = st7066u_find_code(charset, ch);
		if (shape->code)
			return;
		if (ch > '~' && st7066u_find_glyph(charset, ch, &other))
			shape->choices[shape->count++] =
				(struct st7066u_choice){ other.dots, ch, glyph->losses[i] };
	}
	/* The last was a vertical bar, which ROM 0T lacks. */
	shape->code = '!';
}

/* Return: whether the ROM or the font has @ch. */
static bool st7066u_find_shape(const struct st7066u_charset *charset, u32 ch,
			       struct st7066u_shape *shape)
{
	struct st7066u_glyph glyph;

	shape->code = st7066u_find_code(charset, ch);
	if (shape->code)
		return true;
	if (!st7066u_find_glyph(charset, ch, &glyph))
		return false;

	shape->choices[shape->count++] = (struct st7066u_choice){ glyph.dots, ch };
	st7066u_add_stand_ins(charset, &glyph, shape);
	if (shape->loss == ST7066U_LOSES_NOTHING)
		shape->count = 0;
	return true;
}

/**
 * st7066u_charset_shape() - find the ways to show a character
 * @charset: what the panel can show
 * @ch: any value; U+F010 to U+F0FF ask for a ROM code
 * @shape: Gets the first there is of the ROM's own code, a look-alike in the ROM,
 *	a glyph of the font, those for what @ch decomposes to, and a question mark.
 *	Its code is never that of a slot, nor one that the bus would hold back.
 */
void st7066u_charset_shape(const struct st7066u_charset *charset, u32 ch,
			   struct st7066u_shape *shape)
{
	shape->count = 0;
	shape->loss = ST7066U_LOSES_NOTHING;

	if (st7066u_is_code(ch)) {
		shape->code = ch - ST7066U_CODE_BASE;
		if (st7066u_is_reachable(charset, shape->code))
			return;
		if (st7066u_rom_blank(charset->rom, shape->code))
			ch = ' ';
		else
			ch = st7066u_rom_char(charset->rom, shape->code);
	}

	if (!st7066u_find_shape(charset, ch, shape) &&
	    !st7066u_find_shape(charset, st7066u_simplify(ch), shape))
		shape->code = REPLACEMENT;
}

/**
 * st7066u_charset_char() - name the character that a ROM code shows
 * @charset: what the panel can show
 * @code: the code
 *
 * Return: its Unicode character, or U+F000 + @code if it has none.
 */
u32 st7066u_charset_char(const struct st7066u_charset *charset, u8 code)
{
	return st7066u_rom_char(charset->rom, code) ?: ST7066U_CODE_BASE + code;
}
