// SPDX-License-Identifier: GPL-2.0-only
/*
 * The screen under its lock: the boot message, what surrounds each edit, and the
 * panel's two ways in.
 */
#include <linux/property.h>
#include <linux/slab.h>

#include "../backlight.h"
#include "../compat.h"
#include "../panel/panel.h"
#include "console.h"

/* A program in a loop must not fill the log, however long it runs. */
#define MAX_GLYPH_REPORTS	8

/* Rendering is quick and never sleeps, so the displays take turns with one scratch space. */
static struct st7066u_scratch st7066u_scratch;
static DEFINE_MUTEX(st7066u_scratch_lock);

/**
 * st7066u_console_begin_edit() - make the screen ready for a dialect
 * @console: the console, locked until after st7066u_console_end_edit()
 *
 * Return: 0, or -ENODEV if the display is gone.
 */
int st7066u_console_begin_edit(struct st7066u_console *console)
{
	lockdep_assert_held(&console->lock);

	if (console->gone)
		return -ENODEV;

	console->screen.now_ms = ktime_to_ms(ktime_get());
	if (console->has_boot_message) {
		console->has_boot_message = false;
		st7066u_screen_clear(&console->screen);
		st7066u_terminal_init(&console->terminal, &console->screen);
	}
	return 0;
}

static void st7066u_console_report_glyph(struct st7066u_console *console, bool full)
{
	if (console->glyph_reports == MAX_GLYPH_REPORTS)
		return;

	if (full)
		dev_warn(console->dev, "glyph ignored: %d are defined already\n",
			 ST7066U_MAX_USER_GLYPHS);
	else
		dev_warn(console->dev,
			 "glyph ignored: expected ESC ] 7066 ; character ; 16 hex digits BEL\n");
	if (++console->glyph_reports == MAX_GLYPH_REPORTS)
		dev_warn(console->dev, "no more ignored glyphs will be reported\n");
}

/* Act on what a write has asked for beyond the picture. */
static void st7066u_console_handle_events(struct st7066u_console *console, unsigned int events)
{
	struct st7066u_backlight *backlight = console->backlight;

	if (events & ST7066U_EVENT_REINIT)
		st7066u_panel_reinit(console->panel);
	if (events & ST7066U_EVENT_BELL)
		st7066u_backlight_bell(backlight);
	if (events & ST7066U_EVENT_LIGHT_BRIEFLY)
		st7066u_backlight_light_briefly(backlight);

	if (events & ST7066U_EVENT_BACKLIGHT) {
		if (console->screen.backlight == ST7066U_BACKLIGHT_RESUME)
			st7066u_backlight_switch(backlight, true);
		else
			st7066u_backlight_dim(backlight, console->screen.backlight);
	}

	if (events & (ST7066U_EVENT_GLYPHS_FULL | ST7066U_EVENT_BAD_GLYPH))
		st7066u_console_report_glyph(console, events & ST7066U_EVENT_GLYPHS_FULL);
}

/* A dialect has edited the screen. Have the panel show that. */
void st7066u_console_end_edit(struct st7066u_console *console)
{
	lockdep_assert_held(&console->lock);

	if (console->screen.events) {
		st7066u_console_handle_events(console, console->screen.events);
		console->screen.events = 0;
	}
	st7066u_panel_damage(console->panel);
}

/* A file may have ended in what looked like the start of a character or a sequence. */
void st7066u_console_close_stream(struct st7066u_console *console, struct st7066u_stream *stream)
{
	if (!st7066u_stream_pending(stream))
		return;

	guard(mutex)(&console->lock);
	if (st7066u_console_begin_edit(console))
		return;
	st7066u_terminal_close(&console->terminal, stream);
	st7066u_console_end_edit(console);
}

struct winsize st7066u_console_size(const struct st7066u_console *console)
{
	return (struct winsize){
		.ws_row = console->screen.geometry.rows,
		.ws_col = console->screen.geometry.columns,
	};
}

/* Wait until the glass shows the screen. Return: 0, or why it does not. */
int st7066u_console_flush(struct st7066u_console *console)
{
	long ticket;

	scoped_guard(mutex, &console->lock) {
		if (console->gone)
			return -ENODEV;
		ticket = st7066u_panel_begin_flush(console->panel);
	}
	return st7066u_panel_wait_flush(console->panel, ticket);
}

/* Return: 0, or -ENOMEM. Few displays have lines that slide, so only those get the memory. */
int st7066u_console_set_long_lines(struct st7066u_console *console,
				   enum st7066u_long_lines long_lines)
{
	guard(mutex)(&console->lock);
	if (long_lines == ST7066U_LINES_SCROLL && !console->tail_store) {
		console->tail_store = kmalloc(sizeof(*console->tail_store), GFP_KERNEL);
		if (!console->tail_store)
			return -ENOMEM;
		st7066u_marquee_set_store(&console->screen.marquee, console->tail_store);
	}

	st7066u_terminal_set_long_lines(&console->terminal, long_lines);
	st7066u_panel_damage(console->panel);
	return 0;
}

/* This is &st7066u_panel_ops.render. */
ktime_t st7066u_console_render(struct st7066u_console *console, struct st7066u_renderer *renderer,
			       bool flush)
{
	unsigned int due_ms;
	ktime_t now;

	guard(mutex)(&console->lock);
	guard(mutex)(&st7066u_scratch_lock);
	/* The clock is read under the lock, so that no cell was erased later than now. */
	now = ktime_get();
	console->screen.now_ms = ktime_to_ms(now);
	due_ms = st7066u_render(renderer, &st7066u_scratch, &console->screen, &console->charset,
				flush);
	return due_ms ? ktime_add_ms(now, due_ms) : KTIME_MAX;
}

/* This is &st7066u_panel_ops.report. */
void st7066u_console_report(struct st7066u_console *console, int error)
{
	struct device *dev = console->dev;

	guard(mutex)(&console->lock);
	if (!console->has_nodes)
		return;

	/* A loose wire comes and goes, and must not fill the log. */
	if (error)
		dev_warn_ratelimited(dev->parent,
				     "%s is offline (%pe): check its wiring and power\n",
				     dev_name(dev), ERR_PTR(error));
	else
		dev_info_ratelimited(dev->parent, "%s is online again\n", dev_name(dev));
	sysfs_notify(&dev->kobj, NULL, "state");
}

/* Refuse all further use of the files that are open. */
void st7066u_console_shut_down(struct st7066u_console *console)
{
	guard(mutex)(&console->lock);
	WRITE_ONCE(console->gone, true);
	wake_up_all(&console->poll_wait);
}

/* The last reference to the console has gone. */
void st7066u_console_release(struct st7066u_console *console)
{
	kfree(console->tail_store);
}

static int st7066u_console_read_rom(struct st7066u_console *console)
{
	struct device *dev = console->dev->parent;
	const char *name = "";
	int rom;

	if (!device_property_present(dev, "sitronix,rom"))
		return 0;

	device_property_read_string(dev, "sitronix,rom", &name);
	rom = st7066u_rom_by_name(name);
	if (rom < 0)
		return dev_err_probe(dev, -EINVAL, "sitronix,rom is \"%s\", but must be %s\n", name,
				     ST7066U_ROM_NAMES);

	console->charset.rom = rom;
	return 0;
}

/* The boot message shows that the panel works, and gives text to set the contrast by. */
static int st7066u_console_write_boot_message(struct st7066u_console *console)
{
	const struct st7066u_geometry *geometry = &console->screen.geometry;
	struct device *dev = console->dev->parent;
	struct st7066u_stream stream = {};
	char name_and_size[24];
	const char *text = name_and_size;

	snprintf(name_and_size, sizeof(name_and_size), "%s %ux%u", dev_name(console->dev),
		 geometry->columns, geometry->rows);
	if (device_property_present(dev, "sitronix,boot-message") &&
	    device_property_read_string(dev, "sitronix,boot-message", &text))
		return dev_err_probe(dev, -EINVAL, "sitronix,boot-message is not a string\n");

	st7066u_terminal_write(&console->terminal, &stream, text, strlen(text));
	st7066u_terminal_close(&console->terminal, &stream);
	console->screen.events = 0;
	console->has_boot_message = true;
	return 0;
}

/**
 * st7066u_console_configure() - make the screen, as the firmware describes it
 * @console: the console, which nothing else can reach yet
 * @geometry: the panel's shape
 * @charset: the codes that it shows, unless the firmware names another ROM
 *
 * Return: 0, or a negative error number after a message that names the property.
 */
int st7066u_console_configure(struct st7066u_console *console,
			      const struct st7066u_geometry *geometry,
			      const struct st7066u_charset *charset)
{
	int ret;

	st7066u_screen_init(&console->screen, geometry);
	st7066u_terminal_init(&console->terminal, &console->screen);
	st7066u_charlcd_init(&console->charlcd, &console->screen);
	st7066u_raw_init(&console->raw, &console->screen);
	console->charset = *charset;

	ret = st7066u_console_read_rom(console);
	if (ret)
		return ret;

	return st7066u_console_write_boot_message(console);
}

/**
 * st7066u_console_init() - join a console to the other parts of its display
 * @console: the console, all zeroes
 * @dev: the display's class device, which has its name and parent but is not added yet
 * @id: the display's number
 * @panel: the panel
 * @backlight: the backlight
 */
void st7066u_console_init(struct st7066u_console *console, struct device *dev, int id,
			  struct st7066u_panel *panel, struct st7066u_backlight *backlight)
{
	mutex_init(&console->lock);
	init_waitqueue_head(&console->poll_wait);
	console->dev = dev;
	console->id = id;
	console->panel = panel;
	console->backlight = backlight;
	dev_set_drvdata(dev, console);
}
