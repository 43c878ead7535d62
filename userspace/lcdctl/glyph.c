// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl glyph: give characters the bitmaps drawn in a file. The whole file is
 * checked before any of it is sent.
 */
#include "command.h"
#include "draw.h"
#include "text/screen.h"
#include "text/unicode.h"

#define GLYPH_DOTS	5

struct art {
	const char *path;
	int line;
	int count;
	struct glyph {
		u32 ch;
		int line;
		int rows;
		u8 bitmap[ST7066U_GLYPH_ROWS];
	} glyphs[ST7066U_MAX_USER_GLYPHS];
};

static noreturn void reject(const struct art *art, int line, const char *why)
{
	fail("%s:%d: %s", art->path, line, why);
}

/* Return: the character that is written out or given as U+XXXX, or 0. */
static u32 parse_char(const char *text)
{
	u32 ch, next;

	if (starts_with(text, "U+")) {
		size_t digits = strspn(text + 2, "0123456789abcdefABCDEF");

		ch = digits <= 6 && !text[2 + digits] ? strtoul(text + 2, NULL, 16) : 0;
		return ch > 0x10ffff || (ch >= 0xd800 && ch <= 0xdfff) ? 0 : ch;
	}
	/* An editor may have split an accent off, or put a selector after an emoji. */
	for (ch = take_char(&text); ch && (next = take_char(&text));)
		if (!st7066u_is_selector(next))
			ch = st7066u_compose(ch, next);
	return ch;
}

/* The bottom row is the cursor's, and may be left out. */
static void finish_glyph(const struct art *art)
{
	const struct glyph *glyph = art->count ? &art->glyphs[art->count - 1] : NULL;

	if (glyph && glyph->rows < ST7066U_GLYPH_ROWS - 1)
		reject(art, glyph->line,
		       format("a glyph needs 7 or 8 rows, and this has %d", glyph->rows));
}

static void start_glyph(struct art *art, const char *name)
{
	u32 ch = parse_char(name);
	int i;

	finish_glyph(art);
	if (is_control(ch))
		reject(art, art->line, "'char' needs one printable character, or its U+XXXX");
	for (i = 0; i < art->count; i++)
		if (art->glyphs[i].ch == ch)
			reject(art, art->line, format("line %d has drawn this character already",
						      art->glyphs[i].line));
	if (art->count == ST7066U_MAX_USER_GLYPHS)
		reject(art, art->line, format("a display holds only %d glyphs", art->count));
	art->glyphs[art->count++] = (struct glyph){ .ch = ch, .line = art->line };
}

static void add_row(struct art *art, const char *dots)
{
	size_t i, length = strspn(dots, "#.");
	struct glyph *glyph;

	if (dots[length])
		reject(art, art->line, "expected 'char', a row of # and ., or '# ' and a comment");
	if (length != GLYPH_DOTS)
		reject(art, art->line, format("a row needs 5 dots, and this has %zu", length));
	if (!art->count)
		reject(art, art->line, "a 'char' line must come before the first row");

	glyph = &art->glyphs[art->count - 1];
	if (glyph->rows == ST7066U_GLYPH_ROWS)
		reject(art, art->line, "a glyph has 8 rows at most");
	for (i = 0; i < length; i++)
		glyph->bitmap[glyph->rows] |= (dots[i] == '#') << (GLYPH_DOTS - 1 - i);
	glyph->rows++;
}

/* Whether @word is all of @line, or has a blank after it. */
static bool first_word_is(const char *line, const char *word)
{
	return starts_with(line, word) && strcspn(line, BLANKS) == strlen(word);
}

/* Lines end with LF, CR or both. Return: the next one. */
static char *take_line(char **text)
{
	char *line = *text, *end = line + strcspn(line, "\r\n");
	size_t returns = strspn(end, "\r");

	if (!*end)
		*text = NULL;
	else
		*text = end[returns] == '\n' ? end + returns + 1 : end + 1;
	*end = '\0';
	return line;
}

static void read_line(struct art *art, char *written)
{
	char *name, *line = trim(with_plain_blanks(written));

	if (first_word_is(line, "char")) {
		name = trim(line + strlen("char"));
		/* A no-break space can be given a glyph too. */
		if (!*name)
			name = trim(strstr(written, "char") + strlen("char"));
		start_glyph(art, name);
	} else if (*line && !first_word_is(line, "#")) {
		add_row(art, line);
	}
}

static void read_art(struct art *art, const char *path)
{
	bool piped = !strcmp(path, "-");
	size_t size;
	char *text = piped ? read_stream(stdin, &size) : read_file(path, &size);

	art->path = piped ? "standard input" : path;
	if (!text)
		fail("%s: %s", art->path, strerror(errno));
	for (text = to_utf8(text, size); text;) {
		art->line++;
		read_line(art, take_line(&text));
	}
	finish_glyph(art);
	if (!art->count)
		fail("%s: there is no glyph in it", art->path);
}

static int run(char **operands)
{
	static struct art art;
	struct display display;
	int i;

	read_art(&art, *operands);
	display_open(&display);
	for (i = 0; i < art.count; i++)
		draw_define(&display, art.glyphs[i].ch, art.glyphs[i].bitmap);
	display_sync(&display);
	return EXIT_SUCCESS;
}

const struct command glyph_command = {
	.name = "glyph",
	.operands = "FILE|-",
	.summary = "Give characters the bitmaps drawn in a text file",
	.least = 1,
	.most = 1,
	.run = run,
};
