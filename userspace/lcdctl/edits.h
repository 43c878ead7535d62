/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Changes to the system's files: shown first, then made atomically with a backup.
 */
#ifndef LCDCTL_EDITS_H
#define LCDCTL_EDITS_H

#include "util.h"

/**
 * struct edit - one file's change
 * @path: the file, which need not exist
 * @old: what it held when the change was planned
 * @text: what it is to hold
 * @summary: the lines that go and come, for the user
 */
struct edit {
	const char *path;
	const char *old;
	char *text;
	char *summary;
};

/* Starts as zeroes. */
struct edits {
	struct edit *at;
	int count;
};

struct edit edit_begin(const char *path);
void edit_replace(struct edit *edit, const char *old, const char *new);
void edits_add(struct edits *edits, struct edit *edit, const char *old);
void edits_show(const struct edits *edits);
void edits_make(const struct edits *edits);

#endif
