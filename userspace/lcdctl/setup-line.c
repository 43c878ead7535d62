// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's line in config.txt: starting from the old one, and saving the new.
 */
#include "ask.h"
#include "config-edit.h"
#include "config-panel.h"
#include "overlays.h"
#include "roms.h"
#include "setup.h"

/* The default size of mainline's overlays, and of some of ours. */
#define SMALL_COLUMNS	16
#define SMALL_ROWS	2

static const struct panel *saved;
static bool replaces_mainline;

/* Return: the panel's line that comes nearest to counting on this board, or NULL. */
static const struct config_line *find_line(const struct panel *panel, const struct config *config)
{
	const struct config_line *line, *best = NULL;

	for (line = config->lines; line; line = line->next) {
		if (line->reach == REACH_NOWHERE || !panel->owns(line))
			continue;
		if (!best || line->reach > best->reach ||
		    (line->reach == best->reach && overlay_is_mainline(best->overlay)))
			best = line;
	}
	return best;
}

/* What an overlay has where its parameters are silent. */
struct defaults {
	int columns;
	int rows;
	const char *rom;
};

static struct defaults defaults_of(const char *overlay)
{
	const struct kind *kind = kind_of_overlay(overlay, &(struct parameters){ });
	bool small = overlay_is_mainline(overlay) || (kind && kind->small);

	return (struct defaults){
		.columns = small ? SMALL_COLUMNS : USUAL_COLUMNS,
		.rows = small ? SMALL_ROWS : USUAL_ROWS,
		.rom = st7066u_rom_name(kind ? kind->rom : ST7066U_ROM_0A),
	};
}

/* Take the usual answers from the panel's line, and keep what no question is about. */
void inherit_line(struct panel *panel, const struct config *config)
{
	const struct config_line *line = find_line(panel, config);
	struct parameters *parameters = &panel->parameters;
	struct defaults usual;
	int columns, rows;

	if (!line && config_is_generated(config)) {
		struct config custom = config_read_file(config->directory, DEBIAN_CUSTOM);

		line = find_line(panel, &custom);
	}
	/* A line for another kind of panel was a wrong guess, and has nothing to pass on. */
	if (line && panel_kind(line) && strcmp(panel_kind(line)->overlay, panel->overlay))
		line = NULL;
	if (line)
		*parameters = config_parameters(line);

	usual = defaults_of(line ? line->overlay : panel->overlay);
	columns = parameters_number(parameters, "display_width", usual.columns);
	rows = parameters_number(parameters, "display_height", usual.rows);
	panel->geometry = (struct st7066u_geometry){
		.columns = clamp(columns, 1, ST7066U_MAX_COLUMNS),
		.rows = clamp(rows, 1, ST7066U_MAX_ROWS),
		.chips = parameters_get(parameters, "pin_en2", NULL) ? 2 : 1,
		.split = parameters_flag(parameters, "split_line"),
	};
	panel->rom = max(st7066u_rom_by_name(parameters_get(parameters, "rom", usual.rom)), 0);
}

static void set_answers(struct panel *panel)
{
	struct parameters *parameters = &panel->parameters;
	struct defaults usual = defaults_of(panel->overlay);

	parameters_set_number(parameters, "display_width", panel->geometry.columns, usual.columns);
	parameters_set_number(parameters, "display_height", panel->geometry.rows, usual.rows);
	parameters_set_flag(parameters, "split_line", panel->geometry.split);
	if (st7066u_rom_by_name(parameters_get(parameters, "rom", usual.rom)) != panel->rom)
		parameters_set(parameters, "rom", st7066u_rom_name(panel->rom));
}

static bool is_replaced(const struct config_line *line)
{
	return saved->owns(line) || (replaces_mainline && overlay_is_mainline(line->overlay));
}

/* Mainline's overlay for another place may be a second panel's, or just left over. */
static void settle_mainline(struct panel *panel, const struct config *config, bool keep)
{
	const struct config_line *line;

	for (line = config->lines; line; line = line->next)
		if (is_live(line) && overlay_is_mainline(line->overlay) && !panel->owns(line))
			break;
	if (!line)
		return;

	replaces_mainline = !keep && confirm(format("\n%s has mainline's %s. Take it out?",
						    line->place, line->overlay), true);
	/* Both would have the same node. */
	if (!replaces_mainline && overlay_takes(panel->overlay, "node") &&
	    !parameters_get(&panel->parameters, "node", NULL))
		parameters_add(&panel->parameters, "node", "lcd");
}

static void mention_others(const struct config *config)
{
	const struct config_line *line;

	for (line = config->lines; line; line = line->next)
		if (is_live(line) && overlay_is_ours(line->overlay) && !is_replaced(line))
			printf("\n%s stays. It has %s for another panel, which may become lcd0.\n",
			       line->place, line->overlay);
}

static void plan_line(struct panel *panel, const struct setup_options *options,
		      struct edits *edits)
{
	struct config_change change = { panel->overlay, &panel->parameters, is_replaced };
	/* Afresh, since the questions may have taken a while. */
	struct config config = config_read(), custom;
	const char *missing = config_missing_overlay(&config, panel->overlay);

	if (config.error)
		fail("cannot read %s: %s", config.files->path, strerror(config.error));
	saved = panel;
	set_answers(panel);
	settle_mainline(panel, &config, options->keep_mainline);
	mention_others(&config);
	if (missing)
		printf("\n%s is missing. Install the driver again before you reboot.\n", missing);

	if (config_is_generated(&config)) {
		custom = config_read_file(config.directory, DEBIAN_CUSTOM);
		if (custom.error && custom.error != ENOENT)
			fail("cannot read " DEBIAN_CUSTOM ": %s", strerror(custom.error));
		config_plan(&custom, &change, edits);
	}
	config_plan(&config, &change, edits);
}

/* Show what would bring the panel back at boot, and on a yes write that. */
void save_panel(struct panel *panel, const struct setup_options *options)
{
	struct edits edits = { };

	if (panel->plan_rule)
		panel->plan_rule(panel, &edits);
	else
		plan_line(panel, options, &edits);
	if (!edits.count) {
		puts("\nThat is saved already, so there is nothing to add.");
		return;
	}

	edits_show(&edits);
	if (options->no_save || !confirm("\nMake this change?", false)) {
		puts("Nothing is saved.");
		return;
	}
	edits_make(&edits);
	puts(panel->works_now ? "The panel will be back after each reboot." :
				"Reboot, and then try: echo Hello > /dev/lcd0");
}
