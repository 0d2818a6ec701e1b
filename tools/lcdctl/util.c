// SPDX-License-Identifier: GPL-2.0-only
/*
 * Errors, files, other programs, and questions.
 */

#include <ctype.h>
#include <stdarg.h>
#include <sys/wait.h>

#include "lcdctl.h"

void die(enum status status, const char *format, ...)
{
	va_list args;

	fflush(stdout);
	fputs("lcdctl: ", stderr);
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputc('\n', stderr);

	exit(status);
}

const char *text(const char *format, ...)
{
	static char *ring[32];
	static unsigned int next;
	char *string;
	va_list args;

	va_start(args, format);
	if (vasprintf(&string, format, args) < 0)
		die(FAILED, "out of memory");
	va_end(args);

	free(ring[next]);
	ring[next] = string;
	next = (next + 1) % LENGTH(ring);

	return string;
}

/* Return: the file with a NUL after it, to be freed, or NULL with errno set. */
char *read_all(const char *path, size_t *len)
{
	FILE *file = fopen(path, "r"), *copy;
	char *content, buf[4096];
	size_t count;
	int err;

	if (!file)
		return NULL;

	copy = open_memstream(&content, len);
	if (!copy)
		die(FAILED, "out of memory");
	while ((count = fread(buf, 1, sizeof(buf), file)))
		fwrite(buf, 1, count, copy);
	err = ferror(file) ? errno : 0;
	fclose(file);
	if (fclose(copy))
		die(FAILED, "out of memory");

	if (!err)
		return content;

	free(content);
	errno = err;
	return NULL;
}

/* Return: the file up to its first newline or NUL, or "" if it cannot be read. */
const char *read_line(const char *path)
{
	size_t len;
	char *content = read_all(path, &len);
	const char *line = content ? text("%.*s", (int)strcspn(content, "\n"), content) : "";

	free(content);
	return line;
}

/* Return: 0 or an errno. */
int write_all(int fd, const char *buf, size_t len)
{
	for (ssize_t done; len; buf += done, len -= done) {
		done = write(fd, buf, len);
		if (done < 0)
			return errno;
	}

	return 0;
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

/* Return: the number, or -1 if @string is not one from @min to @max. */
long parse_number(const char *string, int base, long min, long max)
{
	char *end;
	long number = strtol(string, &end, base);

	return end == string || *end || number < min || number > max ? -1 : number;
}

/* @command is words between spaces; no shell sees it. Return: whether it succeeded. */
bool run_program(const char *command, bool quiet)
{
	int status;
	pid_t pid;

	fflush(stdout);
	pid = fork();
	if (!pid) {
		char *rest = strdup(command), *words[64] = { };

		for (int i = 0; rest && i < LENGTH(words) - 1; i++)
			words[i] = strsep(&rest, " ");
		if (quiet)
			dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
		execvp(words[0], words);
		die(FAILED, "cannot run %s: %m", words[0]);
	}

	return pid > 0 && waitpid(pid, &status, 0) == pid && !status;
}

/* @flag answers the same question on the command line. */
const char *ask(const char *flag, const char *question)
{
	char line[256], *start = line, *end;

	printf("%s ", question);
	fflush(stdout);
	if (!fgets(line, sizeof(line), stdin)) {
		putchar('\n');
		die(USAGE, "there is no answer on standard input; give %s instead", flag);
	}

	while (isspace((unsigned char)*start))
		start++;
	for (end = start + strlen(start); end > start && isspace((unsigned char)end[-1]);)
		end--;

	return text("%.*s", (int)(end - start), start);
}

bool ask_yes(const char *flag, const char *question)
{
	for (;;) {
		const char *answer = ask(flag, text("%s [y/n]", question));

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
	for (;;) {
		const char *list = choices[0], *answer;

		for (int i = 1; i < count; i++)
			list = text("%s/%s", list, choices[i]);

		answer = ask(flag, text("%s [%s]", question, list));
		for (int i = 0; i < count; i++)
			if (!strcasecmp(answer, choices[i]))
				return i;
		question = "Please answer with one of";
	}
}
