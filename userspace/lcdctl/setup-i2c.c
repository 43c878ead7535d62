// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl setup, for a panel on I2C: binding it at once, and saying how it comes back.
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
#define SETTING_RULE	ON_ADD "/*-%04x/*\", KERNEL==\"lcd[0-9]*\", ATTR{%s}=\"%s\"\n"

#define MAX_CONTRAST	63

static int bus, address;
static const struct kind *kind;
static bool has_own_line;
static struct display display;
/* The name that the device had before, and gets back if setup is given up. */
static const char *old_name;
static bool on_trial;
static bool lit_when_low;

/* For a panel without a line, one with an address at which nothing answers was a wrong guess. */
static bool owns(const struct config_line *line)
{
	int other;

	if (!is_on_i2c_bus(line, bus))
		return false;
	other = panel_address(line);
	if (other == address || has_own_line)
		return other == address;
	if (is_shared_address(other) || kind_must_not_be_read(panel_kind(line)))
		return i2c_knock(bus, other) == ABSENT;
	return !i2c_answers(bus, other);
}

static void bind_as(const char *name, const struct parameters *parameters)
{
	const char *contrast = parameters_get(parameters, "contrast", NULL);
	glob_t found;

	i2c_delete(bus, address);
	if (!i2c_add(bus, address, name, kind->module) ||
	    glob(format("%s/st7066u/lcd*", i2c_device(bus, address)), 0, NULL, &found))
		fail("the driver did not take the panel at %#x; dmesg has its reason", address);
	chosen_device = last_part(found.gl_pathv[0]);
	display_open(&display);
	/* Only a device tree can say so, and until then off is on. */
	if (lit_when_low)
		display_set(&display, "backlight", "0");
	if (contrast)
		display_set(&display, "contrast", contrast);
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

static void tune_contrast(struct panel *panel)
{
	int first = atoi(display_get(&display, "contrast")), contrast = first, answer;

	while ((answer = ask_number("Try another contrast, or keep this one?", "yes", contrast, 1,
				    MAX_CONTRAST)) != contrast) {
		contrast = answer;
		display_set(&display, "contrast", format("%d", contrast));
		display_sync(&display);
	}
	if (contrast != first)
		parameters_set(&panel->parameters, "contrast", format("%d", contrast));
}

static const char *name_for(const struct st7066u_geometry *geometry)
{
	return geometry->columns <= 16 && geometry->rows <= 2 ? kind->name_16x2 : kind->name_20x4;
}

static bool has_size(const struct st7066u_geometry *geometry)
{
	return display.columns == geometry->columns && display.rows == geometry->rows;
}

static bool has_rgb(const struct panel *panel)
{
	return parameters_flag(&panel->parameters, "rgb") ||
	       parameters_get(&panel->parameters, "rgb_addr", NULL);
}

static void finish(struct panel *panel)
{
	close(display.fd);
	bind_as(name_for(&panel->geometry), &panel->parameters);
	on_trial = false;
	display_set(&display, "rom", st7066u_rom_name(panel->rom));
	display_write(&display, "Ready\n");
	display_sync(&display);

	panel->works_now = has_size(&panel->geometry) && !lit_when_low && !has_rgb(panel);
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
	const char *contrast = parameters_get(&panel->parameters, "contrast", NULL);
	struct edit edit = edit_begin(path);
	char *rules;

	if (!panel->works_now)
		puts("Without a device tree, the driver knows only the usual 16x2 and 20x4.");
	rules = format(BIND_RULE, parent_pattern(), adapter_pattern(), name_for(&panel->geometry),
		       address);
	if (panel->rom != (int)kind->rom)
		append(&rules, format(SETTING_RULE, parent_pattern(), address, "rom",
				      st7066u_rom_name(panel->rom)));
	if (contrast)
		append(&rules, format(SETTING_RULE, parent_pattern(), address, "contrast",
				      contrast));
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
	if (parameters_number(parameters, "addr", kind->address) != address)
		parameters_set(parameters, "addr", format("%#x", address));
}

/* Something answers at @dimmer. Return: whether it is the panel's backlight. */
static bool is_rgb_backlight(int dimmer)
{
	printf("Something answers at %#x too.\n", dimmer);
	if (!assume_yes)
		return confirm("Has the panel an RGB backlight?", false);
	puts("If the panel has an RGB backlight, give --rgb.");
	return false;
}

/* The overlay can hand a PCA9633 to the kernel. Grove's is at the first address. */
static void look_for_rgb(struct panel *panel, bool is_given)
{
	static const int dimmers[] = { 0x62, 0x60 };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(dimmers) && !has_rgb(panel); i++) {
		if (exists(i2c_device(bus, dimmers[i])) || !i2c_answers(bus, dimmers[i]))
			continue;
		if (!is_given && !is_rgb_backlight(dimmers[i]))
			continue;
		if (i)
			parameters_set(&panel->parameters, "rgb_addr", format("%#x", dimmers[i]));
		else
			parameters_set_flag(&panel->parameters, "rgb", true);
	}
	if (is_given && !has_rgb(panel))
		fail("no RGB backlight answers at %#x or %#x", dimmers[0], dimmers[1]);
}

/* Make the overlay's parameters say what kind of panel it is, and where. */
static void describe_panel(struct panel *panel, const struct config *config)
{
	const struct kind *other;

	panel->overlay = kind->overlay;
	panel->owns = owns;
	has_own_line = find_i2c_line(config, bus, address);
	inherit_line(panel, config);
	for (other = kinds; other < kinds + KINDS; other++)
		if (other->flag)
			parameters_set_flag(&panel->parameters, other->flag, other == kind);
	if (given.bl_active_low && overlay_takes(kind->overlay, "bl_active_low"))
		parameters_set_flag(&panel->parameters, "bl_active_low", true);

	if (config->error || !i2c_tree_path(bus)) {
		if (!kind->module)
			fail("the plate needs its overlay, and no config.txt reaches that bus");
		panel->plan_rule = plan_rule;
		return;
	}
	set_place(&panel->parameters);
}

/* Return: why the panel cannot be bound by its name now, or NULL. */
static const char *why_no_trial(const struct panel *panel)
{
	if (exists(i2c_device(bus, address)) && !kind_of_added_device(i2c_device(bus, address)))
		return "The kernel has that address, so it is left alone and there is no test.";
	if (!kind->module)
		return "Only a reboot can bind the plate, so there is no test.";
	if (parameters_get(&panel->parameters, "pin_en", NULL) || panel->geometry.chips > 1)
		return "The old line has its own pin map, which only a reboot can try.";
	if (parameters_get(&panel->parameters, "gain", NULL))
		return "The old line has its own gain, which only a reboot can try.";
	return NULL;
}

/* Return: false if the user has no panel to show for it. */
bool connect_i2c(struct panel *panel, const struct setup_options *options,
		 const struct config *config)
{
	struct i2c_place place;

	if (!find_i2c_panel(&place, options, config))
		return false;

	bus = place.bus;
	address = place.address;
	kind = place.kind;
	describe_panel(panel, config);
	if (overlay_takes(kind->overlay, "rgb") && !panel->plan_rule)
		look_for_rgb(panel, options->rgb);
	else if (options->rgb)
		refuse("--rgb is for an aip31068 on a bus that config.txt reaches");
	if (why_no_trial(panel)) {
		puts(why_no_trial(panel));
		return true;
	}

	if (has_rgb(panel))
		puts("The backlight stays off until a reboot, so shine a light on the panel.");

	old_name = read_value(i2c_device(bus, address), "name");
	lit_when_low = parameters_flag(&panel->parameters, "bl_active_low");
	on_trial = true;
	atexit(undo_trial);
	bind_as(kind->name_20x4, &panel->parameters);
	panel->show = show;
	panel->finish = finish;
	panel->advice = kind->advice;
	panel->has_potentiometer = kind->has_potentiometer;
	if (overlay_takes(kind->overlay, "contrast"))
		panel->tune = tune_contrast;
	return true;
}
