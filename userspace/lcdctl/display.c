// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "command.h"
#include "display.h"

/* The displays' directories in sysfs, lowest number first. */
void display_list(glob_t *found)
{
	list_by_number(CLASS "/lcd[0-9]*", found);
}

/* Return: the name of the display whose terminal @node is, or NULL. */
const char *display_behind(const char *node)
{
	struct stat info;
	char *device;

	if (stat(node, &info) || !S_ISCHR(info.st_mode))
		return NULL;
	device = realpath(format("/sys/dev/char/%u:%u", major(info.st_rdev), minor(info.st_rdev)),
			  NULL);
	return device && strstr(device, "/st7066u/lcd") && starts_with(last_part(device), "lcd") ?
	       last_part(device) : NULL;
}

static const char *name_of_node(const char *node)
{
	const char *name = display_behind(node);

	if (access(node, F_OK))
		fail("%s: %s" ASK_DOCTOR, node, strerror(errno));
	if (!name)
		fail("%s is not the /dev/lcdN node of a display" ASK_DOCTOR, node);
	return name;
}

static const char *chosen_name(void)
{
	const char *number = chosen_device;
	glob_t found;

	if (!chosen_device) {
		display_list(&found);
		if (!found.gl_pathc)
			fail("there is no display" ASK_DOCTOR);
		return last_part(found.gl_pathv[0]);
	}
	if (strchr(chosen_device, '/'))
		return name_of_node(chosen_device);

	if (starts_with(number, "lcd"))
		number += strlen("lcd");
	if (!*number || number[strspn(number, "0123456789")])
		refuse("a display is named like lcd1, 1 or /dev/lcd1, not '%s'", chosen_device);
	return format("lcd%s", number);
}

/* This needs no access to the node. */
void display_find(struct display *display)
{
	bool by_path = chosen_device && strchr(chosen_device, '/');

	display->name = chosen_name();
	display->sysfs = format(CLASS "/%s", display->name);
	display->node = by_path ? chosen_device : format("/dev/%s", display->name);
	display->fd = -1;
	if (access(display->sysfs, F_OK))
		fail("there is no display %s" ASK_DOCTOR, display->name);
	display->rows = atoi(display_get(display, "rows"));
	display->columns = atoi(display_get(display, "columns"));
}

void display_open(struct display *display)
{
	display_find(display);
	if (strcmp(name_of_node(display->node), display->name))
		fail("%s leads to another display" ASK_DOCTOR, display->node);
	display->fd = open(display->node, O_WRONLY);
	if (display->fd < 0)
		fail("%s: %s" ASK_DOCTOR, display->node, strerror(errno));
}

/* Rows count from 1. */
void display_need_rows(const struct display *display, int first, int count)
{
	if (first + count - 1 > display->rows)
		refuse("this needs row %d, but %s has only %d", first + count - 1, display->name,
		       display->rows);
}

const char *display_get(const struct display *display, const char *attribute)
{
	const char *value = read_value(display->sysfs, attribute);

	if (!value)
		fail("%s/%s: %s", display->sysfs, attribute, strerror(errno));
	return value;
}

void display_set(const struct display *display, const char *attribute, const char *value)
{
	if (!write_value(display->sysfs, attribute, value))
		fail("%s/%s: %s" ASK_DOCTOR, display->sysfs, attribute, strerror(errno));
}

/* The driver takes up to 4096 bytes in one piece, or not at all. */
void display_write(const struct display *display, const char *bytes)
{
	if (write(display->fd, bytes, strlen(bytes)) < 0)
		fail("%s: %s", display->node, strerror(errno));
}

/* Wait until the panel shows what was written. */
void display_sync(const struct display *display)
{
	if (!fsync(display->fd))
		return;
	if (errno == ENODEV)
		fail("%s: %s", display->node, strerror(errno));
	fail("%s is offline (%s); it will show the text when it returns", display->name,
	     strerror(errno));
}
