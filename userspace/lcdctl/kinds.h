/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The kinds of panel on I2C that lcdctl setup can tell apart by asking.
 */
#ifndef LCDCTL_KINDS_H
#define LCDCTL_KINDS_H

#include "parameters.h"
#include "render/rom.h"

/* In the order of the table. */
enum {
	KIND_PCF8574,
	KIND_OLED,
	KIND_MCP23008,
	KIND_PLATE,
	KIND_AIP31068,
	KIND_ST7032_3V,
	KIND_ST7032_5V,
	KINDS
};

/**
 * struct kind - a kind of panel
 * @name: for --panel
 * @description: how its owner can tell
 * @overlay: its overlay
 * @flag: a parameter that tells it from the other kind with that overlay, or NULL
 * @address: the overlay's default
 * @small: the overlay's default size is 16x2, not 20x4
 * @rom: its default ROM
 * @module: the module that binds it by name, or NULL if only the overlay can
 * @name_16x2: that name for one size
 * @name_20x4: and for the other
 * @has_potentiometer: that is how its contrast is set
 * @advice: what to check if it shows nothing
 */
struct kind {
	const char *name;
	const char *description;
	const char *overlay;
	const char *flag;
	int address;
	bool small;
	enum st7066u_rom rom;
	const char *module;
	const char *name_16x2;
	const char *name_20x4;
	bool has_potentiometer;
	const char *advice;
};

extern const struct kind kinds[KINDS];

const struct kind *kind_named(const char *name);
const struct kind *kind_of_overlay(const char *overlay, const struct parameters *parameters);
const struct kind *kind_of_added_device(const char *device);
bool kind_must_not_be_read(const struct kind *kind);
bool is_shared_address(int address);

#endif
