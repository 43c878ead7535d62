/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The lines of lcdctl doctor's report.
 */
#ifndef LCDCTL_REPORT_H
#define LCDCTL_REPORT_H

#include "util.h"

__printf(1, 2) void fine(const char *pattern, ...);
__printf(1, 2) void note(const char *pattern, ...);
__printf(1, 2) void problem(const char *pattern, ...);
__printf(1, 2) void fix(const char *pattern, ...);

int problem_count(void);

#endif
