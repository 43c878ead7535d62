// SPDX-License-Identifier: GPL-2.0-only
#include "board.h"

/* The sections of config.txt that each board reads. The first row that fits counts. */
static const struct {
	const char *model;
	const char *filters[5];
} boards[] = {
	{ "Raspberry Pi 500", { "pi5", "pi500" } },
	{ "Raspberry Pi 5", { "pi5" } },
	{ "Raspberry Pi Compute Module 5", { "pi5", "cm5" } },
	{ "Raspberry Pi 400", { "pi4", "pi400" } },
	{ "Raspberry Pi 4", { "pi4" } },
	{ "Raspberry Pi Compute Module 4S", { "pi4", "cm4s" } },
	{ "Raspberry Pi Compute Module 4", { "pi4", "cm4" } },
	{ "Raspberry Pi 3 Model A", { "pi3", "pi3+" } },
	{ "Raspberry Pi 3 Model B Plus", { "pi3", "pi3+" } },
	{ "Raspberry Pi 3 Model B+", { "pi3", "pi3+" } },
	{ "Raspberry Pi 3", { "pi3" } },
	{ "Raspberry Pi Compute Module 3 Plus", { "pi3", "pi3+", "cm3", "cm3+" } },
	{ "Raspberry Pi Compute Module 3", { "pi3", "cm3" } },
	{ "Raspberry Pi 2", { "pi2" } },
	{ "Raspberry Pi Zero 2", { "pi0", "pi0w", "pi02" } },
	{ "Raspberry Pi Zero W", { "pi0", "pi0w" } },
	{ "Raspberry Pi Zero", { "pi0" } },
	{ "Raspberry Pi Compute Module Rev", { "pi1", "cm1" } },
	{ "Raspberry Pi Model", { "pi1" } },
};

const char *board_model(void)
{
	return read_value(TREE, "model") ?: "";
}

/* Return: this board's filters, which end with NULL; or NULL if the board is unknown. */
const char * const *board_filters(void)
{
	const char *model = board_model();
	size_t i;

	for (i = 0; i < ARRAY_SIZE(boards); i++)
		if (starts_with(model, boards[i].model))
			return boards[i].filters;
	return NULL;
}

/* @filter is a name such as "pi5". */
bool board_is(const char *filter)
{
	const char * const *filters = board_filters();

	return filters && is_among(filter, filters);
}

bool is_model_filter(const char *filter)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(boards); i++)
		if (is_among(filter, boards[i].filters))
			return true;
	return false;
}

/* Return: the path in the tree for an alias, a label or a path; or NULL. */
const char *board_path(const char *name)
{
	if (*name == '/')
		return name;
	return read_value(TREE "/aliases", name) ?: read_value(TREE "/__symbols__", name);
}

/* Whether the board's own tree has this parameter, as it has "audio". */
bool board_takes(const char *parameter)
{
	return exists(format(TREE "/__overrides__/%s", parameter));
}

bool node_is_enabled(const char *directory)
{
	return exists(directory) && starts_with(read_value(directory, "status") ?: "okay", "ok");
}
