// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests of the installed driver and of each panel that is bound to it, with no model.
 * They print KTAP. The kernel's test harness is not among the headers that a board
 * has, so they do without it.
 */
#include <arpa/inet.h>
#include <glob.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/utsname.h>
#include <sys/wait.h>

#include "display.h"

/* The exit statuses of kselftests. */
enum { PASS = 0, FAIL = 1, SKIP = 4 };

#define FRAMES		21
#define WRITES		200
#define PATIENCE	(60000 * MS)
/* No controller takes less for a character: 37 us at 270 kHz, with its oscillator at 350. */
#define FASTEST_CELL	(28 * US)

/* Each test is a process of its own, and tells the rest through this. */
static struct shared {
	char reason[128];
	char report[4096];
} *shared;

static sig_atomic_t interrupted;

#define CHECK(condition) check(condition, #condition, __LINE__)

static void check(bool met, const char *condition, int line)
{
	if (met)
		return;
	printf("# %s:%d: expected %s (errno is %d)\n", __FILE__, line, condition, errno);
	exit(FAIL);
}

static void skip(const char *reason)
{
	snprintf(shared->reason, sizeof(shared->reason), " # SKIP %s", reason);
	exit(SKIP);
}

static void add_line(const char *line)
{
	size_t length = strlen(shared->report);

	snprintf(shared->report + length, sizeof(shared->report) - length, "# report: %s\n", line);
}

static bool fails_with(int error, long result)
{
	return result < 0 && errno == error;
}

static bool says(int fd, const char *text)
{
	return write(fd, text, strlen(text)) == strlen(text);
}

static bool is(const struct display *display, const char *attribute, const char *value)
{
	return !strcmp(display_get(display, attribute), value);
}

/* Return: the terminal, blank and in its usual modes. ESC c would drop the user's glyphs. */
static int open_blank(const struct display *display)
{
	int fd = open(display_node(display, "lcd"), O_RDWR);

	CHECK(!display_set(display, "long_lines", "wrap"));
	CHECK(fd >= 0 && says(fd, "\e[!p\e[20h\f"));
	return fd;
}

/* Whether a row, counted from 0, reads back as @text and then blanks. */
static bool row_is(const struct display *display, int row, const char *text)
{
	const char *rest = read_file(display_node(display, "lcd"));

	while (row--)
		rest = strchrnul(rest, '\n') + 1;
	if (strncmp(rest, text, strlen(text)))
		return false;
	rest += strlen(text);
	return strspn(rest, " ") == strcspn(rest, "\n");
}

/* Return: what writes every cell, and a different letter into each with each @frame. */
static const char *whole_screen(const struct display *display, int frame)
{
	static char text[256] = "\e[H";
	int place, cells = display->rows * display->columns;

	for (place = 0; place < cells; place++)
		text[3 + place] = 'A' + (frame + place) % 26;
	text[3 + cells] = '\0';
	return text;
}

static void test_nodes(struct display *display)
{
	static const char * const names[] = { "lcd", "charlcd", "rawlcd" };
	struct stat info;
	int i;

	for (i = 0; i < ARRAY_SIZE(names); i++) {
		const char *number = format(CLASS "/%s%d/dev", names[i], display->number);

		CHECK(!stat(display_node(display, names[i]), &info) && S_ISCHR(info.st_mode));
		CHECK(!strcmp(read_file(number),
			      format("%u:%u", major(info.st_rdev), minor(info.st_rdev))));
		CHECK(open(display_node(display, names[i]), O_WRONLY) >= 0);
	}
}

static void test_system_calls(struct display *display)
{
	void *hole = mmap(NULL, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	int fd = open_blank(display), size = display->rows * (display->columns + 1);
	struct winsize window;
	char text[1024];

	CHECK(!ioctl(fd, TIOCGWINSZ, &window));
	CHECK(window.ws_row == display->rows && window.ws_col == display->columns);
	CHECK(!isatty(fd) && errno == ENOTTY);
	CHECK(fails_with(EFAULT, write(fd, hole, 8)));
	CHECK(says(fd, "x") && !fsync(fd));
	CHECK(says(open(display_node(display, "lcd"), O_WRONLY | O_SYNC | O_NONBLOCK), "\ry"));

	CHECK(read(fd, text, sizeof(text)) == size && *text == 'y');
	CHECK(read(fd, text, sizeof(text)) == 0);
	CHECK(!lseek(fd, 0, SEEK_SET) && read(fd, text, sizeof(text)) == size);
}

static void test_sysfs(struct display *display)
{
	int fd = open_blank(display);

	CHECK(says(fd, "\e[?25h") && is(display, "cursor", "1"));
	CHECK(!display_set(display, "cursor", "off") && is(display, "cursor", "0"));
	CHECK(!display_set(display, "blink", "1") && is(display, "blink", "1"));
	CHECK(display_set(display, "blink", "yellow") == EINVAL && is(display, "blink", "1"));
	CHECK(!display_set(display, "blink", "0"));
	CHECK(display_set(display, "rom", "0z") == EINVAL);
	CHECK(display_set(display, "refresh_ms", "-1") == EINVAL);
	CHECK(!fsync(fd) && is(display, "state", "online"));
}

static void test_backlight(struct display *display)
{
	int fd = open_blank(display);

	/* A trigger would fight the test, and not all of its settings could be put back. */
	if (strchr(display_get(display, "led/trigger"), '[') &&
	    !strstr(display_get(display, "led/trigger"), "[none]"))
		skip("the backlight has a trigger");
	CHECK(!display_set(display, "backlight", "0") && !fsync(fd));
	CHECK(is(display, "led/brightness", "0"));
	CHECK(!display_set(display, "backlight", "1") && !fsync(fd));
	CHECK(atoi(display_get(display, "led/brightness")) > 0);
}

static void test_read_back(struct display *display)
{
	int fd = open_blank(display), last = display->rows - 1, row;

	if (display->columns < 8)
		skip("the panel is too narrow");
	CHECK(says(fd, "21°C Łó") && row_is(display, 0, "21°C Łó"));

	/* One line more than there are rows scrolls the first away. */
	CHECK(says(fd, "\f"));
	for (row = 0; row <= display->rows; row++)
		CHECK(says(fd, format("line %d\n", row)));
	CHECK(row_is(display, 0, "line 1") && row_is(display, last, format("line %d", last + 1)));

	CHECK(!write_file(display_node(display, "charlcd"), "\fold") && row_is(display, 0, "old"));
	CHECK(!write_file(display_node(display, "rawlcd"), "\xfe\x01raw"));
	CHECK(row_is(display, 0, "raw") && !fsync(fd));
}

static void write_rows(const struct display *display, int writer)
{
	int round, fd = open(display_node(display, "lcd"), O_WRONLY);

	for (round = 0; round < WRITES; round++) {
		char letters[64] = "";

		memset(letters, 'a' + (7 * writer + round) % 26, display->columns);
		CHECK(says(fd, format("\e[%dH%s", 1 + writer % display->rows, letters)));
		usleep(1000 + 100 * writer);
	}
	exit(PASS);
}

/* Two writers share each row, and each write is a whole row of one letter. */
static void test_concurrent_writers(struct display *display)
{
	int fd = open_blank(display), running = 2 * display->rows, status, i;

	for (i = 0; i < running; i++)
		if (!fork())
			write_rows(display, i);

	while (running) {
		const char *row = read_file(display_node(display, "lcd"));

		for (i = 0; i < display->rows; i++, row += display->columns + 1)
			CHECK(!memcmp(row, row + 1, display->columns - 1));
		for (; running && waitpid(-1, &status, WNOHANG) > 0; running--)
			CHECK(!status);
		usleep(1000);
	}
	CHECK(!fsync(fd));
}

static int by_size(const void *a, const void *b)
{
	return (*(const __s64 *)a > *(const __s64 *)b) - (*(const __s64 *)a < *(const __s64 *)b);
}

static __s64 median(__s64 *times)
{
	qsort(times, FRAMES, sizeof(*times), by_size);
	return times[FRAMES / 2];
}

static void test_repaint_time(struct display *display)
{
	int fd = open_blank(display), cells = display->rows * display->columns, frame;
	__s64 written[FRAMES], shown[FRAMES];

	CHECK(!display_set(display, "refresh_ms", "0") && !fsync(fd));
	for (frame = 0; frame < FRAMES; frame++) {
		const char *text = whole_screen(display, frame);
		__s64 start = now_ns();

		CHECK(says(fd, text));
		written[frame] = now_ns() - start;
		CHECK(!fsync(fd));
		shown[frame] = now_ns() - start;
	}
	add_line(format("lcd%d: a repaint takes %.2f ms, and its write() %.0f us (medians of %d)",
			display->number, median(shown) / 1e6, median(written) / 1e3, FRAMES));
	/* Any sooner, and fsync() has not waited or the controller has been overrun. */
	CHECK(median(shown) >= (cells - 1) * FASTEST_CELL);
}

/* Have the driver read all of the RAM in use, which it does in a round of repair. */
static void await_whole_round(const struct display *display)
{
	long rounds = read_counter(display->number, "repairs");
	__s64 end = now_ns() + PATIENCE;

	CHECK(!display_set(display, "refresh_ms", "100"));
	while (read_counter(display->number, "repairs") < rounds + 2) {
		CHECK(now_ns() < end);
		usleep(20000);
	}
}

static void test_ram_reads_back(struct display *display)
{
	long verified = read_counter(display->number, "verified_bytes");
	long damaged = read_counter(display->number, "damaged_bytes");
	int fd, code, cells = display->rows * display->columns;

	if (access(format("%s/of_node/sitronix,read-enable", display->device), F_OK))
		skip("the overlay has no read_enable");
	if (verified < 0)
		skip("needs root, and debugfs");

	/* The ROM's codes 55 and AA have each bit both ways, and the bars take glyph slots. */
	fd = open_blank(display);
	for (code = 0; code < cells; code++)
		CHECK(says(fd, code % 2 ? "\uf0aa" : "\uf055"));
	CHECK(says(fd, "\e[H▂▄") && !fsync(fd));
	await_whole_round(display);

	verified = read_counter(display->number, "verified_bytes") - verified;
	damaged = read_counter(display->number, "damaged_bytes") - damaged;
	add_line(format("lcd%d: %ld bytes of RAM read back right, and %ld wrong", display->number,
			verified, damaged));
	CHECK(damaged == 0 && verified >= cells);
}

/* Whether a C204AS has had a setting changed that the next probe would not know of. */
static bool has_moved(const struct display *display)
{
	int fd = open(format("%s/of_node/current-speed", display->device), O_RDONLY);
	__u32 baud = htonl(9600);

	if (!access(display_path(display, "serial/i2c_address"), F_OK) &&
	    !access(format("%s/of_node", display->device), F_OK))
		return strtol(display_get(display, "serial/i2c_address"), NULL, 16) !=
		       strtol(strrchr(display->device, '-') + 1, NULL, 16);
	if (access(display_path(display, "serial/baud"), F_OK))
		return false;
	CHECK(fd < 0 || read(fd, &baud, sizeof(baud)) == sizeof(baud));
	return atoi(display_get(display, "serial/baud")) != ntohl(baud);
}

static void test_unbinding(struct display *display)
{
	char byte;
	int fd;

	if (geteuid())
		skip("needs root");
	if (!is(display, "state", "online"))
		skip("it is offline, so it could not be bound again");
	if (has_moved(display))
		skip("its address or baud rate has been changed since the boot");

	fd = open_blank(display);
	CHECK(says(fd, whole_screen(display, 0)) && display_unbind(display));
	CHECK(access(display_path(display, ""), F_OK));
	CHECK(fails_with(ENODEV, write(fd, "x", 1)) && fails_with(ENODEV, read(fd, &byte, 1)));
	CHECK(fails_with(ENODEV, fsync(fd)) && !close(fd));

	CHECK(display_bind(display));
	fd = open(display_node(display, "lcd"), O_WRONLY);
	CHECK(!fsync(fd) && is(display, "state", "online"));
}

static const struct test {
	const char *name;
	void (*run)(struct display *display);
} tests[] = {
	{ "nodes", test_nodes },
	{ "system_calls", test_system_calls },
	{ "sysfs", test_sysfs },
	{ "backlight", test_backlight },
	{ "read_back", test_read_back },
	{ "concurrent_writers", test_concurrent_writers },
	{ "repaint_time", test_repaint_time },
	{ "ram_reads_back", test_ram_reads_back },
	{ "unbinding", test_unbinding },
};

static int counts[SKIP + 1];

static void print_result(int number, const char *name, int result, const char *reason)
{
	counts[result]++;
	printf("%s %d lcd%d.%s%s\n", result == FAIL ? "not ok" : "ok",
	       counts[PASS] + counts[FAIL] + counts[SKIP], number, name, reason);
}

static int run_test(const struct test *test, struct display *display)
{
	pid_t child = fork();
	int status = -1;

	if (!child) {
		/* A group of its own keeps an interrupt away, so that a test always ends whole. */
		setpgid(0, 0);
		alarm(5 * PATIENCE / (1000 * MS));
		test->run(display);
		exit(PASS);
	}
	waitpid(child, &status, 0);
	kill(-child, SIGKILL);
	if (WIFEXITED(status) && (WEXITSTATUS(status) == PASS || WEXITSTATUS(status) == SKIP))
		return WEXITSTATUS(status);
	return FAIL;
}

static void test_display(int number)
{
	struct display display;
	bool usable = display_save(&display, number);
	const char *denied = " # SKIP needs root, or the display's group";
	int i;

	if (usable)
		add_line(format("lcd%d: %dx%d, ROM %s, %s on %s", number, display.columns,
				display.rows, display_get(&display, "rom"),
				strrchr(display.driver, '/') + 1,
				strrchr(display.device, '/') + 1));

	for (i = 0; i < ARRAY_SIZE(tests); i++) {
		int result;

		*shared->reason = '\0';
		if (!usable || interrupted) {
			print_result(number, tests[i].name, SKIP,
				     usable ? " # SKIP interrupted" : denied);
			continue;
		}
		result = run_test(&tests[i], &display);
		print_result(number, tests[i].name, result, shared->reason);
	}

	if (usable)
		print_result(number, "put_back", display_restore(&display) ? PASS : FAIL, "");
	else
		print_result(number, "put_back", SKIP, denied);
}

static void report_system(void)
{
	static const char * const models[] = {
		"/sys/firmware/devicetree/base/model", "/sys/class/dmi/id/product_name",
	};
	struct utsname kernel;
	int i = 0;

	while (i < ARRAY_SIZE(models) && access(models[i], R_OK))
		i++;
	add_line(format("board: %s", i < ARRAY_SIZE(models) ? read_file(models[i]) : "unknown"));
	uname(&kernel);
	add_line(format("kernel: %s on %s", kernel.release, kernel.machine));
}

static void note_interrupt(int signal)
{
	interrupted = true;
}

int main(void)
{
	glob_t found = { };
	int i;

	shared = mmap(NULL, sizeof(*shared), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS,
		      -1, 0);
	CHECK(shared != MAP_FAILED);
	setvbuf(stdout, NULL, _IONBF, 0);
	signal(SIGHUP, note_interrupt);
	signal(SIGINT, note_interrupt);
	signal(SIGPIPE, note_interrupt);
	signal(SIGTERM, note_interrupt);

	report_system();
	glob(CLASS "/lcd[0-9]*", 0, NULL, &found);
	printf("KTAP version 1\n1..%zu\n", found.gl_pathc * (ARRAY_SIZE(tests) + 1));
	for (i = 0; i < found.gl_pathc; i++)
		test_display(atoi(strrchr(found.gl_pathv[i], 'd') + 1));

	add_line(format("tests: %d passed, %d failed, %d skipped", counts[PASS], counts[FAIL],
			counts[SKIP]));
	fputs(shared->report, stdout);
	if (counts[FAIL] || interrupted)
		return FAIL;
	return found.gl_pathc ? PASS : SKIP;
}
