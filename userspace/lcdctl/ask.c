// SPDX-License-Identifier: GPL-2.0-only
#include "ask.h"
#include "prompt.h"

bool assume_yes;

/* Return: the answer, or "" for the one that is @shown. */
static const char *ask(const char *question, const char *shown, const char *option)
{
	const char *answer = prompt_line(shown ? format("%s [%s]", question, shown) : question);

	if (!answer)
		fail("stopped without an answer; in a script, --%s gives it", option);
	return answer;
}

/* @usual is what Enter means. */
bool confirm(const char *question, bool usual)
{
	static const char * const yes[] = { "y", "yes", NULL }, * const no[] = { "n", "no", NULL };

	while (!assume_yes) {
		const char *answer = ask(question, usual ? "Y/n" : "y/N", "yes");

		if (!*answer)
			return usual;
		if (is_among(answer, yes) || is_among(answer, no))
			return is_among(answer, yes);
		puts("Answer y or n.");
	}
	return true;
}

/* A @low of ASK_NONE allows the answer "none". */
int ask_number(const char *question, const char *option, int usual, int low, int high)
{
	const char *shown = usual == ASK_NONE ? "none" : format("%d", usual);

	if (assume_yes && usual == ASK_NO_DEFAULT)
		refuse("--yes cannot answer \"%s\"; give --%s", question, option);
	while (!assume_yes) {
		const char *answer = ask(question, usual == ASK_NO_DEFAULT ? NULL : shown, option);
		char *end;
		long number = strtol(answer, &end, 10);

		if (!*answer && usual != ASK_NO_DEFAULT)
			return usual;
		if (low == ASK_NONE && !strcmp(answer, "none"))
			return ASK_NONE;
		if (*answer && !*end && number >= max(low, 0) && number <= high)
			return number;
		printf("Answer with a number from %d to %d.\n", max(low, 0), high);
	}
	return usual;
}

/* @usual may be NULL, and then Enter gives an empty answer. */
const char *ask_text(const char *question, const char *option, const char *usual)
{
	const char *answer = assume_yes ? "" : ask(question, usual, option);

	return *answer || !usual ? answer : usual;
}
