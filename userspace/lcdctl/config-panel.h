/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Where a dtoverlay line, ours or mainline's, says that its panel is.
 */
#ifndef LCDCTL_CONFIG_PANEL_H
#define LCDCTL_CONFIG_PANEL_H

#include "config.h"
#include "kinds.h"
#include "pins.h"

const struct kind *panel_kind(const struct config_line *line);
bool is_bus_parameter(const char *name);
const char *panel_bus_name(const struct parameters *parameters);
const char *panel_bus(const struct config_line *line);
int panel_address(const struct config_line *line);
bool is_on_i2c_bus(const struct config_line *line, int bus);
const struct config_line *find_i2c_line(const struct config *config, int bus, int address);
const char *panel_node(const struct config_line *line);
struct pins panel_pins(const struct parameters *parameters);

#endif
