/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A command is a table, from which come both its parser and its help.
 */
#ifndef LCDCTL_COMMAND_H
#define LCDCTL_COMMAND_H

#include <limits.h>

#include "util.h"

/**
 * struct setting - an option, which fills in one of @flag, @number and @text
 * @name: the long form; a table ends with an entry that has none
 * @letter: the short form, or 0
 * @value: what the help calls its value
 * @help: a few words
 * @flag: set if the option is given
 * @number: gets a value from @low to @high, or the index of one of @words
 * @low: the least number
 * @high: the greatest
 * @words: the choices, ending with NULL
 * @text: gets the value as it is
 */
struct setting {
	const char *name;
	char letter;
	const char *value;
	const char *help;
	bool *flag;
	int *number;
	int low;
	int high;
	const char * const *words;
	const char **text;
};

/**
 * struct command - one job
 * @name: the word that selects it
 * @operands: what the help calls them, or NULL
 * @summary: one line
 * @settings: its options, or NULL
 * @shared: more options, which it shares with another command, or NULL
 * @least: the fewest operands
 * @most: the most
 * @run: takes the operands, which end with NULL, and returns the exit status
 */
struct command {
	const char *name;
	const char *operands;
	const char *summary;
	const struct setting *settings;
	const struct setting *shared;
	int least;
	int most;
	int (*run)(char **operands);
};

extern const struct command status_command, print_command, bar_command, big_command,
	marquee_command, glyph_command, chart_command, selftest_command, wiring_command,
	doctor_command, setup_command, clear_command, get_command, set_command;

/* What --device or LCDCTL_DEVICE says, or NULL. */
extern const char *chosen_device;

/* Whether --help and --version have been given. */
extern bool wants_help, wants_version;

char **parse_options(const struct command *command, char **arguments);
int parse_word(const char *what, const char *text, const char * const *words);
void list_options(const struct command *command);

#endif
