// SPDX-License-Identifier: GPL-2.0-only
#include "kinds.h"
#include "overlays.h"

#define NATIVE_MODULE	"st7066u-native"

#define BACKPACK_ADVICE									\
	"Nothing at all: turn the potentiometer on the backpack from end to end.\n"	\
	"No light: check the backpack's jumper, or try --bl_active_low.\n"		\
	"Rows of blocks: the backpack may have another pin map; see overlays.rst."

const struct kind kinds[KINDS] = {
	[KIND_PCF8574] = {
		.name = "pcf8574",
		.description = "an LCD with the usual backpack, whose chip is a PCF8574",
		.overlay = BACKPACK_OVERLAY,
		.address = 0x27,
		.module = "st7066u-pcf8574",
		.name_16x2 = "lcd1602-pcf8574",
		.name_20x4 = "lcd2004-pcf8574",
		.has_potentiometer = true,
		.advice = BACKPACK_ADVICE,
	},
	[KIND_OLED] = {
		.name = "oled",
		.description = "an OLED, whose letters glow, with that backpack",
		.overlay = BACKPACK_OVERLAY,
		.flag = "oled",
		.address = 0x27,
		.module = "st7066u-pcf8574",
		.name_16x2 = "oled1602-pcf8574",
		.name_20x4 = "oled2004-pcf8574",
		.advice = "The backpack may have another pin map; see overlays.rst.",
	},
	[KIND_MCP23008] = {
		.name = "mcp23008",
		.description = "an LCD with Adafruit's backpack, whose chip is an MCP23008",
		.overlay = "st7066u-mcp23008",
		.address = 0x20,
		.module = "st7066u-mcp23008",
		.name_16x2 = "lcd1602-mcp23008",
		.name_20x4 = "lcd2004-mcp23008",
		.has_potentiometer = true,
		.advice = BACKPACK_ADVICE,
	},
	[KIND_PLATE] = {
		.name = "plate",
		.description = "Adafruit's plate, which has five keys",
		.overlay = "adafruit-lcd-plate",
		.address = 0x20,
		.small = true,
	},
	[KIND_AIP31068] = {
		.name = "aip31068",
		.description = "a Grove, Waveshare or DFRobot panel with no backpack",
		.overlay = "aip31068",
		.address = 0x3e,
		.small = true,
		.module = NATIVE_MODULE,
		.name_16x2 = "lcd1602-aip31068",
		.name_20x4 = "lcd2004-aip31068",
		.advice = "Faint or blank: check whether it needs 5 V. It may also be an ST7032.",
	},
	[KIND_ST7032_3V] = {
		.name = "st7032-3v",
		.description = "an AQM0802, AQM1602 or WO1602 at 3.3 V; never choose this at 5 V",
		.overlay = "st7032",
		.flag = "supply_3v",
		.address = 0x3e,
		.small = true,
		.rom = ST7066U_ROM_ST7032,
		.module = NATIVE_MODULE,
		.name_16x2 = "lcd1602-st7032-3v",
		.name_20x4 = "lcd2004-st7032-3v",
		.advice = "Blank: try a higher contrast. All black: try a lower one.",
	},
	[KIND_ST7032_5V] = {
		.name = "st7032-5v",
		.description = "one of those at 5 V",
		.overlay = "st7032",
		.flag = "supply_5v",
		.address = 0x3e,
		.small = true,
		.rom = ST7066U_ROM_ST7032,
		.module = NATIVE_MODULE,
		.name_16x2 = "lcd1602-st7032",
		.name_20x4 = "lcd2004-st7032",
		.advice = "Blank: try a higher contrast. If its supply is 3.3 V, choose st7032-3v.",
	},
};

/* Return: the kind, or NULL. */
const struct kind *kind_named(const char *name)
{
	const struct kind *kind;

	for (kind = kinds; kind < kinds + KINDS; kind++)
		if (!strcasecmp(name, kind->name))
			return kind;
	return NULL;
}

/* Return: the kind that has @overlay and @flag, which may be NULL; or NULL. */
static const struct kind *find_kind(const char *overlay, const char *flag)
{
	const struct kind *kind;

	for (kind = kinds; kind < kinds + KINDS; kind++)
		if (!strcmp(overlay, kind->overlay) && !strcmp(kind->flag ?: "", flag ?: ""))
			return kind;
	return NULL;
}

/* Return: the kind that a dtoverlay line is for, or NULL if it is for none of these. */
const struct kind *kind_of_overlay(const char *overlay, const struct parameters *parameters)
{
	int i;

	if (!strcmp(overlay, MAINLINE_BACKPACK))
		return &kinds[KIND_PCF8574];

	/* Of two supplies the later counts, as it does for the firmware. */
	for (i = parameters->count - 1; i >= 0; i--) {
		const char *flag = parameters->at[i].name;

		if (find_kind(overlay, flag) && parameters_flag(parameters, flag))
			return find_kind(overlay, flag);
	}
	return find_kind(overlay, NULL) ?: find_kind(overlay, kinds[KIND_ST7032_5V].flag);
}

/* Return: the kind of a device that came through new_device, or NULL. */
const struct kind *kind_of_added_device(const char *device)
{
	const char *name = read_value(device, "name");
	const struct kind *kind;

	if (!name || exists(format("%s/of_node", device)))
		return NULL;
	for (kind = kinds; kind < kinds + KINDS; kind++)
		if (kind->module &&
		    (!strcmp(name, kind->name_16x2) || !strcmp(name, kind->name_20x4)))
			return kind;
	return NULL;
}

bool kind_must_not_be_read(const struct kind *kind)
{
	return kind->module && !strcmp(kind->module, NATIVE_MODULE);
}

/* Whether @address is that of another chip than the PCF8574 too. */
bool is_shared_address(int address)
{
	return address == kinds[KIND_MCP23008].address || address == kinds[KIND_AIP31068].address;
}
