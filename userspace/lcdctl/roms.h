/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The character ROMs, as a user tells them apart.
 */
#ifndef LCDCTL_ROMS_H
#define LCDCTL_ROMS_H

/* From here on the ROMs have nothing in common, and every bus lets the codes pass. */
#define TELLING_CODE	0xe0

/* The values of the "rom" parameter, the default first. They end with NULL. */
extern const char * const rom_words[];

void describe_codes(int first, int count);

#endif
