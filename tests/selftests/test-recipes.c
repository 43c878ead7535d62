// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands of Documentation/recipes.rst, taken from that page. Those for systemd
 * and a container need a whole system, so tests/checks/system/checks runs them.
 */
#include <signal.h>

#include "fixture.h"
#include "shell.h"

#define FULL_BAR	"Copy <FF><FF><FF><FF><FF><FF><FF><FF><FF><FF> 100%"

BOUND_FIXTURE(recipe);
RIG(recipe, gpio4);

/* Busybox's shell would choose its own watch over Debian's. */
#define SHELL		"watch() { /usr/bin/watch \"$@\"; }; ."

static const char *steps(const char *heading, int block, const char *interpreter)
{
	return format("set -e; cd /tmp; recipe /tests/recipes.rst '%s' %d >text; %s ./text",
		      heading, block, interpreter);
}

static const char *after(struct lcd *lcd, const char *heading, int block)
{
	return shell(steps(heading, block, SHELL)) ? shell_said() : lcd_sync(lcd);
}

TEST_F(recipe, clear_the_panel)
{
	lcd_show(LCD, "a\nb\nc\nd");
	EXPECT_STREQ("Hello|21<DF>C||", after(LCD, "Clear the panel", 1));
	EXPECT_STREQ("|||", after(LCD, "Clear the panel", 2));
}

TEST_F(recipe, own_one_row)
{
	lcd_show(LCD, "a\nb\nc\nd");
	EXPECT_STREQ("a|            disk 71%|c|d", after(LCD, "Own one row", 1));
	EXPECT_STREQ("a|disk 72%|c|d", after(LCD, "Own one row", 2));
}

TEST_F(recipe, a_clock_and_a_scrolling_title)
{
	const char *end = "12:34| Band - A Long Title||";
	struct job job;

	ASSERT_EQ(0, shell("date -s 12:34:00"));
	job_start(&job, steps("A clock and a scrolling title", 1, SHELL));
	EXPECT_STREQ(end, lcd_await(LCD, end));
	job_kill(&job, SIGTERM);
}

TEST_F(recipe, follow_a_log)
{
	struct job job;

	ASSERT_EQ(0, shell("echo one >/tmp/backup.log"));
	job_start(&job, steps("Follow a log", 1, SHELL));
	EXPECT_STREQ("Backup|one||", lcd_await(LCD, "Backup|one||"));
	ASSERT_EQ(0, shell("printf '%s\\n' two three four >>/tmp/backup.log"));
	EXPECT_STREQ("Backup|two|three|four", lcd_await(LCD, "Backup|two|three|four"));
	job_kill(&job, SIGTERM);
}

TEST_F(recipe, a_progress_bar)
{
	ASSERT_EQ(0, shell("seq 10000 >/tmp/disk.img"));
	EXPECT_STREQ("|" FULL_BAR "||", after(LCD, "A progress bar", 1));
	EXPECT_EQ(0, shell("cmp /tmp/disk.img /tmp/copy.img"));
}

TEST_F(recipe, python)
{
	const char *shown = "Kitchen 21<DF>C|12:34||";
	struct job job;

	ASSERT_EQ(0, shell("python3 -c ''; date -s 12:34:00"));
	job_start(&job, steps("Python", 1, "exec python3"));
	EXPECT_STREQ(shown, lcd_await(LCD, shown));
	job_kill(&job, SIGTERM);
}

TEST_F(recipe, a_full_screen_program)
{
	struct job job;

	setenv("TERM", "xterm", true);
	EXPECT_CONTAINS(after(LCD, "A full-screen program", 1), "|│ Backup done      │|");

	ASSERT_EQ(0, shell("date -s 12:34:00"));
	job_start(&job, steps("A full-screen program", 2, SHELL));
	EXPECT_STREQ("12:34|||", lcd_await(LCD, "12:34|||"));
	job_kill(&job, SIGTERM);
}

TEST_HARNESS_MAIN
