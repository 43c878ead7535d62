// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Focus LCDs C204AS-BW-LW65, whose own processor drives the controller.
 *
 * It takes text, and commands that begin with FE. It has no flow control and
 * cannot be read, so every byte is paced. FE 61 and FE 62 change stored settings
 * and could cut it off; they cannot arise by accident, because text and
 * parameters never hold FE, and because nothing follows a failed write until
 * the module is known to be between commands.
 */
#include <linux/module.h>
#include <linux/sysfs.h>

#include "../compat.h"
#include "c204as.h"

#define PREFIX			0xfe
#define DISPLAY_ON		0x41
#define DISPLAY_OFF		0x42
#define SET_CURSOR		0x45
#define HOME			0x46
#define CLEAR			0x51
#define SET_CONTRAST		0x52
#define SET_BRIGHTNESS		0x53
#define LOAD_GLYPH		0x54
#define SHIFT_LEFT		0x55
#define SHIFT_RIGHT		0x56
#define SHOW_FIRST		0x70
#define DIRECT			0xfe

#define MAX_CONTRAST		50
#define DEFAULT_CONTRAST	40
/* The module counts from 1, which is off. */
#define MAX_BRIGHTNESS		7

/*
 * The datasheet gives few times. These two are the vendor's example's, and the
 * rest are from Newhaven's NHD-0420D3Z, which has the same processor.
 */
#define POWER_UP_MS		500
#define BYTE_NS			150000U
#define HOME_NS			1500000U
#define CONTRAST_NS		500000U
#define SETTING_NS		3000000U
#define SHOW_NS			10000000U

/* The longest command, LOAD_GLYPH, has nine parameters. */
#define SYNC_COMMANDS		5
#define SHOW_MS			5000

static struct c204as *to_c204as(struct st7066u_bus *bus)
{
	return container_of(bus, struct c204as, bus);
}

/* Write the buffer, whose last byte occupies the module for @wait_ns. */
static void c204as_transmit(struct c204as *module, u32 wait_ns)
{
	const struct c204as_transport *transport = module->transport;

	if (module->count && !module->error) {
		st7066u_sleep_until(module->bus.ready);
		module->error = transport->write(module, module->buffer, module->count);
		if (wait_ns > BYTE_NS && transport->drain)
			transport->drain(module);
		/* Any command may have been completed by a write that failed. */
		if (module->error)
			wait_ns = SHOW_NS;
		module->bus.ready = ktime_add_ns(ktime_get(),
						 wait_ns - min(wait_ns, module->lead_ns));
	}
	module->count = 0;
}

static void c204as_put_byte(struct c204as *module, u8 byte, u32 wait_ns)
{
	module->buffer[module->count++] = byte;
	module->since_prefix = byte == PREFIX ? 0 : min(module->since_prefix + 1, 2);
	/* A slow wire does the pacing by itself. */
	if (wait_ns > module->byte_ns || module->count == module->burst)
		c204as_transmit(module, wait_ns);
}

static void c204as_put_command(struct c204as *module, u8 command, u32 wait_ns)
{
	c204as_put_byte(module, PREFIX, BYTE_NS);
	c204as_put_byte(module, command, wait_ns);
}

static void c204as_put_parameter(struct c204as *module, u8 command, u8 value, u32 wait_ns)
{
	c204as_put_command(module, command, BYTE_NS);
	c204as_put_byte(module, value, wait_ns);
}

static int c204as_finish(struct c204as *module)
{
	/* What is left in the buffer waits no longer than a byte on the wire. */
	c204as_transmit(module, module->byte_ns);
	return module->error;
}

static u32 c204as_home_ns(const struct c204as *module)
{
	return max(module->bus.timing.home_ns, HOME_NS);
}

/*
 * The module's own cursor commands are slower, and its datasheet does not say
 * that each leaves the other bits alone.
 */
static void c204as_put_control(struct c204as *module, u8 instruction)
{
	c204as_put_parameter(module, DIRECT, instruction, BYTE_NS);
	module->display = instruction & ST7066U_CONTROL_DISPLAY;
}

static void c204as_put_text(struct c204as *module, u8 code)
{
	/*
	 * If the wire lost the command just before, FE would be followed by this
	 * character. For a and b that stores a setting, so send a harmless command first.
	 */
	if (module->since_prefix == 1 && (code == C204AS_SET_BAUD || code == C204AS_SET_ADDRESS))
		c204as_put_parameter(module, DIRECT, ST7066U_ENTRY | ST7066U_ENTRY_INCREMENT,
				     BYTE_NS);
	/* The renderer never picks FE. This is a second guard, since it would start a command. */
	c204as_put_byte(module, code == PREFIX ? ' ' : code, BYTE_NS);
}

/* @ops are the address of a slot and its eight rows. */
static void c204as_put_glyph(struct c204as *module, const u16 *ops)
{
	/* Newhaven gives 200 us, but the controller alone needs longer for nine writes. */
	u32 load_ns = BYTE_NS + (ST7066U_GLYPH_ROWS + 2) * module->bus.timing.data_ns;
	unsigned int row;

	c204as_put_parameter(module, LOAD_GLYPH, (ops[0] - ST7066U_SET_CGRAM) / ST7066U_GLYPH_ROWS,
			     BYTE_NS);
	for (row = 1; row <= ST7066U_GLYPH_ROWS; row++)
		c204as_put_byte(module, ops[row] & ST7066U_GLYPH_MASK,
				row < ST7066U_GLYPH_ROWS ? BYTE_NS : load_ns);
}

static void c204as_put_address(struct c204as *module, u8 instruction)
{
	u8 address = instruction - ST7066U_SET_DDRAM;

	/* If the wire lost SET_CURSOR, these two addresses would store a setting. */
	if (address == C204AS_SET_BAUD || address == C204AS_SET_ADDRESS)
		c204as_put_parameter(module, DIRECT, instruction, BYTE_NS);
	else
		c204as_put_parameter(module, SET_CURSOR, address, BYTE_NS);
}

/* Return: how many operations it took. */
static unsigned int c204as_put_op(struct c204as *module, const u16 *ops)
{
	u8 byte = *ops;

	if (*ops & ST7066U_OP_DATA) {
		c204as_put_text(module, byte);
	} else if (byte & ST7066U_SET_DDRAM) {
		c204as_put_address(module, byte);
	} else if (byte & ST7066U_SET_CGRAM) {
		c204as_put_glyph(module, ops);
		return 1 + ST7066U_GLYPH_ROWS;
	} else if (byte & ST7066U_MOVE) {
		c204as_put_command(module, byte & ST7066U_MOVE_RIGHT ? SHIFT_RIGHT : SHIFT_LEFT,
				   BYTE_NS);
	} else if (byte & ST7066U_CONTROL) {
		c204as_put_control(module, byte);
	} else if (byte & ST7066U_ENTRY) {
		c204as_put_parameter(module, DIRECT, byte, BYTE_NS);
	} else {
		c204as_put_command(module, byte == ST7066U_CLEAR ? CLEAR : HOME,
				   c204as_home_ns(module));
	}
	return 1;
}

static int c204as_send(struct st7066u_bus *bus, unsigned int chip, u16 *ops, unsigned int count)
{
	struct c204as *module = to_c204as(bus);
	unsigned int i = 0;

	while (i < count && !module->error)
		i += c204as_put_op(module, ops + i);
	return c204as_finish(module);
}

/*
 * Repeat a command that changes nothing. A module that waits for parameters
 * swallows some of it, and one that has a prefix takes FE FE 41 as a harmless
 * CGRAM address; all end up between commands.
 */
static int c204as_sync(struct st7066u_bus *bus, unsigned int chip)
{
	struct c204as *module = to_c204as(bus);
	u8 command = module->display ? DISPLAY_ON : DISPLAY_OFF;
	bool suspect = module->error || !module->synced;
	unsigned int i;

	module->error = 0;
	module->synced = true;
	module->sent_brightness = 0;
	module->sent_contrast = 0;

	/* The address is sent twice, in case the first is taken for a command. */
	for (i = 0; module->filler && i < 2; i++)
		c204as_put_byte(module, module->filler, SHOW_NS);
	/* Any of these bytes may complete a slow command. */
	for (i = 0; i < 2 * SYNC_COMMANDS; i++)
		c204as_put_byte(module, i % 2 ? command : PREFIX, suspect ? SETTING_NS : BYTE_NS);

	if (!c204as_finish(module))
		module->filler = 0;
	return module->error;
}

static int c204as_adjust(struct st7066u_bus *bus)
{
	struct c204as *module = to_c204as(bus);

	if (module->sent_brightness != bus->brightness + 1)
		c204as_put_parameter(module, SET_BRIGHTNESS, bus->brightness + 1, BYTE_NS);
	if (module->sent_contrast != bus->contrast)
		c204as_put_parameter(module, SET_CONTRAST, bus->contrast, CONTRAST_NS);
	module->sent_brightness = bus->brightness + 1;
	module->sent_contrast = bus->contrast;
	return c204as_finish(module);
}

static const struct st7066u_bus_ops c204as_ops = {
	.sync = c204as_sync,
	.send = c204as_send,
	.adjust = c204as_adjust,
};

/**
 * c204as_store_setting() - change a setting that the module keeps without power
 * @module: the module, whose bus is borrowed
 * @command: %C204AS_SET_BAUD or %C204AS_SET_ADDRESS
 * @value: its parameter
 *
 * Return: 0 once the setting is in force, or the wire's error.
 */
int c204as_store_setting(struct c204as *module, u8 command, u8 value)
{
	c204as_put_command(module, command, BYTE_NS);
	module->buffer[module->count++] = value;
	c204as_transmit(module, SETTING_NS + module->lead_ns);
	st7066u_sleep_until(module->bus.ready);
	return module->error;
}
EXPORT_SYMBOL_NS_GPL(c204as_store_setting, ST7066U_NAMESPACE);

static ssize_t show_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	/* These are in the order of their commands, from SHOW_FIRST on. */
	static const char * const screens[] = { "version", "baud", "i2c_address" };
	struct c204as *module = c204as_from_device(dev);
	int ret, screen = sysfs_match_string(screens, buf);

	if (screen < 0)
		return screen;
	ret = st7066u_bus_borrow(&module->bus);
	if (ret)
		return ret;

	c204as_put_command(module, SHOW_FIRST + screen, SHOW_NS);
	ret = c204as_finish(module);
	st7066u_bus_return(&module->bus, ret ? 0 : SHOW_MS);
	if (ret)
		return ret;
	return count;
}
static DEVICE_ATTR_WO(show);

/**
 * c204as_set_costs() - tell the planner what the wire costs
 * @module: the module, with its wire's times set
 */
void c204as_set_costs(struct c204as *module)
{
	/* Where bytes go singly, each pays for the start of a write. */
	u32 wire_ns = module->byte_ns < BYTE_NS ? module->lead_ns : module->byte_ns;
	u32 byte_us = max(wire_ns, BYTE_NS) / NSEC_PER_USEC;

	module->bus.costs = (struct st7066u_costs){
		.address_us = 3 * byte_us,
		.data_us = byte_us,
		.clear_us = byte_us + max_t(u32, byte_us, c204as_home_ns(module) / NSEC_PER_USEC),
		.whole_glyphs = true,
		.shifts = true,
	};
}
EXPORT_SYMBOL_NS_GPL(c204as_set_costs, ST7066U_NAMESPACE);

/**
 * devm_c204as_register() - register a module as a display
 * @dev: the device being probed
 * @module: the module, with the transport's fields and bus.advice set
 *
 * Return: 0, or a negative error number.
 */
int devm_c204as_register(struct device *dev, struct c204as *module)
{
	struct st7066u_bus *bus = &module->bus;
	int ret;

	ret = st7066u_bus_init(bus, dev, &c204as_ops, 1);
	if (ret)
		return ret;
	if (bus->readable)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,read-enable: this module cannot be read\n");
	if (!st7066u_two_lines(&bus->geometry))
		return dev_err_probe(dev, -EINVAL,
				     "display-height-chars is 1, but this module has more rows\n");

	dev_set_drvdata(dev, module);
	module->attrs[0] = &dev_attr_show.attr;
	if (module->transport->setting)
		module->attrs[1] = &module->transport->setting->attr;
	module->group = (struct attribute_group){ .name = "serial", .attrs = module->attrs };
	c204as_set_costs(module);

	bus->power_up_ms = POWER_UP_MS;
	bus->narrow = true;
	bus->max_brightness = MAX_BRIGHTNESS;
	bus->max_contrast = MAX_CONTRAST;
	bus->contrast = DEFAULT_CONTRAST;
	bus->group = &module->group;
	return devm_st7066u_register(bus);
}
EXPORT_SYMBOL_NS_GPL(devm_c204as_register, ST7066U_NAMESPACE);

MODULE_DESCRIPTION("Focus LCDs C204AS serial character LCD");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(ST7066U_NAMESPACE);
