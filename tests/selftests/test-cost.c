// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the background repair and the worst writes cost, on the instruction-counted clock.
 */
#include <sched.h>

#include "fixture.h"
#include "text/decode.h"

BOUND_FIXTURE(gpio);
RIG(gpio, gpio4);
RIG(gpio, read4);

static __s64 busy_ns(struct lcd *lcd, unsigned int seconds)
{
	__s64 before;

	lcd_glance(lcd);
	before = lcd->rig->busy;
	sleep(seconds);
	lcd_glance(lcd);
	return lcd->rig->busy - before;
}

TEST_F(gpio, repair_costs_under_two_ten_thousandths_of_a_cpu)
{
	__s64 without, with;

	lcd_show(LCD, "ąćęłńśźż x\e[70b");
	/* Let the boot's own work die down. */
	sleep(100);
	without = busy_ns(LCD, 200);
	lcd_set(LCD, "refresh_ms", "10000");
	sleep(5);
	with = busy_ns(LCD, 200);
	EXPECT_EQ(21, lcd_counter(LCD, "repairs"));
	EXPECT_LT(with - without, 200 * 1000 * MS / 5000);
	printf("# measured: repair on %s takes %.4f%% of a CPU\n", variant->rig,
	       (with - without) / 200e9 * 100);
}

TEST_F(gpio, a_sliding_row_costs_under_a_thousandth_of_a_cpu)
{
	const char *words = "Žluťoučký kůň, Sphinx of black quartz; ";
	__s64 without, with;

	sleep(100);
	without = busy_ns(LCD, 60);
	lcd_set(LCD, "long_lines", "scroll");
	lcd_show(LCD, format("%s%s%s%s%s%s", words, words, words, words, words, words));
	with = busy_ns(LCD, 60);
	EXPECT_LT(with - without, 60 * 1000 * MS / 1000);
	printf("# measured: a sliding row on %s takes %.3f%% of a CPU\n", variant->rig,
	       (with - without) / 60e9 * 100);
}

BOUND_FIXTURE(writer);
RIG(writer, gpio4);
RIG(writer, pcf_40x1_split);
RIG(writer, 40x4);

/* The patterns that tests/unit/fuzz-cost has found to take the most work, and their like. */
static const struct worst {
	const char *node;
	const char *beginning;
	const char *pattern;
} worst_writes[] = {
	{ "lcd", "\e[4hガ", "\e[999b" },
	{ "lcd", "\e[4hガ", "\e[99b" },
	{ "lcd", "\e[4hガ", "\f\e[999b" },
	{ "lcd", "\e[4hガ", "\e[H\e[999b" },
	{ "lcd", "\e[4h", "x" },
	{ "lcd", "\e[4h", "\xe9" },
	{ "lcd", "\e[4h", "ガ" },
	{ "lcd", "", "\n" },
	{ "lcd", "\e[20l\e[", "\n" },
	{ "lcd", "\e[4hガ", "\f\e[79b" },
	{ "lcd", "\e[4hガ\e[2;4r", "\f\e[99b" },
	{ "lcd", "\e[4hガ\e[1;2r", "\f\e[99b" },
	{ "lcd", "", "x\n" },
	{ "lcd", "\e[4h", "\xe9\n" },
	{ "lcd", "\e[4h\e[20l", "\xe9\n\n" },
	{ "lcd", "", "x\n\n" },
	{ "lcd", "\e[4h", "\x81" },
	{ "lcd", "\e[4h", "\x81\x81\x81\x81\x81\x81\x81\x81\x81\x81\x81\x81\r" },
	{ "lcd", "\e[4h", "\x81\n" },
	{ "lcd", "\e[4h", "\x81\f" },
	{ "lcd", "\e[4h", "\x81\eM\f" },
	{ "lcd", "\e[4h", "\e#8\x81\f" },
	{ "lcd", "x", "\xad" },
	{ "lcd", "", "x\f" },
	{ "lcd", "\e[4h", "\xe9\f" },
	{ "lcd", "\e[4hガ", "\f\e[99b" },
	{ "lcd", "\e[4hガ", "\e[9b" },
	{ "lcd", "\e[4hガ", "\e[b" },
	{ "lcd", "", "\eM\f" },
	{ "lcd", "", "\e#8\f" },
	{ "lcd", "", "\e#8\e[J" },
	{ "lcd", "", "\e[J" },
	{ "lcd", "", "\ec" },
	{ "lcd", "\e[3g", "\r\t" },
	{ "lcd", "ώ", "\u0301" },
	{ "lcd", "", "ư\u0323" },
	{ "lcd", "x", "\u0323" },
	{ "lcd", "", "\e[?2026h\e[?2026l" },
	{ "lcd", "", "x\e[999b\r" },
	{ "lcd", "ガ", "\e[999b\n" },
	{ "lcd", "ガ", "\e[999b\eM\r" },
	{ "lcd", "x\e[999b\e[2;4r\e[4H", "\n" },
	{ "lcd", "x\e[999b\n\e[999b\n\e[999b\e[H", "\e[L\e[M" },
	{ "lcd", "x\e[999b\n\e[999b\n\e[999b\n\e[999b", "\e[?2026h\e[?2026l" },
	{ "lcd", "x\e[99b", "\bxxx" },
	{ "lcd", "x\e[99b", "\b\x81\x81\x81" },
	{ "lcd", "\e[4hx\e[99b", "\b\x81\x81\x81" },
	{ "lcd", "x\e[99b", "\t" },
	{ "charlcd", "", "\n" },
	{ "charlcd", "\e[Ln", "\n" },
	{ "charlcd", "", "\n\f" },
	{ "charlcd", "", "\n\n\n\f" },
	{ "charlcd", "", "\n\n\n\n\f" },
	{ "charlcd", "", "\e[LL" },
	{ "rawlcd", "\xfe\x07", "x" },
	{ "rawlcd", "\xfe\x07", "x\xfe\x01\xfe\x07" },
};

/* All of write() is timed, which is longer than it holds the lock. */
static void time_worst_writes(struct __test_metadata *_metadata, struct lcd *lcd, const char *mode)
{
	struct sched_param first = { .sched_priority = 1 };
	const struct worst *worst;
	__s64 took, longest = 0;
	char text[4096];

	ASSERT_EQ(0, lcd_set(lcd, "long_lines", mode));
	/* The worker must not run in the meantime. */
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &first));
	for (worst = worst_writes; worst < worst_writes + ARRAY_SIZE(worst_writes); worst++) {
		int i, fd = lcd_open(lcd, worst->node, O_WRONLY);

		for (i = 0; i < sizeof(text); i++)
			text[i] = worst->pattern[i % strlen(worst->pattern)];
		/* A full table of glyphs makes each search of it as long as can be. */
		lcd_show(lcd, "\ec");
		for (i = 0; i < 256; i++)
			put(lcd->fd, format("\e]7066;\xee%c%c;0102040810110a04\a", 0x80 + i / 64,
					    0x80 + i % 64));
		put(fd, worst->beginning);
		took = now_ns();
		put_bytes(fd, text, sizeof(text));
		took = now_ns() - took;
		close(fd);

		EXPECT_LT(took, 2 * MS)
			TH_LOG("pattern %td", worst - worst_writes);
		longest = took > longest ? took : longest;
	}
	printf("# measured: the worst write of 4 KiB on %s, with %s, takes %lld us\n", lcd->name,
	       mode, longest / US);
}

TEST_F(writer, no_write_holds_the_lock_for_two_milliseconds)
{
	time_worst_writes(_metadata, LCD, "wrap");
	time_worst_writes(_metadata, LCD, "cut");
	time_worst_writes(_metadata, LCD, "scroll");
}

/* Return: the longest time in the trace from a render to the event after it. */
static __s64 longest_render(void)
{
	FILE *trace = fopen(TRACING "trace", "r");
	double began = 0, longest = 0;
	char line[256];

	while (fgets(line, sizeof(line), trace)) {
		char *event = strstr(line, ": st7066u_");
		double seconds;

		if (!event)
			continue;
		seconds = atof(memrchr(line, ' ', event - line));
		if (strstr(event, "render")) {
			began = seconds;
		} else if (began) {
			longest = max(longest, seconds - began);
			began = 0;
		}
	}
	fclose(trace);
	return longest * 1000 * MS;
}

/*
 * The renderer holds the same lock, and no screen gives it more choices than these. The
 * slots begin full of letters that stay, so that each has to be exchanged.
 */
TEST_F(writer, no_screen_takes_two_milliseconds_to_render)
{
	static const __u32 firsts[] = { 0x1ea0, 0x0410, 0x0386, 0x2800, 0x1d400 };
	__s64 longest = 0;
	int i, place;

	for (i = 0; i < ARRAY_SIZE(firsts); i++) {
		u8 text[4 * GLASS_CELLS], *out = text;

		for (place = 8; place < LCD->panel->rows * LCD->panel->columns; place++)
			out += st7066u_utf8_encode(firsts[i] + place % 80, out);
		lcd_show(LCD, "\fąćęłńśźż");
		trace_events("st7066u:*");
		put_bytes(LCD->fd, text, out - text);
		lcd_sync(LCD);
		longest = max(longest, longest_render());
	}
	trace_events("\n");
	EXPECT_GT(longest, 0);
	EXPECT_LT(longest, 2 * MS);
	printf("# measured: the neediest screen on %s takes %lld us\n", variant->rig, longest / US);
}

TEST_HARNESS_MAIN
