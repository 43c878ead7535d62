// SPDX-License-Identifier: GPL-2.0-only
/*
 * How the WS0010, the AIP31068 and the ST7032 differ from an ST7066U, each from
 * its own datasheet. instructions.c has what they share.
 */
#include "controller.h"

#define MS	1000000

/* Times are scaled to 270 kHz. The controllers with I2C have no limits for E. */
const struct kind_facts kinds[KINDS] = {
	[KIND_ST7066U] = { .slowest_hz = 190000, .power_up = 40 * MS },
	/* Its table gives 6.2 ms at 250 kHz for Clear, and 0 for all else. */
	[KIND_WS0010] = {
		190000, 500 * MS, { 0, 0, 0, 5741000, 500, 250, 250, 20, 0, 40, 20, 180 }
	},
	[KIND_AIP31068] = { 190000, 50 * MS, { 39000, 43000, 1530000, 1530000 } },
	/* 26.3 us and 1.08 ms at 380 kHz. */
	[KIND_ST7032] = { 350000, 40 * MS, { 37015, 37015, 1520000, 1520000 } },
};

const struct limits *controller_limits(const struct controller *chip)
{
	return chip->kind == KIND_ST7066U ? &datasheets[chip->sheet] : &kinds[chip->kind].limits;
}

/* These three have a reset that works, and it leaves their own circuits off. */
void kind_power_on(struct controller *chip)
{
	if (chip->kind == KIND_ST7066U)
		return;

	chip->wake_steps = 0;
	memset(&chip->oled, 0, sizeof(chip->oled));
	memset(&chip->drive, 0, sizeof(chip->drive));
	if (chip->kind == KIND_WS0010) {
		chip->display = false;
		chip->two_lines = false;
		chip->strict = true;
		/* Its sequence of zeros makes sense only if open pins read low. */
		chip->grounded = true;
	}
}

/* Whether the glass gets the voltage that it needs to show anything. */
bool kind_drives_glass(const struct controller *chip)
{
	if (chip->kind == KIND_WS0010)
		return chip->oled.converter && !chip->oled.graphics;
	if (chip->kind == KIND_ST7032)
		return chip->drive.follower && (chip->drive.booster || chip->five_volts);
	return true;
}

static bool run_on_ws0010(struct controller *chip, __u8 code)
{
	if ((code & 0xe0) == 0x20) {
		chip->violations[BAD_FUNCTION_SET] += chip->display;
		chip->oled.font_table = code & 0x03;
	} else if ((code & 0xf3) == 0x13) {
		chip->oled.graphics = code & 0x08;
		chip->oled.converter = code & 0x04;
		return true;
	}
	return false;
}

/* The second table takes the place of the shifts and of Set CGRAM Address. */
static bool run_on_st7032(struct controller *chip, __s64 now, __u8 code)
{
	struct drive *drive = &chip->drive;

	if ((code & 0xe0) == 0x20)
		drive->second_table = code & 0x01;
	if (!drive->second_table)
		return false;

	switch (code & 0xf0) {
	case 0x10:
		drive->bias_and_clock = code & 0x0f;
		return true;
	case 0x40:
		/* The address of an icon, which no glass here has. */
		return true;
	case 0x50:
		drive->booster = code & 0x04;
		drive->contrast = (code & 0x03) << 4 | (drive->contrast & 0x0f);
		chip->violations[BAD_BOOSTER] += drive->booster && chip->five_volts;
		return true;
	case 0x60:
		if (!drive->follower)
			drive->follower_on_at = now;
		drive->follower = code & 0x08;
		drive->gain = code & 0x07;
		return true;
	case 0x70:
		drive->contrast = (drive->contrast & 0x30) | (code & 0x0f);
		return true;
	}
	return false;
}

/* Return: whether the instruction is the kind's own, and so does nothing more. */
bool kind_run_instruction(struct controller *chip, __s64 now, __u8 code)
{
	if (chip->kind == KIND_WS0010)
		return run_on_ws0010(chip, code);
	return chip->kind == KIND_ST7032 && run_on_st7032(chip, now, code);
}

/*
 * On a WS0010, five nibbles of 0 in a row make the next one a lower half.
 * Return: whether this is the fifth.
 */
bool kind_synchronises(struct controller *chip, bool rs, __u8 data)
{
	if (chip->kind != KIND_WS0010)
		return false;

	chip->oled.zeros = rs || chip->eight_bits || data & 0xf0 ? 0 : chip->oled.zeros + 1;
	return chip->oled.zeros == 5;
}
