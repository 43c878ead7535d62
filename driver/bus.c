// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the core does for a bus module: reading the properties that every panel
 * has, and lending it the bus. devm_st7066u_register() is in core.c.
 */
#include <linux/export.h>
#include <linux/property.h>

#include "bus.h"
#include "compat.h"
#include "panel/panel.h"

/* Each controller's slowest oscillator, time from power to the first byte, and usual ROM. */
static const struct st7066u_facts {
	u32 slowest_hz;
	unsigned int power_up_ms;
	enum st7066u_rom rom;
} st7066u_facts[] = {
	[ST7066U_HD44780] = { ST7066U_SLOWEST_HZ, ST7066U_POWER_UP_MS, ST7066U_ROM_0A },
	[ST7066U_WS0010] = { ST7066U_SLOWEST_HZ, ST7066U_OLED_POWER_UP_MS, ST7066U_ROM_0A },
	[ST7066U_ST7032] = { ST7066U_ST7032_HZ, ST7066U_POWER_UP_MS, ST7066U_ROM_ST7032 },
};

static int st7066u_bus_read_range(struct device *dev, const char *name, u32 low, u32 high,
				  u32 *value)
{
	int ret = device_property_read_u32(dev, name, value);

	if (ret)
		return dev_err_probe(dev, -EINVAL, "%s is missing or not a number\n", name);
	if (*value < low || *value > high)
		return dev_err_probe(dev, -EINVAL, "%s is %u, but must be %u to %u\n",
				     name, *value, low, high);
	return 0;
}

/**
 * st7066u_bus_read_optional() - read a number that has a default
 * @bus: the bus, after st7066u_bus_init()
 * @name: the property
 * @low: its least value
 * @high: its greatest
 * @value: holds the default, and gets the property if there is one
 *
 * Return: 0, or a negative error number after a message that names the property.
 */
int st7066u_bus_read_optional(struct st7066u_bus *bus, const char *name, u32 low, u32 high,
			      u32 *value)
{
	if (!device_property_present(bus->dev, name))
		return 0;
	return st7066u_bus_read_range(bus->dev, name, low, high, value);
}
EXPORT_SYMBOL_NS_GPL(st7066u_bus_read_optional, ST7066U_NAMESPACE);

static int st7066u_bus_read_geometry(struct device *dev, unsigned int chips,
				     struct st7066u_geometry *geometry)
{
	bool split = device_property_present(dev, "sitronix,split-line");
	u32 rows = geometry->rows, columns = geometry->columns;
	int ret;

	if (!rows || device_property_present(dev, "display-height-chars")) {
		ret = st7066u_bus_read_range(dev, "display-height-chars", 1, ST7066U_MAX_ROWS,
					     &rows);
		if (ret)
			return ret;
	}
	if (!columns || device_property_present(dev, "display-width-chars")) {
		ret = st7066u_bus_read_range(dev, "display-width-chars", 1, ST7066U_MAX_COLUMNS,
					     &columns);
		if (ret)
			return ret;
	}

	if (chips > 1 && rows != ST7066U_MAX_ROWS)
		return dev_err_probe(dev, -EINVAL,
				     "display-height-chars is %u, but two enable-gpios need 4\n",
				     rows);
	if (chips == 1 && rows > 2 && columns > ST7066U_LINE_SIZE / 2)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars is %u, but %u rows of over 20 need two enable-gpios\n",
				     columns, rows);
	if (split && (rows != 1 || columns % 2))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,split-line needs one row of an even width\n");

	*geometry = (struct st7066u_geometry){
		.rows = rows, .columns = columns, .chips = chips, .split = split,
	};
	return 0;
}

/**
 * st7066u_bus_init() - fill in what the firmware says about the panel
 * @bus: the bus, all zeroes but for what the bus module has filled in
 * @dev: the device being probed
 * @ops: the bus's operations
 * @preset: what the device's name says about the panel, or NULL
 * @chips: the number of controllers that the bus can select
 *
 * Return: 0, or a negative error number after a message that names the property.
 */
int st7066u_bus_init(struct st7066u_bus *bus, struct device *dev, const struct st7066u_bus_ops *ops,
		     const struct st7066u_preset *preset, unsigned int chips)
{
	const struct st7066u_facts *facts;
	u32 hz;
	int ret;

	bus->dev = dev;
	bus->ops = ops;
	if (preset) {
		bus->controller = preset->controller;
		bus->geometry.columns = preset->columns;
		bus->geometry.rows = preset->rows;
	}

	facts = &st7066u_facts[bus->controller];
	hz = facts->slowest_hz;
	ret = st7066u_bus_read_optional(bus, "clock-frequency", ST7066U_MIN_HZ, ST7066U_MAX_HZ,
					&hz);
	if (ret)
		return ret;

	/* Each wait then lasts until the next tick of the scheduler. */
	if (hrtimer_resolution > NSEC_PER_USEC)
		dev_warn_once(dev,
			      "the kernel has no high-resolution timers, so each character can take %u us; is highres=off set?\n",
			      hrtimer_resolution / (unsigned int)NSEC_PER_USEC);

	bus->power_up_ms = facts->power_up_ms;
	bus->charset.rom = facts->rom;
	bus->readable = device_property_present(dev, "sitronix,read-enable");
	st7066u_timing_init(&bus->timing, hz);
	if (bus->controller == ST7066U_WS0010) {
		bus->timing.clear_ns = st7066u_oled_clear_ns(hz);
		bus->costs.lines_apart = true;
	}
	return st7066u_bus_read_geometry(dev, chips, &bus->geometry);
}
EXPORT_SYMBOL_NS_GPL(st7066u_bus_init, ST7066U_NAMESPACE);

/**
 * st7066u_bus_borrow() - take the bus between two updates
 * @bus: the bus
 *
 * This is for a bus module's own attributes. Pending text is shown first. End with
 * st7066u_bus_return().
 *
 * Return: 0, or a negative error number, in which case the bus is not taken.
 */
int st7066u_bus_borrow(struct st7066u_bus *bus)
{
	return st7066u_panel_lend(bus->panel);
}
EXPORT_SYMBOL_NS_GPL(st7066u_bus_borrow, ST7066U_NAMESPACE);

/**
 * st7066u_bus_return() - give the bus back, and have the panel drawn afresh
 * @bus: the bus
 * @redraw_ms: how long to leave the glass as it is, unless someone writes
 */
void st7066u_bus_return(struct st7066u_bus *bus, unsigned int redraw_ms)
{
	st7066u_panel_take_back(bus->panel, redraw_ms);
}
EXPORT_SYMBOL_NS_GPL(st7066u_bus_return, ST7066U_NAMESPACE);
