// SPDX-License-Identifier: GPL-2.0-only
/*
 * A Raspberry Pi's config.txt, and why its overlay may not have been applied.
 */
#include "board.h"
#include "config-panel.h"
#include "doctor.h"
#include "overlays.h"

/* Ubuntu's flash-kernel fills the boot partition afresh, and adds what is here. */
#define FLASH_KERNEL	"/etc/flash-kernel"
#define KEPT_OVERLAYS	FLASH_KERNEL "/dtbs/overlays"
#define REINSTALL	"install the driver again, which copies its overlays there"

/* Return: the first line that asks for one of our overlays on this board, or NULL. */
static const struct config_line *first_of_ours(const struct config *config)
{
	const struct config_line *line;

	for (line = config->lines; line; line = line->next)
		if (is_live(line) && overlay_is_ours(line->overlay))
			return line;
	return NULL;
}

static void check_overlay_file(const struct config *config, const struct config_line *line)
{
	const char *missing = config_missing_overlay(config, line->overlay);
	const char *kept = format(KEPT_OVERLAYS "/%s.dtbo", line->overlay);

	if (missing) {
		problem("%s asks for %s, but %s is missing", line->place, line->overlay, missing);
		fix(REINSTALL ", and reboot");
	} else if (exists(FLASH_KERNEL) && !exists(kept)) {
		problem("%s is missing, so flash-kernel may drop the overlay with the next kernel",
			kept);
		fix(REINSTALL);
	} else if (line->reach == REACH_UNKNOWN) {
		note("%s asks for %s, but only where %s applies", line->place, line->overlay,
		     line->section);
	} else {
		fine("%s asks for %s", line->place, line->overlay);
	}
}

static void check_section(const struct config *config, const struct config_line *line)
{
	const char *board = line->reach == REACH_NOWHERE ? "no board reads" :
			    format("this %s does not read", board_model());

	if (first_of_ours(config)) {
		note("%s is under %s, which %s", line->place, line->section, board);
		return;
	}
	problem("%s asks for %s under %s, which %s", line->place, line->overlay, line->section,
		board);
	fix("move it and its dtparam lines to the end, below a line with [all], and reboot");
}

static void check_value(const struct config_line *line, const struct parameter *parameter)
{
	static const char * const texts[] = { "boot_message", "i2c-path", "node", "rom", NULL };
	const char *name = parameter->name;

	if (!parameter->value || is_among(name, texts))
		return;
	if (!is_number_or_switch(parameter->value)) {
		problem("%s has %s, which is no number, so the firmware ignores it", line->place,
			parameter_text(parameter));
		fix("write it as a number, such as 16 or 0x3f, and reboot");
		return;
	}

	/* The board has these two names too, to switch its buses with. */
	if (!line->owner || !is_bus_parameter(name))
		return;
	if (strcmp(name, panel_bus_name(&line->owner->parameters))) {
		problem("%s has %s, which goes to %s and moves the display to that bus",
			line->place, parameter_text(parameter), line->owner->overlay);
		fix("to switch a bus on, write i2c_vc for i2c0 and i2c_arm for i2c1");
	}
}

/* The firmware gives the board what the overlay does not take, and ignores the rest. */
static void check_parameter(const struct config_line *line, const char *overlay,
			    const struct parameter *parameter)
{
	const char *name = parameter->name, *like = overlay_parameter_like(overlay, name);

	if (overlay_takes(overlay, name)) {
		check_value(line, parameter);
		return;
	}
	/* A dtparam line may be meant for another board, so there only a near miss counts. */
	if (board_takes(name) || (line->owner && (!like || starts_with(name, "i2"))))
		return;

	problem("%s has %s, which %s does not take, so the firmware ignores it", line->place, name,
		overlay);
	if (like)
		fix("write %s in its place, and reboot", like);
	else
		fix("look the parameter up in the manual's overlays.rst");
}

/* @line is @overlay's own, or a dtparam line below it. */
static void check_parameters(const struct config_line *line, const char *overlay)
{
	int i;

	if (line->length > LONGEST_LINE) {
		problem("%s has %zu characters, and the firmware reads %d", line->place,
			line->length, LONGEST_LINE);
		fix("move some parameters to a dtparam= line below it, and reboot");
	}
	if (line->comment) {
		problem("%s ends in a comment, which the firmware may take for part of it",
			line->place);
		fix("put the comment on a line of its own, and reboot");
	}
	for (i = 0; i < line->parameters.count; i++)
		check_parameter(line, overlay, &line->parameters.at[i]);
}

static void check_bus(const struct config_line *line)
{
	struct parameters parameters = config_parameters(line);
	const char *name = panel_bus_name(&parameters), *path = board_path(name);

	/* The overlay has these two by their labels, and the others by their aliases. */
	if (!strcmp(name, "i2c0") || !strcmp(name, "i2c1"))
		return;
	if (path && exists(format(TREE "%s", path)) &&
	    (*name == '/' || exists(format(TREE "/aliases/%s", name))))
		return;
	problem("%s asks for the bus %s, which this board's device tree lacks", line->place, name);
	fix("%s, and reboot", path && *name != '/' ? format("write i2c-path=%s", path) :
						     "choose another");
}

static void check_supply(const struct config_line *line)
{
	struct parameters parameters = config_parameters(line);

	if (!overlay_takes(line->overlay, "supply_3v") ||
	    parameters_flag(&parameters, "supply_3v") || parameters_flag(&parameters, "supply_5v"))
		return;
	note("%s names no supply, so the panel is set up for 5 V and stays blank at 3.3 V",
	     line->place);
	fix("add supply_3v or supply_5v to that line, and reboot");
}

/* Whether two lines want the same node of the tree, or the same address. */
static bool collide(const struct config_line *a, const struct config_line *b)
{
	if (*panel_node(a) && !strcmp(panel_node(a), panel_node(b)))
		return true;
	return panel_kind(a) && panel_kind(b) && panel_address(a) == panel_address(b) &&
	       !strcmp(panel_bus(a), panel_bus(b));
}

/* Return: the first line of ours from @line on that collides with @other, or NULL. */
static const struct config_line *find_collision(const struct config_line *line,
						const struct config_line *other)
{
	for (; line; line = line->next)
		if (is_live(line) && overlay_is_ours(line->overlay) && collide(line, other))
			return line;
	return NULL;
}

static void check_repetition(const struct config_line *line)
{
	const struct config_line *again = find_collision(line->next, line);

	if (!again || line->reach == REACH_UNKNOWN || again->reach == REACH_UNKNOWN)
		return;
	problem("%s and %s describe the same display", line->place, again->place);
	fix("take one out, or give a second panel its own %s; reboot",
	    panel_kind(line) ? "addr=" : "node=");
}

static void check_mainline(const struct config *config, const struct config_line *mainline)
{
	const struct config_line *ours = find_collision(config->lines, mainline);

	if (ours) {
		problem("%s still asks for mainline's %s, which clashes with %s", mainline->place,
			mainline->overlay, ours->overlay);
		fix("take that line out, and reboot");
		return;
	}
	note("%s asks for %s, the overlay of mainline's driver; 'sudo lcdctl setup' replaces it",
	     mainline->place, mainline->overlay);
}

static void check_line(const struct config *config, const struct config_line *line)
{
	if (!is_live(line)) {
		if (overlay_is_ours(line->overlay))
			check_section(config, line);
	} else if (line->owner) {
		if (overlay_is_ours(line->owner->overlay))
			check_parameters(line, line->owner->overlay);
	} else if (overlay_is_ours(line->overlay)) {
		check_overlay_file(config, line);
		check_parameters(line, line->overlay);
		if (overlay_takes(line->overlay, "i2c-path"))
			check_bus(line);
		check_supply(line);
		check_repetition(line);
		check_header(config, line);
	} else if (overlay_is_mainline(line->overlay)) {
		check_mainline(config, line);
	} else if (overlay_like(line->overlay) && config_missing_overlay(config, line->overlay)) {
		problem("%s asks for %s, and there is no such overlay", line->place, line->overlay);
		fix("write %s in its place, and reboot", overlay_like(line->overlay));
	}
}

/* Return: the first line of ours in @config that @other has no equal of, or NULL. */
static const struct config_line *first_unmatched(const struct config *config,
						 const struct config *other)
{
	const struct config_line *line, *twin;

	for (line = config->lines; line; line = line->next) {
		if (!is_live(line) || !overlay_is_ours(line->overlay))
			continue;
		for (twin = other->lines; twin; twin = twin->next)
			if (loads(twin, line->overlay) && !strcmp(twin->value, line->value))
				break;
		if (!twin)
			return line;
	}
	return NULL;
}

static void check_debian(const struct config *config)
{
	struct config custom = config_read_file(config->directory, DEBIAN_CUSTOM);
	const struct config_line *line = first_unmatched(config, &custom);

	if (line) {
		problem("%s will be lost when raspi-firmware next writes config.txt", line->place);
		fix("put the same line in " DEBIAN_CUSTOM);
		return;
	}
	line = first_unmatched(&custom, config);
	if (line) {
		problem("%s has not reached config.txt yet", line->place);
		fix("run 'sudo update-initramfs -u', and reboot");
	}
}

static void check_files(const struct config *config)
{
	const char *missing = config_missing_overlay(config, GPIO_OVERLAY);
	const struct config_file *file;

	for (file = config->files; file; file = file->next) {
		if (!file->has_nul)
			continue;
		problem("%s is not plain text, so the firmware cannot read it", file->path);
		fix("save it as UTF-8, not as UTF-16");
	}
	/* Where a line asks for one, check_overlay_file() speaks. */
	if (missing && !first_of_ours(config) &&
	    exists(format("%s/overlays/" GPIO_OVERLAY ".dtbo", config->directory))) {
		problem("the overlays are in %s/overlays, but the firmware looks for %s",
			config->directory, missing);
		fix(REINSTALL);
	}
	if (config_is_generated(config))
		check_debian(config);
}

static void explain_absence(const struct config *config, bool has_faults)
{
	struct config old = config_read_file(OLD_BOOT, OLD_BOOT "/config.txt");

	problem("the device tree has no display for this driver");
	if (config->error)
		fix("run 'sudo lcdctl setup', or add a node to the board's device tree");
	else if (has_faults)
		fix("see to config.txt as said above");
	else if (first_of_ours(config))
		fix("reboot; if that does not help, 'sudo vclog --msg' has the firmware's reason");
	else if (first_of_ours(&old))
		fix("move the line from %s/config.txt, which is not read, to %s, and reboot",
		    OLD_BOOT, BOOT "/config.txt");
	else
		fix("run 'sudo lcdctl setup'; or add dtoverlay=st7066u (or %s) to %s, and reboot",
		    "another of wiring.rst's lines",
		    config_is_generated(config) ? DEBIAN_CUSTOM : config->files->path);
}

/* Return: false if config.txt is there but closed to this user. */
bool check_config(const struct census *census)
{
	struct config config = config_read();
	int before = problem_count();
	const struct config_line *line;
	bool closed = config.error && config.error != ENOENT;

	if (closed)
		note("cannot read %s: %s", config.files->path, strerror(config.error));
	for (line = config.lines; line; line = line->next)
		check_line(&config, line);
	if (!config.error)
		check_files(&config);

	if (!census->described)
		explain_absence(&config, problem_count() > before);
	else if (!config.error && !first_of_ours(&config))
		note("config.txt asks for no display, so it may be gone after a reboot");
	return !closed;
}
