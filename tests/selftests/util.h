/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Strings, small files and the clock, for every program here.
 */
#ifndef SELFTESTS_UTIL_H
#define SELFTESTS_UTIL_H

#include <errno.h>
#include <fcntl.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifndef __printf
#define __printf(a, b) __attribute((__format__(__printf__, a, b)))
#endif

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(a) (sizeof(a) / sizeof((a)[0]))
#endif

#define US	1000LL
#define MS	1000000LL

const char *format(const char *pattern, ...) __printf(1, 2);
int write_file(const char *path, const char *text);
const char *read_file(const char *path);
long read_counter(int display, const char *name);
__s64 now_ns(void);

#endif
