/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a bus module and the core know of each other.
 */
#ifndef ST7066U_BUS_H
#define ST7066U_BUS_H

#include <linux/device.h>
#include <linux/ktime.h>

#include "render/planner.h"
#include "sleep.h"
#include "sync.h"

/* What a healthy panel might feel, or might store, is done no more often than this. */
#define ST7066U_RARELY_MS	(60 * 60 * MSEC_PER_SEC)

struct st7066u_bus;
struct st7066u_panel;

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
 * @timing: the controller's execution times, likewise
 * @readable: the controller may be read, likewise
 * @power_up_ms: from power to the first byte; the default is the controller's
 * @costs: for the planner
 * @narrow: see &st7066u_charset.narrow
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
	struct st7066u_timing timing;
	bool readable;

	unsigned int power_up_ms;
	struct st7066u_costs costs;
	bool narrow;
	unsigned int max_brightness;
	unsigned int max_contrast;
	const char *advice;
	const struct attribute_group *group;

	ktime_t ready;
	unsigned int brightness;
	unsigned int contrast;
	struct st7066u_panel *panel;
};

int st7066u_bus_init(struct st7066u_bus *bus, struct device *dev,
		     const struct st7066u_bus_ops *ops, unsigned int chips);
int devm_st7066u_register(struct st7066u_bus *bus);
int st7066u_bus_borrow(struct st7066u_bus *bus);
void st7066u_bus_return(struct st7066u_bus *bus, unsigned int redraw_ms);

#endif
