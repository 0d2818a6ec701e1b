// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading and writing the files for udev and modprobe in which setup saves displays.
 */

#include <ctype.h>
#include <sys/stat.h>

#include "machine/saved-files.h"

#define HEADING		"# lcdctl setup saves displays here. It keeps any other lines you add.\n"
#define OLD_HEADING	"# lcdctl setup wrote this file, and replaces it when it is run again.\n"

/* Return: the lines of the file without setup's heading, or none if there is no such file. */
const struct saved_line *read_saved(const char *path)
{
	struct saved_line *lines = NULL, **tail = &lines;
	const char *at = read_all(path, NULL) ?: "";

	while (*at) {
		const char *end = strchrnul(at, '\n'), *line;

		while (*at != '#' && *end && end > at && end[-1] == '\\')
			end = strchrnul(end + 1, '\n');
		line = text("%.*s\n", (int)(end - at), at);
		at = end + !!*end;
		if (!strcmp(line, HEADING) || !strcmp(line, OLD_HEADING))
			continue;

		*tail = allocate(sizeof(**tail));
		(*tail)->text = line;
		tail = &(*tail)->next;
	}

	return lines;
}

/* Write setup's lines @ours and the user's lines @theirs. Without either, delete the file. */
void write_saved(const char *path, const char *ours, const char *theirs)
{
	const char *content = text("%s%s%s", *ours ? HEADING : "", ours, theirs);
	struct stat status;
	bool is_there = !stat(path, &status), is_file = is_there && S_ISREG(status.st_mode);

	if (is_there && !read_all(path, NULL))
		die(errno == EACCES ? NO_PERMISSION : FAILED, "Cannot read %s: %m", path);

	if (*content) {
		mkdir(text("%.*s", (int)(basename(path) - path), path), 0755);

		/* Follow a link only to an ordinary file, since it may lead to /dev/null. */
		replace_file(is_file ? real_path(path) : path, content, strlen(content),
			     is_file ? status.st_mode & 0777 : 0644);
		printf(*ours ? "Wrote %s.\n" : "%s now has only your own lines.\n", path);
	} else if (is_there) {
		if (unlink(path))
			die(errno == EACCES ? NO_PERMISSION : FAILED, "Cannot remove %s: %m", path);
		printf("Removed %s.\n", path);
	}
}

static bool is_gap(const char *at)
{
	return isspace((unsigned char)*at) || has_prefix(at, "\\\n");
}

/* Move *@at past the next word, in which quotes protect blanks. Return: that word, or "". */
static const char *next_word(const char **at)
{
	bool is_quoted = false;
	const char *start;

	while (is_gap(*at))
		++*at;
	for (start = *at; **at && (is_quoted ? (*at)[1] : !is_gap(*at)); ++*at)
		is_quoted ^= **at == '"';

	return text("%.*s", (int)(*at - start), start);
}

/*
 * If a line for modprobe sets the driver's parameter "displays", store the value in @displays.
 * Return: @line without that parameter.
 */
static const char *take_displays(const char *line, const char **displays)
{
	const char *at = line, *others = "", *found = NULL, *word;

	if (strcmp(next_word(&at), "options") || strcmp(next_word(&at), "st7066"))
		return line;

	while (*(word = next_word(&at))) {
		if (has_prefix(word, "displays="))
			found = word + strlen("displays=");
		else
			others = text("%s %s", others, word);
	}
	if (!found)
		return line;

	*displays = "";
	for (char *rest = strdupa(found); rest;) {
		const char *part = strsep(&rest, "\"\\\n");

		*displays = text("%s%s", *displays, part);
	}

	return *others ? text("options st7066%s\n", others) : "";
}

/* Return: the value that OPTIONS_FILE gives to the driver's parameter "displays", or "". */
const char *displays_in_file(void)
{
	const char *displays = "";

	for (const struct saved_line *line = read_saved(OPTIONS_FILE); line; line = line->next)
		take_displays(line->text, &displays);

	return displays;
}

/* Return: all else that OPTIONS_FILE has. */
const char *users_options(void)
{
	const char *kept = "", *displays;

	for (const struct saved_line *line = read_saved(OPTIONS_FILE); line; line = line->next)
		kept = text("%s%s", kept, take_displays(line->text, &displays));

	return kept;
}
