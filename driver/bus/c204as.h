/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The C204AS-BW-LW65's command set, as its three transports see it.
 */
#ifndef ST7066U_C204AS_H
#define ST7066U_C204AS_H

#include "../bus.h"

#define C204AS_SET_BAUD		0x61
#define C204AS_SET_ADDRESS	0x62
#define C204AS_BUFFER_SIZE	64

struct c204as;

/**
 * struct c204as_transport - a wire to the module; everything here may sleep
 * @write: Send bytes back to back, and return once the last has arrived.
 * @drain: Optional. Make sure of that, where @write only goes by the clock.
 * @setting: Optional. The attribute for the stored setting that this wire uses.
 */
struct c204as_transport {
	int (*write)(struct c204as *module, const u8 *bytes, unsigned int count);
	void (*drain)(struct c204as *module);
	struct device_attribute *setting;
};

/**
 * struct c204as - a module; embed it in the transport's own state
 * @bus: the core's view of it
 * @transport: the wire
 * @byte_ns: the least time between two bytes of one write
 * @lead_ns: the least time from the start of a write to its first byte's arrival
 * @burst: the most bytes in a write, up to %C204AS_BUFFER_SIZE
 * @filler: if not 0, the module may be waiting for a new I2C address, and this
 *	is the one that it has
 * @error: of a write that failed. The module may be in the middle of a command,
 *	so nothing more is sent until the link has been resynchronised.
 * @synced: the link has been synchronised before
 * @display: the display was last turned on
 * @since_prefix: the bytes sent since the last FE, counted up to 2
 * @sent_brightness: the value that was sent last, or 0
 * @sent_contrast: likewise
 * @count: the bytes in @buffer
 * @buffer: the next write
 * @attrs: for @group
 * @group: the serial/ directory
 *
 * The transport sets the fields up to @filler, and the panel's lock covers all.
 */
struct c204as {
	struct st7066u_bus bus;
	const struct c204as_transport *transport;
	u32 byte_ns;
	u32 lead_ns;
	unsigned int burst;
	u8 filler;

	int error;
	bool synced;
	bool display;
	u8 since_prefix;
	u8 sent_brightness;
	u8 sent_contrast;
	unsigned int count;
	u8 buffer[C204AS_BUFFER_SIZE];
	struct attribute *attrs[3];
	struct attribute_group group;
};

/* The module behind the class device that an attribute belongs to. */
static inline struct c204as *c204as_from_device(struct device *dev)
{
	return dev_get_drvdata(dev->parent);
}

int devm_c204as_register(struct device *dev, struct c204as *module);
int c204as_store_setting(struct c204as *module, u8 command, u8 value);
void c204as_set_costs(struct c204as *module);

#endif
