/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Putting one overlay into config.txt, in the place of others.
 */
#ifndef LCDCTL_CONFIG_EDIT_H
#define LCDCTL_CONFIG_EDIT_H

#include "config.h"
#include "edits.h"

/**
 * struct config_change - what is wanted
 * @overlay: the overlay to have, once, for all boards
 * @parameters: its parameters
 * @replaces: whether a dtoverlay line is to go
 */
struct config_change {
	const char *overlay;
	const struct parameters *parameters;
	bool (*replaces)(const struct config_line *line);
};

void config_plan(const struct config *config, const struct config_change *change,
		 struct edits *edits);

#endif
