// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI controller that takes the wire's time.
 */
#include <linux/spi/spi.h>

#include "sim.h"

static int sim_transfer(struct spi_controller *host, struct spi_device *spi,
			struct spi_transfer *transfer)
{
	struct sim *sim = spi_controller_get_devdata(host);
	u32 byte_ns = 8 * (NSEC_PER_SEC / transfer->speed_hz);
	const u8 *bytes = transfer->tx_buf;
	ktime_t time = ktime_get();
	unsigned int i;
	int ret = 0;

	if ((spi->mode & (SPI_MODE_X_MASK | SPI_LSB_FIRST)) != SPI_MODE_3 ||
	    transfer->speed_hz > 100000 || !bytes) {
		sim_violation(sim, BAD_SPI);
		return 0;
	}

	for (i = 0; i < transfer->len && !ret; i++) {
		time += byte_ns;
		ret = sim_receive(sim, time, bytes[i]) ? 0 : -EIO;
	}
	sim_sleep_until(time);
	return ret;
}

int sim_add_spi(struct sim *sim)
{
	struct spi_controller *host = __devm_spi_alloc_controller(sim->dev, 0, false);

	if (!host)
		return -ENOMEM;

	spi_controller_set_devdata(host, sim);
	host->dev.of_node = sim->dev->of_node;
	host->bus_num = -1;
	host->num_chipselect = 2;
	host->mode_bits = SPI_MODE_X_MASK | SPI_LSB_FIRST;
	host->max_speed_hz = 10000000;
	host->transfer_one = sim_transfer;
	return devm_spi_register_controller(sim->dev, host);
}
