// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the device tree to a bound driver: the bus, the module, the probe, and
 * mainline's driver for the same panels.
 */
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <syslog.h>
#include <unistd.h>

#include "board.h"
#include "doctor.h"
#include "i2c.h"
#include "kinds.h"

#define MAINLINE	"hit,hd44780"
#define OPEN_DIRECTORIES 16

static const struct model {
	const char *compatible;
	const char *bus;
	const char *module;
} models[] = {
	{ "sitronix,st7066u", "platform", "st7066u-gpio" },
	{ "sitronix,st7066u-pcf8574", "i2c", "st7066u-pcf8574" },
	{ "sitronix,st7066u-mcp23008", "i2c", "st7066u-mcp23008" },
	{ "sitronix,st7032", "i2c", "st7066u-native" },
	{ "wxicore,aip31068", "i2c", "st7066u-native" },
	{ "winstar,ws0010", "platform", "st7066u-gpio" },
	{ "winstar,ws0010", "i2c", "st7066u-pcf8574" },
	{ "focuslcds,c204as", "i2c", "st7066u-c204as-i2c" },
	{ "focuslcds,c204as", "spi", "st7066u-c204as-spi" },
	{ "focuslcds,c204as", "serial", "st7066u-c204as-uart" },
};

/* What our overlays leave to the kernel's own drivers. A property's value marks it as ours. */
static const struct companion {
	struct model model;
	const char *property;
	const char *value;
	const char *purpose;
} companions[] = {
	{ { "microchip,mcp23017", "i2c", "pinctrl-mcp23s08_i2c" },
	  "gpio-line-names", "lcd-key-select", "the plate's expander" },
	{ { "gpio-leds", "platform", "leds-gpio" },
	  "led-red/function", "lcd-backlight", "the plate's backlight" },
	{ { "nxp,pca9633", "i2c", "leds-pca963x" },
	  "led@0/function", "lcd-backlight", "the RGB backlight" },
};

static struct census census;

static bool is_compatible(const char *node, const char *compatible)
{
	size_t size, at;
	char *list = read_file(format("%s/compatible", node), &size);

	for (at = 0; list && at < size; at += strlen(list + at) + 1)
		if (!strcmp(list + at, compatible))
			return true;
	return false;
}

/* Return: the directory of the device that @bus has for @node, or NULL. */
static char *find_device(const char *node, const char *bus)
{
	char *device = NULL;
	glob_t found;
	size_t i;

	if (glob(format("/sys/bus/%s/devices/*/of_node", bus), 0, NULL, &found))
		return NULL;
	for (i = 0; i < found.gl_pathc && !device; i++) {
		const char *link = found.gl_pathv[i];
		char *target = realpath(link, NULL);

		if (target && !strcmp(target, node))
			device = format("%.*s", (int)(last_part(link) - link) - 1, link);
		free(target);
	}
	globfree(&found);
	return device;
}

static const char *driver_of(const char *device)
{
	const char *driver = realpath(format("%s/driver", device), NULL);

	return driver ? last_part(driver) : NULL;
}

/* Return: the kernel's last error about a device, "" if there is none, or NULL. */
static const char *last_error(const char *name)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	const char *prefix = format(" %s: ", name), *error = "";
	char record[8192];
	ssize_t size;

	if (fd < 0)
		return NULL;
	/* EPIPE says that records were overwritten meanwhile. */
	while ((size = read(fd, record, sizeof(record) - 1)) > 0 || (size && errno == EPIPE)) {
		const char *message;

		record[max(size, 0)] = '\0';
		*strchrnul(record, '\n') = '\0';
		message = strstr(record, prefix);
		if (!message)
			continue;
		message += strlen(prefix);
		/* The driver core's last word on a probe gives only a number. */
		if (strstr(message, "deferred probe pending") ||
		    (LOG_PRI(atoi(record)) <= LOG_ERR && !starts_with(message, "probe with")))
			error = format("%s", message);
	}
	close(fd);
	return error;
}

static void check_probe(const char *device, const struct model *model)
{
	const char *name = last_part(device), *error = last_error(name);

	if (!error) {
		problem("%s has no driver, and the kernel's log is closed to you", name);
		fix("run 'sudo lcdctl doctor' to see why");
	} else if (!*error) {
		problem("%s has no driver, and the kernel's log does not say why", name);
		fix("run 'echo %s | sudo tee /sys/bus/%s/drivers_probe', then this again", name,
		    model->bus);
	} else {
		problem("the probe of %s failed: %s", name, error);
		if (strstr(error, "is taken"))
			fix("'lcdctl wiring' names the line's holder; free it, or use another pin");
		else if (strstr(error, "is refused"))
			fix("take what uses that pin out of config.txt, or use another; reboot");
		else
			fix("put that right in the wiring or the overlay's parameters, and reboot");
	}
}

/* @origin says how the kernel has heard of the device. */
static void check_device(const char *device, const struct model *model, const char *origin)
{
	census.described++;
	if (driver_of(device)) {
		fine("%s %s, and bound to %s", last_part(device), origin, driver_of(device));
		return;
	}
	census.unbound++;
	fine("%s %s", last_part(device), origin);
	check_module(model->module, true);
	if (module_is_loaded(model->module))
		check_probe(device, model);
}

static void check_display(const char *node)
{
	const struct model *model;
	bool ours = false;

	for (model = models; model < models + ARRAY_SIZE(models); model++) {
		const char *device;

		if (!is_compatible(node, model->compatible))
			continue;
		ours = true;
		device = find_device(node, model->bus);
		if (device) {
			check_device(device, model, "is in the device tree");
			return;
		}
	}
	if (!ours)
		return;

	census.described++;
	census.unbound++;
	problem("%s is in the device tree, but its bus is not running", node + strlen(TREE));
	fix("enable that I2C, SPI or serial controller, and load its driver");
}

/* The panels that have come through new_device. */
static void check_added(void)
{
	glob_t found;
	size_t i;

	list_by_number(I2C_DEVICES "/[0-9]*", &found);
	for (i = 0; i < found.gl_pathc; i++) {
		const struct kind *kind = kind_of_added_device(found.gl_pathv[i]);
		struct model model = { .bus = "i2c", .module = kind ? kind->module : NULL };

		if (kind)
			check_device(found.gl_pathv[i], &model, "was added by name");
	}
}

static void check_companion(const char *node)
{
	const struct companion *row;

	for (row = companions; row < companions + ARRAY_SIZE(companions); row++) {
		const char *device, *module = row->model.module;

		if (!is_compatible(node, row->model.compatible) ||
		    strcmp(read_value(node, row->property) ?: "", row->value))
			continue;
		device = find_device(node, row->model.bus);
		if (!device || driver_of(device))
			continue;

		problem("%s, %s, has no driver", row->purpose, last_part(device));
		if (module_is_loaded(module))
			fix("check its wiring and its address; dmesg may have the reason");
		else
			fix("run 'sudo modprobe %s'; if this kernel lacks it, use one that has it",
			    module);
	}
}

static void check_mainline(const char *node)
{
	const char *device = is_compatible(node, MAINLINE) ? find_device(node, "platform") : NULL;

	if (!device || !driver_of(device))
		return;
	if (census.described && !census.unbound) {
		note("mainline's hd44780 driver has another panel, %s, and with it /dev/lcd",
		     last_part(device));
		return;
	}
	problem("mainline's hd44780 driver holds the pins of %s", last_part(device));
	fix("run 'sudo lcdctl setup' and reboot. It puts this driver's overlay");
	fix("in place of dtoverlay=hd44780-lcd or hd44780-i2c-lcd");
}

/* nftw() passes no argument on. */
static void (*visitor)(const char *node);

static int visit(const char *path, const struct stat *info, int type, struct FTW *place)
{
	(void)info;
	(void)place;
	if (type == FTW_D && node_is_enabled(path))
		visitor(path);
	return 0;
}

static void for_enabled_nodes(void (*check)(const char *node))
{
	visitor = check;
	nftw(TREE, visit, OPEN_DIRECTORIES, FTW_PHYS);
}

struct census check_devices(void)
{
	for_enabled_nodes(check_companion);
	for_enabled_nodes(check_display);
	check_added();
	if (!census.described)
		check_module("st7066u", false);
	for_enabled_nodes(check_mainline);
	return census;
}
