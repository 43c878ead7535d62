// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl setup, for a panel on I2C: finding its bus, its address and its kind.
 */
#include "ask.h"
#include "board.h"
#include "command.h"
#include "config-panel.h"
#include "i2c.h"
#include "overlays.h"
#include "setup.h"

/* The expanders' and the controllers', each range from the address that a new one has. */
static const int addresses[] = {
	0x27, 0x3f, 0x26, 0x25, 0x24, 0x23, 0x22, 0x21, 0x20,
	0x3e, 0x3d, 0x3c, 0x3b, 0x3a, 0x39, 0x38,
};

/* How many of those, from the first, are likelier to be a backpack than anything else. */
#define LIKELY_ADDRESSES 2

static int bus;
/* The kind that the command line names, or NULL. */
static const struct kind *given_kind;

static void explain_no_bus(const struct config *config)
{
	printf("I2C is off. For a panel on it, add dtparam=i2c_arm=on under [all] in\n%s%s",
	       config->files->path, " and reboot; then run this again.\n");
	puts("On Raspberry Pi OS, 'sudo raspi-config nonint do_i2c 0' does it without a reboot.");
}

/* Return: whether there is a bus to look at. Unknown ones are not read on a guess. */
static bool choose_bus(const struct setup_options *options, const struct config *config)
{
	const char *header = board_path("i2c_arm") ?: board_path("i2c1");
	glob_t found;
	size_t i;

	bus = options->bus;
	i2c_list(&found);
	if (bus == NOT_GIVEN && !config->error && header) {
		for (i = 0; i < found.gl_pathc; i++) {
			bus = i2c_number(found.gl_pathv[i]);
			if (!strcmp(i2c_tree_path(bus) ?: "", header))
				return true;
		}
		explain_no_bus(config);
		return false;
	}

	if (bus == NOT_GIVEN && !found.gl_pathc) {
		puts("There is no I2C bus. For a panel on it, enable one or plug an adapter in.");
		return false;
	}
	if (bus == NOT_GIVEN) {
		for (i = 0; i < found.gl_pathc; i++)
			printf("%5d  %s\n", i2c_number(found.gl_pathv[i]),
			       read_value(found.gl_pathv[i], "name") ?: "");
		bus = ask_number("Which of these I2C buses is the panel on?", "bus",
				 ASK_NO_DEFAULT, 0, INT16_MAX);
	}
	if (!exists(i2c_adapter(bus)))
		fail("there is no I2C bus %d", bus);
	return true;
}

/* An expander's jumpers set the low three bits, and the PCF8574A has a second range. */
static bool may_be_at(const struct kind *kind, int address)
{
	if (kind_must_not_be_read(kind))
		return address == kind->address;
	return address / 8 == kind->address / 8 || !strcmp(kind->overlay, BACKPACK_OVERLAY);
}

/* An ST7036 has more addresses than are offered, but an expander has only its own. */
static void check_address(const struct kind *kind, int address)
{
	if (!kind_must_not_be_read(kind) && !may_be_at(kind, address))
		refuse("a panel of the kind %s cannot be at %#x", kind->name, address);
}

static enum presence presence_at(int address)
{
	if (is_shared_address(address) || (given_kind && kind_must_not_be_read(given_kind)))
		return i2c_knock(bus, address);
	return i2c_answers(bus, address) ? PRESENT : ABSENT;
}

/* Return: the question to ask about @at, or NULL if no panel can be there. */
static const char *look_at(const struct config *config, int at)
{
	const char *device = i2c_device(bus, at);

	if (!exists(device))
		return format("Something answers at %#x. Writing may upset another kind of chip.\n"
			      "Is it the panel?", at);
	if (kind_of_added_device(device))
		return format("There is a display at %#x already. Set it up again?", at);
	if (find_i2c_line(config, bus, at))
		return format("config.txt has a panel at %#x already. Is that the one?", at);
	printf("Leaving %#x alone: the kernel has it as %s.\n", at,
	       read_value(device, "name") ?: "another device");
	return NULL;
}

static int parse_address(const char *text)
{
	char *end;
	long number = strtol(text, &end, 16);
	size_t i;

	for (i = 0; !*end && i < ARRAY_SIZE(addresses); i++)
		if (number == addresses[i])
			return number;
	refuse("--addr must be 0x20 to 0x27 or 0x38 to 0x3f, not '%s'", text);
}

/* Fill in a question for each address that answers. Return: how many there are. */
static int scan(const struct config *config, int only, const char **questions)
{
	bool is_unknown[ARRAY_SIZE(addresses)] = { };
	int found = 0;
	size_t i;

	printf("Looking for a panel on I2C bus %d, without writing.\n", bus);
	for (i = 0; i < ARRAY_SIZE(addresses); i++) {
		enum presence presence = !only || only == addresses[i] ? presence_at(addresses[i]) :
									 ABSENT;

		is_unknown[i] = presence == UNKNOWN;
		questions[i] = presence == PRESENT ? look_at(config, addresses[i]) : NULL;
		found += !!questions[i];
	}

	/* Some adapters cannot send an address alone, and then only the user knows. */
	for (i = 0; i < ARRAY_SIZE(addresses); i++)
		if (is_unknown[i] && (only || (is_shared_address(addresses[i]) && !assume_yes)))
			questions[i] = format("This bus cannot safely try %#x. Is the panel there?",
					      addresses[i]);
	return found;
}

/* @only is the one address to look at, or 0. Return: the panel's, or 0. */
static int choose_address(const struct config *config, int only)
{
	const char *questions[ARRAY_SIZE(addresses)];
	int found = scan(config, only, questions);
	size_t i;

	if (found > 1 && assume_yes)
		refuse("%d addresses answer, and --yes cannot choose; give --addr", found);

	for (i = 0; i < ARRAY_SIZE(addresses); i++) {
		int address = addresses[i];

		if (!questions[i])
			continue;
		if (assume_yes && !only && i >= LIKELY_ADDRESSES &&
		    !exists(i2c_device(bus, address)))
			refuse("%#x may be another kind of chip; if it is not, give --addr",
			       address);
		if (confirm(questions[i], false))
			return address;
	}

	if (!found && only)
		printf("No panel answers at %#x. Check its wires, or give another --addr.\n",
		       only);
	else if (!found)
		puts("No panel answers. Check SDA, SCL and its supply, or give another --bus.");
	return 0;
}

/* Return: the kind that the kernel or config.txt has at @address, or NULL. */
static const struct kind *known_kind(const struct config *config, int address)
{
	const struct config_line *line = find_i2c_line(config, bus, address);

	return kind_of_added_device(i2c_device(bus, address)) ?: (line ? panel_kind(line) : NULL);
}

/* No chip says what it is, and a read can hang an AIP31068, so this has to ask. */
static const struct kind *choose_kind(const struct config *config, int address)
{
	const struct kind *kind, *usual = known_kind(config, address);

	if (!usual && !is_shared_address(address))
		usual = &kinds[KIND_PCF8574];
	if (assume_yes && usual)
		return usual;

	printf("\nThe panel at %#x may be:\n", address);
	for (kind = kinds; kind < kinds + KINDS; kind++)
		if (may_be_at(kind, address) || kind == usual)
			printf("    %-10s %s\n", kind->name, kind->description);
	if (assume_yes)
		refuse("--yes cannot choose between those; give --panel");

	while (!(kind = kind_named(ask_text("Which is it?", "panel", usual ? usual->name : NULL))))
		puts("Answer with one of those names.");
	return kind;
}

/* Return: the kind that the options name, or NULL; or exit. */
const struct kind *parse_kind(const struct setup_options *options)
{
	const char *name = options->panel ?: (given.oled ? kinds[KIND_OLED].name : NULL);
	const char *names[KINDS + 1] = { };
	int i;

	if (!name)
		return NULL;
	for (i = 0; i < KINDS; i++)
		names[i] = kinds[i].name;
	i = parse_word("--panel", name, names);
	if (given.oled && i != KIND_OLED)
		refuse("--oled cannot go with --panel %s", name);
	return &kinds[i];
}

/* Return: whether the user has a panel to show for it. */
bool find_i2c_panel(struct i2c_place *place, const struct setup_options *options,
		    const struct config *config)
{
	int only = options->address ? parse_address(options->address) : 0;

	given_kind = parse_kind(options);
	/* Whatever answers elsewhere is likelier to be a PCF8574 than one of those. */
	if (!only && given_kind && is_shared_address(given_kind->address))
		only = given_kind->address;
	if (!choose_bus(options, config))
		return false;

	place->bus = bus;
	place->address = choose_address(config, only);
	if (!place->address)
		return false;

	place->kind = given_kind ?: choose_kind(config, place->address);
	check_address(place->kind, place->address);
	return true;
}
