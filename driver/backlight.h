/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The backlight. Sysfs, the LED class and the dialects all set one level. The
 * backlight reports each change, and whoever hears of it applies the level.
 */
#ifndef ST7066U_BACKLIGHT_H
#define ST7066U_BACKLIGHT_H

#include <linux/ktime.h>
#include <linux/leds.h>
#include <linux/spinlock.h>

/**
 * struct st7066u_backlight - the backlight, wherever it is wired
 * @dev: the device whose firmware describes it
 * @changed: called when st7066u_backlight_level_at() has a new answer; it has to
 *	work in any context
 * @led: its LED class device
 * @name: the LED's name
 * @gpio: a line that switches it, or NULL
 * @pwm: a channel that dims it, or NULL
 * @pwm_failed: @pwm has refused a level
 * @applied: the level that @gpio and @pwm were last set to, or -1. The caller of
 *	st7066u_backlight_apply() has to keep its calls apart.
 * @lock: protects the fields below. It is raw because LED triggers set the level
 *	from any context.
 * @level: the level that was asked for
 * @lit_level: the last @level that was not 0
 * @bell_until: the light is inverted until then
 * @lit_until: the light is on until then
 */
struct st7066u_backlight {
	struct device *dev;
	void (*changed)(struct st7066u_backlight *backlight);
	struct led_classdev led;
	char name[24];
	struct gpio_desc *gpio;
	struct pwm_device *pwm;
	bool pwm_failed;
	int applied;

	raw_spinlock_t lock; /* see above */
	unsigned int level;
	unsigned int lit_level;
	ktime_t bell_until;
	ktime_t lit_until;
};

int devm_st7066u_backlight_init(struct st7066u_backlight *backlight, struct device *dev,
				unsigned int bus_levels,
				void (*changed)(struct st7066u_backlight *backlight));
int devm_st7066u_backlight_register(struct st7066u_backlight *backlight, const char *display);

/* For the writers' side. */
unsigned int st7066u_backlight_level(struct st7066u_backlight *backlight);
void st7066u_backlight_switch(struct st7066u_backlight *backlight, bool on);
void st7066u_backlight_dim(struct st7066u_backlight *backlight, u8 fraction);
void st7066u_backlight_bell(struct st7066u_backlight *backlight);
void st7066u_backlight_light_briefly(struct st7066u_backlight *backlight);

/* For the hardware's side. */
unsigned int st7066u_backlight_level_at(struct st7066u_backlight *backlight, ktime_t now,
					ktime_t *until);
void st7066u_backlight_apply(struct st7066u_backlight *backlight, unsigned int level);
void st7066u_backlight_invalidate(struct st7066u_backlight *backlight);
void st7066u_backlight_suspend(struct st7066u_backlight *backlight);

#endif
