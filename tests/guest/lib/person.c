// SPDX-License-Identifier: GPL-2.0-only
/*
 * A person at lcdctl setup, who gives up after ten silent seconds or 25 questions.
 */

#include <poll.h>
#include <signal.h>
#include <sys/wait.h>

#include "person.h"

#define PATIENCE_MS	10000
#define QUESTIONS_MAX	25

static bool sees_light(const struct person *person)
{
	return !person->dark && (look(person->d)->backlight || look(person->d)->colour);
}

static bool sees_glass(const struct person *person)
{
	return !person->screw_off && !person->no_contrast &&
	       (!person->white_on_blue || sees_light(person));
}

static bool has_ruler(struct display *d)
{
	return !strncmp(glass(d), "Width: 8", 8);
}

static bool sees_ruler(const struct person *person)
{
	return sees_glass(person) && has_ruler(person->d);
}

/*
 * A wrong board drives the wrong pins. That breaks the rules of timing, and causes contention if
 * R/W is one of them. It can also leave the controller busy as the next board starts. So waive the
 * rules when a board shows no text, and enforce them again as soon as one does.
 */
static void judge_trial(struct display *d)
{
	if (!has_ruler(d)) {
		d->faulty = true;
	} else if (d->faulty) {
		CHECK_EQ(look(d)->counts.violations[SIM_I2C_READ], 0);
		sim(d, "zero");
		d->faulty = false;
	}
}

static const char *top_row_end(struct display *d)
{
	const char *row = text("%.*s", (int)strcspn(glass(d), "|"), glass(d));

	return strrchr(row, ' ') + 1;
}

static const char *before_sign(const struct person *person)
{
	const char *sign = strchr(glass(person->d), person->sign ?: 0xdf);

	return sign ? text("%c", sign[-1]) : "none";
}

static const char *answer(struct person *person, const char *question)
{
	for (const char **reply = person->replies; *reply; reply += 2)
		if (strstr(question, reply[0]))
			return reply[1];

	if (strstr(question, "glows by itself"))
		return person->oled ? "y" : "n";
	if (strstr(question, "What is at"))
		return person->oled ? "characters" : "other";
	if (strstr(question, "Can you read"))
		return sees_ruler(person) ? "y" : "n";
	if (strstr(question, "backlight lit"))
		return sees_light(person) ? "y" : "n";
	if (strstr(question, "What can you see now")) {
		person->screw_off = false;
		return sees_ruler(person) ? "text" : sees_glass(person) ? "blocks" : "nothing";
	}
	if (strstr(question, "on the top row"))
		return sees_glass(person) ? top_row_end(person->d) : "blank";
	if (strstr(question, "How many rows"))
		return text("%d", person->d->rows);
	if (strstr(question, "degree sign"))
		return sees_glass(person) ? before_sign(person) : "blank";
	if (strstr(question, "Which wiring"))
		return "none";

	return strstr(question, "small extra LED") ? "n" : "y";
}

static pid_t start_setup(const char *flags, int *to, int *from)
{
	int in[2], out[2];
	pid_t pid;

	CHECK(!pipe2(in, O_CLOEXEC) && !pipe2(out, O_CLOEXEC));
	pid = fork();
	if (!pid) {
		dup2(in[0], STDIN_FILENO);
		dup2(out[1], STDOUT_FILENO);
		dup2(out[1], STDERR_FILENO);
		_exit(execl("/bin/sh", "sh", "-c", text("exec lcdctl setup %s", flags), NULL));
	}

	close(in[0]);
	close(out[1]);
	*to = in[1];
	*from = out[0];

	return pid;
}

const char *converse(struct person *person, int status)
{
	static char said[16384];
	struct pollfd from = { .events = POLLIN };
	int to, len = 0, questions = 0, got, ended;
	const struct sim_counts *counts = &look(person->d)->counts;
	unsigned int untouched = counts->i2c_written + counts->strobes;
	bool agreed = exists("/dev/lcd") || strstr(person->flags ?: "", "--yes");
	pid_t pid;

	store("/sys/bus/platform/drivers_autoprobe", "1");
	store("/sys/bus/i2c/drivers_autoprobe", "1");
	expect_setup();
	pid = start_setup(person->flags ?: "", &to, &from.fd);

	for (;;) {
		const char *question, *reply;

		CHECK_EQ(poll(&from, 1, PATIENCE_MS), 1);
		got = read(from.fd, said + len, sizeof(said) - 64 - len);
		len += got;
		said[len] = 0;
		if (got <= 0)
			break;
		if (len < 2 || strcmp(said + len - 2, "] "))
			continue;

		question = strrchr(said, '\n') ?: said;
		CHECK(++questions <= QUESTIONS_MAX);
		counts = &look(person->d)->counts;
		CHECK(agreed || counts->i2c_written + counts->strobes == untouched);

		if (strstr(question, "Can you read"))
			judge_trial(person->d);

		reply = answer(person, question);
		agreed |= strstr(question, "May lcdctl") && *reply == 'y';
		if (*reply < ' ')
			kill(pid, *reply);
		else
			put(to, text("%s\n", reply));
		len += sprintf(said + len, "%s\n", *reply < ' ' ? "^C" : reply);
	}

	waitpid(pid, &ended, 0);
	close(to);
	close(from.fd);
	with_autoprobe("true");

	/* For whoever reads the log */
	printf("$ lcdctl setup %s\n%s\n", person->flags ?: "", said);
	fflush(stdout);
	CHECK_EQ(ended, status << 8);

	return said;
}
