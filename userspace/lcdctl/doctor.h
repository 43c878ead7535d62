/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The checks of lcdctl doctor. None of them changes anything.
 */
#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

#include "config.h"
#include "report.h"

/**
 * struct census - the displays that the kernel has been told of
 * @described: those that are for this driver
 * @unbound: those among them that it has not taken
 */
struct census {
	int described;
	int unbound;
};

/* doctor-config.c */
bool check_config(const struct census *census);

/* doctor-devices.c */
struct census check_devices(void);

/* doctor-header.c */
void check_header(const struct config *config, const struct config_line *line);

/* doctor-modules.c */
bool module_is_loaded(const char *module);
void check_module(const char *module, bool needed);
void check_other_kernels(void);

/* doctor-nodes.c */
void check_nodes(void);

#endif
