// SPDX-License-Identifier: GPL-2.0-only
/*
 * A run is short, so the strings made here are mostly left for exit() to free.
 */
#include <fcntl.h>
#include <stdarg.h>
#include <time.h>
#include <unistd.h>

#include "util.h"

#define NS_PER_SECOND	1000000000
#define LARGEST_FILE	(1024 * 1024)

void die(int status, const char *pattern, ...)
{
	va_list arguments;

	fflush(stdout);
	fputs("lcdctl: ", stderr);
	va_start(arguments, pattern);
	vfprintf(stderr, pattern, arguments);
	va_end(arguments);
	fputc('\n', stderr);
	exit(status);
}

void *resize(void *memory, size_t size)
{
	memory = realloc(memory, size);
	if (!memory)
		fail("out of memory");
	return memory;
}

char *format(const char *pattern, ...)
{
	va_list arguments;
	char *text;

	va_start(arguments, pattern);
	if (vasprintf(&text, pattern, arguments) < 0)
		fail("out of memory");
	va_end(arguments);
	return text;
}

/* *@text has to come from format(). */
void append(char **text, const char *more)
{
	size_t length = strlen(*text);

	*text = resize(*text, length + strlen(more) + 1);
	stpcpy(*text + length, more);
}

/* Return: the index of @word in @words, which end with NULL; or -1. */
int index_among(const char *word, const char * const *words)
{
	int i;

	for (i = 0; words[i]; i++)
		if (!strcmp(word, words[i]))
			return i;
	return -1;
}

bool is_among(const char *word, const char * const *words)
{
	return index_among(word, words) >= 0;
}

/* Return: "a, b or c". */
const char *list_choices(const char * const *words)
{
	const char *choices = words[0];
	int i;

	for (i = 1; words[i]; i++)
		choices = format("%s%s%s", choices, words[i + 1] ? ", " : " or ", words[i]);
	return choices;
}

bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

char *trim(char *line)
{
	size_t length = strlen(line);

	while (length && strchr(BLANKS, line[length - 1]))
		line[--length] = '\0';
	return line + strspn(line, BLANKS);
}

const char *last_part(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

/* Return: all before last_part(), with its slash. */
const char *directory_of(const char *path)
{
	return format("%.*s", (int)(last_part(path) - path), path);
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

static int by_number(const void *a, const void *b)
{
	return strverscmp(*(char * const *)a, *(char * const *)b);
}

/* The paths that match, with 2 before 10. */
void list_by_number(const char *pattern, glob_t *found)
{
	if (glob(pattern, GLOB_NOSORT, NULL, found))
		found->gl_pathc = 0;
	else
		qsort(found->gl_pathv, found->gl_pathc, sizeof(char *), by_number);
}

/*
 * Read a file to its end, and close it. @size may be NULL.
 * Return: the contents with a NUL after them, or NULL with errno set.
 */
char *read_stream(FILE *file, size_t *size)
{
	char *text = resize(NULL, LARGEST_FILE + 1);
	size_t length = fread(text, 1, LARGEST_FILE + 1, file);
	int error = ferror(file) ? errno : length > LARGEST_FILE ? EFBIG : 0;

	fclose(file);
	if (error) {
		free(text);
		errno = error;
		return NULL;
	}
	text[length] = '\0';
	if (size)
		*size = length;
	return resize(text, length + 1);
}

char *read_file(const char *path, size_t *size)
{
	FILE *file = fopen(path, "r");

	return file ? read_stream(file, size) : NULL;
}

/* Return: the first line of an attribute, or NULL with errno set. */
char *read_value(const char *directory, const char *name)
{
	char *text = read_file(format("%s/%s", directory, name), NULL);

	if (text)
		*strchrnul(text, '\n') = '\0';
	return text;
}

/* Return: whether the attribute took the value. If not, errno says why. */
bool write_value(const char *directory, const char *name, const char *value)
{
	int fd = open(format("%s/%s", directory, name), O_WRONLY);
	bool written = fd >= 0 && write(fd, value, strlen(value)) >= 0;

	if (fd >= 0)
		close(fd);
	return written;
}

/* Never less than @ns, even if a signal is caught. */
void sleep_ns(u64 ns)
{
	struct timespec left = { .tv_sec = ns / NS_PER_SECOND, .tv_nsec = ns % NS_PER_SECOND };

	while (nanosleep(&left, &left) && errno == EINTR)
		continue;
}
