/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the I2C modules share: an adapter's speed, short writes, and parts of a probe.
 */
#ifndef ST7066U_I2C_LINK_H
#define ST7066U_I2C_LINK_H

#include <linux/i2c.h>
#include <linux/property.h>

/* Eight bits and the acknowledgment. */
#define ST7066U_I2C_BYTE_BITS	9
/* No transfer keeps the bus from its other devices for longer. */
#define ST7066U_I2C_TURN_NS	(10 * NSEC_PER_MSEC)

/* The shortest that a bit can be. An adapter that does not say is taken to be fast. */
static inline u32 st7066u_i2c_bit_ns(struct i2c_adapter *adapter)
{
	struct i2c_adapter *root = adapter;
	u32 hz = 0;

	/* Behind a multiplexer the clock is still the controller's. */
	while (i2c_parent_is_i2c_adapter(root))
		root = i2c_parent_is_i2c_adapter(root);
	if (device_property_read_u32(&root->dev, "clock-frequency", &hz) && root->dev.parent)
		device_property_read_u32(root->dev.parent, "clock-frequency", &hz);
	if (hz < 1000 || hz > I2C_MAX_ULTRA_FAST_MODE_FREQ)
		hz = I2C_MAX_FAST_MODE_PLUS_FREQ;
	return NSEC_PER_SEC / hz;
}

/* Return: the most bytes for one write, up to @limit, or a negative error number. */
static inline int st7066u_i2c_burst(struct i2c_client *client, u32 bit_ns, u32 limit)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	u32 bytes = (u32)ST7066U_I2C_TURN_NS / (ST7066U_I2C_BYTE_BITS * bit_ns);

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_BYTE))
			return 1;
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter can do neither I2C nor SMBus bytes\n");
	}
	if (quirks && quirks->max_write_len)
		limit = min_t(u32, limit, quirks->max_write_len);
	/* The address takes one byte's time. */
	return min(max(bytes, 2U) - 1, limit);
}

/* The same for a chip whose writes begin with a byte that says what follows. */
static inline int st7066u_i2c_headed_burst(struct i2c_client *client, u32 bit_ns, u32 limit)
{
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter has only SMBus, and this panel needs I2C\n");
	return max(st7066u_i2c_burst(client, bit_ns, limit), 2);
}

static inline int st7066u_i2c_write(struct i2c_client *client, const u8 *bytes, int count)
{
	int ret;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return i2c_smbus_write_byte(client, *bytes);

	ret = i2c_master_send(client, bytes, count);
	if (ret < 0)
		return ret;
	return ret == count ? 0 : -EIO;
}

/* Return: the byte, or a negative error number. */
static inline int st7066u_i2c_read(struct i2c_client *client)
{
	u8 byte;
	int ret;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return i2c_smbus_read_byte(client);

	ret = i2c_master_recv(client, &byte, 1);
	if (ret < 0)
		return ret;
	return ret ? byte : -EIO;
}

/* Return: the data of the compatible that matched, or else of the name. */
static inline const void *st7066u_i2c_match_data(struct i2c_client *client,
						 const struct i2c_device_id *ids)
{
	const struct i2c_device_id *id = i2c_match_id(ids, client);
	const void *data = device_get_match_data(&client->dev);

	return !data && id ? (const void *)id->driver_data : data;
}

/* Return: a &st7066u_bus.advice that suggests the address @other, or NULL without memory. */
static inline const char *st7066u_i2c_advice(struct i2c_client *client, u16 other)
{
	if (client->addr == other)
		return devm_kasprintf(&client->dev, GFP_KERNEL,
				      "check the wiring to 0x%02x; lcdctl setup lists what is there",
				      client->addr);
	return devm_kasprintf(&client->dev, GFP_KERNEL,
			      "check the wiring to 0x%02x, or try addr=0x%02x; i2cdetect lists what is there",
			      client->addr, other);
}

#endif
