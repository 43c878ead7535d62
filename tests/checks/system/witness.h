/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The names that the linker's --wrap gives to a call and to what it stood for.
 */
#ifndef WITNESS_H
#define WITNESS_H

#include <linux/i2c.h>

#include "../../model/sim/sim.h"

int __real_sim_add_gpio(struct sim *sim);
int __wrap_sim_add_gpio(struct sim *sim);
int __real_i2c_add_adapter(struct i2c_adapter *adapter);
int __wrap_i2c_add_adapter(struct i2c_adapter *adapter);

#endif
