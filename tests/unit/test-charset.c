// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ROM maps, the look-alikes and the font.
 */
#include <kselftest_harness.h>
#include <wchar.h>

#include "render/charset.h"
#include "render/font.h"
#include "render/substitutes.h"

#define DIRECT		0xf000
#define UNICODE_LAST	0x10ffff

static const struct st7066u_charset rom_0a = { ST7066U_ROM_0A };
static const struct st7066u_charset rom_0b = { ST7066U_ROM_0B };
static const struct st7066u_charset rom_0r = { ST7066U_ROM_0R };
static const struct st7066u_charset narrow_0a = { ST7066U_ROM_0A, true };
static const struct st7066u_charset narrow_0r = { ST7066U_ROM_0R, true };

static const struct st7066u_font_glyph glyphs[] = {
#include "font-table.h"
};

static const wchar_t *const alphabets[] = {
	L"АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯҐЄІЇЎЂЈЉЊЋЏЃЅЌ",
	L"абвгдеёжзийклмнопрстуфхцчшщъыьэюяґєіїўђјљњћџѓѕќ",
	L"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΆΈΉΊΌΎΏΪΫ",
	L"αβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊϋΐΰ",
};

static bool in_narrow(u8 code)
{
	return (code >= 0x20 && code <= 0x7f) || (code >= 0xa0 && code <= 0xfd);
}

/* Whether @ch gets more than the replacement cell. */
static bool known(const struct st7066u_charset *charset, u32 ch)
{
	struct st7066u_shape shape = st7066u_charset_shape(charset, ch);

	return shape.bitmap || shape.code != '?' || ch == '?';
}

/* The dots that @ch shows, with the font standing in for the ROM. */
static const u8 *dots(const struct st7066u_charset *charset, u32 ch)
{
	struct st7066u_shape shape = st7066u_charset_shape(charset, ch);

	if (shape.bitmap)
		return shape.bitmap;
	ch = st7066u_charset_char(charset, shape.code);
	if (!st7066u_font_find(ch))
		return NULL;
	return st7066u_font_bitmap(st7066u_font_find(ch), charset->rom == ST7066U_ROM_0R);
}

/* The first of @letters that looks like an earlier one, or 0. */
static u32 first_clash(const struct st7066u_charset *charset, const wchar_t *letters)
{
	const wchar_t *a, *b;

	for (a = letters; *a; a++) {
		for (b = letters; b < a; b++) {
			const u8 *p = dots(charset, *a), *q = dots(charset, *b);

			if (p && q && !memcmp(p, q, ST7066U_GLYPH_ROWS))
				return *a;
		}
	}
	return 0;
}

FIXTURE(charset) {};
FIXTURE_SETUP(charset) {}
FIXTURE_TEARDOWN(charset) {}

FIXTURE_VARIANT(charset) {
	struct st7066u_charset set;
};

FIXTURE_VARIANT_ADD(charset, 0a) { { ST7066U_ROM_0A, false } };
FIXTURE_VARIANT_ADD(charset, 0b) { { ST7066U_ROM_0B, false } };
FIXTURE_VARIANT_ADD(charset, 0r) { { ST7066U_ROM_0R, false } };
FIXTURE_VARIANT_ADD(charset, 0a_narrow) { { ST7066U_ROM_0A, true } };
FIXTURE_VARIANT_ADD(charset, 0b_narrow) { { ST7066U_ROM_0B, true } };
FIXTURE_VARIANT_ADD(charset, 0r_narrow) { { ST7066U_ROM_0R, true } };

TEST_F(charset, covers_the_repertoire)
{
	static const u32 ranges[][2] = {
		{ 0x0020, 0x007e }, { 0x00a0, 0x017f }, { 0x0218, 0x021b }, { 0x038e, 0x03a1 },
		{ 0x03a3, 0x03ce }, { 0x0400, 0x045f }, { 0x1ea0, 0x1ef9 }, { 0x2190, 0x2199 },
		{ 0x2500, 0x259f }, { 0xff61, 0xff9f },
	};
	/* DEC line drawing, the rest of Windows-1252, and odds and ends. */
	static const wchar_t *const lists[] = {
		L"◆▒␉␌␍␊°±␤␋⎺⎻⎼⎽≤≥π≠£·",
		L"€‚ƒ„…†‡ˆ‰‹‘’“”•–—˜™›",
		L"ΆΈΉΊΌҐґ✓✗★♥♪☺▲▼◀▶●○■□№≈∞√℃",
	};
	const wchar_t *ch;
	u32 i, c;

	for (i = 0; i < ARRAY_SIZE(ranges); i++) {
		for (c = ranges[i][0]; c <= ranges[i][1]; c++)
			EXPECT_TRUE(known(&variant->set, c)) TH_LOG("U+%04X", c);
	}
	for (i = 0; i < ARRAY_SIZE(lists); i++) {
		for (ch = lists[i]; *ch; ch++)
			EXPECT_TRUE(known(&variant->set, *ch)) TH_LOG("U+%04X", *ch);
	}
}

TEST_F(charset, every_code_point_is_safe)
{
	u32 ch, row;

	for (ch = 0; ch <= UNICODE_LAST; ch++) {
		struct st7066u_shape shape = st7066u_charset_shape(&variant->set, ch);

		ASSERT_GE(shape.code, ST7066U_SLOT_CODES) TH_LOG("U+%04X", ch);
		ASSERT_TRUE(!variant->set.narrow || in_narrow(shape.code)) TH_LOG("U+%04X", ch);
		for (row = 0; shape.bitmap && row < ST7066U_GLYPH_ROWS; row++)
			ASSERT_LE(shape.bitmap[row], ST7066U_GLYPH_MASK);
	}
	EXPECT_FALSE(known(&variant->set, UNICODE_LAST + 1));
	EXPECT_FALSE(known(&variant->set, UINT32_MAX));
}

/* The search misses a run that is out of order, so this also checks the sorting. */
TEST_F(charset, codes_round_trip)
{
	const struct st7066u_charset *set = &variant->set;
	u32 code;

	for (code = ST7066U_SLOT_CODES; code <= 0xff; code++) {
		u32 ch = st7066u_charset_char(set, code);
		struct st7066u_shape named = st7066u_charset_shape(set, ch);
		struct st7066u_shape direct = st7066u_charset_shape(set, DIRECT + code);

		EXPECT_EQ(named.code, direct.code);
		EXPECT_EQ(named.bitmap, direct.bitmap);
		if (!set->narrow || in_narrow(code)) {
			EXPECT_EQ(code, named.code);
			EXPECT_EQ(NULL, named.bitmap);
		} else if (ch != DIRECT + code) {
			EXPECT_TRUE(known(set, ch)) TH_LOG("code %02X", code);
		}
	}
}

TEST_F(charset, letters_differ)
{
	wchar_t letters[0x200] = L"ȘșȚț";
	size_t i, n = wcslen(letters);
	u32 ch;

	/* No language has both eth and D with stroke, which share a capital. */
	for (ch = 'A'; ch <= 0x17f; ch++) {
		if ((ch < 0x80 && (ch | 0x20) >= 'a' && (ch | 0x20) <= 'z') ||
		    (ch >= 0xc0 && ch != L'×' && ch != L'÷' && ch != L'Đ'))
			letters[n++] = ch;
	}
	EXPECT_EQ(0, first_clash(&variant->set, letters));

	for (i = 0; i < ARRAY_SIZE(alphabets); i += 2) {
		wcscat(wcscpy(letters, alphabets[i]), alphabets[i + 1]);
		EXPECT_EQ(0, first_clash(&variant->set, letters));
	}
}

TEST_F(charset, bars_grow)
{
	u32 eighths, row;

	for (eighths = 1; eighths <= 8; eighths++) {
		const u8 *tall = dots(&variant->set, L'▁' + eighths - 1);
		const u8 *wide = dots(&variant->set, L'▏' - eighths + 1);
		u32 columns = (eighths * 5 + 4) / 8;

		for (row = 0; row < ST7066U_GLYPH_ROWS; row++) {
			EXPECT_EQ(row >= 8 - eighths ? 0x1f : 0, tall[row]);
			EXPECT_EQ(0x1f & ~(0x1f >> columns), wide[row]);
		}
	}
}

TEST_F(charset, boxes_join)
{
	const wchar_t *ch;

	for (ch = L"─│┌┐└┘├┤┬┴┼"; *ch; ch++) {
		const u8 *rows = dots(&variant->set, *ch);

		EXPECT_EQ(wcschr(L"│└┘├┤┴┼", *ch) ? 0x04 : 0, rows[0]);
		EXPECT_EQ(wcschr(L"│┌┐├┤┬┼", *ch) ? 0x04 : 0, rows[7]);
		EXPECT_EQ(!!wcschr(L"─┐┘┤┬┴┼", *ch), rows[3] >> 4);
		EXPECT_EQ(!!wcschr(L"─┌└├┬┴┼", *ch), rows[3] & 1);
	}
	EXPECT_EQ(dots(&variant->set, L'┌'), dots(&variant->set, L'╭'));
	EXPECT_EQ(dots(&variant->set, L'─'), dots(&variant->set, L'═'));
	EXPECT_EQ(dots(&variant->set, L'┼'), dots(&variant->set, L'╋'));
}

TEST(chosen_shapes)
{
	static const struct {
		const struct st7066u_charset *set;
		const wchar_t *text;
		const char *codes;
		bool bitmap;
	} cases[] = {
		/* The ROM's own. */
		{ &rom_0a, L"¥→←｡ﾟ", "\x5c\x7e\x7f\xa1\xdf" },
		{ &rom_0a, L"äöüñ円█", "\xe1\xef\xf5\xee\xfc\xff" },
		{ &rom_0b, L"\\~±éØ™ω", "\\~\x10\x82\xae\xd0\xf4" },
		{ &rom_0r, L"\\~“БЯ🔔éÿ", "\\~\x12\x80\xad\x98\xe9\xff" },
		/* Look-alikes. */
		{ &rom_0a, L"АΑр“”’–\u00a0\u3000！Ｚ", "AAp\"\"'-  !Z" },
		{ &rom_0a, L"°·\u00b5\u03bc\u2126\u03a9", "\xdf\xa5\xe4\xe4\xf4\xf4" },
		{ &rom_0b, L"ГПФё↵", "\xd4\xd9\xdc\x89\xc4" },
		{ &rom_0r, L"ЁГΠ\u00b5\u03bc\u00a0", "\xcb\x92\x87\xb5\xb5 " },
		/* Bitmaps, and what shows while no slot is free. */
		{ &rom_0a, L"\\~＼éŁ─┌╔▄Жж€▇ő", "/-/eL-++=ZzE\xff\xef", true },
		{ &rom_0r, L"Ф▇жг", "F#\x82\x92", true },
		/* Neither. */
		{ &rom_0a, L"ếỰơǎ", "eUoa" },
		{ &rom_0a, L"中😀\ufffd\uf000\uf00f\uf100\x01", "???????" },
		/* Codes by number, and what a narrow bus makes of them. */
		{ &rom_0a, L"\uf010\uf05c\uf0ff", "\x10\x5c\xff" },
		{ &narrow_0a, L"\uf010\uf080\uf09f\uf0fe\uf0fd", "    \xfd" },
		{ &narrow_0a, L"█\uf0ff▇", "###", true },
		{ &narrow_0r, L"Б\uf080жÿΠ", "BBzyP", true },
		{ &narrow_0r, L"“Я", "\"\xad" },
	};
	size_t i, j;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_EQ(strlen(cases[i].codes), wcslen(cases[i].text));
		for (j = 0; cases[i].text[j]; j++) {
			u32 ch = cases[i].text[j];
			struct st7066u_shape shape = st7066u_charset_shape(cases[i].set, ch);

			EXPECT_EQ((u8)cases[i].codes[j], shape.code) TH_LOG("U+%04X", ch);
			EXPECT_EQ(cases[i].bitmap, !!shape.bitmap) TH_LOG("U+%04X", ch);
		}
	}
}

TEST(codes_read_back)
{
	EXPECT_EQ(L'¥', st7066u_charset_char(&rom_0a, 0x5c));
	EXPECT_EQ(L'ﾟ', st7066u_charset_char(&rom_0a, 0xdf));
	EXPECT_EQ(L'█', st7066u_charset_char(&narrow_0a, 0xff));
	EXPECT_EQ(L'П', st7066u_charset_char(&rom_0r, 0x87));
	EXPECT_EQ(DIRECT + 0xe7, st7066u_charset_char(&rom_0a, 0xe7));
	EXPECT_EQ(DIRECT, st7066u_charset_char(&rom_0b, 0));
}

TEST(text_stands_lower_on_0r)
{
	const u8 *high = dots(&rom_0a, L'ж'), *low = dots(&rom_0r, L'ж');

	EXPECT_EQ(0, low[0]);
	EXPECT_EQ(0, memcmp(high, low + 1, ST7066U_GLYPH_ROWS - 1));
	/* A descender has no room to move, and a tile must not. */
	EXPECT_EQ(dots(&rom_0a, L'ą'), dots(&rom_0r, L'ą'));
	EXPECT_EQ(dots(&rom_0a, L'▀'), dots(&rom_0r, L'▀'));
}

TEST(font_is_sorted_and_has_ascii)
{
	u32 i;

	for (i = 1; i < ARRAY_SIZE(glyphs); i++)
		EXPECT_LT(glyphs[i - 1].ch, glyphs[i].ch);
	for (i = 0; i < ARRAY_SIZE(glyphs); i++)
		EXPECT_TRUE(st7066u_in_every_rom(glyphs[i].plain));
	for (i = ' '; i <= '~'; i++)
		EXPECT_NE(NULL, st7066u_font_find(i));
}

TEST(lookalikes_are_sorted_and_lead_somewhere)
{
	size_t i, j;

	for (i = 0; i < ARRAY_SIZE(lookalikes); i++) {
		const struct lookalike *entry = &lookalikes[i];

		EXPECT_LE(entry->first, entry->last);
		EXPECT_TRUE(!i || entry[-1].last < entry->first);
		EXPECT_NE(NULL, st7066u_font_find(entry->twin)) TH_LOG("U+%04X", entry->twin);
		for (j = 0; j < ARRAY_SIZE(lookalikes); j++)
			EXPECT_TRUE(entry->twin < lookalikes[j].first ||
				    entry->twin > lookalikes[j].last);
	}
}

TEST_HARNESS_MAIN
