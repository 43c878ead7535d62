// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl selftest: walk a real panel through what it can do. Most cannot be read,
 * so the judge is whoever looks at it.
 */
#include <unistd.h>

#include "command.h"
#include "draw.h"
#include "kinds.h"
#include "prompt.h"

/* The end of the last private-use plane, where nobody's own glyphs are likely to be. */
#define FIRST_GLYPH	0x10fff0
#define LIGHT_ADVICE	"Check pin_bl and bl_active_low, or the backpack's jumper. " \
			"A backlight that is wired to the supply cannot be switched."

enum { DISPLAY, BACKLIGHT, CURSOR, BLINK, SWITCHES };

static const char * const switches[SWITCHES] = { "display", "backlight", "cursor", "blink" };

#define USUAL	(BIT(DISPLAY) | BIT(BACKLIGHT))

static void fill_dots(const struct display *display, struct cells *rows)
{
	int row;

	for (row = 0; row < display->rows; row++)
		cells_add(&rows[row], U'█', display->columns);
}

static void fill_rows(const struct display *display, struct cells *rows)
{
	int row;

	for (row = 0; row < display->rows; row++) {
		cells_add(&rows[row], '1' + row, 1);
		while (rows[row].count < display->columns - 1)
			cells_add(&rows[row], 'a' + (rows[row].count - 1) % 26, 1);
		cells_add(&rows[row], '1' + row, 1);
	}
}

/* Between them, the two codes have each of the low seven bits both ways. */
static void fill_bits(const struct display *display, struct cells *rows)
{
	int row, column;

	for (row = 0; row < display->rows; row++)
		for (column = 0; column < display->columns; column++)
			cells_add(&rows[row], (row + column) % 2 ? '*' : 'U', 1);
}

/* Not the font's bars: the tallest of those may come from the ROM. */
static void fill_glyphs(const struct display *display, struct cells *rows)
{
	u8 bitmap[ST7066U_GLYPH_ROWS] = { };
	int slot;

	for (slot = 0; slot < ST7066U_SLOTS; slot++) {
		bitmap[ST7066U_GLYPH_ROWS - 1 - slot] = ST7066U_GLYPH_MASK;
		draw_define(display, FIRST_GLYPH + slot, bitmap);
		cells_add(&rows[0], FIRST_GLYPH + slot, 1);
	}
}

static const struct step {
	const char *name;
	void (*fill)(const struct display *display, struct cells *rows);
	unsigned int on;
	const char *expect;
	const char *advice;
} steps[] = {
	{ "Dots", fill_dots, USUAL, "Every dot of every cell is on, evenly.",
	  "Turn the contrast pot (V0, pin 3) from end to end, and check the supply.\n"
	  "    A panel with no pot may take 'lcdctl set contrast 20'." },
	{ "Rows", fill_rows, USUAL,
	  "Each row starts and ends with its number, with the alphabet between.",
	  "Check display_width and display_height; a 16x1 may need split_line." },
	{ "Data", fill_bits, USUAL, "U and * alternate like a chessboard.",
	  "A data line is open, swapped or shorted; try 'lcdctl wiring toggle'." },
	{ "Glyphs", fill_glyphs, USUAL, "Eight bars rise like stairs from the left of row 1.",
	  "The controller may be slower than allowed for; try oscillator=150000." },
	{ "Cursor", NULL, USUAL | BIT(CURSOR), "The last cell of the last row is underlined.",
	  "If it is elsewhere, check display_width and display_height." },
	{ "Blink", NULL, USUAL | BIT(BLINK), "A block blinks in the last cell of the last row.",
	  "If it is elsewhere, check display_width and display_height." },
	{ "Blank", NULL, BIT(BACKLIGHT), "Nothing shows, but the backlight is on.",
	  "If blocks show, the contrast is too high." },
	{ "Dark", NULL, BIT(DISPLAY), "Row 1 says Dark, and the backlight is off.", LIGHT_ADVICE },
	{ "Light", NULL, USUAL, "Row 1 says Light, and the backlight is on.", LIGHT_ADVICE },
};

/* The last two steps are the backlight's. */
#define FIRST_LIGHT_STEP	(ARRAY_SIZE(steps) - 2)

/* Whether a panel of its kind may be wired so that the driver switches its backlight. */
static bool may_switch_light(const struct display *display)
{
	const char *device = format("%s/device", display->sysfs);
	const char *driver = last_part(realpath(format("%s/driver", device), NULL) ?: "");
	const char *compatible = read_value(device, "of_node/compatible") ?: "";

	if (exists(format("%s/of_node/backlight-gpios", device)) ||
	    exists(format("%s/of_node/pwms", device)))
		return true;
	if (!strcmp(compatible, "winstar,ws0010") ||
	    kind_of_added_device(device) == &kinds[KIND_OLED])
		return false;
	/* The plate's three colours are LEDs of their own. */
	if (!strcmp(driver, "st7066u-gpio"))
		return !exists("/sys/class/leds/red:lcd-backlight");
	return strcmp(driver, kinds[KIND_AIP31068].module);
}

/* What the test found, and puts back. */
static struct {
	struct display display;
	struct cells rows[ST7066U_MAX_ROWS];
	unsigned int on;
} before;

static void set_switches(const struct display *display, unsigned int on)
{
	int i;

	/* Writing to a backlight that is right already could end its trigger. */
	for (i = 0; i < SWITCHES; i++)
		if (atoi(display_get(display, switches[i])) != !!(on & BIT(i)))
			display_set(display, switches[i], on & BIT(i) ? "1" : "0");
}

static void remember(const struct display *display)
{
	char *text = read_file(display->node, NULL);
	int i;

	if (!text)
		fail("%s: %s", display->node, strerror(errno));
	for (i = 0; i < display->rows && text; i++)
		before.rows[i] = cells_of(strsep(&text, "\n"));
	for (i = 0; i < SWITCHES; i++) {
		if (access(format("%s/%s", display->sysfs, switches[i]), W_OK))
			fail("%s/%s: %s" ASK_DOCTOR, display->sysfs, switches[i], strerror(errno));
		before.on |= atoi(display_get(display, switches[i])) << i;
	}
	before.display = *display;
}

static void put_back(void)
{
	draw_rows(&before.display, 1, before.rows, before.display.rows, ALIGN_LEFT);
	set_switches(&before.display, before.on);
}

/* Return: what was answered; or a stop with @error set, if the panel cannot be reached. */
static enum answer take_step(const struct display *display, const struct step *step, int *error)
{
	struct cells rows[ST7066U_MAX_ROWS] = { };
	enum answer answer = ANSWER_STOP;

	if (step->fill)
		step->fill(display, rows);
	else
		rows[0] = cells_of(step->name);
	draw_rows(display, 1, rows, display->rows, ALIGN_LEFT);
	display_write(display, format(SAVE_CURSOR "\033[%d;%dH", display->rows, display->columns));
	set_switches(display, step->on);

	*error = fsync(display->fd) ? errno : 0;
	if (!*error) {
		printf("%d/%zu %s: %s\n", (int)(step - steps) + 1, ARRAY_SIZE(steps), step->name,
		       step->expect);
		answer = prompt("    Is that so? [Y/n/q]");
	}
	if (answer == ANSWER_NO)
		printf("    %s\n", step->advice);
	display_write(display, RESTORE_CURSOR);
	return answer;
}

static int run(char **operands)
{
	int answers[ANSWER_STOP + 1] = { }, error = 0;
	struct display display;
	size_t i;

	(void)operands;
	display_open(&display);
	remember(&display);
	printf("Testing %s, %d columns by %d rows.\n", display.name, display.columns, display.rows);

	prompt_begin();
	for (i = 0; i < ARRAY_SIZE(steps) && !answers[ANSWER_STOP]; i++) {
		if (i >= FIRST_LIGHT_STEP && !may_switch_light(&display))
			printf("%zu/%zu %s: skipped, as the driver has no backlight to switch.\n",
			       i + 1, ARRAY_SIZE(steps), steps[i].name);
		else
			answers[take_step(&display, &steps[i], &error)]++;
	}
	put_back();
	prompt_end();
	if (error)
		fail("%s is offline (%s)" ASK_DOCTOR, display.name, strerror(error));
	display_sync(&display);

	printf("%d right, %d wrong, %d not judged.\n", answers[ANSWER_YES], answers[ANSWER_NO],
	       (int)ARRAY_SIZE(steps) - answers[ANSWER_YES] - answers[ANSWER_NO]);
	return answers[ANSWER_NO] || answers[ANSWER_STOP] ? EXIT_FAILURE : EXIT_SUCCESS;
}

static const struct setting settings[] = {
	PAUSE_SETTING,
	{ }
};

const struct command selftest_command = {
	.name = "selftest",
	.summary = "Exercise the panel step by step, saying what should be seen",
	.settings = settings,
	.run = run,
};
