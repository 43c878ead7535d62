// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decoding, parsing and spelling are the driver's, so a count made here is right there.
 */
#include "cells.h"
#include "text/decode.h"
#include "text/unicode.h"

/* Return: the end of the character, where a NUL is put. */
char *put_char(char *out, u32 ch)
{
	out += st7066u_utf8_encode(ch, (u8 *)out);
	*out = '\0';
	return out;
}

static char *recode(enum st7066u_encoding encoding, const char *bytes, size_t size)
{
	char *text = resize(NULL, size * ST7066U_UTF8_MAX + 1), *out = text;
	struct st7066u_decoder decoder = { .encoding = encoding };
	u32 chars[ST7066U_UTF8_MAX];
	size_t i, j, count;

	*out = '\0';
	for (i = 0; i <= size; i++) {
		count = i < size ? st7066u_decode(&decoder, bytes[i], chars) :
				   st7066u_decode_finish(&decoder, chars);
		for (j = 0; j < count; j++)
			out = put_char(out, chars[j] ?: '?');
	}
	return text;
}

/* A file's contents as valid UTF-8, without a byte order mark or a NUL. */
char *to_utf8(const char *bytes, size_t size)
{
	static const char mark[] = "\ufeff";
	char *text = recode(ST7066U_UNDECIDED, bytes, size);

	return starts_with(text, mark) ? text + strlen(mark) : text;
}

/* Step over one character of valid UTF-8. Return: it, or 0 at the end. */
u32 take_char(const char **text)
{
	struct st7066u_decoder decoder = { .encoding = ST7066U_UTF8 };
	u32 chars[ST7066U_UTF8_MAX];

	while (**text)
		if (st7066u_decode(&decoder, *(*text)++, chars))
			return chars[0];
	return 0;
}

/* Word processors, web pages and French numbers have spaces that do not break. */
static bool is_blank(u32 ch)
{
	return ch == ' ' || ch == '\t' || ch == 0x00a0 || ch == 0x2009 || ch == 0x202f;
}

/* Return: a copy of @text as valid UTF-8, with a space for each blank or line end. */
char *with_plain_blanks(const char *text)
{
	char *copy = recode(ST7066U_UTF8, text, strlen(text)), *out = copy;
	u32 ch;

	/* No character grows, so this can be done in place. */
	for (text = copy; (ch = take_char(&text));)
		out += st7066u_utf8_encode(is_blank(ch) || ch == '\r' || ch == '\n' ? ' ' : ch,
					   (u8 *)out);
	*out = '\0';
	return copy;
}

/* Take the next character of a text. Return: false if it is part of an escape sequence. */
bool is_text(struct st7066u_parser *parser, u32 ch)
{
	enum st7066u_action action;

	/* A C1 control is more often a wrong encoding than the start of a sequence. */
	if (parser->state == ST7066U_GROUND && ch != '\033')
		return true;

	do
		action = st7066u_parse(parser, ch);
	while (action == ST7066U_DO_OSC_CUT);
	return action == ST7066U_DO_PRINT || action == ST7066U_DO_CONTROL;
}

void cells_add(struct cells *cells, u32 ch, int times)
{
	if (times <= 0)
		return;
	cells->at = resize(cells->at, (cells->count + times) * sizeof(*cells->at));
	while (times--)
		cells->at[cells->count++] = ch;
}

/* Blank controls become spaces, and the others question marks. */
void cells_add_char(struct cells *cells, u32 ch)
{
	u32 spelling[ST7066U_MAX_SPELLING];
	unsigned int count;

	if (is_control(ch))
		ch = ch == '\t' || ch == '\n' || ch == '\r' ? ' ' : '?';
	if (cells->count && st7066u_is_joined(&cells->joining, cells->at[cells->count - 1], ch))
		return;
	count = st7066u_spell(ch, spelling);
	if (!count) {
		ch = cells->count ? st7066u_compose(cells->at[cells->count - 1], ch) : 0;
		if (!ch)
			return;
		cells->count--;
		count = st7066u_spell(ch, spelling);
	}
	/* A character of one cell goes as it is, in case it has a glyph. */
	cells_add(cells, count == 1 ? ch : spelling[0], 1);
	if (count > 1)
		cells_add(cells, spelling[1], 1);
}

/* Any bytes will do. Escape sequences are dropped. */
void cells_add_text(struct cells *cells, const char *text)
{
	char *valid = recode(ST7066U_UTF8, text, strlen(text));
	struct st7066u_parser parser = { };
	u32 ch;

	for (text = valid; (ch = take_char(&text));)
		if (is_text(&parser, ch))
			cells_add_char(cells, ch);
	free(valid);
}

struct cells cells_of(const char *text)
{
	struct cells cells = { };

	cells_add_text(&cells, text);
	return cells;
}

/* Joined by spaces, as echo does it. */
struct cells cells_of_words(char **words)
{
	struct cells cells = { };

	for (; *words; words++) {
		cells_add_text(&cells, *words);
		cells_add(&cells, ' ', !!words[1]);
	}
	return cells;
}
