// SPDX-License-Identifier: GPL-2.0-only
#include "panel-options.h"

struct panel_options given = {
	.lines = { [0 ... SIGNALS - 1] = NOT_GIVEN },
	.columns = NOT_GIVEN,
	.rows = NOT_GIVEN,
};

#define PIN(name, signal, help) \
	{ name, 0, "LINE", help, .number = &given.lines[signal], .high = LAST_LINE }

const struct setting panel_settings[] = {
	{ "display_width", 0, "N", "columns (default: the overlay's, mostly 20)",
	  .number = &given.columns, .low = 1, .high = ST7066U_MAX_COLUMNS },
	{ "display_height", 0, "N", "rows (default: the overlay's, mostly 4)",
	  .number = &given.rows, .low = 1, .high = ST7066U_MAX_ROWS },
	{ "split_line", 0, NULL, "a 16x1 that is wired as 8+8", .flag = &given.split_line },
	{ "oled", 0, NULL, "the panel is an OLED with a WS0010", .flag = &given.oled },
	{ "bl_active_low", 0, NULL, "the backlight is on when its line is low",
	  .flag = &given.bl_active_low },
	{ "chip", 0, "CHIP", "a number, name or label (default: a Raspberry Pi's header)",
	  .text = &given.chip },
	PIN("pin_rs", PIN_RS, "RS (default: 20)"),
	PIN("pin_rw", PIN_RW, "R/W, unless it is grounded"),
	PIN("pin_en", PIN_EN, "E (default: 21)"),
	PIN("pin_en2", PIN_EN2, "the second E of a 40x4"),
	PIN("pin_d0", PIN_D0, "DB0; any of these four selects 8 bits (then: 22)"),
	PIN("pin_d1", PIN_D0 + 1, "DB1 (then: 23)"),
	PIN("pin_d2", PIN_D0 + 2, "DB2 (then: 24)"),
	PIN("pin_d3", PIN_D0 + 3, "DB3 (then: 25)"),
	PIN("pin_d4", PIN_D4, "DB4 (default: 6)"),
	PIN("pin_d5", PIN_D4 + 1, "DB5 (default: 13)"),
	PIN("pin_d6", PIN_D4 + 2, "DB6 (default: 19)"),
	PIN("pin_d7", PIN_D4 + 3, "DB7 (default: 26)"),
	PIN("pin_bl", PIN_BL, "the backlight's switch"),
	PIN("pin_vdd", PIN_VDD, "the supply's switch"),
	{ }
};
