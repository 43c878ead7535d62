// SPDX-License-Identifier: GPL-2.0-only
/*
 * Listening in on tracepoints: to wire a panel to a real GPIO driver's pins, and
 * to time the hrtimer callbacks that touch a simulated chip's.
 */
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/property.h>
#include <linux/tracepoint.h>

#include "sim.h"

struct search {
	const char *name;
	struct tracepoint *found;
};

static void compare(struct tracepoint *tracepoint, void *data)
{
	struct search *search = data;

	if (!strcmp(tracepoint->name, search->name))
		search->found = tracepoint;
}

/* These tracepoints are not exported, so they are found by name. */
static int listen(const char *name, void *probe, void *data, bool on)
{
	struct search search = { .name = name };

	for_each_kernel_tracepoint(compare, &search);
	if (!search.found)
		return -ENOENT;
	if (on)
		return tracepoint_probe_register(search.found, probe, data);

	tracepoint_probe_unregister(search.found, probe, data);
	tracepoint_synchronize_unregister();
	return 0;
}

struct tap {
	struct sim *sim;
	unsigned int base;
	u32 pins[LINES];
};

static void pin_changed(void *data, unsigned int gpio, int get, int value)
{
	struct tap *tap = data;
	unsigned long flags;
	unsigned int line;

	for (line = 0; line < LINES && !get; line++) {
		if (tap->pins[line] != gpio - tap->base)
			continue;
		raw_spin_lock_irqsave(&tap->sim->lock, flags);
		rig_drive(&tap->sim->rig, ktime_get(), line, value);
		raw_spin_unlock_irqrestore(&tap->sim->lock, flags);
	}
}

static void remove_tap(void *tap)
{
	listen("gpio_value", pin_changed, tap, false);
}

int sim_add_tap(struct sim *sim)
{
	struct tap *tap = devm_kzalloc(sim->dev, sizeof(*tap), GFP_KERNEL);
	struct gpio_desc *first;

	if (!tap)
		return -ENOMEM;

	/* The tracepoint numbers the lines of all chips together. */
	first = gpiod_get(sim->dev, "first", GPIOD_ASIS);
	if (IS_ERR(first))
		return PTR_ERR(first);
	tap->base = desc_to_gpio(first);
	gpiod_put(first);

	tap->sim = sim;
	return device_property_read_u32_array(sim->dev, "sim,pins", tap->pins, LINES) ?:
	       listen("gpio_value", pin_changed, tap, true) ?:
	       devm_add_action_or_reset(sim->dev, remove_tap, tap);
}

struct sim *sim_touched;
ktime_t sim_model_time;
static ktime_t callback_began;
static struct hrtimer *latest_timer;

static void callback_begins(void *data, struct hrtimer *timer, ktime_t *now)
{
	sim_touched = NULL;
	latest_timer = timer;
	callback_began = ktime_get() - sim_model_time;
}

static void callback_ends(void *data, struct hrtimer *timer)
{
	struct sim *sim = READ_ONCE(sim_touched);

	/* On PREEMPT_RT the tick can interrupt a callback, and then the time is not its own. */
	if (sim && timer == latest_timer)
		sim->rig.longest_callback = max(sim->rig.longest_callback,
						ktime_get() - callback_began - sim_model_time);
}

int sim_time_callbacks(bool on)
{
	static bool timing;

	if (on == timing)
		return 0;
	timing = on;
	return listen("hrtimer_expire_entry", callback_begins, NULL, on) ?:
	       listen("hrtimer_expire_exit", callback_ends, NULL, on);
}
