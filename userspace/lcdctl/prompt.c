// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "prompt.h"

/* The pace once standard input has ended. */
#define UNATTENDED_MS	2000
#define LONGEST_ANSWER	80

int pause_ms = -1;
static atomic_int caught;
static sigset_t usual_mask;

static void note_signal(int number)
{
	caught = number;
}

/* Until prompt_end(), a signal only makes prompt() say stop, so the caller can tidy up. */
void prompt_begin(void)
{
	static const int fatal[] = { SIGHUP, SIGINT, SIGPIPE, SIGTERM };
	sigset_t held;
	size_t i;

	sigemptyset(&held);
	for (i = 0; i < ARRAY_SIZE(fatal); i++)
		sigaddset(&held, fatal[i]);
	sigprocmask(SIG_BLOCK, &held, &usual_mask);
	for (i = 0; i < ARRAY_SIZE(fatal); i++)
		if (signal(fatal[i], note_signal) == SIG_IGN)
			signal(fatal[i], SIG_IGN);
}

/* Die of the signal that came, if one did. */
void prompt_end(void)
{
	fflush(stdout);
	sigprocmask(SIG_SETMASK, &usual_mask, NULL);
	if (caught) {
		signal(caught, SIG_DFL);
		raise(caught);
	}
}

/* Return: the answer in small letters, or NULL at the end of the input or on a signal. */
const char *prompt_line(const char *question)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	char line[LONGEST_ANSWER + 1] = "", *answer;
	unsigned char byte = 0;
	size_t length = 0;

	printf("%s ", question);
	fflush(stdout);
	while (ppoll(&input, 1, NULL, &usual_mask) > 0 && read(STDIN_FILENO, &byte, 1) == 1 &&
	       byte != '\n')
		if (length < LONGEST_ANSWER && (length || !isspace(byte)))
			line[length++] = tolower(byte);

	/* A terminal has echoed the end of the line. */
	if (byte != '\n' || !isatty(STDIN_FILENO))
		putchar('\n');
	answer = trim(line);
	return caught || (byte != '\n' && !*answer) ? NULL : format("%s", answer);
}

static void let_time_pass(void)
{
	struct timespec time = { .tv_sec = pause_ms / 1000,
				 .tv_nsec = pause_ms % 1000 * NS_PER_MS };

	fflush(stdout);
	ppoll(NULL, 0, &time, &usual_mask);
}

enum answer prompt(const char *question)
{
	while (pause_ms < 0 && !caught) {
		const char *answer = prompt_line(question);

		if (!answer)
			pause_ms = UNATTENDED_MS;
		else if (!*answer || *answer == 'y')
			return ANSWER_YES;
		else if (*answer == 'n')
			return ANSWER_NO;
		else if (*answer == 'q')
			return ANSWER_STOP;
	}
	if (!caught)
		let_time_pass();
	return caught ? ANSWER_STOP : ANSWER_NONE;
}
