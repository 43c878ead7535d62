// SPDX-License-Identifier: GPL-2.0-only
#include "board.h"
#include "config-panel.h"
#include "i2c.h"
#include "overlays.h"

/* Return: the kind of panel that the line is for, or NULL if it is for none of those on I2C. */
const struct kind *panel_kind(const struct config_line *line)
{
	struct parameters parameters;

	if (!*line->overlay)
		return NULL;
	parameters = config_parameters(line);
	return kind_of_overlay(line->overlay, &parameters);
}

bool is_bus_parameter(const char *name)
{
	return starts_with(name, "i2c") && overlay_takes(BACKPACK_OVERLAY, name);
}

/* Return: the alias or the path that an I2C overlay's parameters choose. */
const char *panel_bus_name(const struct parameters *parameters)
{
	const char *bus = "i2c1";
	int i;

	for (i = 0; i < parameters->count; i++) {
		const struct parameter *parameter = &parameters->at[i];

		if (!strcmp(parameter->name, "i2c-path"))
			bus = parameter->value ?: "";
		else if (is_bus_parameter(parameter->name))
			bus = parameter->name;
	}
	return bus;
}

/* Return: the bus's path in the device tree, or its name if the board has no such bus. */
const char *panel_bus(const struct config_line *line)
{
	struct parameters parameters = config_parameters(line);
	const char *name = panel_bus_name(&parameters);

	return board_path(name) ?: name;
}

/* Only for a line that has a kind. */
int panel_address(const struct config_line *line)
{
	struct parameters parameters = config_parameters(line);

	return parameters_number(&parameters, "addr", panel_kind(line)->address);
}

bool is_on_i2c_bus(const struct config_line *line, int bus)
{
	return panel_kind(line) && !strcmp(panel_bus(line), i2c_tree_path(bus) ?: "");
}

/* Return: the line that this board reads for a panel there, or NULL. */
const struct config_line *find_i2c_line(const struct config *config, int bus, int address)
{
	const struct config_line *line;

	for (line = config->lines; line; line = line->next)
		if (is_live(line) && is_on_i2c_bus(line, bus) && panel_address(line) == address)
			return line;
	return NULL;
}

/* Return: the node that the overlay adds at the root of the tree, or "". */
const char *panel_node(const struct config_line *line)
{
	struct parameters parameters;

	if (overlay_is_mainline(line->overlay))
		return GPIO_NODE;
	if (strcmp(line->overlay, GPIO_OVERLAY))
		return "";
	parameters = config_parameters(line);
	return parameters_get(&parameters, "node", GPIO_NODE);
}

struct pins panel_pins(const struct parameters *parameters)
{
	struct pins pins = { .line = USUAL_LINES };
	enum signal signal;

	for (signal = 0; signal < SIGNALS; signal++)
		pins.line[signal] = parameters_number(parameters, signals[signal].option,
						      pins.line[signal]);
	pins_complete(&pins);
	return pins;
}
