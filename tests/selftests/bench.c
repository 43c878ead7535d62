// SPDX-License-Identifier: GPL-2.0-only
/*
 * Our driver and mainline's on the same model, in instruction-counted time. A
 * frame that shows the wrong glass or breaks a limit ends the run.
 */
#include <glob.h>

#include "lcd.h"

#define CELLS		80
#define LOG_LINE	20

struct setup {
	const char *title;
	const char *ours;
	const char *theirs;
	__u32 oscillator_hz;
	/* What the controller or the wire needs for a byte, and long enough for any frame. */
	__s64 byte_ns;
	int settle_us;
};

static const struct setup setups[] = {
	{ "4-bit", "gpio4", "mainline4", 190000, 61105, 10000 },
	{ "4-bit, 270 kHz", "quick", "mainline4", 270000, 43000, 10000 },
	{ "8-bit", "gpio8", "mainline8", 190000, 61105, 10000 },
	{ "backpack, 100 kHz", "pcf100", "mainline_pcf", 190000, 4 * 90000, 50000 },
	/* Paced bytes go singly, so on I2C each has its own start, address and stop. */
	{ "C204AS, I2C 100 kHz", "c204_i2c", NULL, 190000, 200000, 50000 },
	{ "C204AS, SPI", "c204_spi", NULL, 190000, 150000, 50000 },
	{ "C204AS, UART 9600", "c204_uart", NULL, 190000, 1041667, 200000 },
};

/* Means over the frames, in nanoseconds. */
struct result {
	double latched;
	double blocked;
	double cpu;
	double instructions;
	double limit;
};

static struct lcd lcd;
static bool mainline;
static char text[CELLS];
static __u64 expected[CELLS];

static char *whole_frame(char *out)
{
	int row;

	out = stpcpy(out, "\e[H");
	for (row = 0; row < 4; row++)
		out += sprintf(out, mainline && row < 3 ? "%.20s\n" : "%.20s", text + 20 * row);
	return out;
}

static void set_cell(int place, char ch)
{
	text[place] = ch;
	expected[place] = ch == ' ' ? 0 : GLASS_ROM | ch;
}

static char *repaint(char *out, int frame)
{
	int place;

	for (place = 0; place < CELLS; place++)
		set_cell(place, 'A' + (frame + place) % 26);
	return whole_frame(out);
}

static char *cut_lines(char *out, int frame)
{
	int row;

	repaint(out, frame);
	out = stpcpy(out, "\e[H");
	for (row = 0; row < 4; row++)
		out += sprintf(out, "%.20s%060d\n", text + 20 * row, 0);
	return out;
}

static char *resend(char *out, int frame)
{
	set_cell(30, '0' + frame % 10);
	return whole_frame(out);
}

static char *one_cell(char *out, int frame)
{
	set_cell(50, '0' + frame % 10);
	return out + sprintf(out, mainline ? "\e[Lx10y2;%c" : "\e[3;11H%c", text[50]);
}

static char *identical(char *out, int frame)
{
	return whole_frame(out);
}

static void log_line(char *line, int number)
{
	static const char * const events[] = { "link up", "dhcp ack", "ntp sync", "login pi" };

	sprintf(line, "%02d:%02d:%02d %-10s\n", number / 3600 % 24, number / 60 % 60, number % 60,
		events[number % 4]);
}

/* Mainline cannot scroll, so its client redraws the four rows. */
static char *scroll(char *out, int frame)
{
	char line[32];
	int place;

	log_line(line, 7 * frame);
	for (place = 0; place < CELLS - 1; place++)
		set_cell(place, place < 60 ? text[place + 20] : line[place - 60]);
	set_cell(CELLS - 1, ' ');
	if (mainline)
		return whole_frame(out);
	return out + sprintf(out, "%s%s", frame ? "" : "\e[4H\n", line);
}

/* The top row fills by a column of dots a frame. */
static char *bar(char *out, int frame)
{
	static const char * const ours[] = { " ", "▏", "▍", "▌", "▊", "█" };
	static const char * const theirs[] = { " ", "\1", "\2", "\3", "\4", "\xff" };
	int place, dots;

	for (dots = 1; mainline && !frame && dots < 5; dots++)
		out += sprintf(out, "\e[LG%d%016llx;", dots,
			       (0x3e0 >> dots & 0x1f) * 0x0101010101010101ULL);
	out = stpcpy(out, "\e[H");
	for (place = 0; place < 20; place++) {
		dots = frame - 5 * place < 0 ? 0 : frame - 5 * place > 5 ? 5 : frame - 5 * place;
		out = stpcpy(out, mainline ? theirs[dots] : ours[dots]);
		expected[place] = (0x3e0 >> dots & 0x1f) * 0x0101010101010101ULL;
		if (dots == 5 && lcd.rig->front != FRONT_PROCESSOR)
			expected[place] = GLASS_ROM | 0xff;
	}
	return out;
}

enum { REPAINT, RESEND, ONE_CELL, IDENTICAL, SCROLL, BAR, FLOOD, WORKLOADS };

static const struct workload {
	const char *title;
	char *(*write)(char *out, int frame);
} workloads[WORKLOADS] = {
	{ "repaint", repaint },
	{ "resent, one cell new", resend },
	{ "one cell by goto", one_cell },
	{ "identical frame", identical },
	{ "scrolling log", scroll },
	{ "animated bar", bar },
	{ "1 MB flood" },
};

static struct result results[ARRAY_SIZE(setups)][WORKLOADS][2];

static __u32 bytes_sent(void)
{
	return lcd.rig->front == FRONT_PROCESSOR ? lcd.rig->wire_bytes : lcd.chip->instructions;
}

/* Add one write, or with no bytes the cost of measuring, to @sum. */
static void measure(const struct setup *setup, const char *bytes, size_t count, struct result *sum)
{
	__s64 busy, start, end;
	__u32 instructions, sent;

	lcd_glance(&lcd);
	busy = lcd.rig->busy;
	instructions = lcd.chip->instructions;
	sent = bytes_sent();

	start = now_ns();
	if (count)
		put_bytes(lcd.fd, bytes, count);
	end = now_ns();
	/* After a flood, a frame may be under way with another to follow. */
	usleep(count > 4096 ? 2 * setup->settle_us : setup->settle_us);
	lcd_glance(&lcd);

	if (memcmp(expected, lcd.glass.shows, sizeof(expected)) || *violations_text(lcd.panel)) {
		printf("not ok %s: %s %s\n", lcd.name, lcd_look(&lcd), violations_text(lcd.panel));
		exit(1);
	}
	sent = bytes_sent() - sent;
	sum->latched += sent ? lcd.chip->latched_at - start : 0;
	sum->blocked += end - start;
	sum->cpu += lcd.rig->busy - busy;
	sum->instructions += lcd.chip->instructions - instructions;
	/* On pins the last byte takes no time to speak of; on a wire it does. */
	sum->limit += (sent - (sent && lcd.rig->front == FRONT_PINS)) * setup->byte_ns;
}

static void scale(struct result *result, double factor)
{
	result->latched *= factor;
	result->blocked *= factor;
	result->cpu *= factor;
	result->instructions *= factor;
	result->limit *= factor;
}

static void run_frames(const struct setup *setup, char *(*make_frame)(char *out, int frame),
		       struct result *result)
{
	/* Mainline spins, which is slow to emulate, and takes as long for every frame. */
	int frame, frames = mainline ? 10 : 100;
	struct result ignored = {}, idle = {};
	char bytes[512];

	for (frame = 0; frame <= frames; frame++) {
		size_t count = make_frame(bytes, frame) - bytes;

		measure(setup, bytes, count, frame ? result : &ignored);
		if (frame)
			measure(setup, NULL, 0, &idle);
	}
	result->cpu -= idle.cpu;
	result->blocked -= idle.blocked;
	scale(result, 1.0 / frames);
}

static void run_flood(const struct setup *setup, int size, struct result *result)
{
	char *bytes = malloc(size + 64), *out = stpcpy(bytes, "\e[H");
	int line, place;

	for (line = 0; line < size / LOG_LINE; line++, out += LOG_LINE)
		log_line(out, line);
	for (place = 0; place < CELLS; place++)
		set_cell(place, place % 20 == 19 ? ' ' : out[place - CELLS]);
	measure(setup, bytes, out - bytes, result);
	result->limit = 0;
	free(bytes);
}

static void run_driver(int number, bool theirs)
{
	const struct setup *setup = &setups[number];
	int workload;

	mainline = theirs;
	lcd_find(&lcd, theirs ? setup->theirs : setup->ours);
	/* Mainline's start-up is too quick for a slow controller. */
	lcd_request(&lcd, RIG_PART, SHEET_STRICTEST, 20000000);
	usleep(50000);
	lcd_bind(&lcd);
	if (theirs)
		lcd.fd = open("/dev/lcd", O_WRONLY);
	else
		lcd_set(&lcd, "refresh_ms", "0");
	/* Its banner flashes the backlight. */
	sleep(5);
	lcd_request(&lcd, RIG_PART, SHEET_STRICTEST, setup->oscillator_hz);
	lcd_request(&lcd, RIG_FORGIVE, 0, 0);

	for (workload = 0; workload < FLOOD; workload++)
		run_frames(setup, workloads[workload].write, &results[number][workload][theirs]);
	/* A megabyte would keep mainline busy for minutes. */
	run_flood(setup, theirs ? 2000 : 1000000, &results[number][FLOOD][theirs]);
	if (theirs)
		scale(&results[number][FLOOD][theirs], 500);

	close(lcd.fd);
	lcd_finish(&lcd);
}

static void print_result(const char *title, const char *driver, const struct result *result,
			 double limit)
{
	printf("%-21s %-9s %13.1f %13.1f %13.1f %10.1f", title, driver, result->latched / US,
	       result->blocked / US, result->cpu / US, result->instructions);
	printf(limit ? " %7.2f\n" : "\n", result->latched / limit);
}

static void print_setup(int number)
{
	int workload;

	printf("\n%-31s %13s %13s %13s %10s %7s\n", setups[number].title, "latched us", "write us",
	       "CPU us", "sent", "/limit");
	for (workload = 0; workload < WORKLOADS; workload++) {
		const struct result *pair = results[number][workload];

		print_result(workloads[workload].title, "st7066u", &pair[0], pair[0].limit);
		if (setups[number].theirs)
			print_result("", "mainline", &pair[1], pair[0].limit);
	}
}

/* Mainline's figures over ours. */
static struct result gain(int setup, int workload)
{
	const struct result *ours = &results[setup][workload][0], *theirs = ours + 1;

	return (struct result){
		theirs->latched / ours->latched, theirs->blocked / ours->blocked,
		theirs->cpu / ours->cpu,
	};
}

static double percent_over(int setup, double limit)
{
	return (results[setup][REPAINT][0].latched / limit - 1) * 100;
}

/*
 * The kernel's memory, in bytes. The objects in use leave out allocations of over two pages.
 * The total leaves out whatever fits into the room that the slabs happen to have spare.
 */
struct slabs {
	long objects;
	long total;
};

static struct slabs count_slabs(void)
{
	struct slabs slabs = {};
	long count, size;
	char line[256];
	glob_t found;
	FILE *caches;
	size_t i;

	/* Freeing is put off, and one cache's objects hold another's, so it takes a few rounds. */
	for (i = 0; i < 8; i++) {
		write_file("/proc/sys/vm/drop_caches", "2");
		sleep(10);
	}
	glob("/sys/kernel/slab/*/shrink", 0, NULL, &found);
	for (i = 0; i < found.gl_pathc; i++)
		write_file(found.gl_pathv[i], "1");
	sleep(5);

	slabs.total = 1024 * atol(strstr(read_file("/proc/meminfo"), "Slab:") + 5);
	caches = fopen("/proc/slabinfo", "r");
	while (fgets(line, sizeof(line), caches))
		if (sscanf(line, "%*s %ld %*d %ld", &count, &size) == 2)
			slabs.objects += count * size;
	fclose(caches);
	return slabs;
}

/* Return: the greater of the two growths, in KiB. */
static double slab_growth(struct slabs before, struct slabs after)
{
	long objects = after.objects - before.objects, total = after.total - before.total;

	return (objects > total ? objects : total) / 1024.0;
}

/* Everything that binding takes: the state, four devices, the LED, sysfs and debugfs. */
static void print_memory(void)
{
	static const char * const names[] = {
		"gpio4", "gpio8", "sleepy4", "sleepy8", "posted", "quick", "read4", "read8", "8x1",
		"8x2", "16x1", "16x2", "16x4", "20x2", "24x2", "40x2", "40x4", "pcf100", "pcf400",
		"c204_i2c",
	};
	struct lcd lcds[ARRAY_SIZE(names)];
	int i, count = ARRAY_SIZE(names);
	struct slabs unbound, bound, sliding;

	for (i = 0; i < count; i++)
		lcd_find(&lcds[i], names[i]);
	unbound = count_slabs();
	for (i = 0; i < count; i++) {
		lcd_bind(&lcds[i]);
		close(lcds[i].fd);
	}
	bound = count_slabs();
	for (i = 0; i < count; i++)
		lcd_set(&lcds[i], "long_lines", "scroll");
	sliding = count_slabs();
	for (i = 0; i < count; i++)
		lcd_unbind(&lcds[i]);
	printf("kernel memory: %.1f KiB a display, and %.1f once its lines may slide\n",
	       slab_growth(unbound, bound) / count, slab_growth(unbound, sliding) / count);
}

/* Return: the CPU's time in a minute, with @rows that slide. */
static __s64 busy_sliding(int rows)
{
	__s64 before;
	int row, i;

	put(lcd.fd, "\f");
	for (row = 0; row < rows; row++)
		for (i = 0; i <= 250; i++)
			put(lcd.fd, i < 250 ? format("%c", 'A' + (row + i) % 26) : "\n");
	lcd_sync(&lcd);
	before = lcd.rig->busy;
	sleep(60);
	lcd_glance(&lcd);
	return lcd.rig->busy - before;
}

static void print_long_lines(void)
{
	struct result cut = {}, flood = {}, through_tty = {};
	int node = lcd.fd;
	__s64 idle;

	lcd_set(&lcd, "long_lines", "scroll");
	idle = busy_sliding(0);
	printf("one sliding row: %.3f%% of a CPU\n", (busy_sliding(1) - idle) / 60e9 * 100);
	printf("four sliding rows: %.3f%% of a CPU\n", (busy_sliding(4) - idle) / 60e9 * 100);

	lcd_set(&lcd, "long_lines", "cut");
	run_frames(&setups[0], cut_lines, &cut);
	printf("repaint by lines of 80 that are cut: latched in %.0f us, %.0f us of CPU\n",
	       cut.latched / US, cut.cpu / US);

	lcd_set(&lcd, "long_lines", "wrap");
	lcd.fd = lcd_open(&lcd, "ttyLCD", O_WRONLY);
	run_frames(&setups[0], repaint, &through_tty);
	run_flood(&setups[0], 1000000, &flood);
	printf("on the tty: a repaint is latched in %.0f us with %.0f us of CPU, 1 MB in %.0f ms\n",
	       through_tty.latched / US, through_tty.cpu / US, flood.latched / MS);
	close(lcd.fd);
	lcd.fd = node;
}

static void print_summary(void)
{
	struct result floods[2] = {};
	int i;

	printf("\n4-bit repaint: %.2fx faster, %.1f%% over 80 x 61.1 us, %.1fx less CPU\n",
	       gain(0, REPAINT).latched, percent_over(0, 80 * 61100), gain(0, REPAINT).cpu);
	printf("at 270 kHz: %.2fx faster\n", gain(1, REPAINT).latched);
	printf("one new cell in a resent frame: %.0fx sooner, %.0fx less CPU\n",
	       gain(0, RESEND).latched, gain(0, RESEND).cpu);
	printf("write() of a frame: %.0fx shorter\n", gain(0, REPAINT).blocked);
	printf("backpack repaint: %.2fx faster\n", gain(3, REPAINT).latched);
	for (i = 3; i < 7; i++)
		printf("%s repaint: %.1f%% over the wire\n", setups[i].title,
		       percent_over(i, results[i][REPAINT][0].limit));

	mainline = false;
	lcd_start(&lcd, "gpio4");
	run_flood(&setups[0], 1000000, &floods[0]);
	run_flood(&setups[0], 10000000, &floods[1]);
	printf("10 MB takes %.2fx as long as 1 MB\n", floods[1].blocked / floods[0].blocked);

	lcd_request(&lcd, RIG_TIME_CALLBACKS, true, 0);
	run_frames(&setups[0], repaint, &floods[0]);
	lcd_request(&lcd, RIG_TIME_CALLBACKS, false, 0);
	printf("longest timer callback: %.1f us\n", lcd.rig->longest_callback / 1000.0);
	print_long_lines();
	lcd_finish(&lcd);
}

int main(void)
{
	int number;

	/* Let the boot's own work die down. */
	sleep(100);
	/* First, while the slabs have nothing of the other runs to free. */
	print_memory();
	for (number = 0; number < ARRAY_SIZE(setups); number++) {
		run_driver(number, false);
		if (setups[number].theirs)
			run_driver(number, true);
		print_setup(number);
	}
	print_summary();
	return 0;
}
