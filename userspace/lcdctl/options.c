// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parsing and listing the options in a command's table.
 */
#include <ctype.h>
#include <getopt.h>

#include "cells.h"
#include "command.h"

#define MAX_SETTINGS	40
/* getopt_long() gives this plus its index for an option that has no letter. */
#define NO_LETTER	0x100
/* And this for an operand, if its list of letters begins with a dash. */
#define OPERAND		1

const char *chosen_device;
bool wants_help, wants_version;

static const struct setting common[] = {
	{ "device", 'd', "DISPLAY", "lcd1, 1 or /dev/lcd1 (default: the first display)",
	  .text = &chosen_device },
	{ "help", 'h', NULL, "show this help", .flag = &wants_help },
	{ "version", 'V', NULL, "show the version", .flag = &wants_version },
	{ }
};

static int gather(const struct command *command, const struct setting **all)
{
	const struct setting *tables[] = {
		command ? command->settings : NULL, command ? command->shared : NULL, common,
	};
	const struct setting *setting;
	int count = 0;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(tables); i++)
		for (setting = tables[i]; setting && setting->name; setting++)
			all[count++] = setting;
	return count;
}

/* Return: the index of @text in @words. */
int parse_word(const char *what, const char *text, const char * const *words)
{
	if (!is_among(text, words))
		refuse("%s must be %s, not '%s'", what, list_choices(words), text);
	return index_among(text, words);
}

static int parse_number(const struct setting *setting, const char *text)
{
	char *end, *digits = trim(with_plain_blanks(text));
	long value;

	errno = 0;
	value = strtol(digits, &end, 10);
	if (errno || end == digits || *end || value < setting->low || value > setting->high)
		refuse("--%s must be a whole number from %d to %d, not '%s'", setting->name,
		       setting->low, setting->high, text);
	return value;
}

static void store(const struct setting *setting, const char *text)
{
	if (setting->flag)
		*setting->flag = true;
	else if (setting->text)
		*setting->text = text;
	else if (setting->words)
		*setting->number = parse_word(format("--%s", setting->name), text, setting->words);
	else
		*setting->number = parse_number(setting, text);
}

static noreturn void refuse_unknown(const struct command *command, const char *argument)
{
	refuse("unknown option '%s'; see 'lcdctl %s--help'",
	       optopt ? format("-%c", optopt) : argument,
	       command ? format("%s ", command->name) : "");
}

/* No option is a digit, so -5 and -.5 can only be numbers. */
static bool is_negative_number(const char *argument)
{
	if (!argument || *argument++ != '-')
		return false;
	if (*argument == '.' || *argument == ',')
		argument++;
	return isdigit((u8)*argument);
}

/* As getopt_long(), but a negative number is an operand. */
static int next_option(int total, char **arguments, const char *shorts, const struct option *longs)
{
	if (*shorts == '-' && is_negative_number(arguments[optind])) {
		optarg = arguments[optind++];
		return OPERAND;
	}
	return getopt_long(total, arguments, shorts, longs, NULL);
}

/**
 * parse_options() - store the options' values, or exit
 * @command: the command, or NULL for the options that come before it
 * @arguments: the program's or the command's name, then what follows it
 *
 * Return: the operands.
 */
char **parse_options(const struct command *command, char **arguments)
{
	struct option longs[MAX_SETTINGS + 1] = { };
	const struct setting *all[MAX_SETTINGS];
	const char *shorts = command ? "-:" : "+:";
	int i, key, total = 0, found = 0, count = gather(command, all);
	char **operands;

	while (arguments[total])
		total++;
	operands = resize(NULL, total * sizeof(*operands));
	for (i = 0; i < count; i++) {
		longs[i].name = all[i]->name;
		longs[i].has_arg = all[i]->flag ? no_argument : required_argument;
		longs[i].val = all[i]->letter ?: NO_LETTER + i;
		if (all[i]->letter)
			shorts = format("%s%c%s", shorts, all[i]->letter, all[i]->flag ? "" : ":");
	}

	/* A call with no arguments makes getopt start afresh, and leaves optind at the first. */
	optind = 0;
	getopt_long(1, arguments, shorts, longs, NULL);
	while ((key = next_option(total, arguments, shorts, longs)) != -1) {
		bool wrong = key == ':' || key == '?';

		if (key == OPERAND) {
			operands[found++] = optarg;
			continue;
		}
		for (i = 0; i < count && longs[i].val != (wrong ? optopt : key); i++)
			continue;
		if (i == count)
			refuse_unknown(command, arguments[optind - 1]);
		if (wrong)
			refuse("--%s %s value", all[i]->name, key == ':' ? "needs a" : "takes no");
		store(all[i], optarg);
	}
	memcpy(operands + found, arguments + optind, (total - optind + 1) * sizeof(*operands));
	return operands;
}

void list_options(const struct command *command)
{
	const struct setting *all[MAX_SETTINGS];
	int i, count = gather(command, all);

	puts("\nOptions:");
	for (i = 0; i < count; i++)
		printf("  %3s --%-20s %s\n", all[i]->letter ? format("-%c,", all[i]->letter) : "",
		       all[i]->flag ? all[i]->name : format("%s=%s", all[i]->name, all[i]->value),
		       all[i]->help);
}
