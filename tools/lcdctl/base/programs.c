// SPDX-License-Identifier: GPL-2.0-only
/*
 * Running other programs.
 */

#include <poll.h>
#include <signal.h>
#include <sys/wait.h>

#include "base/util.h"

#define PATIENCE_S	20

bool has_program(const char *name)
{
	char *path = strdupa(getenv("PATH") ?: "/bin:/usr/bin");

	while (path)
		if (!access(text("%s/%s", strsep(&path, ":"), name), X_OK))
			return true;

	return false;
}

[[gnu::noreturn]] static void execute(const char *command, int output, bool quiet)
{
	char *rest = strdupa(command), *words[64] = { };

	for (int i = 0; i < LENGTH(words) - 1; i++)
		words[i] = strtok(i ? NULL : rest, " ");

	/* If Ctrl-C killed dtoverlay halfway, nobody would know whether the overlay is loaded. */
	signal(SIGINT, SIG_IGN);
	signal(SIGHUP, SIG_IGN);
	signal(SIGTERM, SIG_IGN);

	dup2(output, STDOUT_FILENO);
	if (quiet)
		dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
	execvp(words[0], words);
	fprintf(stderr, "lcdctl: Cannot run %s: %m\n", words[0]);
	_exit(FAILED);
}

/*
 * An overlay that has turned an I2C bus on cannot be removed while any program has that bus
 * open. dtoverlay then cannot be killed, and any further dtoverlay would wait for it. So exit
 * without the exit handlers, which would run more.
 */
[[gnu::noreturn]] static void leave_behind(const char *command)
{
	fprintf(stderr, "lcdctl: This command has not finished after %d seconds: %s\n"
		"  next:  Stop any program that has an I2C bus open, and try again.\n"
		"         To list those programs, run: sudo fuser -v /dev/i2c-*\n", PATIENCE_S,
		command);
	_exit(FAILED);
}

static const char *read_output(int fd, const char *command)
{
	struct pollfd output = { .fd = fd, .events = POLLIN };
	char *buf, block[4096];
	size_t size;
	FILE *copy = open_text(&buf, &size);

	for (;;) {
		int ready = poll(&output, 1, PATIENCE_S * 1000);
		ssize_t len;

		if (!ready)
			leave_behind(command);
		if (ready < 0)
			continue;

		len = read(fd, block, sizeof(block));
		if (len <= 0)
			return close_text(copy, &buf, &size);
		fwrite(block, 1, len, copy);
	}
}

/*
 * @command is words between spaces; no shell sees it. @quiet hides its errors.
 * Return: its output, or NULL if it failed.
 */
const char *run_program(const char *command, bool quiet)
{
	const char *output;
	int ends[2], status;
	pid_t pid;

	fflush(stdout);
	pid = pipe2(ends, O_CLOEXEC) ? -1 : fork();
	if (!pid)
		execute(command, ends[1], quiet);
	if (pid < 0)
		die(FAILED, "Cannot run %s: %m", command);

	close(ends[1]);
	output = read_output(ends[0], command);
	close(ends[0]);

	return waitpid(pid, &status, 0) == pid && !status ? output : NULL;
}
