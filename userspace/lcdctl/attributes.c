// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl get and set: a display's attributes in sysfs, by their names.
 */
#include <sys/stat.h>
#include <unistd.h>

#include "cells.h"
#include "command.h"
#include "display.h"
#include "render/rom.h"

#define SWITCH_VALUES	"on or off"
#define TIME_VALUES	"a whole number of milliseconds"

/* The driver judges a value. These only explain why it has refused one. */
static const struct {
	const char *name;
	const char *values;
} hints[] = {
	{ "backlight", SWITCH_VALUES },
	{ "blink", SWITCH_VALUES },
	{ "cursor", SWITCH_VALUES },
	{ "display", SWITCH_VALUES },
	{ "contrast", "a whole number from 1 to 50, or on an ST7032 to 63" },
	{ "long_lines", "wrap, cut or scroll" },
	{ "refresh_ms", TIME_VALUES },
	{ "rom", ST7066U_ROM_NAMES },
	{ "scroll_step_ms", TIME_VALUES },
	{ "serial/baud", "300, 1200, 2400, 9600, 14400, 19200, 57600 or 115200" },
	{ "serial/i2c_address", "an address from 0x08 to 0x77" },
	{ "serial/show", "version, baud or i2c_address" },
};

/* Return: the names of the attributes that have one of the permissions in @mode, then NULL. */
static const char **list_attributes(const struct display *display, mode_t mode)
{
	static const char * const of_every_device[] = { "dev", "uevent", NULL };
	const char **names;
	struct stat info;
	size_t i, count = 0;
	glob_t found = { };

	glob(format("%s/*", display->sysfs), 0, NULL, &found);
	glob(format("%s/serial/*", display->sysfs), GLOB_APPEND, NULL, &found);
	names = resize(NULL, (found.gl_pathc + 1) * sizeof(*names));
	for (i = 0; i < found.gl_pathc; i++) {
		const char *name = found.gl_pathv[i] + strlen(display->sysfs) + 1;

		if (!lstat(found.gl_pathv[i], &info) && S_ISREG(info.st_mode) &&
		    info.st_mode & mode && !is_among(name, of_every_device))
			names[count++] = name;
	}
	names[count] = NULL;
	return names;
}

/* Options have dashes, so people type them here too. */
static const char *find_attribute(const struct display *display, char *name, mode_t mode)
{
	const char **names = list_attributes(display, mode);
	char *dash;

	while ((dash = strchr(name, '-')))
		*dash = '_';
	return names[parse_word("the attribute", name, names)];
}

static int get(char **operands)
{
	struct display display;
	const char **name;

	display_find(&display);
	if (*operands) {
		puts(display_get(&display, find_attribute(&display, *operands, 0400)));
		return EXIT_SUCCESS;
	}
	for (name = list_attributes(&display, 0400); *name; name++)
		printf("%-18s %s\n", *name, read_value(display.sysfs, *name) ?: strerror(errno));
	return EXIT_SUCCESS;
}

static noreturn void refuse_value(const char *name, const char *value)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(hints); i++)
		if (!strcmp(name, hints[i].name))
			refuse("%s must be %s, not '%s'", name, hints[i].values, value);
	refuse("%s cannot be '%s'", name, value);
}

static int set(char **operands)
{
	const char *name, *value = trim(with_plain_blanks(operands[1]));
	struct display display;

	display_find(&display);
	name = find_attribute(&display, operands[0], 0200);
	/* An empty write would not reach the driver at all. */
	if (!write_value(display.sysfs, name, format("%s\n", value))) {
		if (errno == EINVAL)
			refuse_value(name, value);
		fail("%s/%s: %s" ASK_DOCTOR, display.sysfs, name, strerror(errno));
	}

	/* Waiting for the panel would end the screen that serial/show has asked for. */
	if (starts_with(name, "serial/") || access(display.node, W_OK))
		return EXIT_SUCCESS;
	display_open(&display);
	display_sync(&display);
	return EXIT_SUCCESS;
}

const struct command get_command = {
	.name = "get",
	.operands = "[ATTRIBUTE]",
	.summary = "Print an attribute, or list them all",
	.most = 1,
	.run = get,
};

const struct command set_command = {
	.name = "set",
	.operands = "ATTRIBUTE VALUE",
	.summary = "Change an attribute, as in 'set backlight off'",
	.least = 2,
	.most = 2,
	.run = set,
};
