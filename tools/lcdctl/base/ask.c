// SPDX-License-Identifier: GPL-2.0-only
/*
 * Asks the user questions, and handles a signal that interrupts them.
 */

#include <ctype.h>
#include <signal.h>
#include <stdatomic.h>

#include "base/util.h"

/* More can only come from a program, such as yes, which would go on for ever. */
#define WRONG_ANSWERS_MAX	8

static atomic_int caught;
static int dev_null;

/* Replace standard input with /dev/null, so that a pending ask() reads EOF and returns. */
static void note_signal(int signal)
{
	caught = signal;
	dup2(dev_null, STDIN_FILENO);
}

/* From now on, Ctrl-C or a lost connection ends the program only in exit_if_interrupted(). */
void defer_signals(void)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGTERM };
	const struct sigaction action = { .sa_handler = note_signal, .sa_flags = SA_RESTART };

	dev_null = open("/dev/null", O_RDONLY | O_CLOEXEC);
	for (int i = 0; i < LENGTH(signals); i++)
		sigaction(signals[i], &action, NULL);
}

bool interrupted(void)
{
	return caught;
}

/* The exit code is what a shell reports for a program that the signal has killed. */
void exit_if_interrupted(void)
{
	if (!caught)
		return;

	putchar('\n');
	exit(128 + caught);
}

/* @flag answers the same question on the command line. @wrong_answers is how many it has had. */
const char *ask(const char *flag, const char *question, int wrong_answers)
{
	char line[256], *start = line, *end;
	bool answered;

	exit_if_interrupted();
	if (wrong_answers == WRONG_ANSWERS_MAX)
		die(USAGE, "None of those answers fits the question.\n"
		    "Run the command again, or answer the question with %s.", flag);

	printf("%s ", question);
	fflush(stdout);
	answered = fgets(line, sizeof(line), stdin);
	exit_if_interrupted();
	if (!answered) {
		putchar('\n');
		die(USAGE, "This question needs an answer, but standard input has ended.\n"
		    "In a script, answer the question with %s.", flag);
	}

	while (isspace((unsigned char)*start))
		start++;
	for (end = start + strlen(start); end > start && isspace((unsigned char)end[-1]);)
		end--;

	return text("%.*s", (int)(end - start), start);
}

bool ask_yes(const char *flag, const char *question)
{
	for (int wrong = 0;; wrong++) {
		const char *answer = ask(flag, text("%s [y/n]", question), wrong);

		if (!strcasecmp(answer, "y") || !strcasecmp(answer, "yes"))
			return true;
		if (!strcasecmp(answer, "n") || !strcasecmp(answer, "no"))
			return false;
		question = "Please answer y or n.";
	}
}

/* Return: the index of the choice. */
int ask_choice(const char *flag, const char *question, const char * const *choices, int count)
{
	for (int wrong = 0;; wrong++) {
		const char *list = choices[0], *answer;

		for (int i = 1; i < count; i++)
			list = text("%s/%s", list, choices[i]);

		answer = ask(flag, text("%s [%s]", question, list), wrong);
		for (int i = 0; i < count; i++)
			if (!strcasecmp(answer, choices[i]))
				return i;
		question = "Please type one of these answers:";
	}
}
