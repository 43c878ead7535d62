// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <unistd.h>

#include "board.h"
#include "config.h"
#include "overlays.h"

#define MOST_FILES	64
#define DEBIAN_HOOK	"/etc/kernel/postinst.d/z50-raspi-firmware"
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* Filters of one kind replace each other, and those of different kinds add up. */
struct filter {
	enum reach reach;
	const char *section;
};

/* The last is the reach of the line that includes a file, which no [all] in that file ends. */
enum { FILTER_MODEL, FILTER_OTHER, FILTER_NONE, FILTER_INCLUDER, FILTER_KINDS };

/**
 * struct reader - the firmware's state between two lines
 * @config: what has been read
 * @file_end: where the next file goes
 * @line_end: and the next line
 * @files: how many have been read
 * @filters: those in force
 * @overlay: the last dtoverlay line
 * @live_overlay: the last one that this board reads
 */
struct reader {
	struct config config;
	struct config_file **file_end;
	struct config_line **line_end;
	int files;
	struct filter filters[FILTER_KINDS];
	const struct config_line *overlay;
	const struct config_line *live_overlay;
};

static void clear_filters(struct reader *reader)
{
	int kind;

	for (kind = 0; kind < FILTER_INCLUDER; kind++)
		reader->filters[kind] = (struct filter){ REACH_ALL, NULL };
}

static void take_section(struct reader *reader, const char *section)
{
	char *name = format("%.*s", (int)strcspn(section + 1, "]"), section + 1), *letter;
	struct filter filter = { REACH_UNKNOWN, section };

	for (letter = name; *letter; letter++)
		*letter = tolower((u8)*letter);

	reader->config.ends_in_all = !strcmp(name, "all");
	if (reader->config.ends_in_all) {
		clear_filters(reader);
	} else if (!strcmp(name, "none")) {
		reader->filters[FILTER_NONE] = (struct filter){ REACH_NOWHERE, section };
	} else if (!strcmp(name, "tryboot")) {
		/* An ordinary boot does not read it. */
		reader->filters[FILTER_OTHER] = (struct filter){ REACH_OTHER_BOARDS, section };
	} else if (is_model_filter(name)) {
		if (board_filters())
			filter.reach = board_is(name) ? REACH_THIS_BOARD : REACH_OTHER_BOARDS;
		reader->filters[FILTER_MODEL] = filter;
	} else {
		reader->filters[FILTER_OTHER] = filter;
	}
}

static void apply_filters(const struct reader *reader, struct config_line *line)
{
	int kind;

	line->reach = REACH_ALL;
	for (kind = 0; kind < FILTER_KINDS; kind++) {
		if (reader->filters[kind].reach < line->reach) {
			line->reach = reader->filters[kind].reach;
			line->section = reader->filters[kind].section;
		}
	}
}

static void take_overlay(struct reader *reader, struct config_line *line)
{
	size_t length = strcspn(line->value, ",:" BLANKS);
	char *name = format("%.*s", (int)length, line->value), *suffix = strstr(name, ".dtbo");

	if (suffix)
		*suffix = '\0';
	line->overlay = name;
	if (line->value[length])
		line->parameters = parameters_parse(line->value + length + 1);
	reader->overlay = line;
	if (is_live(line))
		reader->live_overlay = line;
}

/* Return: where a comment starts, or the end. In a boot message, # is text. */
static char *find_comment(char *text)
{
	char *at, *parameter = text;

	for (at = text; *at; at++) {
		if (strchr(",=", *at) && starts_with(at + 1, "boot_message="))
			parameter = at + 1;
		else if (*at == ',')
			parameter = at;
		if (*at == '#' && (at == text || strchr(BLANKS, at[-1])) &&
		    !starts_with(parameter, "boot_message="))
			break;
	}
	return at;
}

/* Return: the line without its comment and the blanks round it. */
static char *significant_part(struct config_line *line)
{
	const char *bytes = line->bytes;
	char *text, *comment, *start;

	if (starts_with(bytes, BYTE_ORDER_MARK))
		bytes += strlen(BYTE_ORDER_MARK);
	text = format("%.*s", (int)strcspn(bytes, "\r\n"), bytes);
	comment = find_comment(text);
	if (*comment)
		line->comment = format("%s", comment);
	*comment = '\0';
	start = trim(text);
	line->length = strlen(text);
	return start;
}

/* Return: the name of the file that the line includes, or NULL. */
static const char *take_line(struct reader *reader, struct config_line *line)
{
	static const char * const overlay_keys[] = { "dtoverlay", "device_tree_overlay", NULL };
	static const char * const parameter_keys[] = { "dtparam", "device_tree_param", NULL };
	char *text = significant_part(line);

	*reader->line_end = line;
	reader->line_end = &line->next;
	if (*text == '[')
		take_section(reader, text);
	apply_filters(reader, line);
	if (starts_with(text, "include ") || starts_with(text, "include\t"))
		return trim(text + strlen("include"));
	if (*text == '[' || !strchr(text, '='))
		return NULL;

	line->key = strsep(&text, "=");
	line->value = text;
	if (is_among(line->key, overlay_keys)) {
		take_overlay(reader, line);
	} else if (is_among(line->key, parameter_keys)) {
		line->parameters = parameters_parse(line->value);
		line->owner = is_live(line) ? reader->live_overlay : reader->overlay;
	}
	return NULL;
}

static bool is_being_read(const struct config_file *file, const char *path)
{
	while (file && strcmp(file->path, path))
		file = file->includer;
	return file;
}

static void include_file(struct reader *reader, const char *path, const struct config_line *line);

/* The firmware passes over a file that it cannot include. */
static void take_file(struct reader *reader, const char *path, const struct config_file *includer)
{
	struct config_file *file = resize(NULL, sizeof(*file));
	size_t size = 0;
	const char *rest = read_file(path, &size);
	int number;

	if (!rest && !includer)
		reader->config.error = errno;
	rest = rest ?: "";
	*file = (struct config_file){ path, rest, strlen(rest) != size, includer, NULL };
	*reader->file_end = file;
	reader->file_end = &file->next;
	reader->files++;

	for (number = 1; *rest; number++) {
		struct config_line *line = resize(NULL, sizeof(*line));
		int length = strcspn(rest, "\r\n");
		const char *included;

		length += starts_with(rest + length, "\r\n") ? 2 : !!rest[length];
		*line = (struct config_line){
			.file = file,
			.place = format("%s:%d", path, number),
			.bytes = format("%.*s", length, rest),
			.key = "", .value = "", .overlay = "",
		};
		rest += length;
		included = take_line(reader, line);
		if (!included || reader->files == MOST_FILES)
			continue;
		included = format("%s/%s", reader->config.directory, included + (*included == '/'));
		if (!is_being_read(file, included))
			include_file(reader, included, line);
	}
}

/* The sections of a file that only some boards include must not go on after it. */
static void include_file(struct reader *reader, const char *path, const struct config_line *line)
{
	struct reader before = *reader;

	reader->filters[FILTER_INCLUDER] = (struct filter){ line->reach, line->section };
	take_file(reader, path, line->file);
	if (line->reach == REACH_ALL)
		return;
	memcpy(reader->filters, before.filters, sizeof(reader->filters));
	reader->config.ends_in_all = false;
}

/* Read @path, and from @directory what it includes. */
struct config config_read_file(const char *directory, const char *path)
{
	struct reader reader = { .config.directory = directory };

	reader.file_end = &reader.config.files;
	reader.line_end = &reader.config.lines;
	clear_filters(&reader);
	reader.filters[FILTER_INCLUDER].reach = REACH_ALL;
	take_file(&reader, path, NULL);
	return reader.config;
}

/* Read the config.txt that this system's firmware reads. */
struct config config_read(void)
{
	if (access(BOOT "/config.txt", F_OK) && errno == ENOENT)
		return config_read_file(OLD_BOOT, OLD_BOOT "/config.txt");
	return config_read_file(BOOT, BOOT "/config.txt");
}

/* Whether only the lines of DEBIAN_CUSTOM will outlast the next kernel. */
bool config_is_generated(const struct config *config)
{
	return strstr(config->files->bytes, DEBIAN_CUSTOM) ||
	       strstr(read_file(DEBIAN_HOOK, NULL) ?: "", DEBIAN_CUSTOM);
}

/* Return: the first line that loads @overlay on this board, or NULL. */
const struct config_line *config_find(const struct config *config, const char *overlay)
{
	const struct config_line *line;

	for (line = config->lines; line; line = line->next)
		if (loads(line, overlay))
			return line;
	return NULL;
}

/* Return: the parameters of a dtoverlay line, and its share of the dtparam lines below it. */
struct parameters config_parameters(const struct config_line *overlay)
{
	bool known = overlay_is_ours(overlay->overlay) || overlay_is_mainline(overlay->overlay);
	struct parameters all = { };
	const struct config_line *line;
	int i;

	for (line = overlay; line; line = line->next) {
		bool is_below = line->owner == overlay && is_live(line) == is_live(overlay);

		if (line != overlay && !is_below)
			continue;
		for (i = 0; i < line->parameters.count; i++) {
			const struct parameter *parameter = &line->parameters.at[i];

			if (line == overlay || !known ||
			    overlay_takes(overlay->overlay, parameter->name))
				parameters_add(&all, parameter->name, parameter->value);
		}
	}
	return all;
}

/* Return: the setting as it is going to be at the next boot, or as it was at this one. */
static const char *setting(const struct config *config, const char *key, const char *usual)
{
	const char *value = read_value(TREE "/chosen", key);
	const struct config_line *line;

	for (line = config->lines; line; line = line->next)
		if (line->reach >= REACH_THIS_BOARD && !strcmp(line->key, key))
			value = line->value;
	return value && *value ? value : usual;
}

static const char *missing(const char *prefix, const char *overlay)
{
	const char *path = format("%s%s.dtbo", prefix, overlay);

	return access(path, F_OK) && errno == ENOENT ? path : NULL;
}

/*
 * Return: a path at which the firmware will look for @overlay in vain, or NULL.
 * It goes by os_prefix only if it finds a README there, and otherwise takes the
 * overlays that all systems share. Installing fills the same places.
 */
const char *config_missing_overlay(const struct config *config, const char *overlay)
{
	const char *place = setting(config, "overlay_prefix", "overlays/");
	const char *shared = format("%s/%s", config->directory, place);
	const char *own = format("%s/%s%s", config->directory, setting(config, "os_prefix", ""),
				 place);

	if (exists(format("%sREADME", own)))
		return missing(own, overlay);
	if (exists(directory_of(own)) && missing(own, overlay))
		return missing(own, overlay);
	return missing(shared, overlay);
}
