// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Raspberry Pi's config.txt, in which one block of lines is lcdctl's.
 */

#include <limits.h>
#include <sys/stat.h>

#include "lcdctl.h"
#include "config-txt.h"

#define BEGIN	"# lcdctl setup wrote the lines from here"
#define END	"# to here, and replaces them when it is run again."

const char *config_path(void)
{
	if (options.config)
		return options.config;

	return exists("/boot/firmware/config.txt") ? "/boot/firmware/config.txt" :
						     "/boot/config.txt";
}

/* Return: the lines that load @overlay with @params, which are separated by commas. */
const char *config_lines(const char *overlay, const char *params)
{
	const char *lines = text("dtoverlay=%s", overlay);
	size_t width = strlen(lines);

	while (*params) {
		int len = strcspn(params, ",");
		bool fits = width + 1 + len <= CONFIG_LINE_MAX;

		if (len + strlen("dtparam=") > CONFIG_LINE_MAX)
			die(USAGE, "'%.*s' is too long for a line of config.txt", len, params);

		lines = text("%s%s%.*s", lines, fits ? "," : "\ndtparam=", len, params);
		width = (fits ? width + 1 : strlen("dtparam=")) + len;
		params += len + !!params[len];
	}

	return text("%s\n", lines);
}

static const char *next_line(const char *line)
{
	line += strcspn(line, "\r\n");
	line += *line == '\r';

	return line + (*line == '\n');
}

static const char *skip_bom(const char *content)
{
	return content + (strncmp(content, "\ufeff", 3) ? 0 : 3);
}

static bool starts_with(const char *line, const char *start)
{
	return !strncmp(line + strspn(line, " \t"), start, strlen(start));
}

static const char *find_line(const char *line, const char *start)
{
	while (*line && !starts_with(line, start))
		line = next_line(line);

	return line;
}

/* Through a temporary file, so that a power cut leaves either the old content or the new. */
static void replace_file(const char *path, const char *content, size_t len, mode_t mode)
{
	const char *temporary = text("%s.new", path);
	int fd = open(temporary, O_WRONLY | O_CREAT | O_TRUNC, mode), err;

	if (fd >= 0) {
		/* This fails on FAT, which has no modes to keep. */
		fchmod(fd, mode);
		if (!write_all(fd, content, len) && !fsync(fd) && !close(fd) &&
		    !rename(temporary, path))
			return;
	}

	err = errno;
	unlink(temporary);
	die(err == EACCES ? NO_PERMISSION : FAILED, "cannot write %s, which is unchanged: %s", path,
	    strerror(err));
}

static void print_lines(FILE *file, const char *lines, const char *line_end)
{
	for (; *lines; lines = next_line(lines))
		fprintf(file, "%.*s%s", (int)strcspn(lines, "\n"), lines, line_end);
}

/* Return: @old with its block replaced by @lines, or removed if that is NULL; to be freed. */
static char *edit(const char *old, const char *lines, size_t *len)
{
	const char *begin = find_line(skip_bom(old), BEGIN), *end = find_line(begin, END);
	const char *first_end = old + strcspn(old, "\r\n"), *line_end = "\n";
	char *new;
	FILE *file = open_memstream(&new, len);

	if (!file)
		die(FAILED, "out of memory");
	if (*begin && !*end)
		die(FAILED, "%s has \"%s\" without its end; remove those lines", config_path(),
		    BEGIN);
	if (*first_end == '\r')
		line_end = first_end[1] == '\n' ? "\r\n" : "\r";

	fwrite(old, 1, begin - old, file);
	if (lines && begin > skip_bom(old) && !strchr("\r\n", begin[-1]))
		fputs(line_end, file);

	/*
	 * [all] ends any filter above, and the empty dtoverlay= keeps later dtparam=
	 * lines away from our overlay. Lines that follow the block rely on its [all].
	 */
	if (lines)
		print_lines(file, text(BEGIN "\n[all]\n%sdtoverlay=\n" END "\n", lines), line_end);
	else if (*next_line(end))
		print_lines(file, "[all]\n", line_end);

	fputs(next_line(end), file);
	if (fclose(file))
		die(FAILED, "out of memory");

	return new;
}

/* Make @lines the block in config.txt, or remove the block if that is NULL. */
void config_store(const char *lines)
{
	char path[PATH_MAX], *old, *new;
	size_t old_len, new_len;
	struct stat status;

	if (!realpath(config_path(), path) || stat(path, &status))
		die(FAILED, "cannot find %s: %m", config_path());

	old = read_all(path, &old_len);
	if (!old)
		die(FAILED, "cannot read %s: %m", path);
	if (strlen(old) != old_len)
		die(FAILED, "%s is not plain text; if it is UTF-16, save it as UTF-8", path);

	new = edit(old, lines, &new_len);
	if (!strcmp(old, new)) {
		printf("%s needs no change.\n", path);
	} else {
		replace_file(text("%s.before-lcdctl", path), old, old_len, status.st_mode & 0777);
		replace_file(path, new, new_len, status.st_mode & 0777);
		sync();
		printf("Wrote %s. The previous one is %s.before-lcdctl.\n", path, path);
	}

	free(old);
	free(new);
}

/* Return: the number of the first line for which @matches is true, or 0. */
static int config_search(bool (*matches)(const char *line), bool ours_too)
{
	size_t len;
	char *content = read_all(config_path(), &len);
	const char *line = content ? skip_bom(content) : "";
	bool ours = false;
	int number;

	for (number = 1; *line; line = next_line(line), number++) {
		ours = (ours || starts_with(line, BEGIN)) && !starts_with(line, END);
		if ((ours_too || !ours) && matches(line))
			break;
	}

	number = *line ? number : 0;
	free(content);

	return number;
}

static bool is_too_long(const char *line)
{
	return starts_with(line, "dt") && strcspn(line, "#\r\n") > CONFIG_LINE_MAX;
}

int config_find_long_line(void)
{
	return config_search(is_too_long, true);
}

static bool loads_a_display(const char *line)
{
	return starts_with(line, "dtoverlay=st7066") || starts_with(line, "dtoverlay=hd44780");
}

int config_find_overlay(bool ours_too)
{
	return config_search(loads_a_display, ours_too);
}
