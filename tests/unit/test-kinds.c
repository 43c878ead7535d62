// SPDX-License-Identifier: GPL-2.0-only
/*
 * The models of the other controllers and expanders against their datasheets, and
 * proof that each of their checks can fail.
 */
#include <kselftest_harness.h>

#include "model/pca9633.h"
#include "model/rig.h"
#include "unit/describe.h"

#define US	1000LL
#define MS	1000000LL

static struct rig rig;
static struct panel *panel = &rig.panel;
static struct controller *chip = &rig.panel.chip[0];
static __s64 now;

static void power_on(enum front front, enum kind kind)
{
	rig.front = front;
	panel_init(panel, 8, 2, false);
	panel_set_kind(panel, kind, true);
	rig_request(&rig, 0, &(struct rig_request){ RIG_RESET, 1 });
	now = 500 * MS;
}

/* One write over I2C, of bytes in hex that are @gap apart. */
static void i2c_write(const char *hex, __s64 gap)
{
	char *end;

	for (rig_start(&rig, false); *hex; hex = end)
		rig_receive(&rig, now += gap, strtol(hex, &end, 16));
}

TEST(a_control_byte_is_for_one_byte_or_for_all_the_rest)
{
	power_on(FRONT_NATIVE, KIND_AIP31068);
	i2c_write("00 38 0c 06 01", 3 * MS);
	i2c_write("c0 61 80 c1 40 62 40", 3 * MS);
	EXPECT_STREQ("a| b@", panel_text(panel));
	i2c_write("41 63", 90 * US);
	EXPECT_STREQ("undocumented command or code: 1", panel_text(panel));
}

TEST(at_400_khz_bytes_come_too_soon)
{
	power_on(FRONT_NATIVE, KIND_AIP31068);
	i2c_write("40 61 62", 61 * US);
	EXPECT_STREQ("access while busy: 1", panel_text(panel));

	power_on(FRONT_NATIVE, KIND_ST7032);
	i2c_write("40 61 62", 29 * US);
	EXPECT_STREQ("", violations_text(panel));
	i2c_write("40 61 62", 22500);
	EXPECT_STREQ("access while busy: 1", panel_text(panel));
}

TEST(a_read_locks_an_aip31068_until_it_loses_power)
{
	power_on(FRONT_NATIVE, KIND_AIP31068);
	EXPECT_FALSE(rig_start(&rig, true));
	EXPECT_FALSE(rig_start(&rig, false));
	EXPECT_STREQ("read over I2C: 1", panel_text(panel));
	rig_power(&rig, now, true);
	EXPECT_TRUE(rig_start(&rig, false));
}

TEST(an_st7032_is_blank_until_it_drives_its_glass)
{
	power_on(FRONT_NATIVE, KIND_ST7032);
	chip->five_volts = false;
	i2c_write("80 38 80 0c 80 06 80 01 40 61", 2 * MS);
	EXPECT_STREQ("|", panel_text(panel));
	i2c_write("00 39 14 79 50 6c", MS);
	EXPECT_STREQ("|", panel_text(panel));
	i2c_write("00 74 56 6f", MS);
	EXPECT_STREQ("a|", panel_text(panel));
	EXPECT_EQ(0x24, chip->drive.contrast);
	EXPECT_EQ(7, chip->drive.gain);

	/* The address of the last glyph is a contrast, until the first table is back. */
	i2c_write("00 78 38 70", MS);
	EXPECT_EQ(0x28, chip->drive.contrast);
	EXPECT_TRUE(chip->in_cgram);

	chip->five_volts = true;
	i2c_write("00 39 54", MS);
	EXPECT_STREQ("booster at 5 V: 1", panel_text(panel));
}

/* Nibbles in hex, each of them @gap after the one before; a + makes the next data. */
static void nibbles(const char *hex, __s64 gap)
{
	for (; *hex; hex++) {
		bool rs = *hex == '+';
		char byte[] = { rs ? *++hex : *hex, '0', '\0' };
		struct pins pins = { .rs = rs, .data = strtol(byte, NULL, 16), .driven = 0xf0 };

		panel_set_pins(panel, now += gap, pins, false);
		pins.e = true;
		panel_set_pins(panel, now += US, pins, false);
		pins.e = false;
		panel_set_pins(panel, now += US, pins, false);
	}
}

static void start_oled(void)
{
	power_on(FRONT_PINS, KIND_WS0010);
	nibbles("000002280c0601", US);
	now += 9 * MS;
}

TEST(a_ws0010_shows_text_once_its_supply_is_on)
{
	start_oled();
	nibbles("+6+1", US);
	EXPECT_STREQ("|", panel_text(panel));
	nibbles("17", US);
	EXPECT_STREQ("a|", panel_text(panel));
	nibbles("1f", US);
	EXPECT_STREQ("|", panel_text(panel));
}

TEST(five_zeros_bring_a_ws0010_back_in_step)
{
	const char * const strays[] = { "", "8" };
	int i;

	for (i = 0; i < ARRAY_SIZE(strays); i++) {
		start_oled();
		nibbles("17c3", US);
		nibbles(strays[i], US);
		nibbles("000002+6+1", US);
		EXPECT_STREQ("a|", panel_text(panel));
	}
}

TEST(a_ws0010s_checks)
{
	start_oled();
	nibbles("28010", 8 * MS);
	EXPECT_STREQ("access while busy: 1, Function Set with the display on: 1",
		     panel_text(panel));

	power_on(FRONT_PINS, KIND_WS0010);
	now = 499 * MS;
	nibbles("0", US);
	EXPECT_STREQ("access during power-up: 1", panel_text(panel));
}

TEST(an_mcp23008_streams_only_once_it_is_told_to)
{
	power_on(FRONT_MCP, KIND_ST7066U);
	i2c_write("09 80 80 12 34", 90 * US);
	EXPECT_EQ(0x12, rig.mcp.registers[MCP_IODIR] & 0xff);
	EXPECT_EQ(0x34, rig.mcp.registers[MCP_IPOL]);

	power_on(FRONT_MCP, KIND_ST7066U);
	i2c_write("05 20", 90 * US);
	i2c_write("09 80", 90 * US);
	EXPECT_EQ(0, panel->backlight);
	i2c_write("00 00", 90 * US);
	EXPECT_EQ(1, panel->backlight);
	i2c_write("09 18 1c 18", 90 * US);
	EXPECT_EQ(1, chip->function_sets);
	EXPECT_EQ(0x18, rig_answer(&rig, now));
}

TEST(the_plates_colours_and_keys)
{
	rig.mcp.plate = true;
	power_on(FRONT_MCP, KIND_ST7066U);
	i2c_write("14 80 00", 90 * US);
	i2c_write("00 3f 00", 90 * US);
	EXPECT_EQ(LIGHT_RED | LIGHT_BLUE, panel->backlight);

	rig_request(&rig, now, &(struct rig_request){ RIG_KEYS, 0x04 });
	i2c_write("0c 0f", 90 * US);
	i2c_write("12", 90 * US);
	EXPECT_EQ(0x0b, rig_answer(&rig, now) & 0x1f);
}

static void set_dimmer(struct pca9633 *dimmer, __u8 number, __u8 value)
{
	pca9633_write(dimmer, panel, now, true, number);
	pca9633_write(dimmer, panel, now, false, value);
}

TEST(a_pca9633_dims_only_while_it_is_awake)
{
	struct pca9633 dimmer;

	pca9633_init(&dimmer);
	set_dimmer(&dimmer, 0x02, 0x80);
	set_dimmer(&dimmer, 0x08, 0x12);
	EXPECT_EQ(LIGHT_RED, panel->backlight);
	set_dimmer(&dimmer, 0x00, 0x00);
	EXPECT_EQ(LIGHT_RED | LIGHT_BLUE, panel->backlight);
}

TEST_HARNESS_MAIN
