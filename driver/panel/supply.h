/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The panel's supply, where the firmware gives it a regulator.
 */
#ifndef ST7066U_SUPPLY_H
#define ST7066U_SUPPLY_H

#include <linux/types.h>

struct st7066u_bus;

/**
 * struct st7066u_supply - a supply that may be switched
 * @regulator: its switch, or NULL if it is always on
 * @enabled: this driver has turned the regulator on
 */
struct st7066u_supply {
	struct regulator *regulator;
	bool enabled;
};

int devm_st7066u_supply_init(struct st7066u_supply *supply, struct st7066u_bus *bus);
int st7066u_supply_on(struct st7066u_supply *supply);
void st7066u_supply_off(struct st7066u_supply *supply, struct st7066u_bus *bus);

/* A panel with no regulator always has power. */
static inline bool st7066u_supply_is_on(const struct st7066u_supply *supply)
{
	return !supply->regulator || supply->enabled;
}

#endif
