// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded faults over every bus, each at some point of a frame. Within one period
 * of its end, the glass has to be right. FAULTS in the environment says how
 * many there are in all.
 */
#include "fixture.h"

#define RIGS		12
#define DEFAULT_FAULTS	360
#define PERIOD_MS	10000

enum {
	FAULT_REFUSAL = FAULT_ONE_CELL,
	FAULT_UNPLUGGING,
	KINDS
};

BOUND_FIXTURE(campaign);
RIG(campaign, gpio4);
RIG(campaign, gpio8);
RIG(campaign, sleepy4);
RIG(campaign, read4);
RIG(campaign, 40x4);
RIG(campaign, pcf100);
RIG(campaign, pcf400);
RIG(campaign, pcf_read);
RIG(campaign, expander);
RIG(campaign, c204_i2c);
RIG(campaign, c204_spi);
RIG(campaign, c204_uart);

static __u32 seed;

static unsigned int pick(unsigned int choices)
{
	return model_random(&seed) % choices;
}

/* Write a frame of text and glyphs, and work out by other means how it should look. */
static void write_frame(struct lcd *lcd, struct glass *glass)
{
	static const char * const letters[] = { "ą", "ć", "ę", "ł", "ń", "ś" };
	static const __u32 letter_codes[] = { U'ą', U'ć', U'ę', U'ł', U'ń', U'ś' };
	int place, cells = lcd->panel->rows * lcd->panel->columns;
	char text[2 * GLASS_CELLS + 32], *out = stpcpy(text, "\e[H");

	for (place = 0; place < cells; place++) {
		int letter = pick(60);

		if (letter < ARRAY_SIZE(letters)) {
			out = stpcpy(out, letters[letter]);
			glass->shows[place] = font_shows(letter_codes[letter]);
		} else {
			*out = "ab ab 0123456789"[letter % 16];
			glass->shows[place] = *out == ' ' ? 0 : GLASS_ROM | *out;
			out++;
		}
	}

	place = pick(cells);
	glass->shows[GLASS_CURSOR] = pick(2) ? GLASS_UNDERLINE | place : 0;
	sprintf(out, "\e[%d;%dH\e[?25%c", place / lcd->panel->columns + 1,
		place % lcd->panel->columns + 1, glass->shows[GLASS_CURSOR] ? 'h' : 'l');
	put(lcd->fd, text);
}

static bool pending(struct lcd *lcd)
{
	lcd_glance(lcd);
	return lcd->panel->fault || lcd->rig->refusals || lcd->rig->unplug_after;
}

/* Return: when the fault ended. */
static __s64 suffer(struct lcd *lcd, int kind, struct glass *glass)
{
	/* It may strike in the frame, or in the repair that follows. */
	int when = 1 + pick(pick(4) ? 100 : 400);

	if (kind == FAULT_REFUSAL)
		lcd_request(lcd, RIG_REFUSE, when, 1 + pick(3));
	else if (kind == FAULT_UNPLUGGING && lcd->rig->front != FRONT_PINS)
		lcd_request(lcd, RIG_UNPLUG_AFTER, when, 0);
	else if (kind != FAULT_UNPLUGGING)
		lcd_request(lcd, RIG_FAULT, kind, when);
	write_frame(lcd, glass);
	while (pending(lcd))
		usleep(500000);

	if (kind == FAULT_UNPLUGGING) {
		usleep(pick(3000));
		lcd_request(lcd, RIG_PLUG, false, 0);
		usleep(pick(1500000));
		lcd_request(lcd, RIG_PLUG, true, 0);
		lcd_glance(lcd);
	}

	/* A panel that has lost power is not back until it has started up. */
	if (lcd->rig->front == FRONT_PROCESSOR && lcd->rig->processor.up_at > lcd->panel->fault_at)
		return lcd->rig->processor.up_at;
	return lcd->chip->power_good_at > lcd->panel->fault_at ? lcd->chip->power_good_at :
								 lcd->panel->fault_at;
}

/*
 * Whether the glass is right at @deadline. The next round of repair may be
 * under way by then, hiding the cursor and resynchronising, so a moment's grace
 * goes to the cursor alone and the cells get a second look a millisecond later.
 */
static bool is_right(struct lcd *lcd, const struct glass *glass, __s64 deadline)
{
	int looks;

	if (deadline - MS > now_ns())
		usleep((deadline - MS - now_ns()) / US);
	lcd_glance(lcd);
	if (memcmp(glass, &lcd->glass, GLASS_CELLS * sizeof(glass->shows[0]))) {
		usleep(900);
		lcd_glance(lcd);
	}
	if (memcmp(glass, &lcd->glass, GLASS_CELLS * sizeof(glass->shows[0])))
		return false;

	for (looks = 0; looks < 100 && memcmp(glass, &lcd->glass, sizeof(*glass)); looks++) {
		usleep(10000);
		lcd_glance(lcd);
	}
	return !memcmp(glass, &lcd->glass, sizeof(*glass));
}

TEST_F(campaign, ends_with_the_right_glass)
{
	int fault, faults = getenv("FAULTS") ? atoi(getenv("FAULTS")) : DEFAULT_FAULTS;
	struct glass glass = {};

	lcd_sync(LCD);
	glass.shows[GLASS_BACKLIGHT] = LCD->panel->backlight;
	lcd_await_repair(LCD);
	lcd_set(LCD, "refresh_ms", format("%d", PERIOD_MS));
	for (fault = 0; variant->rig[fault]; fault++)
		seed = 31 * seed + variant->rig[fault];

	for (fault = 0; fault < (faults + RIGS - 1) / RIGS; fault++) {
		int kind = 1 + pick(KINDS - 1);
		__s64 period_ends;

		/* Pins cannot refuse. */
		if (kind == FAULT_REFUSAL && LCD->rig->front == FRONT_PINS)
			kind = FAULT_STRAY_PULSE;
		period_ends = suffer(LCD, kind, &glass) + PERIOD_MS * MS;
		ASSERT_TRUE(is_right(LCD, &glass, period_ends))
			TH_LOG("fault %d, of kind %d: %s", fault, kind, lcd_look(LCD));
		ASSERT_EQ(0, LCD->rig->processor.settings_written);
		ASSERT_EQ(0, LCD->chip->violations[BAD_CONTENTION]);

		usleep(pick(PERIOD_MS) * 1000);
		kernel_log(0);
	}
	/* Limits cannot be met while a fault lasts. */
	lcd_request(LCD, RIG_FORGIVE, 0, 0);
}

TEST_HARNESS_MAIN
