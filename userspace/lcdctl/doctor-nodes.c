// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a bound driver to a user's echo: the panel's state, the nodes, and who
 * may write to them.
 */
#include <grp.h>
#include <pwd.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display.h"
#include "doctor.h"

#define TRIGGER	"sudo udevadm trigger --action=add -s st7066u -s leds -s tty"

/* A shell's > makes a file of any name that is not there yet, and it then hides the node. */
static void check_strays(void)
{
	static const char * const patterns[] = {
		"/dev/lcd", "/dev/lcd[0-9]*", "/dev/charlcd[0-9]*", "/dev/rawlcd[0-9]*",
		"/dev/ttyLCD[0-9]*",
	};
	struct stat info;
	glob_t found = { };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(patterns); i++)
		glob(patterns[i], i ? GLOB_APPEND : 0, NULL, &found);
	for (i = 0; i < found.gl_pathc; i++) {
		if (lstat(found.gl_pathv[i], &info) || !S_ISREG(info.st_mode))
			continue;
		problem("%s is a regular file, left by a write before the display was there",
			found.gl_pathv[i]);
		fix("run 'sudo rm %s' and reboot; have that writer wait for 'test -c %s'",
		    found.gl_pathv[i], found.gl_pathv[i]);
	}
	globfree(&found);
}

static void check_state(const char *sysfs)
{
	const char *name = last_part(sysfs);

	if (!strcmp(read_value(sysfs, "state") ?: "", "online")) {
		fine("%s is online", name);
	} else {
		problem("%s is offline: the panel has stopped answering", name);
		fix("check its wires and its supply; the text returns by itself");
	}
	if (!strcmp(read_value(sysfs, "display") ?: "", "0"))
		note("%s is switched off; write 1 to %s/display", name, sysfs);
	if (!strcmp(read_value(sysfs, "backlight") ?: "", "0"))
		note("%s has its backlight off; write 1 to %s/backlight", name, sysfs);
}

/* Return: the group that the udev rule has given @path to, or NULL. */
static const struct group *sharing_group(const char *path)
{
	struct stat info;

	if (stat(path, &info) || !info.st_gid || !(info.st_mode & 0020))
		return NULL;
	return getgrgid(info.st_gid);
}

/* Return: whether this user may write to @path. */
static bool check_access(const char *path)
{
	const struct group *group = sharing_group(path);
	const struct passwd *account = getpwuid(getuid());
	const char *user = account ? account->pw_name : "USER";

	if (!access(path, R_OK | W_OK) || errno == ENOENT)
		return true;
	if (!group) {
		problem("only root may write to %s: the udev rule has not been applied", path);
		fix("see that 60-st7066u.rules is installed, then run '" TRIGGER "'");
	} else if (is_among(user, (const char * const *)group->gr_mem)) {
		problem("%s is for the group %s, which this login has not joined yet", path,
			group->gr_name);
		fix("log out and in again");
	} else {
		problem("%s is for the group %s, and you are not in it", path, group->gr_name);
		fix("run 'sudo usermod -aG %s %s', then log in again", group->gr_name, user);
	}
	return false;
}

static void check_node(const char *sysfs)
{
	const char *name = last_part(sysfs), *node = format("/dev/%s", name);
	const struct group *group;
	struct stat info;

	/* check_strays() speaks of those. */
	if (!lstat(node, &info) && S_ISREG(info.st_mode))
		return;
	if (strcmp(display_behind(node) ?: "", name)) {
		problem("the driver has %s, but %s is not its node", name, node);
		fix("reboot to have it made again; in a container, pass the device in");
		return;
	}
	if (!check_access(node) || !check_access(format("/dev/ttyLCD%s", name + strlen("lcd"))) ||
	    !check_access(format("%s/backlight", sysfs)) ||
	    !check_access(format("/sys/class/leds/%s::backlight/brightness", name)))
		return;

	group = sharing_group(node);
	if (getuid())
		fine("you may use %s, its attributes and its LED", node);
	else if (group)
		fine("root and the group %s may use %s", group->gr_name, node);
	else
		note("%s has no group; if others are to use it, run '" TRIGGER "'", node);
}

void check_nodes(void)
{
	glob_t found;
	size_t i;

	check_strays();
	display_list(&found);
	for (i = 0; i < found.gl_pathc; i++) {
		check_state(found.gl_pathv[i]);
		check_node(found.gl_pathv[i]);
	}
}
