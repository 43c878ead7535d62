/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Pacing a walk through steps that someone has to look at.
 */
#ifndef LCDCTL_PROMPT_H
#define LCDCTL_PROMPT_H

#include "util.h"

enum answer {
	ANSWER_NONE,	/* the time passed, and nobody was asked */
	ANSWER_YES,
	ANSWER_NO,
	ANSWER_STOP,	/* q, or a signal */
};

extern int pause_ms;

#define PAUSE_SETTING								\
	{ "pause", 'p', "MS", "wait so long at each step, instead of asking",	\
	  .number = &pause_ms, .low = 0, .high = 3600000 }

void prompt_begin(void);
const char *prompt_line(const char *question);
enum answer prompt(const char *question);
void prompt_end(void);

#endif
