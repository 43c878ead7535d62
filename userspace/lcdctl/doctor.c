// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl doctor: follow the way from the overlay to /dev/lcdN, and say where it ends.
 */
#include "command.h"
#include "doctor.h"

static int run(char **operands)
{
	struct census census = check_devices();
	bool saw_config = check_config(&census);

	(void)operands;
	check_other_kernels();
	check_nodes();
	if (problem_count())
		return EXIT_FAILURE;

	if (saw_config) {
		puts("\nNothing is wrong on this side. If the panel shows no text, adjust its");
		puts("contrast, and try 'lcdctl selftest'.");
	} else {
		puts("\nRun 'sudo lcdctl doctor' to have config.txt checked too.");
	}
	return EXIT_SUCCESS;
}

const struct command doctor_command = {
	.name = "doctor",
	.summary = "Find out why a display is missing or unusable, and name the fix",
	.run = run,
};
