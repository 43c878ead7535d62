// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight's level, its flashes, its LED class device, and the GPIO line or
 * PWM channel that it may have. A backlight that is behind the bus has neither.
 */
#include <linux/device.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "backlight.h"
#include "compat.h"
#include "lines.h"

#define BELL_MS		150
/* Mainline's driver lights it for this long after ESC [ L *. */
#define BRIEFLY_MS	4000

static void st7066u_backlight_set(struct st7066u_backlight *backlight, unsigned int level)
{
	scoped_guard(raw_spinlock_irqsave, &backlight->lock) {
		if (level == backlight->level)
			return;
		backlight->level = level;
		if (level)
			backlight->lit_level = level;
	}
	backlight->changed(backlight);
}

/* Return: the level that was asked for, whatever flash is under way. */
unsigned int st7066u_backlight_level(struct st7066u_backlight *backlight)
{
	unsigned int level;

	scoped_guard(raw_spinlock_irqsave, &backlight->lock)
		level = backlight->level;
	return level;
}

/* Turn the backlight off, or back to the level that it last had. */
void st7066u_backlight_switch(struct st7066u_backlight *backlight, bool on)
{
	unsigned int level = 0;

	if (on) {
		scoped_guard(raw_spinlock_irqsave, &backlight->lock)
			level = backlight->lit_level;
	}
	st7066u_backlight_set(backlight, level);
}

/* @fraction is of 255. Anything but 0 gives some light. */
void st7066u_backlight_dim(struct st7066u_backlight *backlight, u8 fraction)
{
	st7066u_backlight_set(backlight,
			      DIV_ROUND_UP(fraction * backlight->led.max_brightness, U8_MAX));
}

/* Invert the light for a moment. */
void st7066u_backlight_bell(struct st7066u_backlight *backlight)
{
	ktime_t now = ktime_get();

	scoped_guard(raw_spinlock_irqsave, &backlight->lock) {
		/* A pause after each bell makes a stream of them blink the light. */
		if (!ktime_after(now, ktime_add_ms(backlight->bell_until, BELL_MS)))
			return;
		backlight->bell_until = ktime_add_ms(now, BELL_MS);
	}
	backlight->changed(backlight);
}

void st7066u_backlight_light_briefly(struct st7066u_backlight *backlight)
{
	scoped_guard(raw_spinlock_irqsave, &backlight->lock)
		backlight->lit_until = ktime_add_ms(ktime_get(), BRIEFLY_MS);
	backlight->changed(backlight);
}

/**
 * st7066u_backlight_level_at() - work out how bright the light should be
 * @backlight: the backlight
 * @now: the time
 * @until: gets the time at which a flash ends, or %KTIME_MAX
 *
 * Return: the level, with any flash.
 */
unsigned int st7066u_backlight_level_at(struct st7066u_backlight *backlight, ktime_t now,
					ktime_t *until)
{
	unsigned int level;

	*until = KTIME_MAX;
	scoped_guard(raw_spinlock_irqsave, &backlight->lock) {
		level = backlight->level;
		if (ktime_before(now, backlight->lit_until)) {
			level = backlight->lit_level;
			*until = backlight->lit_until;
		}
		if (ktime_before(now, backlight->bell_until)) {
			level = level ? 0 : backlight->lit_level;
			*until = min(*until, backlight->bell_until);
		}
	}
	return level;
}

/* Set the GPIO line and the PWM channel, if there are any. This may sleep. */
void st7066u_backlight_apply(struct st7066u_backlight *backlight, unsigned int level)
{
	struct pwm_state state;
	int ret;

	if (backlight->applied == level)
		return;
	backlight->applied = level;

	if (backlight->pwm) {
		pwm_init_state(backlight->pwm, &state);
		pwm_set_relative_duty_cycle(&state, level, backlight->led.max_brightness);
		/* The channel runs even at level 0, since a disabled one may rest high. */
		state.enabled = true;
		ret = pwm_apply_might_sleep(backlight->pwm, &state);
		/* Repair applies the level in every round, so report only the first failure. */
		if (ret && !backlight->pwm_failed)
			dev_warn(backlight->dev, "cannot dim the backlight: %pe\n", ERR_PTR(ret));
		if (ret)
			backlight->pwm_failed = true;
	}
	gpiod_set_value_cansleep(backlight->gpio, level > 0);
}

/* Have the next st7066u_backlight_apply() set the hardware even if the level is the same. */
void st7066u_backlight_invalidate(struct st7066u_backlight *backlight)
{
	backlight->applied = -1;
}

/* Some PWM controllers refuse to suspend while a channel runs. */
void st7066u_backlight_suspend(struct st7066u_backlight *backlight)
{
	if (backlight->pwm)
		pwm_disable(backlight->pwm);
	st7066u_backlight_invalidate(backlight);
}

/*
 * The PWM core leaves a channel as it is when it is released. One that is inverted
 * has to go on running, because it may rest low, and that would light the panel.
 */
static void st7066u_backlight_stop_pwm(void *data)
{
	struct st7066u_backlight *backlight = data;

	if (!backlight->applied && pwm_get_polarity(backlight->pwm) == PWM_POLARITY_NORMAL)
		pwm_disable(backlight->pwm);
}

static int devm_st7066u_backlight_get_pwm(struct st7066u_backlight *backlight, struct device *dev)
{
	backlight->pwm = devm_pwm_get(dev, NULL);
	if (IS_ERR(backlight->pwm))
		return dev_err_probe(dev, PTR_ERR(backlight->pwm), "cannot get pwms\n");

	return devm_add_action_or_reset(dev, st7066u_backlight_stop_pwm, backlight);
}

/**
 * devm_st7066u_backlight_init() - claim the backlight's hardware, and ask for full light
 * @backlight: the backlight, all zeroes
 * @dev: the device being probed
 * @bus_levels: the top level of a backlight that is behind the bus, or 0
 * @changed: see &st7066u_backlight.changed
 *
 * Return: 0, or a negative error number after a message.
 */
int devm_st7066u_backlight_init(struct st7066u_backlight *backlight, struct device *dev,
				unsigned int bus_levels,
				void (*changed)(struct st7066u_backlight *backlight))
{
	unsigned int top = max(bus_levels, 1U);
	int ret;

	st7066u_backlight_invalidate(backlight);
	if (gpiod_count(dev, "backlight") > 0 || device_property_present(dev, "backlight-gpios")) {
		backlight->gpio = devm_st7066u_get_line(dev, "backlight", 0);
		if (IS_ERR(backlight->gpio))
			return PTR_ERR(backlight->gpio);
	}

	if (device_property_present(dev, "pwms")) {
		if (top > 1)
			return dev_err_probe(dev, -EINVAL, "pwms: this module dims by itself\n");
		ret = devm_st7066u_backlight_get_pwm(backlight, dev);
		if (ret)
			return ret;
		top = U8_MAX;
	}

	raw_spin_lock_init(&backlight->lock);
	backlight->dev = dev;
	backlight->changed = changed;
	backlight->led.max_brightness = top;
	backlight->level = top;
	backlight->lit_level = top;
	return 0;
}

static void st7066u_led_set(struct led_classdev *led, enum led_brightness level)
{
	/*
	 * The LED core turns an LED off as it unregisters it. Whether the light
	 * stays on is for the panel's last update to decide, so ignore that.
	 */
	if (!(led->flags & (LED_UNREGISTERING | LED_SYSFS_DISABLE)))
		st7066u_backlight_set(container_of(led, struct st7066u_backlight, led), level);
}

static enum led_brightness st7066u_led_get(struct led_classdev *led)
{
	return st7066u_backlight_level(container_of(led, struct st7066u_backlight, led));
}

/*
 * The LED core drops the trigger before it removes the attribute that sets one.
 * A trigger that was set in between would go on blinking freed memory.
 */
static void st7066u_led_disable_sysfs(void *data)
{
	struct led_classdev *led = data;

	guard(mutex)(&led->led_access);
	led_sysfs_disable(led);
}

/* Add the LED, which is named after @display. Return: 0, or an error after a message. */
int devm_st7066u_backlight_register(struct st7066u_backlight *backlight, const char *display)
{
	struct led_classdev *led = &backlight->led;
	int ret;

	snprintf(backlight->name, sizeof(backlight->name), "%s::backlight", display);
	led->name = backlight->name;
	led->brightness_set = st7066u_led_set;
	led->brightness_get = st7066u_led_get;

	ret = devm_led_classdev_register(backlight->dev, led);
	if (ret)
		return dev_err_probe(backlight->dev, ret, "cannot register the backlight\n");
	return devm_add_action_or_reset(backlight->dev, st7066u_led_disable_sysfs, led);
}
