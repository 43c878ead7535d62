// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight. Sysfs, the LED class and the dialects all set one level, and
 * the worker carries it to a GPIO, a PWM channel or the bus.
 */
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "compat.h"
#include "display.h"

#define BELL_MS		150
/* As long as mainline's ESC[L* lights it. */
#define AWHILE_MS	4000

static void set_level(struct st7066u *lcd, unsigned int level)
{
	if (level)
		WRITE_ONCE(lcd->backlight.lit_level, level);
	WRITE_ONCE(lcd->backlight.level, level);
	st7066u_kick(lcd);
}

static struct st7066u *led_to_display(struct led_classdev *led)
{
	return container_of(led, struct st7066u, backlight.led);
}

static void set_brightness(struct led_classdev *led, enum led_brightness level)
{
	/* Unregistering would turn it off; the display's last update decides that. */
	if (!(led->flags & (LED_UNREGISTERING | LED_SYSFS_DISABLE)))
		set_level(led_to_display(led), level);
}

static enum led_brightness get_brightness(struct led_classdev *led)
{
	return READ_ONCE(led_to_display(led)->backlight.level);
}

/* Turn the backlight off, or back to the level that it last had. */
void st7066u_backlight_switch(struct st7066u *lcd, bool on)
{
	set_level(lcd, on ? READ_ONCE(lcd->backlight.lit_level) : 0);
}

/* Act on the ST7066U_EVENT_* flags of a write. */
void st7066u_backlight_events(struct st7066u *lcd, unsigned int events, ktime_t now)
{
	struct st7066u_backlight *backlight = &lcd->backlight;
	int request = lcd->screen.backlight;

	lockdep_assert_held(&lcd->lock);

	/* A stream of bells blinks, rather than leaving the light inverted. */
	if (events & ST7066U_EVENT_BELL &&
	    ktime_after(now, ktime_add_ms(backlight->bell_until, BELL_MS)))
		backlight->bell_until = ktime_add_ms(now, BELL_MS);
	if (events & ST7066U_EVENT_LIGHT_AWHILE)
		backlight->lit_until = ktime_add_ms(now, AWHILE_MS);

	if (!(events & ST7066U_EVENT_BACKLIGHT))
		return;
	if (request == ST7066U_BACKLIGHT_RESUME)
		st7066u_backlight_switch(lcd, true);
	else
		set_level(lcd, DIV_ROUND_UP(request * backlight->led.max_brightness, U8_MAX));
}

/* Return: the level for @now. If that is to change by itself, @due is brought forward. */
unsigned int st7066u_backlight_level(struct st7066u *lcd, ktime_t now, ktime_t *due)
{
	struct st7066u_backlight *backlight = &lcd->backlight;
	unsigned int level = READ_ONCE(backlight->level);
	unsigned int lit_level = READ_ONCE(backlight->lit_level);

	lockdep_assert_held(&lcd->lock);

	/* A display that is going away must not be left in the middle of a flash. */
	if (lcd->gone)
		return level;
	if (ktime_before(now, backlight->lit_until)) {
		level = lit_level;
		*due = min(*due, backlight->lit_until);
	}
	if (ktime_before(now, backlight->bell_until)) {
		level = level ? 0 : lit_level;
		*due = min(*due, backlight->bell_until);
	}
	return level;
}

/* Set the GPIO and the PWM channel, if there are any. */
void st7066u_backlight_apply(struct st7066u *lcd, unsigned int level)
{
	struct st7066u_backlight *backlight = &lcd->backlight;
	struct pwm_state state;
	int ret;

	lockdep_assert_held(&lcd->bus_lock);

	if (backlight->applied == level)
		return;
	backlight->applied = level;

	if (backlight->pwm) {
		pwm_init_state(backlight->pwm, &state);
		pwm_set_relative_duty_cycle(&state, level, backlight->led.max_brightness);
		/* A disabled channel may rest at either level. */
		state.enabled = true;
		ret = pwm_apply_might_sleep(backlight->pwm, &state);
		if (ret)
			dev_warn_ratelimited(lcd->bus->dev, "cannot dim the backlight: %pe\n",
					     ERR_PTR(ret));
	}
	gpiod_set_value_cansleep(backlight->gpio, level > 0);
}

/* Set them again, in case a write was lost or an expander has reset. */
void st7066u_backlight_restore(struct st7066u *lcd)
{
	lcd->backlight.applied = -1;
	st7066u_backlight_apply(lcd, lcd->bus->brightness);
}

/* Some PWM controllers refuse to suspend while a channel runs. The display is stopped. */
void st7066u_backlight_suspend(struct st7066u *lcd)
{
	if (lcd->backlight.pwm)
		pwm_disable(lcd->backlight.pwm);
	lcd->backlight.applied = -1;
}

int st7066u_backlight_init(struct st7066u *lcd)
{
	struct st7066u_backlight *backlight = &lcd->backlight;
	unsigned int top = lcd->bus->max_brightness ?: 1;
	struct device *dev = lcd->bus->dev;

	if (gpiod_count(dev, "backlight") > 0) {
		backlight->gpio = devm_st7066u_get_line(dev, "backlight", 0);
		if (IS_ERR(backlight->gpio))
			return PTR_ERR(backlight->gpio);
	}

	if (device_property_present(dev, "pwms")) {
		if (top > 1)
			return dev_err_probe(dev, -EINVAL, "pwms: this module dims by itself\n");
		backlight->pwm = devm_pwm_get(dev, NULL);
		if (IS_ERR(backlight->pwm))
			return dev_err_probe(dev, PTR_ERR(backlight->pwm), "cannot get pwms\n");
		top = U8_MAX;
	}

	backlight->led.max_brightness = top;
	backlight->level = top;
	backlight->lit_level = top;
	backlight->applied = -1;
	return 0;
}

/*
 * The LED core drops the trigger before it removes the attribute that sets one,
 * and a trigger set in between would go on blinking freed memory.
 */
static void shut_out_triggers(void *data)
{
	struct led_classdev *led = data;

	mutex_lock(&led->led_access);
	led_sysfs_disable(led);
	mutex_unlock(&led->led_access);
}

int devm_st7066u_backlight_register(struct st7066u *lcd)
{
	struct led_classdev *led = &lcd->backlight.led;
	struct device *dev = lcd->bus->dev;
	int ret;

	snprintf(lcd->backlight.name, sizeof(lcd->backlight.name), "%s::backlight",
		 dev_name(&lcd->dev));
	led->name = lcd->backlight.name;
	led->brightness_set = set_brightness;
	led->brightness_get = get_brightness;

	ret = devm_led_classdev_register(dev, led);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the backlight\n");
	return devm_add_action_or_reset(dev, shut_out_triggers, led);
}
