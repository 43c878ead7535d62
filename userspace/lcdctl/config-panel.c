// SPDX-License-Identifier: GPL-2.0-only
#include "board.h"
#include "config-panel.h"
#include "overlays.h"

bool is_backpack_line(const struct config_line *line)
{
	return !strcmp(line->overlay, BACKPACK_OVERLAY) ||
	       !strcmp(line->overlay, MAINLINE_BACKPACK);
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

int panel_address(const struct config_line *line)
{
	struct parameters parameters = config_parameters(line);

	return parameters_number(&parameters, "addr", BACKPACK_ADDRESS);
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
