// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controller's inside: its memories, and the eleven instructions.
 */
#include "controller.h"

/*
 * The strictest row takes its set-up, holds and delay from the HD44780U at 2.7 V. Its
 * Clear is 2.6 ms at 190 kHz, since real panels are reported to take up to 2.4 ms.
 */
const struct limits datasheets[SHEETS] = {
	[SHEET_STRICTEST] = {
		40000, 43000, 1640000, 1830000, 1200, 460, 480, 100, 20, 195, 20, 360, 220
	},
	[SHEET_C204A] = { 39000, 43000, 1530000, 1530000, 500, 300, 300, 100, 10, 60, 10, 90 },
	[SHEET_C202C] = { 39000, 43000, 1530000, 1530000, 500, 300, 300, 100, 10, 60, 10, 90 },
	[SHEET_C204ADB] = {
		40000, 40000, 1640000, 1640000, 500, 220, 220, 40, 10, 60, 10, 120, 220
	},
	[SHEET_YL204] = { 37000, 37000, 1520000, 1520000, 1200, 460, 480, 0, 10, 80, 10, 320 },
};

__u32 model_random(__u32 *seed)
{
	__u32 x = *seed += 0x9e3779b9;

	x = (x ^ x >> 16) * 0x85ebca6b;
	x = (x ^ x >> 13) * 0xc2b2ae35;
	return x ^ x >> 16;
}

__s64 controller_time(const struct controller *chip, __s64 at_270_khz)
{
	return div_s64(at_270_khz * 270000, chip->oscillator_hz);
}

/*
 * A supply that rises slowly makes the reset fail, so that is what happens unless the
 * caller clears wake_steps. Even then, nothing but the bus width is promised.
 */
void controller_power_on(struct controller *chip, __s64 now, __u32 *seed)
{
	__u32 modes = model_random(seed);
	unsigned int i;

	for (i = 0; i < sizeof(chip->ddram); i++)
		chip->ddram[i] = model_random(seed);
	for (i = 0; i < sizeof(chip->cgram); i++)
		chip->cgram[i] = model_random(seed);
	chip->increment = modes & 1;
	chip->shift_on_write = modes & 2;
	chip->display = modes & 4;
	chip->underline = modes & 8;
	chip->blink = modes & 16;
	chip->two_lines = modes & 32;
	chip->tall_font = modes & 64;
	chip->in_cgram = modes & 128;
	chip->address = (modes >> 8) % 40;
	chip->shift = (modes >> 16) % 80;

	chip->powered = true;
	chip->eight_bits = true;
	chip->second_half = false;
	chip->pulse_ignored = false;
	chip->polled = false;
	chip->function_is_late = false;
	chip->wake_steps = 3;
	chip->power_good_at = now + kinds[chip->kind].power_up;
	chip->busy_until = chip->power_good_at;
	kind_power_on(chip);
}

/* Return: the place in ddram[] of @address, or -1 if there is no memory there. */
int controller_cell(const struct controller *chip, unsigned int address)
{
	if (!chip->two_lines)
		return address <= 0x4f ? address : -1;
	if (address <= 0x27)
		return address;
	return address >= 0x40 && address <= 0x67 ? address - 0x40 + 40 : -1;
}

static void count(struct controller *chip, bool up)
{
	__u8 last = chip->two_lines ? 0x67 : 0x4f;

	if (chip->in_cgram)
		chip->address = (chip->address + (up ? 1 : 63)) & 0x3f;
	else if (chip->kind == KIND_WS0010)	/* it has 128 bytes, so it may well run on */
		chip->address = (chip->address + (up ? 1 : 127)) & 0x7f;
	else if (chip->address == (up ? last : 0))
		chip->address = up ? 0 : last;
	else if (chip->two_lines && chip->address == (up ? 0x27 : 0x40))
		chip->address = up ? 0x40 : 0x27;
	else
		chip->address = (chip->address + (up ? 1 : 127)) & 0x7f;
}

static void shift_display(struct controller *chip, bool left)
{
	chip->shift = (chip->shift + (left ? 1 : 79)) % 80;
}

static __u8 *addressed(struct controller *chip)
{
	int cell;

	/* Whatever points the counter into CGRAM also cuts it to six bits. */
	if (chip->in_cgram)
		return &chip->cgram[chip->address];
	cell = controller_cell(chip, chip->address);
	return cell < 0 ? NULL : &chip->ddram[cell];
}

static void load_data_register(struct controller *chip)
{
	const __u8 *byte = addressed(chip);

	chip->data_register = byte ? *byte : 0xff;
}

static void set_address(struct controller *chip, bool in_cgram, __u8 address)
{
	chip->in_cgram = in_cgram;
	chip->address = address;
	load_data_register(chip);
}

static void go_home(struct controller *chip)
{
	chip->in_cgram = false;
	chip->address = 0;
	chip->shift = 0;
}

static void write_data(struct controller *chip, __u8 byte)
{
	__u8 *target = addressed(chip);

	if (target)
		*target = byte;
	/* So a read straight after a write gives the wrong byte. */
	chip->data_register = byte;
	if (chip->shift_on_write && !chip->in_cgram)
		shift_display(chip, chip->increment);
	count(chip, chip->increment);
	chip->data_writes++;
}

/* HD44780U, page 27: it comes first in a program, or changes the width. */
static void set_function(struct controller *chip, __u8 code)
{
	bool eight_bits = code & 0x10, two_lines = code & 0x08;

	chip->function_sets++;
	if (eight_bits != chip->eight_bits)
		chip->function_is_late = false;
	if (chip->strict && chip->function_is_late)
		return;

	chip->mode_changes += eight_bits != chip->eight_bits || two_lines != chip->two_lines;
	chip->eight_bits = eight_bits;
	chip->two_lines = two_lines;
	chip->tall_font = code & 0x04;
}

/* Return: how long it takes. */
static __s64 run_instruction(struct controller *chip, __s64 now, __u8 code)
{
	const struct limits *limits = controller_limits(chip);

	if (kind_run_instruction(chip, now, code))
		return controller_time(chip, limits->command);

	if (code >= 0x80) {
		set_address(chip, false, code - 0x80);
	} else if (code >= 0x40) {
		set_address(chip, true, code - 0x40);
	} else if (code >= 0x20) {
		set_function(chip, code);
	} else if (code >= 0x18) {
		shift_display(chip, !(code & 0x04));
	} else if (code >= 0x10) {
		count(chip, code & 0x04);
		load_data_register(chip);
	} else if (code >= 0x08) {
		if (code & 0x04)
			chip->display_on_at = now;
		chip->display = code & 0x04;
		chip->underline = code & 0x02;
		chip->blink = code & 0x01;
		chip->display_offs += !chip->display;
	} else if (code >= 0x04) {
		chip->increment = code & 0x02;
		chip->shift_on_write = code & 0x01;
	} else if (code >= 0x02) {
		go_home(chip);
		return controller_time(chip, limits->home);
	} else if (code) {
		memset(chip->ddram, 0x20, sizeof(chip->ddram));
		chip->increment = true;
		if (!chip->clear_stays)
			go_home(chip);
		chip->clears++;
		return controller_time(chip, limits->clear);
	}
	return controller_time(chip, limits->command);
}

/*
 * After a failed reset, nothing counts but "Initializing by Instruction": three Function
 * Sets for 8 bits in a row. Return: how long the byte takes.
 */
static __s64 wake(struct controller *chip, bool rs, __u8 byte)
{
	if (rs || (byte & 0xf0) != 0x30) {
		chip->wake_steps = 3;
	} else {
		set_function(chip, byte);
		if (--chip->wake_steps)
			return chip->wake_steps == 2 ? 4100000 : 100000;
	}
	return controller_time(chip, controller_limits(chip)->command);
}

/* Act on a whole byte. */
void controller_execute(struct controller *chip, __s64 now, bool rs, __u8 byte)
{
	if (chip->wake_steps) {
		chip->busy_until = now + wake(chip, rs, byte);
	} else if (rs) {
		write_data(chip, byte);
		chip->busy_until = now + controller_time(chip, controller_limits(chip)->data);
		chip->function_is_late = true;
	} else {
		chip->busy_until = now + run_instruction(chip, now, byte);
		chip->function_is_late |= (byte & 0xe0) != 0x20;
	}
	chip->polled = false;
	chip->instructions++;
	chip->latched_at = now;
}

/* Finish a read of RAM. Return: the byte that was read. */
__u8 controller_fetch(struct controller *chip, __s64 now)
{
	__u8 byte = chip->data_register;

	count(chip, chip->increment);
	load_data_register(chip);
	chip->busy_until = now + controller_time(chip, controller_limits(chip)->data);
	chip->polled = false;
	return byte;
}
