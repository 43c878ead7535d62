// SPDX-License-Identifier: GPL-2.0-only
#include <stdarg.h>

#include "report.h"

#define FIX_TAG	"  fix:"

static int problems;

static void report(const char *tag, const char *pattern, va_list arguments)
{
	printf("%-9s", tag);
	vprintf(pattern, arguments);
	putchar('\n');
}

void fine(const char *pattern, ...)
{
	va_list arguments;

	va_start(arguments, pattern);
	report("ok", pattern, arguments);
	va_end(arguments);
}

void note(const char *pattern, ...)
{
	va_list arguments;

	va_start(arguments, pattern);
	report("note", pattern, arguments);
	va_end(arguments);
}

void problem(const char *pattern, ...)
{
	va_list arguments;

	problems++;
	va_start(arguments, pattern);
	report("PROBLEM", pattern, arguments);
	va_end(arguments);
}

void fix(const char *pattern, ...)
{
	va_list arguments;

	va_start(arguments, pattern);
	report(FIX_TAG, pattern, arguments);
	va_end(arguments);
}

int problem_count(void)
{
	return problems;
}
