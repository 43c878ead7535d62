// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands are from the module's datasheet. It gives almost no times, so
 * those are Newhaven's for the NHD-0420D3Z, and never less than the controller
 * needs. A byte that comes while the processor is busy is lost.
 */
#include "processor.h"

#define BYTE_US		100

static const struct command {
	__u8 code;
	__u8 parameters;
	__u16 us;
} commands[] = {
	{ 0x41, 0, 100 }, { 0x42, 0, 100 }, { 0x45, 1, 100 }, { 0x46, 0, 1500 },
	{ 0x47, 0, 1500 }, { 0x48, 0, 1500 }, { 0x49, 0, 100 }, { 0x4a, 0, 100 },
	{ 0x4b, 0, 100 }, { 0x4c, 0, 100 }, { 0x4e, 0, 100 }, { 0x51, 0, 1500 },
	{ 0x52, 1, 500 }, { 0x53, 1, 100 }, { 0x54, 9, 200 }, { 0x55, 0, 100 },
	{ 0x56, 0, 100 }, { 0x61, 1, 3000 }, { 0x62, 1, 3000 }, { 0x70, 0, 4000 },
	{ 0x71, 0, 10000 }, { 0x72, 0, 4000 }, { 0xfe, 1, 100 },
};

static const __u32 baud_rates[] = { 300, 1200, 2400, 9600, 14400, 19200, 57600, 115200 };

void processor_init(struct serial_cpu *processor)
{
	memset(processor, 0, sizeof(*processor));
	processor->baud = 9600;
	processor->i2c_address = 0x28;
}

/* The processor waits for the controller, so its instructions queue up. */
static void send(struct panel *panel, __s64 now, bool rs, __u8 byte)
{
	struct controller *chip = &panel->chip[0];

	controller_execute(chip, now > chip->busy_until ? now : chip->busy_until, rs, byte);
	chip->latched_at = now;
}

static void send_control(struct panel *panel, __s64 now, __u8 bit, bool on)
{
	const struct controller *chip = &panel->chip[0];
	__u8 bits = chip->display << 2 | chip->underline << 1 | chip->blink;

	send(panel, now, false, 0x08 | (on ? bits | bit : bits & ~bit));
}

static void show(struct panel *panel, __s64 now, const char *label, __u32 value, __u32 base)
{
	__u32 scale = 1;

	send(panel, now, false, 0x01);
	while (*label)
		send(panel, now, true, *label++);
	while (value / scale >= base)
		scale *= base;
	for (; scale; scale /= base)
		send(panel, now, true, "0123456789ABCDEF"[value / scale % base]);
}

void processor_power_on(struct serial_cpu *processor, struct panel *panel, __s64 now)
{
	static const __u8 start[] = { 0x38, 0x38, 0x38, 0x0c, 0x01, 0x06 };
	unsigned int i;

	panel_power(panel, now, true);
	for (i = 0; i < sizeof(start); i++)
		send(panel, now, false, start[i]);
	processor->contrast = 40;
	processor->length = 0;
	processor->up_at = now + 100000000;
	panel->backlight = 5 - 1;
	panel_note(panel, now);
}

/* Return: false if the parameter is out of range, in which case nothing happens. */
static bool run_setting(struct serial_cpu *processor, struct panel *panel, __u8 code, __u8 value)
{
	if (code == 0x52 && value >= 1 && value <= 50) {
		processor->contrast = value;
		processor->writes[SETTING_CONTRAST]++;
	} else if (code == 0x53 && value >= 1 && value <= 8) {
		panel->backlight = value - 1;
		processor->writes[SETTING_BRIGHTNESS]++;
	} else if (code == 0x61 && value >= 1 && value <= 8) {
		processor->baud = baud_rates[value - 1];
		processor->writes[SETTING_BAUD]++;
	} else if (code == 0x62) {
		processor->i2c_address = value >> 1;
		processor->writes[SETTING_ADDRESS]++;
	} else {
		return false;
	}
	return true;
}

static bool run(struct serial_cpu *processor, struct panel *panel, __s64 now)
{
	static const __u8 plain[][2] = {
		{ 0x46, 0x02 }, { 0x49, 0x10 }, { 0x4a, 0x14 }, { 0x51, 0x01 },
		{ 0x55, 0x18 }, { 0x56, 0x1c },
	};
	__u8 code = processor->command[1], value = processor->command[2];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(plain); i++) {
		if (plain[i][0] == code) {
			send(panel, now, false, plain[i][1]);
			return true;
		}
	}

	if (code == 0x41 || code == 0x42) {
		send_control(panel, now, 0x04, code == 0x41);
	} else if (code == 0x47 || code == 0x48) {
		send_control(panel, now, 0x02, code == 0x47);
	} else if (code == 0x4b || code == 0x4c) {
		send_control(panel, now, 0x01, code == 0x4b);
	} else if (code == 0x45 && value <= 0x67) {
		send(panel, now, false, 0x80 | value);
	} else if (code == 0x4e) {
		send(panel, now, false, 0x10);
		send(panel, now, true, ' ');
		send(panel, now, false, 0x10);
	} else if (code == 0x54 && value <= 7) {
		send(panel, now, false, 0x40 | value << 3);
		for (i = 0; i < 8; i++)
			send(panel, now, true, processor->command[3 + i]);
	} else if (code == 0x70) {
		show(panel, now, "Version ", 1, 10);
	} else if (code == 0x71) {
		show(panel, now, "Baud ", processor->baud, 10);
	} else if (code == 0x72) {
		show(panel, now, "Address ", processor->i2c_address << 1, 16);
	} else if (code == 0xfe) {
		send(panel, now, false, value);
	} else {
		return run_setting(processor, panel, code, value);
	}
	return true;
}

/* Return: how many microseconds the byte takes, or 0 if the datasheet does not allow it. */
static unsigned int take(struct serial_cpu *processor, struct panel *panel, __s64 now, __u8 byte)
{
	unsigned int i;

	if (!processor->length && byte != 0xfe) {
		if (byte > 0x07 && (byte < 0x20 || byte > 0x7f) && (byte < 0xa0 || byte > 0xfd))
			return 0;
		send(panel, now, true, byte);
		return BYTE_US;
	}

	processor->command[processor->length++] = byte;
	if (processor->length == 1)
		return BYTE_US;
	for (i = 0; i < ARRAY_SIZE(commands); i++) {
		if (commands[i].code != processor->command[1])
			continue;
		if (processor->length < 2 + commands[i].parameters)
			return BYTE_US;
		processor->length = 0;
		processor->commands[commands[i].code]++;
		return run(processor, panel, now) ? commands[i].us : 0;
	}
	processor->length = 0;
	return 0;
}

void processor_receive(struct serial_cpu *processor, struct panel *panel, __s64 now, __u8 byte)
{
	struct controller *chip = &panel->chip[0];
	unsigned int us;

	if (!chip->powered)
		return;
	if (now < processor->up_at || now < processor->busy_until) {
		chip->violations[now < processor->up_at ? BAD_POWER_UP : BAD_OVERRUN]++;
		return;
	}

	us = take(processor, panel, now, byte);
	chip->violations[BAD_COMMAND] += !us;
	processor->busy_until = now + us * 1000LL;
	if (processor->busy_until < chip->busy_until)
		processor->busy_until = chip->busy_until;
	panel_note(panel, now);
}
