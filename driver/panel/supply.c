// SPDX-License-Identifier: GPL-2.0-only
#include <linux/regulator/consumer.h>

#include "../bus.h"
#include "supply.h"

/* Return: 0, or a negative error number after a message. */
int devm_st7066u_supply_init(struct st7066u_supply *supply, struct st7066u_bus *bus)
{
	struct regulator *regulator = devm_regulator_get_optional(bus->dev, "vdd");

	if (PTR_ERR_OR_ZERO(regulator) == -ENODEV)
		return 0;
	if (IS_ERR(regulator))
		return dev_err_probe(bus->dev, PTR_ERR(regulator), "cannot get vdd-supply\n");

	supply->regulator = regulator;
	return 0;
}

int st7066u_supply_on(struct st7066u_supply *supply)
{
	int ret;

	if (st7066u_supply_is_on(supply))
		return 0;

	ret = regulator_enable(supply->regulator);
	if (ret)
		return ret;

	supply->enabled = true;
	return 0;
}

/* A line that is left high would feed the panel, so the lines of @bus are parked first. */
void st7066u_supply_off(struct st7066u_supply *supply, struct st7066u_bus *bus)
{
	int ret;

	if (!supply->enabled)
		return;

	if (bus->ops->park)
		bus->ops->park(bus);

	/* A regulator that fails to turn off still counts this driver among its users. */
	ret = regulator_disable(supply->regulator);
	if (!ret)
		supply->enabled = false;
}
