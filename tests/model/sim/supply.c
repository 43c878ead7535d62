// SPDX-License-Identifier: GPL-2.0-only
/*
 * A regulator that powers a panel, and a PWM channel that lights it.
 */
#include <linux/pwm.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "sim.h"

static int switch_supply(struct regulator_dev *regulator, bool on)
{
	struct sim *sim = rdev_get_drvdata(regulator);

	raw_spin_lock_irq(&sim->lock);
	sim_catch_up(sim);
	rig_power(&sim->rig, ktime_get(), on);
	raw_spin_unlock_irq(&sim->lock);
	return 0;
}

static int sim_enable(struct regulator_dev *regulator)
{
	return sim_grant(rdev_get_drvdata(regulator)) ?: switch_supply(regulator, true);
}

static int sim_disable(struct regulator_dev *regulator)
{
	return switch_supply(regulator, false);
}

static int sim_is_enabled(struct regulator_dev *regulator)
{
	struct sim *sim = rdev_get_drvdata(regulator);

	return sim->rig.plugged;
}

static const struct regulator_ops sim_regulator_ops = {
	.enable = sim_enable,
	.disable = sim_disable,
	.is_enabled = sim_is_enabled,
};

static const struct regulator_desc sim_regulator = {
	.name = "sim",
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
	.ops = &sim_regulator_ops,
};

int sim_add_supply(struct sim *sim)
{
	struct regulator_config config = {
		.dev = sim->dev,
		.of_node = sim->dev->of_node,
		.driver_data = sim,
	};

	/* Debian's kernel for the Pi Zero has none. */
	if (!IS_ENABLED(CONFIG_REGULATOR))
		return -ENODEV;

	config.init_data = of_get_regulator_init_data(sim->dev, sim->dev->of_node, &sim_regulator);
	rig_power(&sim->rig, ktime_get(), false);
	return PTR_ERR_OR_ZERO(devm_regulator_register(sim->dev, &sim_regulator, &config));
}

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
#define pwmchip_parent(chip) ((chip)->dev)

static struct pwm_chip *new_pwm_chip(struct device *dev)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->dev = dev;
	chip->npwm = 1;
	chip->of_xlate = of_pwm_xlate_with_flags;
	chip->of_pwm_n_cells = 3;
	return chip;
}
#else
#define new_pwm_chip(dev) devm_pwmchip_alloc(dev, 1, 0)
#endif

/* The model's backlight becomes the time that it is lit, in thousandths. */
static int sim_apply(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	struct sim *sim = dev_get_drvdata(pwmchip_parent(chip));
	unsigned int high = pwm_get_relative_duty_cycle(state, 1000);

	if (state->polarity == PWM_POLARITY_INVERSED)
		high = 1000 - high;
	if (!state->enabled)
		high = 0;

	might_sleep();
	raw_spin_lock_irq(&sim->lock);
	sim_catch_up(sim);
	sim->rig.dimmer_runs = state->enabled;
	panel_light(&sim->rig.panel, ktime_get(), sim->rig.lit_when_low ? 1000 - high : high);
	raw_spin_unlock_irq(&sim->lock);
	return 0;
}

static int sim_request(struct pwm_chip *chip, struct pwm_device *pwm)
{
	return sim_grant(dev_get_drvdata(pwmchip_parent(chip)));
}

static const struct pwm_ops sim_pwm_ops = {
	.request = sim_request,
	.apply = sim_apply,
};

int sim_add_pwm(struct sim *sim)
{
	struct pwm_chip *chip = new_pwm_chip(sim->dev);

	if (IS_ERR(chip))
		return PTR_ERR(chip);
	chip->ops = &sim_pwm_ops;
	return devm_pwmchip_add(sim->dev, chip);
}
