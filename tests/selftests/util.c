// SPDX-License-Identifier: GPL-2.0-only
#include <stdarg.h>
#include <time.h>

#include "util.h"

/* The result lasts for the next few calls. */
const char *format(const char *pattern, ...)
{
	static char texts[8][512];
	static unsigned int next;
	char *text = texts[next++ % 8];
	va_list arguments;

	va_start(arguments, pattern);
	vsnprintf(text, sizeof(texts[0]), pattern, arguments);
	va_end(arguments);
	return text;
}

/* Return: 0, or errno. */
int write_file(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_TRUNC), error;

	if (fd < 0)
		return errno;
	error = write(fd, text, strlen(text)) < 0 ? errno : 0;
	close(fd);
	return error;
}

/* Without its last newline; or the text of errno. */
const char *read_file(const char *path)
{
	static char text[1 << 16];
	int fd = open(path, O_RDONLY);
	ssize_t got, size = 0;

	if (fd < 0)
		return strerror(errno);
	while ((got = read(fd, text + size, sizeof(text) - 1 - size)) > 0)
		size += got;
	close(fd);
	text[size - (size && text[size - 1] == '\n')] = '\0';
	return text;
}

/* Return: one of a display's counters in debugfs, or -1 if they cannot be read. */
long read_counter(int display, const char *name)
{
	const char *all = read_file(format("/sys/kernel/debug/st7066u/lcd%d", display));
	const char *line = strstr(all, name);

	return line ? atol(line + strlen(name)) : -1;
}

__s64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 * MS + now.tv_nsec;
}
