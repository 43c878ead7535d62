// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses how to show a character. Glyph slots are scarce, so whatever the ROM
 * can show comes from the ROM.
 */
#include "charset.h"
#include "font.h"
#include "rom.h"
#include "substitutes.h"

/* The full-width forms of '!' to '~'. */
#define FULL_WIDTH_FIRST	0xff01
#define FULL_WIDTH_LAST		0xff5e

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

	if (ch >= FULL_WIDTH_FIRST && ch <= FULL_WIDTH_LAST)
		return ch - FULL_WIDTH_FIRST + '!';

	entry = bsearch(&ch, lookalikes, ARRAY_SIZE(lookalikes), sizeof(*entry),
			st7066u_compare_lookalike);
	return entry ? entry->twin : 0;
}

static u8 st7066u_unmarked_letter(u32 ch)
{
	char letter = ' ';

	if (ch - LATIN_B_FIRST < sizeof(latin_b_letters) - 1)
		letter = latin_b_letters[ch - LATIN_B_FIRST];
	else if (ch - LATIN_ADDITIONAL_FIRST < sizeof(latin_additional_letters) - 1)
		letter = latin_additional_letters[ch - LATIN_ADDITIONAL_FIRST];

	return letter == ' ' ? REPLACEMENT : letter;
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

/**
 * st7066u_charset_shape() - choose how to show a character
 * @charset: what the panel can show
 * @ch: any value; U+F010 to U+F0FF ask for a ROM code
 *
 * Return: the first there is of the ROM's own code, a look-alike in the ROM,
 * a bitmap of the font, the letter without its marks, and a question mark.
 * The code is never that of a slot, nor one that the bus would hold back.
 */
struct st7066u_shape st7066u_charset_shape(const struct st7066u_charset *charset, u32 ch)
{
	const struct st7066u_font_glyph *glyph;
	u8 code;

	if (st7066u_is_code(ch)) {
		code = ch - ST7066U_CODE_BASE;
		if (st7066u_is_reachable(charset, code))
			return (struct st7066u_shape){ .code = code };
		if (st7066u_rom_blank(charset->rom, code))
			return (struct st7066u_shape){ .code = ' ' };
		ch = st7066u_rom_char(charset->rom, code);
	}

	code = st7066u_find_code(charset, ch);
	if (code)
		return (struct st7066u_shape){ .code = code };

	glyph = st7066u_font_find(ch);
	if (!glyph)
		glyph = st7066u_font_find(st7066u_twin_of(ch));
	if (!glyph)
		return (struct st7066u_shape){ .code = st7066u_unmarked_letter(ch) };

	if (glyph->near)
		code = st7066u_find_code(charset, glyph->near);

	/* 0R keeps the top row for accents, and sets all its text one row lower. */
	return (struct st7066u_shape){
		.bitmap = st7066u_font_bitmap(glyph, charset->rom == ST7066U_ROM_0R),
		.code = code ?: glyph->plain,
	};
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
