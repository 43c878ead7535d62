// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel behind a PCF8574 "backpack".
 *
 * Each byte of an I2C write sets the expander's eight pins, so the wire is the
 * clock: a character is four bytes, many go in one transfer, and where the wire
 * is quicker than the controller a byte is repeated to fill the time.
 */
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "../bus.h"
#include "../compat.h"
#include "i2c-link.h"

#define PINS		8
#define WIDTH		4
#define BUFFER_SIZE	256
/* Longer waits end the transfer and sleep, which frees the bus. */
#define MAX_PADDING_NS	(400 * NSEC_PER_USEC)
/* A new backpack's address with a PCF8574A, and with a PCF8574. */
#define ADDRESS_A	0x3f
#define ADDRESS_PLAIN	0x27

/**
 * struct st7066u_pcf8574 - a backpack
 * @bus: the core's view of it
 * @client: the expander
 * @rs: the mask of RS
 * @rw: of R/W, or 0 if it is tied low
 * @enables: of each controller's E
 * @data: of D4 to D7
 * @backlight: of the backlight
 * @active_low: the backlight is on while its pin is low
 * @byte_ns: the least time that a byte takes on the wire
 * @burst: the most bytes in a transfer
 * @port: the last byte queued, but for the backlight
 * @owed_ns: how long after that byte E has to stay low
 * @error: of the first transfer that failed; no more follow it
 * @count: the bytes in @buffer
 * @buffer: the next transfer
 */
struct st7066u_pcf8574 {
	struct st7066u_bus bus;
	struct i2c_client *client;
	u8 rs;
	u8 rw;
	u8 enables[ST7066U_MAX_CHIPS];
	u8 data[WIDTH];
	u8 backlight;
	bool active_low;
	u32 byte_ns;
	unsigned int burst;

	u8 port;
	u32 owed_ns;
	int error;
	unsigned int count;
	u8 buffer[BUFFER_SIZE];
};

static struct st7066u_pcf8574 *to_st7066u_pcf(struct st7066u_bus *bus)
{
	return container_of(bus, struct st7066u_pcf8574, bus);
}

/* Write the buffer to the expander, unless an earlier transfer has failed. */
static void st7066u_pcf_transmit(struct st7066u_pcf8574 *pcf)
{
	if (!pcf->count)
		return;
	if (!pcf->error) {
		/* The address and the first byte pass before any pin changes. */
		st7066u_sleep_until(ktime_sub_ns(pcf->bus.ready, pcf->byte_ns));
		pcf->error = st7066u_i2c_write(pcf->client, pcf->buffer, pcf->count);
	}
	/* A failed transfer may have ended on anything, even on Clear. */
	if (pcf->error)
		pcf->owed_ns = pcf->bus.timing.clear_ns;
	pcf->bus.ready = ktime_add_ns(ktime_get(), pcf->owed_ns);
	pcf->owed_ns = 0;
	pcf->count = 0;
}

/* Add one state of the pins to the next transfer, with the backlight as it should be. */
static void st7066u_pcf_queue(struct st7066u_pcf8574 *pcf, u8 port)
{
	bool high = !!pcf->bus.brightness != pcf->active_low;

	if (pcf->count == pcf->burst)
		st7066u_pcf_transmit(pcf);
	pcf->buffer[pcf->count++] = high ? port | pcf->backlight : port;
	pcf->port = port;
	pcf->owed_ns -= min(pcf->owed_ns, pcf->byte_ns);
}

/* Raise E, once RS and R/W have had a byte to settle and the controller is ready. */
static void st7066u_pcf_raise_enable(struct st7066u_pcf8574 *pcf, u8 enable, u8 port)
{
	if (pcf->owed_ns > max_t(u32, MAX_PADDING_NS, pcf->byte_ns))
		st7066u_pcf_transmit(pcf);
	if ((port ^ pcf->port) & (pcf->rs | pcf->rw))
		st7066u_pcf_queue(pcf, port);
	while (pcf->owed_ns > pcf->byte_ns)
		st7066u_pcf_queue(pcf, pcf->port);
	st7066u_pcf_queue(pcf, port | enable);
}

static u8 st7066u_pcf_nibble_to_port(const struct st7066u_pcf8574 *pcf, unsigned int nibble)
{
	unsigned int i;
	u8 port = 0;

	for (i = 0; i < WIDTH; i++)
		if (nibble & BIT(i))
			port |= pcf->data[i];
	return port;
}

static unsigned int st7066u_pcf_sample_nibble(struct st7066u_pcf8574 *pcf)
{
	unsigned int i, nibble = 0;
	int port;

	st7066u_pcf_transmit(pcf);
	if (pcf->error)
		return 0;

	port = st7066u_i2c_read(pcf->client);
	if (port < 0) {
		pcf->error = port;
		return 0;
	}
	for (i = 0; i < WIDTH; i++)
		if (port & pcf->data[i])
			nibble |= BIT(i);
	return nibble;
}

static void st7066u_pcf_queue_op(struct st7066u_pcf8574 *pcf, u8 enable, u16 *op)
{
	int shift, last = *op & ST7066U_OP_ONE_PULSE ? WIDTH : 0;
	bool reads = *op & ST7066U_OP_READ;
	u8 control = (*op & ST7066U_OP_DATA ? pcf->rs : 0) | (reads ? pcf->rw : 0);

	for (shift = WIDTH; shift >= last; shift -= WIDTH) {
		/* A pin that is set high is only pulled up, so the panel may drive it. */
		u8 port = control | st7066u_pcf_nibble_to_port(pcf, reads ? 0x0f : *op >> shift);

		st7066u_pcf_raise_enable(pcf, enable, port);
		if (reads)
			*op |= st7066u_pcf_sample_nibble(pcf) << shift;
		st7066u_pcf_queue(pcf, port);
	}
	pcf->owed_ns = st7066u_op_wait_ns(&pcf->bus.timing, *op);
}

/* Send what is left. Return: 0, or the first error since the last call. */
static int st7066u_pcf_finish(struct st7066u_pcf8574 *pcf)
{
	int ret;

	st7066u_pcf_transmit(pcf);
	ret = pcf->error;
	pcf->error = 0;
	return ret;
}

static int st7066u_pcf_send(struct st7066u_bus *bus, unsigned int chip, u16 *ops,
			    unsigned int count)
{
	struct st7066u_pcf8574 *pcf = to_st7066u_pcf(bus);

	while (count-- && !pcf->error)
		st7066u_pcf_queue_op(pcf, pcf->enables[chip], ops++);
	return st7066u_pcf_finish(pcf);
}

static int st7066u_pcf_detect(struct st7066u_bus *bus)
{
	int ret = st7066u_i2c_read(to_st7066u_pcf(bus)->client);

	return ret < 0 ? ret : 0;
}

static int st7066u_pcf_sync(struct st7066u_bus *bus, unsigned int chip, enum st7066u_sync sync,
			    u8 hide)
{
	struct st7066u_pcf8574 *pcf = to_st7066u_pcf(bus);
	u8 enables = pcf->enables[0] | pcf->enables[1];
	int port = st7066u_i2c_read(pcf->client);
	u16 ops[ST7066U_SYNC_OPS];
	unsigned int count;

	if (port < 0)
		return port;

	/*
	 * E is high after power-on, and can be after a failed transfer. It has
	 * to fall alone, and may then complete any instruction.
	 */
	pcf->port = port & ~pcf->backlight;
	if (port & enables) {
		u8 low = pcf->port & ~enables;

		/* With R/W high the panel may be driving the data pins, so pull none down. */
		if (port & pcf->rw)
			low |= st7066u_pcf_nibble_to_port(pcf, 0x0f);
		st7066u_pcf_queue(pcf, low);
		pcf->owed_ns = bus->timing.clear_ns;
	}

	count = st7066u_sync_ops(ops, WIDTH, st7066u_two_lines(&bus->geometry), sync, hide);
	return st7066u_pcf_send(bus, chip, ops, count);
}

static int st7066u_pcf_adjust(struct st7066u_bus *bus)
{
	struct st7066u_pcf8574 *pcf = to_st7066u_pcf(bus);

	st7066u_pcf_queue(pcf, pcf->port);
	return st7066u_pcf_finish(pcf);
}

static const struct st7066u_bus_ops st7066u_pcf8574_ops = {
	.sync = st7066u_pcf_sync,
	.send = st7066u_pcf_send,
	.adjust = st7066u_pcf_adjust,
	.detect = st7066u_pcf_detect,
};

/* Read a property of @count pins into @masks. By default they count up from @first. */
static int st7066u_pcf_read_pins(struct device *dev, const char *name, unsigned int first,
				 unsigned int count, u8 *masks, u8 *taken)
{
	u32 pins[WIDTH];
	unsigned int i;

	for (i = 0; i < count; i++)
		pins[i] = first + i;
	if (device_property_present(dev, name) &&
	    (device_property_count_u32(dev, name) != count ||
	     device_property_read_u32_array(dev, name, pins, count)))
		return dev_err_probe(dev, -EINVAL, "%s has the wrong number of pins\n", name);

	for (i = 0; i < count; i++) {
		if (pins[i] >= PINS)
			return dev_err_probe(dev, -EINVAL, "%s: pin %u is not 0 to 7\n", name,
					     pins[i]);
		if (*taken & BIT(pins[i]))
			return dev_err_probe(dev, -EINVAL, "%s: pin %u has another signal\n", name,
					     pins[i]);
		masks[i] = BIT(pins[i]);
		*taken |= masks[i];
	}
	return 0;
}

static int st7066u_pcf_read_pin_map(struct st7066u_pcf8574 *pcf)
{
	unsigned int chips = pcf->bus.geometry.chips;
	struct device *dev = pcf->bus.dev;
	u8 taken = 0;
	int ret;

	ret = st7066u_pcf_read_pins(dev, "sitronix,data-pins", 4, WIDTH, pcf->data, &taken);
	if (ret)
		return ret;

	ret = st7066u_pcf_read_pins(dev, "sitronix,enable-pins", 2, chips, pcf->enables, &taken);
	if (ret)
		return ret;

	ret = st7066u_pcf_read_pins(dev, "sitronix,rs-pin", 0, 1, &pcf->rs, &taken);
	if (ret)
		return ret;

	ret = st7066u_pcf_read_pins(dev, "sitronix,backlight-pin", 3, 1, &pcf->backlight, &taken);
	if (ret)
		return ret;

	pcf->active_low = device_property_present(dev, "sitronix,backlight-active-low");

	/* With a second E there is no pin left for R/W, which is then tied low. */
	if (chips == 1 || device_property_present(dev, "sitronix,rw-pin"))
		return st7066u_pcf_read_pins(dev, "sitronix,rw-pin", 1, 1, &pcf->rw, &taken);
	if (pcf->bus.readable)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,read-enable needs R/W, which has no pin left\n");
	return 0;
}

static void st7066u_pcf_set_costs(struct st7066u_pcf8574 *pcf)
{
	const struct st7066u_timing *timing = &pcf->bus.timing;
	u32 byte_ns = pcf->byte_ns;
	/* The wait overlaps with the byte that raises E next, and with a change of RS. */
	u32 data_bytes = 3 + DIV_ROUND_UP(timing->data_ns, byte_ns);
	u32 address_bytes = 3 + max(DIV_ROUND_UP(timing->command_ns, byte_ns), 2U) +
			    (timing->data_ns <= byte_ns);

	pcf->bus.costs = (struct st7066u_costs){
		.address_us = address_bytes * byte_ns / NSEC_PER_USEC,
		.data_us = data_bytes * byte_ns / NSEC_PER_USEC,
		.clear_us = (5 * byte_ns + timing->clear_ns) / NSEC_PER_USEC,
	};
}

static const struct st7066u_geometry st7066u_lcd1602 = { .columns = 16, .rows = 2 };
static const struct st7066u_geometry st7066u_lcd2004 = { .columns = 20, .rows = 4 };

/* The names with a size are for new_device, which cannot give properties. */
static const struct i2c_device_id st7066u_pcf8574_ids[] = {
	{ "st7066u-pcf8574" },
	{ "lcd1602-pcf8574", (kernel_ulong_t)&st7066u_lcd1602 },
	{ "lcd2004-pcf8574", (kernel_ulong_t)&st7066u_lcd2004 },
	{ }
};
MODULE_DEVICE_TABLE(i2c, st7066u_pcf8574_ids);

static int st7066u_pcf_probe(struct i2c_client *client)
{
	const struct i2c_device_id *id = i2c_match_id(st7066u_pcf8574_ids, client);
	u32 bit_ns = st7066u_i2c_bit_ns(client->adapter);
	struct device *dev = &client->dev;
	struct st7066u_pcf8574 *pcf;
	int ret;

	pcf = devm_kzalloc(dev, sizeof(*pcf), GFP_KERNEL);
	if (!pcf)
		return -ENOMEM;

	if (id && id->driver_data)
		pcf->bus.geometry = *(const struct st7066u_geometry *)id->driver_data;
	ret = st7066u_bus_init(&pcf->bus, dev, &st7066u_pcf8574_ops,
			       device_property_count_u32(dev, "sitronix,enable-pins") == 2 ? 2 : 1);
	if (ret)
		return ret;

	ret = st7066u_pcf_read_pin_map(pcf);
	if (ret)
		return ret;

	ret = st7066u_i2c_burst(client, bit_ns, BUFFER_SIZE);
	if (ret < 0)
		return ret;

	pcf->burst = ret;
	pcf->client = client;
	pcf->byte_ns = ST7066U_I2C_BYTE_BITS * bit_ns;
	st7066u_pcf_set_costs(pcf);
	pcf->bus.max_brightness = 1;
	pcf->bus.advice = devm_kasprintf(dev, GFP_KERNEL,
					 "check the wiring to 0x%02x, or try addr=0x%02x; i2cdetect lists what is there",
					 client->addr,
					 client->addr == ADDRESS_A ? ADDRESS_PLAIN : ADDRESS_A);
	if (!pcf->bus.advice)
		return -ENOMEM;

	return devm_st7066u_register(&pcf->bus);
}

static const struct of_device_id st7066u_pcf8574_of_match[] = {
	{ .compatible = "sitronix,st7066u-pcf8574" },
	{ }
};
MODULE_DEVICE_TABLE(of, st7066u_pcf8574_of_match);

static struct i2c_driver st7066u_pcf8574_driver = {
	.driver = {
		.name = "st7066u-pcf8574",
		.of_match_table = st7066u_pcf8574_of_match,
	},
	.ST7066U_I2C_PROBE = st7066u_pcf_probe,
	.id_table = st7066u_pcf8574_ids,
};
module_i2c_driver(st7066u_pcf8574_driver);

MODULE_DESCRIPTION("ST7066U character LCDs behind a PCF8574 backpack");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(ST7066U_NAMESPACE);
