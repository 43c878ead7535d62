/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The parts of lcdctl setup. A connection finds the panel and puts characters on
 * it, the screens settle what kind it is, and saving makes that last.
 */
#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include "config.h"
#include "edits.h"
#include "kinds.h"
#include "panel-options.h"

/* The command line, beside "given". A number that it lacks is NOT_GIVEN. */
struct setup_options {
	int bus;
	const char *address;
	const char *panel;
	bool rgb;
	bool gpio;
	const char *node;
	const char *rom;
	bool keep_mainline;
	bool no_save;
};

/**
 * struct panel - the panel that is being set up
 * @overlay: the overlay for its connection
 * @parameters: that overlay's, starting with those of the line that it has now
 * @geometry: its shape, which is only a guess until the screens have been shown
 * @rom: its ROM, likewise
 * @owns: whether a dtoverlay line is about this panel
 * @show: puts @cells, which are ROM codes in reading order, on it as if it had
 *	@geometry. NULL if a driver has the panel, so that it cannot be tested.
 * @advice: what to check if it shows nothing
 * @has_potentiometer: that is how its contrast is set
 * @tune: optional: lets the user choose a contrast that the driver sets
 * @finish: optional: leaves it in use as far as that can be before a reboot
 * @plan_rule: for a connection that no overlay reaches, plans a udev rule instead
 * @works_now: set by @finish if nothing waits for a reboot
 */
struct panel {
	const char *overlay;
	struct parameters parameters;
	struct st7066u_geometry geometry;
	int rom;
	bool (*owns)(const struct config_line *line);
	void (*show)(const struct st7066u_geometry *geometry, const char *cells);
	const char *advice;
	bool has_potentiometer;
	void (*tune)(struct panel *panel);
	void (*finish)(struct panel *panel);
	void (*plan_rule)(const struct panel *panel, struct edits *edits);
	bool works_now;
};

struct i2c_place {
	int bus;
	int address;
	const struct kind *kind;
};

/* setup-search.c */
const struct kind *parse_kind(const struct setup_options *options);
bool find_i2c_panel(struct i2c_place *place, const struct setup_options *options,
		    const struct config *config);

/* setup-i2c.c */
bool connect_i2c(struct panel *panel, const struct setup_options *options,
		 const struct config *config);

/* setup-gpio.c */
void connect_gpio(struct panel *panel, const struct setup_options *options,
		  const struct config *config);

/* setup-line.c */
void inherit_line(struct panel *panel, const struct config *config);
void save_panel(struct panel *panel, const struct setup_options *options);

/* setup-screens.c */
void settle_panel(struct panel *panel, const struct setup_options *options);

#endif
