// SPDX-License-Identifier: GPL-2.0-only
/*
 * A UART with a deep FIFO: a write returns at once, and its bytes are stamped
 * with the times at which they will arrive.
 */
#include <linux/property.h>
#include <linux/serdev.h>

#include "sim.h"

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 8, 0)
#define WRITTEN_T int
#define new_controller(dev) serdev_controller_alloc(dev, sizeof(struct sim *))
#else
#define WRITTEN_T ssize_t
#define new_controller(dev) serdev_controller_alloc(dev, dev, sizeof(struct sim *))
#endif

static struct sim *to_sim(struct serdev_controller *controller)
{
	return *(struct sim **)serdev_controller_get_drvdata(controller);
}

static WRITTEN_T sim_write_buf(struct serdev_controller *controller, const u8 *bytes, size_t count)
{
	struct sim *sim = to_sim(controller);
	size_t i;

	sim->wire_free = max(sim->wire_free, ktime_get());
	for (i = 0; i < count; i++) {
		sim->wire_free += 10 * (NSEC_PER_SEC / sim->baud);
		if (sim->baud != sim->rig.processor.baud)
			sim_violation(sim, BAD_BAUD);
		else if (!sim_receive(sim, sim->wire_free, bytes[i]))
			break;
	}
	return i;
}

static unsigned int sim_set_baudrate(struct serdev_controller *controller, unsigned int baud)
{
	struct sim *sim = to_sim(controller);
	u32 slowest = 0;

	/* It would garble what is still on its way. */
	if (ktime_before(ktime_get(), sim->wire_free))
		sim_violation(sim, BAD_BAUD);
	device_property_read_u32(sim->dev, "sim,slowest-baud", &slowest);
	sim->baud = max(baud, slowest);
	return sim->baud;
}

static int sim_set_parity(struct serdev_controller *controller, enum serdev_parity parity)
{
	if (parity != SERDEV_PARITY_NONE)
		sim_violation(to_sim(controller), BAD_BAUD);
	return 0;
}

static void sim_wait_until_sent(struct serdev_controller *controller, long timeout)
{
	sim_sleep_until(to_sim(controller)->wire_free);
}

static int sim_open(struct serdev_controller *controller)
{
	/* Not the module's default, so that a driver has to choose. */
	to_sim(controller)->baud = 38400;
	return sim_grant(to_sim(controller));
}

static void sim_close(struct serdev_controller *controller)
{
}

static const struct serdev_controller_ops sim_uart_ops = {
	.open = sim_open,
	.close = sim_close,
	.write_buf = sim_write_buf,
	.set_baudrate = sim_set_baudrate,
	.set_parity = sim_set_parity,
	.wait_until_sent = sim_wait_until_sent,
};

static void remove_controller(void *controller)
{
	serdev_controller_remove(controller);
	serdev_controller_put(controller);
}

int sim_add_uart(struct sim *sim)
{
	struct serdev_controller *controller = new_controller(sim->dev);
	int ret;

	if (!controller)
		return -ENOMEM;

	*(struct sim **)serdev_controller_get_drvdata(controller) = sim;
	controller->ops = &sim_uart_ops;
	ret = serdev_controller_add(controller);
	if (ret) {
		serdev_controller_put(controller);
		return ret;
	}
	return devm_add_action_or_reset(sim->dev, remove_controller, controller);
}
