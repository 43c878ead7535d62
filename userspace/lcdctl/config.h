/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A Raspberry Pi's config.txt and the files that it includes, read as the
 * firmware reads them. Every byte is kept, so that they can be written again.
 */
#ifndef LCDCTL_CONFIG_H
#define LCDCTL_CONFIG_H

#include "parameters.h"

#define BOOT		"/boot/firmware"
#define OLD_BOOT	"/boot"
/* Debian's raspi-firmware writes config.txt afresh for each kernel, and appends this. */
#define DEBIAN_CUSTOM	"/etc/default/raspi-firmware-custom"
/* The firmware drops the rest of a line. */
#define LONGEST_LINE	98

/* Where a line counts, by the [filters] above it; the least first. */
enum reach {
	REACH_NOWHERE,
	REACH_OTHER_BOARDS,
	REACH_UNKNOWN,		/* it depends on a pin, a monitor or the like */
	REACH_THIS_BOARD,
	REACH_ALL,
};

/**
 * struct config_file - one file
 * @path: where it is
 * @bytes: what it holds
 * @has_nul: it is no text that the firmware can read; UTF-16, most likely
 * @includer: the file that includes it, or NULL
 * @next: the next one that was read
 */
struct config_file {
	const char *path;
	const char *bytes;
	bool has_nul;
	const struct config_file *includer;
	struct config_file *next;
};

/**
 * struct config_line - one line
 * @file: the file that it is in
 * @place: "path:number", for messages
 * @bytes: all of it, with its ending
 * @length: how much of it the firmware has to read
 * @key: what comes before the =, or ""
 * @value: what comes after it, less any comment
 * @comment: a comment after the value, or NULL. The firmware is reported not to
 *	expect one there.
 * @reach: where it counts
 * @section: the filter that decides that, with its brackets, or NULL
 * @overlay: for a dtoverlay line, the overlay's name; otherwise ""
 * @parameters: those on this line
 * @owner: for a dtparam line, the dtoverlay line that gets the first pick of
 *	its parameters, or NULL
 * @next: the next that the firmware reads, which may be in another file
 */
struct config_line {
	const struct config_file *file;
	const char *place;
	const char *bytes;
	size_t length;
	const char *key;
	const char *value;
	const char *comment;
	enum reach reach;
	const char *section;
	const char *overlay;
	struct parameters parameters;
	const struct config_line *owner;
	struct config_line *next;
};

/**
 * struct config - a reading
 * @directory: the boot partition
 * @files: the first is the one that was asked for
 * @lines: all of them
 * @ends_in_all: a line added at the end would be in an [all] section
 * @error: why the first file could not be read, or 0. It then counts as empty.
 */
struct config {
	const char *directory;
	struct config_file *files;
	struct config_line *lines;
	bool ends_in_all;
	int error;
};

static inline bool is_live(const struct config_line *line)
{
	return line->reach >= REACH_UNKNOWN;
}

/* Whether the firmware may load @overlay for this line, on this board. */
static inline bool loads(const struct config_line *line, const char *overlay)
{
	return is_live(line) && !strcmp(line->overlay, overlay);
}

struct config config_read_file(const char *directory, const char *path);
struct config config_read(void);
bool config_is_generated(const struct config *config);
const struct config_line *config_find(const struct config *config, const char *overlay);
struct parameters config_parameters(const struct config_line *overlay);
const char *config_missing_overlay(const struct config *config, const char *overlay);

#endif
