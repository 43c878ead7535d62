/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Standard input as characters, in any encoding that the display takes, and
 * without its escape sequences.
 */
#ifndef LCDCTL_INPUT_H
#define LCDCTL_INPUT_H

#include "cells.h"

#define INPUT_END	0

u32 input_char(void);
bool input_is_drained(void);
bool input_line(struct cells *line);

#endif
