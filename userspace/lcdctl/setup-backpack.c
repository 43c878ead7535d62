// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl setup, for a panel with an I2C backpack: finding it, and binding it at once.
 */
#include <fcntl.h>
#include <unistd.h>

#include "ask.h"
#include "board.h"
#include "command.h"
#include "config-panel.h"
#include "display.h"
#include "i2c.h"
#include "overlays.h"
#include "roms.h"
#include "setup.h"

/* On the raw node, an instruction follows this byte. */
#define RAW_INSTRUCTION	0xfe

/* An adapter's number can change, so these go by its parent's path and its own name. */
#define ON_ADD		"ACTION==\"add\", DEVPATH==\"%s/i2c-*"
#define BIND_RULE	ON_ADD "\", ATTR{name}==\"%s\", ATTR{new_device}=\"%s %#x\"\n"
#define ROM_RULE	ON_ADD "/*-%04x/*\", KERNEL==\"lcd[0-9]*\", ATTR{rom}=\"%s\"\n"

/* A PCF8574's and a PCF8574A's, each from the one that it has when new. */
static const int addresses[] = {
	0x27, 0x3f, 0x26, 0x25, 0x24, 0x23, 0x22, 0x21, 0x20,
	0x3e, 0x3d, 0x3c, 0x3b, 0x3a, 0x39, 0x38,
};

/* How many of those, from the first, are likelier to be a backpack than anything else. */
#define LIKELY_ADDRESSES 2

static int bus, address;
static bool has_own_line;
static struct display display;
/* The name that the device had before, and gets back if setup is given up. */
static const char *old_name;
static bool on_trial;
static bool lit_when_low;

static bool is_on_this_bus(const struct config_line *line)
{
	return is_backpack_line(line) && !strcmp(panel_bus(line), i2c_tree_path(bus) ?: "");
}

/* For a panel without a line, one with an address at which nothing answers was a wrong guess. */
static bool owns(const struct config_line *line)
{
	if (!is_on_this_bus(line))
		return false;
	return panel_address(line) == address ||
	       (!has_own_line && !i2c_answers(bus, panel_address(line)));
}

static bool is_in_config(const struct config *config, int at)
{
	const struct config_line *line;

	for (line = config->lines; line; line = line->next)
		if (is_live(line) && is_on_this_bus(line) && panel_address(line) == at)
			return true;
	return false;
}

static void explain_no_bus(const struct config *config)
{
	printf("I2C is off. For a backpack, add dtparam=i2c_arm=on under [all] in\n%s%s",
	       config->files->path, " and reboot; then run this again.\n");
	puts("On Raspberry Pi OS, 'sudo raspi-config nonint do_i2c 0' does it without a reboot.");
}

/* Return: whether there is a bus to look at. Unknown ones are not read on a guess. */
static bool choose_bus(const struct setup_options *options, const struct config *config)
{
	const char *header = board_path("i2c_arm") ?: board_path("i2c1");
	glob_t found;
	size_t i;

	bus = options->bus;
	i2c_list(&found);
	if (bus == NOT_GIVEN && !config->error && header) {
		for (i = 0; i < found.gl_pathc; i++) {
			bus = i2c_number(found.gl_pathv[i]);
			if (!strcmp(i2c_tree_path(bus) ?: "", header))
				return true;
		}
		explain_no_bus(config);
		return false;
	}

	if (bus == NOT_GIVEN && !found.gl_pathc) {
		puts("There is no I2C bus. For a backpack, enable one or plug an adapter in.");
		return false;
	}
	if (bus == NOT_GIVEN) {
		for (i = 0; i < found.gl_pathc; i++)
			printf("%5d  %s\n", i2c_number(found.gl_pathv[i]),
			       read_value(found.gl_pathv[i], "name") ?: "");
		bus = ask_number("Which of these I2C buses is the backpack on?", "bus",
				 ASK_NO_DEFAULT, 0, INT16_MAX);
	}
	if (!exists(i2c_adapter(bus)))
		fail("there is no I2C bus %d", bus);
	return true;
}

/* Return: the question to ask about @at, or NULL if no panel can be there. */
static const char *look_at(const struct config *config, int at)
{
	const char *device = i2c_device(bus, at);

	if (!i2c_answers(bus, at))
		return NULL;
	if (!exists(device))
		return format("Something answers at %#x. Writing may upset another kind of chip.\n"
			      "Is it the panel's backpack?", at);
	if (i2c_added_backpack(device))
		return format("There is a display at %#x already. Set it up again?", at);
	if (is_in_config(config, at))
		return format("config.txt has a panel at %#x already. Is that the one?", at);
	printf("Leaving %#x alone: the kernel has it as %s.\n", at,
	       read_value(device, "name") ?: "another device");
	return NULL;
}

static int parse_address(const char *text)
{
	char *end;
	long number = strtol(text, &end, 16);
	size_t i;

	for (i = 0; !*end && i < ARRAY_SIZE(addresses); i++)
		if (number == addresses[i])
			return number;
	refuse("--addr must be 0x20 to 0x27 or 0x38 to 0x3f, not '%s'", text);
}

/* @only is the one address to look at, or 0. Return: whether the user knows the panel. */
static bool choose_address(const struct config *config, int only)
{
	const char *questions[ARRAY_SIZE(addresses)] = { };
	int found = 0;
	size_t i;

	printf("Looking for a backpack on I2C bus %d, by reading only.\n", bus);
	for (i = 0; i < ARRAY_SIZE(addresses); i++) {
		if (!only || only == addresses[i])
			questions[i] = look_at(config, addresses[i]);
		found += !!questions[i];
	}
	if (!found)
		puts("No backpack answers. Check SDA, SCL and its supply, or give another --bus.");
	if (found > 1 && assume_yes)
		refuse("%d addresses answer, and --yes cannot choose; give --addr", found);

	for (i = 0; i < ARRAY_SIZE(addresses); i++) {
		address = addresses[i];
		if (!questions[i])
			continue;
		if (assume_yes && !only && i >= LIKELY_ADDRESSES &&
		    !exists(i2c_device(bus, address)))
			refuse("%#x may be another kind of chip; if it is not, give --addr",
			       address);
		if (confirm(questions[i], false))
			return true;
	}
	return false;
}

static void bind_as(const char *name)
{
	glob_t found;

	i2c_delete(bus, address);
	if (!i2c_add(bus, address, name, BACKPACK_MODULE) ||
	    glob(format("%s/st7066u/lcd*", i2c_device(bus, address)), 0, NULL, &found))
		fail("the driver did not take the backpack at %#x; dmesg has its reason", address);
	chosen_device = last_part(found.gl_pathv[0]);
	display_open(&display);
	/* Only a device tree can say so, and until then off is on. */
	if (lit_when_low)
		display_set(&display, "backlight", "0");
}

static void undo_trial(void)
{
	if (!on_trial)
		return;
	i2c_delete(bus, address);
	if (old_name)
		write_value(i2c_adapter(bus), "new_device", format("%s %#x", old_name, address));
}

/* A 20x4 shows all of the controller's memory, so its raw node can stand for any size. */
static void show(const struct st7066u_geometry *geometry, const char *cells)
{
	char bytes[3 * ST7066U_MAX_CELLS + 3] = { RAW_INSTRUCTION, ST7066U_CLEAR };
	struct display raw = display;
	u8 view[ST7066U_MAX_CELLS];
	char *out = bytes + 2;
	unsigned int place;

	st7066u_map_view(geometry, true, 0, view);
	for (place = 0; place < st7066u_cells(geometry); place++) {
		*out++ = RAW_INSTRUCTION;
		*out++ = ST7066U_SET_DDRAM | st7066u_index_to_address(true, view[place]);
		*out++ = cells[place];
	}

	raw.node = format("/dev/raw%s", display.name);
	raw.fd = open(raw.node, O_WRONLY);
	if (raw.fd < 0)
		fail("%s: %s", raw.node, strerror(errno));
	display_write(&raw, bytes);
	display_sync(&raw);
	close(raw.fd);
}

static const char *name_for(const struct st7066u_geometry *geometry)
{
	return geometry->columns <= 16 && geometry->rows <= 2 ? BACKPACK_16X2 : BACKPACK_20X4;
}

static bool has_size(const struct st7066u_geometry *geometry)
{
	return display.columns == geometry->columns && display.rows == geometry->rows;
}

static void finish(struct panel *panel)
{
	close(display.fd);
	bind_as(name_for(&panel->geometry));
	on_trial = false;
	display_set(&display, "rom", st7066u_rom_name(panel->rom));
	display_write(&display, "Ready\n");
	display_sync(&display);

	panel->works_now = has_size(&panel->geometry) && !lit_when_low;
	printf("\nThe panel is %s now, as a %dx%d. Try: echo Hello > %s\n", display.node,
	       display.columns, display.rows, display.node);
}

/* Return: the adapter's name as a pattern for udev, less a USB adapter's changing place. */
static const char *adapter_pattern(void)
{
	char *name = read_value(i2c_adapter(bus), "name") ?: format("*"), *at;

	for (at = name; *at; at++)
		if (strchr("\"\\*[]|", *at))
			*at = '?';
	at = strstr(name, " at bus ");
	return at ? format("%.*s*", (int)(at - name), name) : name;
}

/* Return: the path of the adapter's parent device, or for USB a pattern for any socket. */
static const char *parent_pattern(void)
{
	const char *parent = realpath(format("%s/..", i2c_adapter(bus)), NULL);

	if (!parent)
		fail("%s: %s", i2c_adapter(bus), strerror(errno));
	return strstr(parent, "/usb") ? "*/usb*" : parent + strlen("/sys");
}

static void plan_rule(const struct panel *panel, struct edits *edits)
{
	const char *path = format("/etc/udev/rules.d/61-st7066u-%d-%04x.rules", bus, address);
	const char *old = read_file(path, NULL) ?: "";
	struct edit edit = edit_begin(path);
	char *rules;

	if (!panel->works_now)
		puts("Without a device tree, the driver knows only the usual 16x2 and 20x4.");
	rules = format(BIND_RULE, parent_pattern(), adapter_pattern(), name_for(&panel->geometry),
		       address);
	if (panel->rom)
		append(&rules, format(ROM_RULE, parent_pattern(), address,
				      st7066u_rom_name(panel->rom)));
	edit_replace(&edit, old, rules);
	edits_add(edits, &edit, old);
}

/* Have the overlay's parameters name this bus and this address. */
static void set_place(struct parameters *parameters)
{
	const char *path = i2c_tree_path(bus), *alias = format("i2c%d", bus);

	if (strcmp(board_path(panel_bus_name(parameters)) ?: "", path)) {
		if (is_bus_parameter(alias) &&
		    !strcmp(read_value(TREE "/aliases", alias) ?: "", path))
			parameters_add(parameters, alias, NULL);
		else
			parameters_add(parameters, "i2c-path", path);
	}
	if (parameters_number(parameters, "addr", BACKPACK_ADDRESS) != address)
		parameters_set(parameters, "addr", format("%#x", address));
}

/* Return: false if the user has no backpack to show for it. */
bool connect_backpack(struct panel *panel, const struct setup_options *options,
		      const struct config *config)
{
	int only = options->address ? parse_address(options->address) : 0;

	if (!choose_bus(options, config) || !choose_address(config, only))
		return false;

	panel->overlay = BACKPACK_OVERLAY;
	panel->owns = owns;
	has_own_line = is_in_config(config, address);
	inherit_line(panel, config);
	if (given.bl_active_low)
		parameters_set_flag(&panel->parameters, "bl_active_low", true);
	if (!config->error && i2c_tree_path(bus))
		set_place(&panel->parameters);
	else
		panel->plan_rule = plan_rule;

	old_name = i2c_added_backpack(i2c_device(bus, address));
	if (exists(i2c_device(bus, address)) && !old_name) {
		puts("The kernel has that address, so it is left alone and there is no test.");
		return true;
	}
	if (parameters_get(&panel->parameters, "pin_en", NULL) || panel->geometry.chips > 1) {
		puts("The old line has its own pin map, which only a reboot can try.");
		return true;
	}

	lit_when_low = parameters_flag(&panel->parameters, "bl_active_low");
	on_trial = true;
	atexit(undo_trial);
	bind_as(BACKPACK_20X4);
	panel->show = show;
	panel->finish = finish;
	panel->advice = "Nothing at all: turn the potentiometer on the backpack from end to end.\n"
			"No light: check the backpack's jumper, or try --bl_active_low.\n"
			"Rows of blocks: the backpack may have another pin map; see overlays.rst.";
	return true;
}
