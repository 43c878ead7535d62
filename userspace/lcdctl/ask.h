/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The questions of lcdctl setup. Each is repeated until its answer makes sense.
 * The end of the input is no answer: it ends the program, naming the @option
 * that would have answered.
 */
#ifndef LCDCTL_ASK_H
#define LCDCTL_ASK_H

#include "util.h"

/* For ask_number(): there is no usual answer, so --yes cannot give one. */
#define ASK_NO_DEFAULT	(-2)
/* Likewise: "none" is an answer, and the usual one. */
#define ASK_NONE	(-1)

/* --yes: say yes, and otherwise take the usual answer. */
extern bool assume_yes;

bool confirm(const char *question, bool usual);
int ask_number(const char *question, const char *option, int usual, int low, int high);
const char *ask_text(const char *question, const char *option, const char *usual);

#endif
