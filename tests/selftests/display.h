/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Someone's real display, which a test borrows and has to give back as it was.
 */
#ifndef SELFTESTS_DISPLAY_H
#define SELFTESTS_DISPLAY_H

#include <limits.h>

#include "util.h"

#define CLASS		"/sys/class/st7066u"
#define MAX_SETTINGS	16

/**
 * struct display - a display, and what was found on it
 * @number: the N of lcdN, which may change when it is bound again
 * @device: the directory of its bus's device
 * @driver: and of that device's driver
 * @rows: its height
 * @columns: its width
 * @text: what it showed
 * @settings: the values of its attributes; NULL for one that it lacks
 */
struct display {
	int number;
	char device[PATH_MAX];
	char driver[PATH_MAX];
	int rows;
	int columns;
	char *text;
	char *settings[MAX_SETTINGS];
};

bool display_save(struct display *display, int number);
bool display_restore(struct display *display);
bool display_unbind(const struct display *display);
bool display_bind(struct display *display);

const char *display_node(const struct display *display, const char *name);
const char *display_path(const struct display *display, const char *attribute);
const char *display_get(const struct display *display, const char *attribute);
int display_set(const struct display *display, const char *attribute, const char *value);

#endif
