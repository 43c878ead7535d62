// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl setup, on a mock of a Raspberry Pi. The test plays the user: at each
 * question it looks at the glass, and answers by what it sees.
 */
#include <ctype.h>
#include <signal.h>

#include "fixture.h"
#include "mock.h"
#include "shell.h"

#define PINS	"--pin_d4 4 --pin_d5 5 --pin_d6 6 --pin_d7 7 --pin_rs 8 --pin_rw 9 --pin_en 10"
#define SMALL	"lcdctl setup --yes --display_width 16 --display_height 2"
#define SIZE	",display_width=16,display_height=2"
#define LINE	"dtoverlay=st7066u-i2c" SIZE
#define LONG	"dtoverlay=st7066u-i2c,boot_message=Starting the jukebox,oscillator=270000"

/* With its last newline. */
static const char *contents(const char *path)
{
	shell(format("cat %s", path));
	return shell_said();
}

/* Return: the glass once @question has come, or what was said instead. */
static const char *asked(struct lcd *lcd, struct job *job, const char *question)
{
	return job_asks(job, question) ? lcd_look(lcd) : job->said;
}

static bool reply(struct job *job, const char *question, const char *answer)
{
	if (!job_asks(job, question))
		return false;
	put(job->input, format("%s\n", answer));
	return true;
}

/* Read the ruler as its user would. Return: whether the questions were as expected. */
static bool read_ruler(struct lcd *lcd, struct job *job)
{
	char top[GLASS_CELLS + 4];
	const char *glass = asked(lcd, job, "Can you read them?");
	int rows = 1, number = 0, i;

	snprintf(top, sizeof(top), "%.*s", (int)strcspn(glass, "|"), glass);
	for (i = 0; glass[i]; i++)
		rows += glass[i] == '|';
	for (i = 0; top[i]; i++)
		if (isdigit(top[i]) && !isdigit(top[i - 1]))
			number = atoi(top + i);
	put(job->input, "y\n");
	return reply(job, "How many rows", format("%d", rows)) &&
	       reply(job, "last number in the top row", format("%d", number)) &&
	       (rows > 1 || reply(job, "end in = signs", strchr(top, '=') ? "y" : "n"));
}

/* Return: whether the glass has the pattern that the job has just described. */
static bool shows_pattern(struct lcd *lcd, struct job *job)
{
	const char *glass = asked(lcd, job, "Is that so?"), *expected = "should show:\n";

	while (*glass) {
		int length = strcspn(glass, "|");

		expected = format("%s    %.*s\n", expected, length, glass);
		glass += length + !!glass[length];
	}
	return strstr(job->said, format("%sTurn", expected)) ||
	       strstr(job->said, format("%sIs that", expected));
}

/* On a Pi that has the rig on its header's I2C. */
static void find_on_pi(struct lcd *lcd, const char *name)
{
	lcd_find(lcd, name);
	if (!pretend_pi(format("rig_%s", name), format("rig_%s", name)))
		abort();
}

RIG_FIXTURE(backpack, find_on_pi, const char *parameters; int address;);
RIG(backpack, bare_16x2, ",display_width=16,display_height=2", 0x27);
RIG(backpack, bare_20x2, ",addr=0x20,display_height=2", 0x20);
RIG(backpack, bare_20x4, ",addr=0x3f", 0x3f);

TEST_F(backpack, from_wires_to_text)
{
	const char *line = format("dtoverlay=st7066u-i2c%s,rom=0r\n", variant->parameters);
	__u32 bytes = LCD->rig->wire_bytes;
	struct job job;

	line = strdup(line);
	if (variant->address == 0x20)
		EXPECT_SHELL(2, "0x20 may be another kind of chip", "lcdctl setup --yes");
	create_file(CONFIG, "[pi5]\nuart_2ndstage=1\n");
	job_start(&job, "lcdctl setup");
	asked(LCD, &job, "Is it the panel? [y/N]");
	EXPECT_CONTAINS(job.said, format("Something answers at %#x", variant->address));
	EXPECT_EQ(bytes, LCD->rig->wire_bytes);
	put(job.input, "y\n");
	ASSERT_TRUE(reply(&job, "Which is it?", variant->address == 0x20 ? "pcf8574" : ""));

	ASSERT_TRUE(read_ruler(LCD, &job));
	ASSERT_TRUE(shows_pattern(LCD, &job));
	EXPECT_EQ(1, LCD->panel->backlight);
	put(job.input, "\n");
	EXPECT_CONTAINS(asked(LCD, &job, "Which ROM"), "<E0><E1><E2><E3><E4><E5><E6><E7>|");
	EXPECT_CONTAINS(job.said, "0r (A02, European)  à á â ã ä å æ ç\n");
	put(job.input, "A03\n");
	ASSERT_TRUE(reply(&job, "Answer 0a, 0b, 0r, 0t or st7032.", " 0R\r"));

	EXPECT_CONTAINS(asked(LCD, &job, "Make this change? [y/N]"), "Ready|");
	EXPECT_CONTAINS(job.said, format("In " CONFIG ":\n  + [all]\n  + %s", line));
	EXPECT_STREQ("[pi5]\nuart_2ndstage=1\n", contents(CONFIG));
	put(job.input, "yes\n");
	EXPECT_EQ(0, job_finish(&job));

	EXPECT_STREQ(format("[pi5]\nuart_2ndstage=1\n[all]\n%s", line), contents(CONFIG));
	EXPECT_STREQ("[pi5]\nuart_2ndstage=1\n", contents(CONFIG ".backup1"));
	EXPECT_SHELL(0, "", "printf '\\f21°C' >/dev/lcd0; sync /dev/lcd0");
	EXPECT_CONTAINS(lcd_look(LCD), "21<B0>C|");
	EXPECT_SHELL(0, "was added by name, and bound", "lcdctl doctor");

	EXPECT_SHELL(0, "nothing to add", "lcdctl setup --yes");
	EXPECT_STREQ(format("[pi5]\nuart_2ndstage=1\n[all]\n%s", line), contents(CONFIG));
	EXPECT_NE(0, access(CONFIG ".backup2", F_OK));
}

/* @kind is the answer to what it is, and @line what config.txt should get. */
RIG_FIXTURE(kind, find_on_pi, const char *kind; const char *line;);
RIG(kind, bare_mcp23008, "mcp23008", "st7066u-mcp23008");
RIG(kind, bare_oled, "oled", "st7066u-i2c,oled" SIZE);
RIG(kind, bare_aip31068, "aip31068", "aip31068");
RIG(kind, bare_rgb, "aip31068", "aip31068,rgb_addr=0x60");
RIG(kind, bare_st7032, "st7032-3v", "st7032,supply_3v,contrast=20,display_width=8");
RIG(kind, bare_no_quick, "st7032-5v", "st7032,supply_5v,contrast=20");

/* The fixture also fails if a controller is read, or gets its booster at 5 V. */
TEST_F(kind, is_asked_for_and_tested)
{
	const char *line = strdup(format("[all]\ndtoverlay=%s\n", variant->line));
	bool is_st7032 = LCD->chip->kind == KIND_ST7032;
	__u32 bytes = LCD->rig->wire_bytes;
	struct job job;

	job_start(&job, "lcdctl setup");
	if (strstr(variant->rig, "no_quick"))
		ASSERT_TRUE(reply(&job, "cannot safely try 0x20. Is the panel there? [y/N]", "n"));
	ASSERT_TRUE(reply(&job, "[y/N]", "y"));
	ASSERT_TRUE(reply(&job, "Which is it?", "grove"));
	asked(LCD, &job, "Answer with one of those names.");
	EXPECT_EQ(bytes, LCD->rig->wire_bytes);
	put(job.input, format("%s\n", variant->kind));

	if (strstr(variant->line, "rgb"))
		ASSERT_TRUE(reply(&job, "RGB backlight?", "y"));
	if (is_st7032)
		ASSERT_TRUE(reply(&job, "another contrast", "20") && reply(&job, "[20]", ""));
	ASSERT_TRUE(read_ruler(LCD, &job));
	ASSERT_TRUE(shows_pattern(LCD, &job));
	put(job.input, "y\n\ny\n");
	EXPECT_EQ(0, job_finish(&job));

	EXPECT_STREQ(line, contents(CONFIG));
	EXPECT_CONTAINS(lcd_look(LCD), "Ready|");
	EXPECT_EQ(is_st7032 ? 20 : 0, LCD->chip->drive.contrast);
	EXPECT_SHELL(0, "was added by name, and bound", "lcdctl doctor");
	EXPECT_SHELL(0, "nothing to add", "lcdctl setup --yes");
}

RIG_FIXTURE(shared, find_on_pi, const char *kind; const char *line; const char *address;);
RIG(shared, bare_plate, "plate", "adafruit-lcd-plate", "0x20");
RIG(shared, bare_aip31068, "aip31068", "aip31068", "0x3e");

TEST_F(shared, address_is_never_guessed_at)
{
	EXPECT_SHELL(2, "give --panel", format("lcdctl setup --yes --addr %s", variant->address));
	EXPECT_CONTAINS(shell_said(), format("    %s ", variant->kind));
	EXPECT_SHELL(2, "--panel must be pcf8574, oled,", "lcdctl setup --yes --panel grove");
	if (!strcmp(variant->address, "0x3e"))
		EXPECT_SHELL(2, "plate cannot be at 0x3e",
			     "lcdctl setup --yes --panel plate --addr 3e");

	/* A wrong guess, whose parameters would mean nothing to the right overlay. */
	create_file(CONFIG, format("dtoverlay=st7066u-i2c,addr=%s,pin_bl=7\n", variant->address));
	EXPECT_SHELL(0, "", format("lcdctl setup --yes --panel %s", variant->kind));
	EXPECT_STREQ(format("dtoverlay=%s\n", variant->line), contents(CONFIG));
}

RIG_FIXTURE(five_volts, find_on_pi);
RIG(five_volts, bare_no_quick);

TEST_F(five_volts, that_come_later_on_the_line_keep_the_booster_off)
{
	create_file(CONFIG, "dtoverlay=st7032,supply_3v\ndtparam=supply_5v\n");
	EXPECT_SHELL(0, "", "lcdctl setup --yes --addr 0x3e");
	EXPECT_EQ(NULL, strstr(shell_said(), "No panel answers"));
	EXPECT_STREQ("dtoverlay=st7032,supply_5v\n", contents(CONFIG));
}

RIG_FIXTURE(rgb, find_on_pi, int status; const char *said;);
RIG(rgb, bare_rgb, 0, "+ dtoverlay=aip31068,rgb_addr=0x60\n");
RIG(rgb, bare_aip31068, 1, "no RGB backlight answers");

TEST_F(rgb, takes_an_option_in_a_script)
{
	EXPECT_SHELL(0, "+ dtoverlay=aip31068\n", "lcdctl setup --yes --panel aip31068 --no-save");
	EXPECT_EQ(!variant->status, !!strstr(shell_said(), "give --rgb"));
	EXPECT_SHELL(variant->status, variant->said, "lcdctl setup --yes --panel aip31068 --rgb");
	EXPECT_SHELL(2, "--rgb is for", "lcdctl setup --yes --panel st7032-5v --rgb");
	EXPECT_SHELL(2, "cannot go with GPIO pins", "lcdctl setup --yes --gpio --rgb");
}

RIG_FIXTURE(small, find_on_pi);
RIG(small, bare_16x2);

TEST_F(small, only_a_yes_writes)
{
	__u32 bytes = LCD->rig->wire_bytes;

	EXPECT_SHELL(1, "in a script, --yes gives it", "lcdctl setup </dev/null");
	EXPECT_SHELL(1, "found no panel", "printf '\\n\\n' | lcdctl setup");
	EXPECT_SHELL(1, "Answer y or n", "printf 'yellow\\nno\\nn\\n' | lcdctl setup");
	EXPECT_SHELL(1, "No panel answers", SMALL " --addr 3f");
	EXPECT_SHELL(2, "--addr must be 0x20 to 0x27", SMALL " --addr 0x48");
	EXPECT_SHELL(2, "cannot go with GPIO pins", SMALL " --addr 0x27 --pin_rs 8");
	EXPECT_SHELL(1, "there is no I2C bus 999", SMALL " --bus 999");
	lcd_glance(LCD);
	EXPECT_EQ(bytes, LCD->rig->wire_bytes);

	EXPECT_SHELL(0, "+ " LINE "\nNothing is saved", SMALL " --no-save");
	EXPECT_SHELL(0, "Nothing is saved",
		     "printf 'y\\n\\ny\\n2\\n16\\ny\\n\\n\\n' | lcdctl setup");
	EXPECT_STREQ("Ready|", lcd_look(LCD));
	EXPECT_STREQ("", contents(CONFIG));
}

TEST_F(small, giving_up_unbinds)
{
	struct job job;

	EXPECT_SHELL(1, "potentiometer on the backpack", "printf 'y\\n\\nn\\n' | lcdctl setup");
	EXPECT_NE(0, access("/dev/lcd0", F_OK));

	job_start(&job, "exec lcdctl setup");
	ASSERT_TRUE(reply(&job, "the panel?", "y") && reply(&job, "Which is it?", ""));
	ASSERT_TRUE(job_asks(&job, "Can you read"));
	EXPECT_EQ(0, access("/dev/lcd0", F_OK));
	EXPECT_NE(0, job_kill(&job, SIGINT));
	EXPECT_NE(0, access("/dev/lcd0", F_OK));
	EXPECT_STREQ("", contents(CONFIG));
}

TEST_F(small, config_txt_as_people_keep_it)
{
	static const char * const cases[][2] = {
		{ "", "[all]\n" LINE "\n" },
		{ "[all]\na=1", "[all]\na=1\n" LINE "\n" },
		{ "[all]\r\n[cm4]\r\na=1", "[all]\r\n[cm4]\r\na=1\r\n[all]\r\n" LINE "\r\n" },
		{ "\xef\xbb\xbf#" LINE "\n# caf\xe9\n[all]\n",
		  "\xef\xbb\xbf#" LINE "\n# caf\xe9\n[all]\n" LINE "\n" },
		{ "[none]\n" LINE "\n", "[none]\n" LINE "\n[all]\n" LINE "\n" },
		{ "[pi5]\n" LINE "\n[all]\n", "[pi5]\n[all]\n" LINE "\n" },
		{ "  " LINE "\t\n[pi5]", "  " LINE "\t\n[pi5]" },
		{ LINE " # mine, a=1\n", "# mine, a=1\n" LINE "\n" },
		{ LINE ",boot_message=No #2,rom=0b\n", LINE ",boot_message=No #2,rom=0b\n" },
		/* Another panel, which is unplugged. */
		{ "dtoverlay=st7066u-i2c,addr=0x3f\n" LINE ",rom=0b\n",
		  "dtoverlay=st7066u-i2c,addr=0x3f\n" LINE ",rom=0b\n" },
		{ "dtoverlay=hd44780-i2c-lcd\ndtparam=i2c0=on\n",
		  LINE "\ndtoverlay=\ndtparam=i2c0=on\n" },
		{ "[pi4]\n" LINE "\ndtparam=audio=on\n",
		  "[pi4]\ndtparam=audio=on\n[all]\n" LINE "\n" },
		{ "dtoverlay=st7066u-i2c:display_width=0x10\r\ndtparam=display_height=2\r\n",
		  "dtoverlay=st7066u-i2c:display_width=0x10\r\ndtparam=display_height=2\r\n" },
		{ LINE "\n" LINE "\n", LINE "\n" },
		/* A wrong guess at the address, with a parameter that no question is about. */
		{ "a=1\ndtoverlay=st7066u-i2c,addr=0x3f,boot_message=No#1\nb=2\n",
		  "a=1\ndtoverlay=st7066u-i2c,boot_message=No#1,addr=0x27" SIZE "\nb=2\n" },
		{ "dtoverlay=hd44780-i2c-lcd\r\na=1\r\n", LINE "\r\na=1\r\n" },
		{ "dtoverlay=hd44780-i2c-lcd\n"
		  "dtparam=pin_bl=3,audio=on\ndtparam=display_height=4\n",
		  "dtoverlay=st7066u-i2c,pin_bl=3,display_width=16,display_height=2\n"
		  "dtoverlay=\ndtparam=audio=on\n" },
		{ "dtoverlay=hd44780-lcd,pin_bl=18\ndtparam=pin_rs=7\n", LINE "\n" },
		{ "dtoverlay=st7066u\n[all]\n", "dtoverlay=st7066u\n[all]\n" LINE "\n" },
		{ LONG "\n", LONG ",display_width=16\ndtparam=display_height=2\n" },
		{ "[all]\ninclude config.txt\n", "[all]\ninclude config.txt\n" LINE "\n" },
	};
	int i, round;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		create_file(CONFIG, cases[i][0]);
		for (round = 0; round < 2; round++) {
			EXPECT_SHELL(0, round ? "nothing to add" : "", SMALL);
			EXPECT_STREQ(cases[i][1], contents(CONFIG));
		}
	}
	EXPECT_SHELL(1, "", "ls " BOOT " | grep new");
}

TEST_F(small, included_files)
{
	create_file(CONFIG, "[all]\ninclude lcd.txt\ninclude absent.txt\n");
	create_file(BOOT "/lcd.txt", "dtoverlay=hd44780-i2c-lcd");
	EXPECT_SHELL(0, "In " BOOT "/lcd.txt:\n  - dtoverlay=hd44780-i2c-lcd\n  + " LINE, SMALL);
	EXPECT_STREQ(LINE "\n", contents(BOOT "/lcd.txt"));
	EXPECT_NE(0, access(CONFIG ".backup1", F_OK));

	/* Its last section goes on in the file that includes it. */
	create_file(BOOT "/lcd.txt", "[pi3]\n");
	EXPECT_SHELL(0, "", SMALL);
	EXPECT_CONTAINS(contents(CONFIG), "absent.txt\n[all]\n" LINE "\n");

	/* Unless only another board includes it. */
	create_file(BOOT "/lcd.txt", "[all]\n");
	create_file(CONFIG, "[pi5]\ninclude lcd.txt\n");
	EXPECT_SHELL(0, "", SMALL);
	EXPECT_CONTAINS(contents(CONFIG), "lcd.txt\n[all]\n" LINE "\n");

	create_file(BOOT "/lcd.txt", "dtoverlay=st7066u-i2c\n");
	create_file(CONFIG, "[pi4]\ninclude lcd.txt\n[all]\ninclude lcd.txt\n");
	EXPECT_SHELL(0, "", SMALL);
	EXPECT_STREQ(LINE "\n", contents(BOOT "/lcd.txt"));
}

TEST_F(small, mainline_can_stay)
{
	create_file(CONFIG, "[all]\ndtoverlay=hd44780-lcd\n");
	EXPECT_SHELL(0, "", SMALL " --keep-mainline");
	EXPECT_STREQ("[all]\ndtoverlay=hd44780-lcd\n" LINE "\n", contents(CONFIG));
}

TEST_F(small, the_right_file)
{
	create_file(CONFIG, GENERATED);
	EXPECT_SHELL(0, "Wrote " CUSTOM, SMALL);
	EXPECT_STREQ("[all]\n" LINE "\n", contents(CUSTOM));
	EXPECT_STREQ(GENERATED "[all]\n" LINE "\n", contents(CONFIG));
	EXPECT_SHELL(0, "nothing to add", SMALL);
	EXPECT_SHELL(0, "Nothing is wrong", "lcdctl doctor");

	/* Before Debian 12, the partition was /boot itself. */
	ASSERT_EQ(0, shell("mv " BOOT "/overlays /boot; rm -r " BOOT "; echo a=1 >/etc/real.txt\n"
			   "ln -s /etc/real.txt /boot/config.txt"));
	EXPECT_SHELL(0, "", SMALL);
	EXPECT_STREQ("a=1\n[all]\n" LINE "\n", contents("/etc/real.txt"));
}

TEST_F(small, a_failure_loses_nothing)
{
	struct job job;

	ASSERT_EQ(0, shell("printf '\\377\\376a\\0' >" CONFIG));
	EXPECT_SHELL(1, "config.txt is not plain text", SMALL);

	create_file(CONFIG, "a=1\n");
	job_start(&job, "lcdctl setup --display_width 16 --display_height 2 --rom 0a");
	ASSERT_TRUE(reply(&job, "Set it up again?", "y") && reply(&job, "Which is it?", ""));
	ASSERT_TRUE(reply(&job, "Is that so?", "y"));
	ASSERT_TRUE(job_asks(&job, "Make this change?"));
	create_file(CONFIG, "b=2\n");
	put(job.input, "y\n");
	EXPECT_EQ(1, job_finish(&job));
	EXPECT_CONTAINS(job.said, "has changed meanwhile");

	/* Room for the backup, but not for the new file. */
	ASSERT_EQ(0, shell("mount -o remount,size=8k /boot"));
	EXPECT_SHELL(1, "so it is unchanged: No space left", SMALL);
	ASSERT_EQ(0, shell("mount -o remount,ro /boot"));
	EXPECT_SHELL(1, "so it is unchanged: Read-only", SMALL);
	EXPECT_STREQ("b=2\n", contents(CONFIG));
	EXPECT_SHELL(1, "", "ls " BOOT " | grep new");
}

TEST_F(small, other_buses)
{
	const char *command = strdup(format(SMALL " --bus %d", lcd_i2c_bus(LCD)));

	create_file(TREE "/__symbols__/i2c1", "/soc/i2c@7e804000");
	EXPECT_SHELL(1, "I2C is off. For a panel on it, add dtparam=i2c_arm=on", SMALL);
	EXPECT_SHELL(0, "+ dtoverlay=st7066u-i2c,i2c-path=/rig_bare_16x2,display_width", command);
	EXPECT_SHELL(0, "nothing to add", command);
	EXPECT_SHELL(0, "Nothing is wrong", "lcdctl doctor");
}

TEST_F(small, a_board_without_config_txt)
{
	const char *rules = strdup(format("/etc/udev/rules.d/61-st7066u-%d-0027.rules",
					  lcd_i2c_bus(LCD)));

	unlink(CONFIG);
	EXPECT_SHELL(2, "give --bus", SMALL);
	EXPECT_CONTAINS(shell_said(), format("%d  rig_bare_16x2\n", lcd_i2c_bus(LCD)));
	EXPECT_SHELL(1, "needs a node in the board's device tree", SMALL " --gpio");
	EXPECT_SHELL(0, "back after each reboot", format(SMALL " --bus %d", lcd_i2c_bus(LCD)));
	EXPECT_CONTAINS(contents(rules),
			"DEVPATH==\"/devices/platform/rig_bare_16x2/i2c-*\"");
	EXPECT_CONTAINS(contents(rules),
			"==\"rig_bare_16x2\", ATTR{new_device}=\"lcd1602-pcf8574 0x27\"\n");
	EXPECT_STREQ("Ready|", lcd_look(LCD));
}

BOUND_FIXTURE(held, const char *old_line;);
RIG(held, mainline_pcf, "hd44780-i2c-lcd");
RIG(held, pcf100, "st7066u-i2c,display_width=16,display_height=2");

TEST_F(held, an_address_is_left_alone)
{
	const char *rig = strdup(format("rig_%s", variant->rig));
	__u32 bytes;

	ASSERT_TRUE(pretend_pi(rig, rig));
	/* Mainline's start-up breaks some limits. */
	lcd_request(LCD, RIG_FORGIVE, 0, 0);
	lcd_glance(LCD);
	bytes = LCD->rig->wire_bytes;
	EXPECT_SHELL(1, "Leaving 0x27 alone", "lcdctl setup --yes");
	EXPECT_STREQ("", contents(CONFIG));

	create_file(CONFIG, format("dtoverlay=%s\n", variant->old_line));
	EXPECT_SHELL(0, "there is no test", "lcdctl setup --yes --rom 0b");
	EXPECT_STREQ(LINE ",rom=0b\n", contents(CONFIG));
	lcd_glance(LCD);
	EXPECT_EQ(bytes, LCD->rig->wire_bytes);
}

/* On a Pi that has the rig for its header's GPIO chip, and I2C off. */
static void find_on_pins(struct lcd *lcd, const char *name)
{
	find_on_pi(lcd, name);
	create_file(TREE "/__symbols__/gpio", format("/rig_%s", name));
}

/* The parameters are those that the line has after the pins. */
RIG_FIXTURE(pins, find_on_pins, const char *parameters;);
RIG(pins, gpio4, "");
RIG(pins, oled4, ",oled");
RIG(pins, 8x1, ",display_width=8,display_height=1");
RIG(pins, 16x1_split, ",display_width=16,display_height=1,split_line");
RIG(pins, 16x2, ",display_width=16,display_height=2");
RIG(pins, 16x4, ",display_width=16");
RIG(pins, 24x2, ",display_width=24,display_height=2");
RIG(pins, 40x2, ",display_width=40,display_height=2");
RIG(pins, 40x4, ",pin_en2=11,display_width=40");

TEST_F(pins, are_asked_for_and_tested)
{
	static const char * const answers[][2] = {
		{ "wired like that?", "n" }, { "RS (panel pin 4)? [20]", "x" },
		{ "a number from 0", "8" }, { "R/W (panel pin 5)? [none]", "9" }, { "E (", "10" },
		{ "DB4", "4" }, { "DB5", "5" }, { "DB6", "6" }, { "DB7", "7" },
		{ "backlight", "12" },
	};
	const char *command = strdup(format("lcdctl setup --chip rig_%s", variant->rig));
	struct job job;
	int i;

	job_start(&job, command);
	for (i = 0; i < ARRAY_SIZE(answers); i++)
		ASSERT_TRUE(reply(&job, answers[i][0], answers[i][1]));
	ASSERT_TRUE(reply(&job, "E2", LCD->panel->chips > 1 ? "11" : ""));
	ASSERT_TRUE(job_asks(&job, "wired like that?"));
	EXPECT_EQ(0, lcd_instructions(LCD));
	put(job.input, "y\n");
	ASSERT_TRUE(reply(&job, "an OLED", LCD->chip->kind == KIND_WS0010 ? "y" : ""));

	ASSERT_TRUE(read_ruler(LCD, &job));
	ASSERT_TRUE(shows_pattern(LCD, &job));
	EXPECT_EQ(1, LCD->panel->backlight);
	put(job.input, "y\n");
	EXPECT_CONTAINS(asked(LCD, &job, "Which ROM"), "<E0><E1><E2><E3><E4><E5><E6><E7>");
	put(job.input, "\ny\n");
	EXPECT_EQ(0, job_finish(&job));
	EXPECT_CONTAINS(job.said, "Reboot");

	/* A line that is too long goes on in another. */
	EXPECT_SHELL(0, "", "! grep '.\\{99\\}' " CONFIG);
	shell("sed 's/^dtparam=/,/' " CONFIG " | tr -d '\\n'");
	EXPECT_STREQ(format("[all]dtoverlay=st7066u,pin_rs=8,pin_rw=9,pin_en=10,%s%s",
			    "pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7,pin_bl=12", variant->parameters),
		     shell_said());
	EXPECT_SHELL(0, "nothing to add", format("%s --yes", command));
}

RIG_FIXTURE(gpio, find_on_pins);
RIG(gpio, mainline_16x2);

TEST_F(gpio, is_never_driven_on_a_guess)
{
	EXPECT_SHELL(1, "--gpio is for one on GPIO pins", "lcdctl setup --yes");
	EXPECT_SHELL(1, "DB7 (panel pin 14)  GPIO 26", "echo y | lcdctl setup");
	EXPECT_SHELL(2, "are both line 10", SMALL " " PINS " --pin_bl 10");
	EXPECT_SHELL(1, "is for the header's pins", SMALL " --chip rig_gpio4 " PINS);
	usleep(50000);
	ASSERT_TRUE(lcd_bind(LCD));
	EXPECT_SHELL(1, "line 10 (pin_en) is taken", SMALL " --chip rig_mainline_16x2 " PINS);
	EXPECT_STREQ("", contents(CONFIG));
}

TEST_F(gpio, takes_over_from_mainline)
{
	const char *pins = "pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7,pin_rs=8,pin_en=10";

	usleep(50000);
	ASSERT_TRUE(lcd_bind(LCD));
	create_file(CONFIG, format("dtoverlay=hd44780-lcd,%s\n", pins));
	EXPECT_SHELL(0, "there is no test", "lcdctl setup --yes --chip rig_mainline_16x2");
	EXPECT_STREQ(format("dtoverlay=st7066u,%s,display_width=16\ndtparam=display_height=2\n",
			    pins), contents(CONFIG));
}

TEST_F(gpio, a_second_panel_gets_its_own_line)
{
	create_file(CONFIG, "[all]\ndtoverlay=st7066u\n");
	EXPECT_SHELL(0, "txt:2 stays", SMALL " --node lcd1 --chip rig_mainline_16x2 " PINS);
	EXPECT_CONTAINS(contents(CONFIG), "dtoverlay=st7066u\ndtoverlay=st7066u,node=lcd1,");
	EXPECT_STREQ("1U*ABCDEFGHIJKL1|2U*abcdefghijkl2", lcd_look(LCD));
}

TEST_HARNESS_MAIN
