// SPDX-License-Identifier: GPL-2.0-only
/*
 * Taking the driver away from under its users, and failing its probe in every
 * way. The kernel's sanitizers are the judges, besides the checks here. ROUNDS
 * in the environment says how often each of the three kinds of removal happens.
 */
#include <signal.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <termios.h>

#include "fixture.h"

#define DEFAULT_ROUNDS	334
#define WRITERS		8
#define WORKERS		(WRITERS + 6)
#define DEBUGFS		"/sys/kernel/debug/"

static struct shared {
	int stop;
	int writes;
	int pictures;
	int refusals;
	int hangups;
	int torn_rows;
	int surprises;
} *shared;

static void count(int *counter)
{
	__atomic_fetch_add(counter, 1, __ATOMIC_RELAXED);
}

static bool stopping(void)
{
	return __atomic_load_n(&shared->stop, __ATOMIC_RELAXED);
}

/* Return: whether the file is still good. The only fair error is ENODEV. */
static bool survives(int *fd, bool failed)
{
	if (!failed)
		return true;
	if (errno == ENODEV)
		count(&shared->refusals);
	else
		count(&shared->surprises);
	close(*fd);
	*fd = -1;
	return false;
}

/* Each write is a whole row of one letter. The raw node has no text of its own to tear. */
static void write_once(int worker, int *fd, int turn)
{
	static const char * const nodes[] = {
		"/dev/lcd0", "/dev/lcd0", "/dev/charlcd0", "/dev/rawlcd0",
	};
	static const char * const moves[] = { "\e[1H", "\e[2H", "\e[Lx0y2;", "\xfe\xd4" };
	char text[40], *row = stpcpy(text, moves[worker % 4]);

	if (*fd < 0)
		*fd = open(nodes[worker % 4], O_WRONLY | (worker < 4 ? 0 : O_SYNC));
	memset(row, 'a' + (turn + worker) % 26, 20);
	if (*fd >= 0 && survives(fd, write(*fd, text, row + 20 - text) < 0))
		count(&shared->writes);
}

/* More than the tty's buffer holds, then a wait for the glass or a close. */
static void use_tty_once(int *fd, int turn)
{
	static char text[20000];
	int i;

	for (i = 0; i < sizeof(text); i += 100)
		memcpy(text + i, "\e[6n", 4);
	if (*fd < 0)
		*fd = open("/dev/ttyLCD0", O_RDWR | O_NOCTTY);
	if (*fd < 0)
		return;

	if (write(*fd, text, sizeof(text)) < 0 || (turn % 2 && tcdrain(*fd)))
		count(errno == EIO ? &shared->hangups : &shared->surprises);
	else if (turn % 8)
		return;
	close(*fd);
	*fd = -1;
}

static void read_once(int *fd)
{
	char text[100];
	int row;

	if (*fd < 0)
		*fd = open("/dev/lcd0", O_RDONLY);
	if (*fd < 0 || !survives(fd, pread(*fd, text, sizeof(text), 0) < 0) ||
	    !strncmp(text, "lcd0 ", 5))
		return;
	count(&shared->pictures);
	for (row = 0; row < 4; row++)
		if (memcmp(text + 21 * row, text + 21 * row + 1, 19))
			count(&shared->torn_rows);
}

static void poke_once(int turn)
{
	static const char * const pokes[][2] = {
		{ "st7066u/lcd0/cursor", "1" }, { "st7066u/lcd0/backlight", "0" },
		{ "st7066u/lcd0/refresh_ms", "1" }, { "leds/lcd0::backlight/trigger", "timer" },
		{ "leds/lcd0::backlight/delay_on", "1" }, { "st7066u/lcd0/rom", "0r" },
		{ "leds/lcd0::backlight/brightness", "1" }, { "st7066u/lcd0/contrast", "30" },
		{ "st7066u/lcd0/serial/show", "baud" }, { "st7066u/lcd0/long_lines", "scroll" },
	};

	turn %= ARRAY_SIZE(pokes);
	write_file(format("/sys/class/%s", pokes[turn][0]), pokes[turn][1]);
	read_file(DEBUGFS "st7066u/lcd0");
}

static void work(int worker)
{
	int turn, fd = -1;

	for (turn = worker; !stopping(); turn++) {
		if (worker < WRITERS)
			write_once(worker, &fd, turn);
		else if (worker < WRITERS + 2)
			use_tty_once(&fd, turn);
		else if (worker % 2)
			read_once(&fd);
		else
			poke_once(turn);
		usleep(20000 + 2000 * worker);
	}
	_exit(0);
}

static void set_overlay(bool applied)
{
	static char blob[4096];
	static int size;
	int fd;

	if (!size) {
		fd = open("/tests/spare.dtbo", O_RDONLY);
		size = read(fd, blob, sizeof(blob));
		close(fd);
	}
	fd = open(DEBUGFS "sim/overlay", O_WRONLY);
	put_bytes(fd, blob, applied ? size : 1);
	close(fd);
	if (applied)
		write_file("/sys/bus/platform/drivers_probe", "lcd_overlay");
}

static bool rebind(struct lcd *lcd)
{
	lcd_unbind(lcd);
	return lcd_bind(lcd);
}

static bool reapply(struct lcd *lcd)
{
	set_overlay(false);
	set_overlay(true);
	return !access("/dev/lcd0", F_OK);
}

/* Open files hold the core, but not a bus's module. */
static bool reload(struct lcd *lcd)
{
	int fd = open("/modules/st7066u-gpio.ko", O_RDONLY);
	bool reloaded = !syscall(SYS_delete_module, "st7066u_gpio", 0) &&
			!syscall(SYS_finit_module, fd, "", 0);

	close(fd);
	return reloaded && lcd_bind(lcd);
}

FIXTURE(load) { struct lcd lcd; pid_t workers[WORKERS]; };
FIXTURE_VARIANT(load) { const char *rig; bool (*remove_and_restore)(struct lcd *lcd); int share; };
FIXTURE_VARIANT_ADD(load, unbind) { "gpio4", rebind, 1 };
FIXTURE_VARIANT_ADD(load, overlay) { "spare", reapply, 1 };
FIXTURE_VARIANT_ADD(load, module) { "gpio8", reload, 1 };
FIXTURE_VARIANT_ADD(load, backpack) { "pcf400", rebind, 20 };
FIXTURE_VARIANT_ADD(load, c204as) { "c204_i2c", rebind, 50 };

FIXTURE_SETUP(load)
{
	int worker;

	skip_without_model(_metadata);
	shared = mmap(NULL, sizeof(*shared), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS,
		      -1, 0);
	lcd_find(LCD, variant->rig);
	if (variant->remove_and_restore == reapply)
		set_overlay(true);
	else
		ASSERT_TRUE(lcd_bind(LCD));
	for (worker = 0; worker < WORKERS; worker++) {
		self->workers[worker] = fork();
		if (!self->workers[worker])
			work(worker);
	}
}

FIXTURE_TEARDOWN(load)
{
	shared->stop = true;
	if (variant->remove_and_restore == reapply)
		set_overlay(false);
	lcd_finish(LCD);
	EXPECT_STREQ("", violations_text(LCD->panel));
	EXPECT_STREQ("", kernel_log(4));
}

TEST_F(load, removal_with_files_held_open)
{
	int i, rounds = getenv("ROUNDS") ? atoi(getenv("ROUNDS")) : DEFAULT_ROUNDS;

	rounds = (rounds + variant->share - 1) / variant->share;
	for (i = 0; i < rounds; i++) {
		usleep(1000 * (i % 40));
		ASSERT_TRUE(variant->remove_and_restore(LCD));
	}
	usleep(300000);
	shared->stop = true;
	for (i = 0; i < WORKERS; i++)
		EXPECT_TRUE(succeeds(self->workers[i]));

	printf("# measured: %s %d times under %d writes, %d reads, %d ENODEVs and %d hangups\n",
	       variant->rig, rounds, shared->writes, shared->pictures, shared->refusals,
	       shared->hangups);
	EXPECT_EQ(0, shared->torn_rows);
	EXPECT_EQ(0, shared->surprises);
	EXPECT_GT(shared->writes, rounds);
	EXPECT_GT(shared->pictures, 0);
	EXPECT_GT(shared->refusals, rounds);
	EXPECT_GT(shared->hangups, 0);
}

/* From the first transfer on, the code is the core's, so one rig is enough to go through it. */
UNBOUND_FIXTURE(probe, bool through_core;);
RIG(probe, gpio4, .through_core = true);
RIG(probe, dimmed);
RIG(probe, supplied);
RIG(probe, pcf400);
RIG(probe, c204_i2c);
RIG(probe, c204_spi);
RIG(probe, c204_uart);

/* Return: whether there was an @nth allocation to fail. */
static bool write_failing(const char *path, const char *text, int nth)
{
	int fd = open(path, O_WRONLY), control = open("/proc/thread-self/fail-nth", O_RDWR);
	char left[16] = "";

	put(control, format("%d", nth));
	/* It may well fail. */
	nth = write(fd, text, strlen(text));
	nth = pread(control, left, sizeof(left) - 1, 0);
	put(control, "0");
	close(control);
	close(fd);
	return nth > 0 && !atoi(left);
}

TEST_F(probe, survives_each_allocation_failing)
{
	const char *name = strrchr(LCD->device, '/') + 1;
	int nth = 0, refused = 0;
	bool failed, in_core;

	ASSERT_EQ(0, write_file(DEBUGFS "failslab/ignore-gfp-wait", "N"));
	ASSERT_EQ(0, write_file(DEBUGFS "failslab/verbose", "0"));
	/* The driver core has much to say about each. */
	write_file("/proc/sys/kernel/printk", "3");
	do {
		__u32 before = lcd_instructions(LCD);
		bool bound;

		failed = write_failing(format("%s/subsystem/drivers_probe", LCD->device), name,
				       ++nth);
		bound = !access(format("%s/driver", LCD->device), F_OK);
		refused += !bound;
		in_core = !bound && lcd_instructions(LCD) != before;
		lcd_unbind(LCD);
		ASSERT_NE(0, access("/sys/class/st7066u/lcd0", F_OK));
		ASSERT_NE(0, access("/sys/class/leds/lcd0::backlight", F_OK));
	} while (failed && (variant->through_core || !in_core));
	write_file("/proc/sys/kernel/printk", "5");

	printf("# measured: %s: %d allocations, of which %d fail the probe\n", variant->rig,
	       nth - !failed, refused);
	EXPECT_GT(refused, 8);
	kernel_log(0);
	ASSERT_TRUE(lcd_bind(LCD));
	EXPECT_STREQ("fine|||", lcd_show(LCD, "fine"));
	/* A supply that goes off mid-probe, or a transfer that fails, breaks limits. */
	lcd_request(LCD, RIG_FORGIVE, 0, 0);
}

UNBOUND_FIXTURE(loading);
RIG(loading, retained);

TEST_F(loading, the_core_reloads)
{
	int i;

	for (i = 0; i < 5; i++) {
		ASSERT_TRUE(lcd_bind(LCD));
		EXPECT_STREQ("again|||", lcd_show(LCD, "again"));
		close(LCD->fd);
		LCD->fd = -1;
		ASSERT_EQ(0, system("grep -o '^st7066u[^ ]*' /proc/modules | tr _ - >/tmp/list"));
		ASSERT_EQ(0, system("rmmod $(cat /tmp/list)"));
		ASSERT_EQ(0, system("tac /tmp/list | xargs -I@ insmod /modules/@.ko"));
	}
}

TEST_F(loading, probe_is_deferred_until_its_lines_are_there)
{
	__s64 end;

	close(LCD->sim);
	ASSERT_EQ(0, write_file("/sys/bus/platform/drivers/sim/unbind", "rig_retained"));
	EXPECT_FALSE(lcd_bind(LCD));
	EXPECT_CONTAINS(read_file(DEBUGFS "devices_deferred"), "lcd_retained");

	/* The driver core tries again by itself only where it may probe at will. */
	ASSERT_EQ(0, write_file("/sys/bus/platform/drivers_autoprobe", "1"));
	ASSERT_EQ(0, write_file("/sys/bus/platform/drivers/sim/bind", "rig_retained"));
	for (end = now_ns() + PATIENCE; access("/dev/rawlcd0", F_OK); usleep(10000))
		ASSERT_LT(now_ns(), end);
	ASSERT_EQ(0, write_file("/sys/bus/platform/drivers_autoprobe", "0"));

	LCD->sim = open(DEBUGFS "sim/rig_retained", O_RDWR);
	EXPECT_STREQ("lcd0 20x4|||", lcd_look(LCD));
}

TEST_HARNESS_MAIN
