/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The character ROMs, as a user tells them apart.
 */
#ifndef LCDCTL_ROMS_H
#define LCDCTL_ROMS_H

#include "render/rom.h"

/* From here on the ROMs have nothing in common, and every bus lets the codes pass. */
#define TELLING_CODE	0xe0

int parse_rom(const char *name);
void describe_codes(int first, int count);

#endif
