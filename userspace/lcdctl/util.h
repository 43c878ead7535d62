/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Errors, strings and small files.
 */
#ifndef LCDCTL_UTIL_H
#define LCDCTL_UTIL_H

#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <stdnoreturn.h>

#include "portable.h"

#define EXIT_USAGE	2
#define NS_PER_MS	1000000ULL
#define BLANKS		" \t\r"
#define ASK_DOCTOR	"; 'lcdctl doctor' looks for the cause"

/* As in the kernel, whose header a program cannot include. */
#define __printf(a, b)	__attribute((__format__(__printf__, a, b)))

noreturn __printf(2, 3) void die(int status, const char *pattern, ...);
#define fail(...)	die(EXIT_FAILURE, __VA_ARGS__)
#define refuse(...)	die(EXIT_USAGE, __VA_ARGS__)

void *resize(void *memory, size_t size);
__printf(1, 2) char *format(const char *pattern, ...);
void append(char **text, const char *more);
int index_among(const char *word, const char * const *words);
bool is_among(const char *word, const char * const *words);
const char *list_choices(const char * const *words);
bool starts_with(const char *text, const char *start);
char *trim(char *line);
const char *last_part(const char *path);
const char *directory_of(const char *path);
bool exists(const char *path);
void list_by_number(const char *pattern, glob_t *found);
char *read_stream(FILE *file, size_t *size);
char *read_file(const char *path, size_t *size);
char *read_value(const char *directory, const char *name);
bool write_value(const char *directory, const char *name, const char *value);
void sleep_ns(u64 ns);

#endif
