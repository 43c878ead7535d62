// SPDX-License-Identifier: GPL-2.0-only
#include <unistd.h>

#include "input.h"
#include "text/decode.h"

#define CHUNK		4096
/* Input without end, such as /dev/zero, has to stop somewhere. */
#define MOST_CHARS	65536

/* The characters of the latest read(). */
static u32 chars[CHUNK + ST7066U_UTF8_MAX];
static size_t taken, count;
static bool ended;

static void read_chunk(void)
{
	static struct st7066u_decoder decoder;
	static struct st7066u_parser parser;
	u32 decoded[ST7066U_UTF8_MAX];
	unsigned int i, length;
	u8 bytes[CHUNK];
	ssize_t at, size = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (size < 0)
		fail("cannot read standard input: %s", strerror(errno));
	ended = !size;
	taken = 0;
	count = 0;
	for (at = 0; at < size + ended; at++) {
		length = ended ? st7066u_decode_finish(&decoder, decoded) :
				 st7066u_decode(&decoder, bytes[at], decoded);
		for (i = 0; i < length; i++)
			if (decoded[i] != U'\ufeff' && is_text(&parser, decoded[i]))
				chars[count++] = decoded[i] ?: '?';
	}
}

/* Wait for the next character. Return: it, or INPUT_END. */
u32 input_char(void)
{
	while (taken == count && !ended)
		read_chunk();
	return taken < count ? chars[taken++] : INPUT_END;
}

/* Whether all that has arrived has been taken, so that the next character may be long in coming. */
bool input_is_drained(void)
{
	return taken == count;
}

/* A line ends with LF, with CR, or with CRs and an LF. Each end comes as one LF. */
static u32 next_with_plain_line_ends(void)
{
	static int returns;
	static u32 held;
	u32 ch;

	if (!held) {
		/* The first CR ends its line at once, because the next byte may never come. */
		while ((ch = input_char()) == '\r')
			if (!returns++)
				return '\n';
		if (returns && ch == '\n') {
			returns = 0;
			return next_with_plain_line_ends();
		}
		held = ch;
	}
	if (returns > 1) {
		returns--;
		return '\n';
	}
	returns = 0;
	ch = held;
	held = 0;
	return ch;
}

/* Add the next line to @line. Return: false if there is none. */
bool input_line(struct cells *line)
{
	static int total;
	bool any = false;
	u32 ch;

	while (total++ < MOST_CHARS && (ch = next_with_plain_line_ends()) != INPUT_END) {
		if (ch == '\n')
			return true;
		cells_add_char(line, ch);
		any = true;
	}
	return any;
}
