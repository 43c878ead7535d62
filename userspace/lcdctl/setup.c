// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl setup: from a wired panel to text, and a line that brings it back at boot.
 */
#include <unistd.h>

#include "ask.h"
#include "command.h"
#include "prompt.h"
#include "roms.h"
#include "setup.h"

static struct setup_options options = { .bus = NOT_GIVEN };

static bool asks_for_gpio(void)
{
	bool asks = options.gpio || given.chip || options.node;
	enum signal signal;

	for (signal = 0; signal < SIGNALS; signal++)
		asks |= given.lines[signal] != NOT_GIVEN;
	return asks;
}

static void connect_panel(struct panel *panel, const struct config *config)
{
	const struct kind *kind = parse_kind(&options);
	bool on_i2c = options.bus != NOT_GIVEN || options.address || options.rgb ||
		      (kind && kind != &kinds[KIND_OLED]);

	if (!asks_for_gpio()) {
		if (connect_i2c(panel, &options, config))
			return;
		/* GPIO lines are never driven on a guess. */
		if (on_i2c || assume_yes || !confirm("Is the panel wired to GPIO pins?", false))
			fail("found no panel to set up%s",
			     on_i2c ? "" : "; --gpio is for one on GPIO pins");
	} else if (on_i2c) {
		refuse("--bus, --addr, --panel and --rgb are for I2C and cannot go with GPIO pins");
	}
	connect_gpio(panel, &options, config);
}

static int set_up(char **operands)
{
	struct panel panel = { };
	struct config config;

	(void)operands;
	if (options.rom)
		parse_rom(options.rom);
	if (geteuid())
		fail("this needs root: run 'sudo lcdctl setup'");
	config = config_read();
	if (config.error && config.error != ENOENT)
		fail("cannot read %s: %s", config.files->path, strerror(config.error));

	/* A signal then ends a question, and the connection tidies up at exit. */
	prompt_begin();
	connect_panel(&panel, &config);
	settle_panel(&panel, &options);
	if (panel.finish)
		panel.finish(&panel);
	save_panel(&panel, &options);
	prompt_end();
	return EXIT_SUCCESS;
}

static const struct setting settings[] = {
	{ "yes", 'y', NULL, "ask nothing: say yes, or take the usual answer", .flag = &assume_yes },
	{ "no-save", 0, NULL, "show the line, but do not add it", .flag = &options.no_save },
	{ "keep-mainline", 0, NULL, "leave mainline's overlay, which is for another panel",
	  .flag = &options.keep_mainline },
	{ "rom", 0, "ROM", "the character ROM (default: 0a, or an ST7032's)",
	  .text = &options.rom },
	{ "bus", 0, "N", "the panel's I2C bus (default: a Raspberry Pi's header)",
	  .number = &options.bus, .high = INT16_MAX },
	{ "addr", 0, "HEX", "its address", .text = &options.address },
	{ "panel", 0, "KIND", "pcf8574, oled, mcp23008, plate, aip31068, st7032-3v or st7032-5v",
	  .text = &options.panel },
	{ "rgb", 0, NULL, "an aip31068 has an RGB backlight", .flag = &options.rgb },
	{ "gpio", 0, NULL, "the panel is on GPIO pins, as any --pin option says too",
	  .flag = &options.gpio },
	{ "node", 0, "NAME", "a name of its own for a second panel", .text = &options.node },
	{ }
};

const struct command setup_command = {
	.name = "setup",
	.summary = "Find a panel, test it, and add its line to config.txt",
	.settings = settings,
	.shared = panel_settings,
	.run = set_up,
};
