/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The C204AS-BW-LW65's processor, which turns serial bytes into instructions.
 */
#ifndef MODEL_PROCESSOR_H
#define MODEL_PROCESSOR_H

#include "panel.h"

/* The datasheet says that the first two are stored. Nothing proves that the others are not. */
enum setting {
	SETTING_BAUD,
	SETTING_ADDRESS,
	SETTING_CONTRAST,
	SETTING_BRIGHTNESS,
	SETTINGS
};

struct serial_cpu {
	/* Kept without power. */
	__u32 baud;
	__u8 i2c_address;	/* seven bits */

	__u8 contrast;
	__u8 command[11];	/* from its FE on */
	__u8 length;
	__s64 up_at;
	__s64 busy_until;

	__u32 writes[SETTINGS];
	__u32 commands[256];	/* how often each was run */
};

/* How often it has stored a setting that can cut it off. */
static inline __u32 processor_stores(const struct serial_cpu *processor)
{
	return processor->writes[SETTING_BAUD] + processor->writes[SETTING_ADDRESS];
}

void processor_init(struct serial_cpu *processor);
void processor_power_on(struct serial_cpu *processor, struct panel *panel, __s64 now);
void processor_receive(struct serial_cpu *processor, struct panel *panel, __s64 now, __u8 byte);

#endif
