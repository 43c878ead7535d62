// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl: draw on an st7066u display, test it, and find out why there is none.
 */
#include "command.h"

static const struct command help_command;

static const struct command * const commands[] = {
	&setup_command,
	&status_command,
	&get_command,
	&set_command,
	&clear_command,
	&print_command,
	&bar_command,
	&big_command,
	&marquee_command,
	&glyph_command,
	&chart_command,
	&selftest_command,
	&wiring_command,
	&doctor_command,
	&help_command,
};

static int show_commands(void)
{
	size_t i;

	puts("Usage: lcdctl COMMAND [OPTION]... [OPERAND]...\n\nCommands:");
	for (i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-9s %s\n", commands[i]->name, commands[i]->summary);
	list_options(NULL);
	puts("\n'lcdctl COMMAND --help' lists a command's options; lcdctl(1) says more.");
	return EXIT_SUCCESS;
}

static const char *synopsis(const struct command *command)
{
	return format("lcdctl %s [OPTION]...%s%s", command->name, command->operands ? " " : "",
		      command->operands ?: "");
}

static const struct command *find_command(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i]->name))
			return commands[i];
	refuse("unknown command '%s'; see 'lcdctl --help'", name);
}

static int show_command(const struct command *command)
{
	printf("Usage: %s\n%s.\n", synopsis(command), command->summary);
	list_options(command);
	return EXIT_SUCCESS;
}

static int help(char **operands)
{
	return *operands ? show_command(find_command(*operands)) : show_commands();
}

static const struct command help_command = {
	.name = "help",
	.operands = "[COMMAND]",
	.summary = "List the commands, or a command's options",
	.most = 1,
	.run = help,
};

static int run(char **arguments)
{
	const struct command *command = NULL;
	int count = 0;

	arguments = parse_options(NULL, arguments);
	if (*arguments) {
		command = find_command(*arguments);
		arguments = parse_options(command, arguments);
	}

	if (wants_version) {
		puts("lcdctl " VERSION);
		return EXIT_SUCCESS;
	}
	if (wants_help)
		return command ? show_command(command) : show_commands();
	if (!command)
		refuse("no command; see 'lcdctl --help'");

	while (arguments[count])
		count++;
	if (count < command->least)
		refuse("an operand is missing: %s", synopsis(command));
	if (count > command->most)
		refuse("'%s' is an operand too many: %s", arguments[command->most],
		       synopsis(command));
	return command->run(arguments);
}

int main(int argc, char **argv)
{
	const char *device = getenv("LCDCTL_DEVICE");
	int status;

	if (argc < 1)
		return EXIT_USAGE;
	if (device && *device)
		chosen_device = device;
	status = run(argv);
	if (fflush(stdout) || ferror(stdout))
		fail("cannot write to standard output: %s", strerror(errno));
	return status;
}
