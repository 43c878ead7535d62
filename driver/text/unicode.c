// SPDX-License-Identifier: GPL-2.0-only
/*
 * The little of Unicode that a display of single cells needs: characters
 * without width, accents, line drawing, and kana, which the ROM has in
 * half-width form only.
 */
#include "unicode.h"

/* wchar_t, which has 16 bits in the kernel. Sparse does not know u"" strings. */
#define WIDE			typeof(*L"")

#define FIRST_JAPANESE		0x3001
#define FIRST_HIRAGANA		0x3041
#define LAST_HIRAGANA		0x3096
#define FIRST_KATAKANA		0x30a1
#define LAST_KATAKANA		0x30fc
#define HIRAGANA_TO_KATAKANA	(FIRST_KATAKANA - FIRST_HIRAGANA)
#define KANA_PER_LINE		23

#define SOFT_HYPHEN		0x00ad
#define FIRST_MARK		0x0300
#define VOICED			0x3099
#define SEMI_VOICED		0x309a
#define HALF_WIDTH_VOICED	0xff9e

/* In ascending order. */
static const struct {
	u32 first;
	u32 last;
} st7066u_widthless[] = {
	{ FIRST_MARK, 0x036f },	/* combining marks */
	{ 0x0483, 0x0489 },	/* the same for Cyrillic */
	{ 0x061c, 0x061c },	/* Arabic letter mark */
	{ 0x180b, 0x180f },	/* Mongolian selectors */
	{ 0x1ab0, 0x1aff },	/* more combining marks */
	{ 0x1dc0, 0x1dff },
	{ 0x200b, 0x200f },	/* zero-width space, joiners, direction marks */
	{ 0x202a, 0x202e },	/* direction overrides */
	{ 0x2060, 0x206f },	/* word joiner, invisible operators, isolates */
	{ 0x20d0, 0x20ff },	/* combining marks for symbols */
	{ VOICED, SEMI_VOICED },
	{ 0xfe00, 0xfe0f },	/* variation selectors */
	{ 0xfe20, 0xfe2f },	/* combining half marks */
	{ 0xfeff, 0xfeff },	/* byte order mark */
	{ 0xfff9, 0xfffb },	/* annotation brackets */
	{ 0x1f3fb, 0x1f3ff },	/* the skin tones of emoji */
	{ 0xe0000, 0xe0fff },	/* tags, more variation selectors */
};

/* @pairs holds a character and what @mark makes of it, then the next two. */
struct composition {
	u16 mark;
	const WIDE *pairs;
};

static const struct composition st7066u_accents[] = {
	/* Latin */
	{ 0x0300, L"AÀEÈIÌOÒUÙaàeèiìoòuù" },
	{ 0x0301, L"AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzź" },
	{ 0x0302, L"AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷ" },
	{ 0x0303, L"AÃNÑOÕaãnñoõIĨiĩUŨuũ" },
	{ 0x0304, L"AĀaāEĒeēIĪiīOŌoōUŪuū" },
	{ 0x0306, L"AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭ" },
	{ 0x0307, L"CĊcċEĖeėGĠgġIİZŻzż" },
	{ 0x0308, L"AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸ" },
	{ 0x030a, L"AÅaåUŮuů" },
	{ 0x030b, L"OŐoőUŰuű" },
	{ 0x030c, L"CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž" },
	{ 0x0326, L"SȘsșTȚtț" },
	{ 0x0327, L"CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ" },
	{ 0x0328, L"AĄaąEĘeęIĮiįUŲuų" },
	/* Vietnamese. The tones come first, so that they are what decomposing takes off. */
	{ 0x0300, L"ÂẦâầĂẰăằÊỀêềÔỒôồƠỜơờƯỪưừ" },
	{ 0x0300, L"YỲyỳ" },
	{ 0x0301, L"ÂẤâấĂẮăắÊẾêếÔỐôốƠỚơớƯỨưứ" },
	{ 0x0303, L"ÂẪâẫĂẴăẵEẼeẽÊỄêễÔỖôỗƠỠơỡ" },
	{ 0x0303, L"ƯỮưữYỸyỹ" },
	{ 0x0309, L"AẢaảÂẨâẩĂẲăẳEẺeẻÊỂêểIỈiỉ" },
	{ 0x0309, L"OỎoỏÔỔôổƠỞơởUỦuủƯỬưửYỶyỷ" },
	{ 0x0323, L"AẠaạÂẬâậĂẶăặEẸeẹÊỆêệIỊiị" },
	{ 0x0323, L"OỌoọÔỘôộƠỢơợUỤuụƯỰưựYỴyỵ" },
	{ 0x0302, L"ẠẬạậẸỆẹệỌỘọộ" },
	{ 0x0306, L"ẠẶạặ" },
	{ 0x031b, L"OƠoơUƯuưỌỢọợỤỰụự" },
	/* Greek */
	{ 0x0301, L"ΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοόυύωώ" },
	{ 0x0308, L"ΙΪΥΫιϊυϋ" },
	/* Cyrillic */
	{ 0x0300, L"ЕЀИЍеѐиѝ" },
	{ 0x0301, L"ГЃКЌгѓкќ" },
	{ 0x0306, L"УЎИЙийуў" },
	{ 0x0308, L"ЕЁІЇеёії" },
};

static const struct composition st7066u_voicings[] = {
	{ VOICED, L"カガキギクグケゲコゴサザシジスズセゼソゾ" },
	{ VOICED, L"タダチヂツヅテデトドハバヒビフブヘベホボ" },
	{ VOICED, L"ウヴワヷヰヸヱヹヲヺ" },
	{ SEMI_VOICED, L"ハパヒピフプヘペホポ" },
};

/* From FIRST_KATAKANA on, less any voicing. A kana with no such form has its nearest. */
static const WIDE *const st7066u_half_width[] = {
	L"ｧｱｨｲｩｳｪｴｫｵｶｶｷｷｸｸｹｹｺｺｻｻｼ",
	L"ｼｽｽｾｾｿｿﾀﾀﾁﾁｯﾂﾂﾃﾃﾄﾄﾅﾆﾇﾈﾉ",
	L"ﾊﾊﾊﾋﾋﾋﾌﾌﾌﾍﾍﾍﾎﾎﾎﾏﾐﾑﾒﾓｬﾔｭ",
	L"ﾕｮﾖﾗﾘﾙﾚﾛﾜﾜｲｴｦﾝｳｶｹﾜｲｴｦ･ｰ",
};

static const WIDE *const st7066u_half_width_punctuation = L"、､。｡「｢」｣゛ﾞ゜ﾟ";

/* Return: the second of the pair whose first is @ch, or 0. */
static u32 st7066u_second_of(const WIDE *pairs, u32 ch)
{
	for (; *pairs; pairs += 2)
		if (pairs[0] == ch)
			return pairs[1];
	return 0;
}

/* Return: the first of the pair whose second is @ch, or 0. */
static u32 st7066u_first_of(const WIDE *pairs, u32 ch)
{
	for (; *pairs; pairs += 2)
		if (pairs[1] == ch)
			return pairs[0];
	return 0;
}

static bool st7066u_is_widthless(u32 ch)
{
	unsigned int low = 0, high = ARRAY_SIZE(st7066u_widthless);

	/* Most text is Latin, which needs no search. */
	if (ch < FIRST_MARK)
		return ch == SOFT_HYPHEN;

	while (high - low > 1) {
		unsigned int middle = (low + high) / 2;

		if (ch < st7066u_widthless[middle].first)
			high = middle;
		else
			low = middle;
	}
	return ch >= st7066u_widthless[low].first && ch <= st7066u_widthless[low].last;
}

static bool st7066u_is_hiragana(u32 ch)
{
	return ch >= FIRST_HIRAGANA && ch <= LAST_HIRAGANA;
}

/**
 * st7066u_spell() - turn a character into cells
 * @ch: a printable character
 * @cells: gets up to %ST7066U_MAX_SPELLING characters
 *
 * Return: the number of cells: 0 for a mark or an invisible character, 2 for a
 * voiced kana, and otherwise 1.
 */
unsigned int st7066u_spell(u32 ch, u32 *cells)
{
	unsigned int i;

	if (st7066u_is_widthless(ch))
		return 0;
	cells[0] = ch;
	if (ch < FIRST_JAPANESE || ch > LAST_KATAKANA)
		return 1;

	if (st7066u_is_hiragana(ch))
		ch += HIRAGANA_TO_KATAKANA;
	if (ch < FIRST_KATAKANA) {
		cells[0] = st7066u_second_of(st7066u_half_width_punctuation, ch) ?: ch;
		return 1;
	}

	i = ch - FIRST_KATAKANA;
	cells[0] = st7066u_half_width[i / KANA_PER_LINE][i % KANA_PER_LINE];
	for (i = 0; i < ARRAY_SIZE(st7066u_voicings); i++) {
		if (st7066u_first_of(st7066u_voicings[i].pairs, ch)) {
			cells[1] = HALF_WIDTH_VOICED + st7066u_voicings[i].mark - VOICED;
			return 2;
		}
	}
	return 1;
}

static bool st7066u_is_greek_or_cyrillic(u32 ch)
{
	return ch >= 0x0370 && ch <= 0x04ff;
}

/* A write can be all marks, so the rows of the other scripts are not searched. */
static u32 st7066u_find_composition(const struct composition *table, size_t size, u32 base,
				    u32 mark)
{
	bool is_other = st7066u_is_greek_or_cyrillic(base);
	u32 composed = 0;

	for (; size && !composed; size--, table++)
		if (table->mark == mark && st7066u_is_greek_or_cyrillic(*table->pairs) == is_other)
			composed = st7066u_second_of(table->pairs, base);
	return composed;
}

/*
 * Put a combining mark on a character.
 * Return: the one character that stands for both, or 0 if none is known.
 */
u32 st7066u_compose(u32 base, u32 mark)
{
	u32 composed, shift = st7066u_is_hiragana(base) ? HIRAGANA_TO_KATAKANA : 0;

	if (mark < FIRST_MARK)
		return 0;
	if (mark < VOICED)
		return st7066u_find_composition(st7066u_accents, ARRAY_SIZE(st7066u_accents), base,
						mark);

	/* A few voiced katakana have no hiragana, and stay katakana. */
	composed = st7066u_find_composition(st7066u_voicings, ARRAY_SIZE(st7066u_voicings),
					    base + shift, mark);
	return st7066u_is_hiragana(composed - shift) ? composed - shift : composed;
}

/* Take an accent off a letter. Return: what is left, with the accent in @mark, or 0. */
u32 st7066u_decompose(u32 ch, u32 *mark)
{
	const struct composition *accent;

	for (accent = st7066u_accents; accent < st7066u_accents + ARRAY_SIZE(st7066u_accents);
	     accent++) {
		u32 base = st7066u_first_of(accent->pairs, ch);

		if (base) {
			*mark = accent->mark;
			return base;
		}
	}
	return 0;
}

static bool st7066u_is_emoji(u32 ch)
{
	return (ch >= 0x2190 && ch <= 0x2bff) || (ch >= 0x1f300 && ch <= 0x1faff);
}

/**
 * st7066u_is_joined() - find the later parts of an emoji that joiners hold together
 * @joining: whether a joiner has just come; starts as false
 * @last: the last character that took a cell
 * @ch: the next character
 *
 * Return: true if @ch is such a part, which takes no cell.
 */
bool st7066u_is_joined(bool *joining, u32 last, u32 ch)
{
	bool joined = *joining && st7066u_is_emoji(last) && st7066u_is_emoji(ch);

	*joining = ch == ST7066U_JOINER && st7066u_is_emoji(last);
	return joined;
}

/* Look a character up in the DEC Special Graphics set. Return: what the set has in its place. */
u32 st7066u_line_drawing(u32 ch)
{
	static const WIDE *const from_underscore[] = {
		L" ◆▒␉␌␍␊°±␤␋┘┐┌└┼",
		L"⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·",
	};

	if (ch < '_' || ch > '~')
		return ch;
	return from_underscore[(ch - '_') / 16][(ch - '_') % 16];
}
