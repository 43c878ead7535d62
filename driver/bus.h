/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a bus module and the core know of each other.
 */
#ifndef ST7066U_BUS_H
#define ST7066U_BUS_H

#include <linux/device.h>
#include <linux/ktime.h>

#include "render/charset.h"
#include "render/planner.h"
#include "sleep.h"
#include "sync.h"

/* What a healthy panel might feel, or might store, is done no more often than this. */
#define ST7066U_RARELY_MS	(60 * 60 * MSEC_PER_SEC)

struct st7066u_bus;
struct st7066u_panel;

/* The controllers whose times, ROM or synchronisation differ. bus.c has a table of them. */
enum st7066u_controller {
	ST7066U_HD44780,
	ST7066U_WS0010,
	ST7066U_ST7032,
};

/**
 * struct st7066u_preset - what a compatible or a device's name says about a panel
 * @controller: its controller
 * @columns: its width unless a property gives one, or 0 if that has to
 * @rows: its height, likewise
 * @booster: it is an ST7032 with a supply of 3 V
 */
struct st7066u_preset {
	enum st7066u_controller controller;
	u8 columns;
	u8 rows;
	bool booster;
};

/**
 * struct st7066u_bus_ops - how to reach the controller
 * @sync: Bring the link to a known state from any other, and set the
 *	controller's bus width and line mode. Unless @hide is 0, send that
 *	instruction too, which hides the cursor, before the address counter moves.
 * @send: Carry out @count operations, the first no sooner than
 *	&st7066u_bus.ready, and return once the last has arrived. Reads, which
 *	come only with &st7066u_bus.readable, fill in their byte.
 * @adjust: Optional. Apply &st7066u_bus.brightness and &st7066u_bus.contrast.
 *	Follows each @sync and each change of theirs.
 * @detect: Optional. Check that something answers, without pulsing E.
 * @park: Optional. Set the lines so that they do not feed a panel without power.
 *
 * All may sleep, none is called while another runs, and each returns 0 or a
 * negative error number.
 */
struct st7066u_bus_ops {
	int (*sync)(struct st7066u_bus *bus, unsigned int chip, enum st7066u_sync sync, u8 hide);
	int (*send)(struct st7066u_bus *bus, unsigned int chip, u16 *ops, unsigned int count);
	int (*adjust)(struct st7066u_bus *bus);
	int (*detect)(struct st7066u_bus *bus);
	int (*park)(struct st7066u_bus *bus);
};

/**
 * struct st7066u_bus - a way to a panel; embed it in the bus module's own state
 * @dev: the device that the bus module is bound to
 * @ops: the operations
 * @geometry: the panel's shape, from st7066u_bus_init()
 * @controller: its controller, likewise
 * @timing: the controller's execution times, likewise
 * @readable: the controller may be read, likewise
 * @power_up_ms: from power to the first byte; the default is the controller's
 * @costs: for the planner; the bus module fills in the times
 * @charset: the codes that get through, with the ROM that is the default
 * @max_brightness: the top level of a backlight behind @ops, or 0
 * @max_contrast: the top level of the contrast, or 0
 * @advice: optional: what to check when the panel does not answer
 * @group: optional: attributes for the display's class device, which is a
 *	child of @dev
 * @ready: when the controller can take its next operation
 * @brightness: the wanted level, kept up to date by the core
 * @contrast: likewise; the bus module sets the first value
 * @panel: the core's own
 */
struct st7066u_bus {
	struct device *dev;
	const struct st7066u_bus_ops *ops;
	struct st7066u_geometry geometry;
	enum st7066u_controller controller;
	struct st7066u_timing timing;
	bool readable;

	unsigned int power_up_ms;
	struct st7066u_costs costs;
	struct st7066u_charset charset;
	unsigned int max_brightness;
	unsigned int max_contrast;
	const char *advice;
	const struct attribute_group *group;

	ktime_t ready;
	unsigned int brightness;
	unsigned int contrast;
	struct st7066u_panel *panel;
};

/* st7066u_sync_ops() for the bus's own controller and glass. */
static inline unsigned int st7066u_bus_sync_ops(const struct st7066u_bus *bus, u16 *ops,
						unsigned int width, enum st7066u_sync sync, u8 hide)
{
	bool two_lines = st7066u_two_lines(&bus->geometry);

	if (bus->controller == ST7066U_WS0010)
		return st7066u_oled_sync_ops(ops, width, two_lines, sync, hide);
	return st7066u_sync_ops(ops, width, two_lines, sync, hide);
}

int st7066u_bus_init(struct st7066u_bus *bus, struct device *dev, const struct st7066u_bus_ops *ops,
		     const struct st7066u_preset *preset, unsigned int chips);
int st7066u_bus_read_optional(struct st7066u_bus *bus, const char *name, u32 low, u32 high,
			      u32 *value);
int devm_st7066u_register(struct st7066u_bus *bus);
int st7066u_bus_borrow(struct st7066u_bus *bus);
void st7066u_bus_return(struct st7066u_bus *bus, unsigned int redraw_ms);

#endif
