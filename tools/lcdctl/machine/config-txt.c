// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading and changing the lines of a Raspberry Pi's config.txt, and of the files that it includes.
 */

#include <limits.h>
#include <sys/stat.h>

#include "machine/config-txt.h"
#include "machine/tree.h"

/* Includes can form a loop. */
#define INCLUDE_DEPTH_MAX	4

/* Of all the files together. A real config.txt has a few kilobytes. */
#define CONFIG_SIZE_MAX		(1024 * 1024)

/* Of the lines that lcdctl has to keep in memory. A real config.txt has a few dozen. */
#define KEPT_LINES_MAX		1000
#define KEPT_SIZE_MAX		(64 * 1024)

const char *boot_folder(void)
{
	return exists("/boot/firmware/config.txt") ? "/boot/firmware" : "/boot";
}

/* @named is the user's choice of a file, or NULL. */
struct config find_config(const char *named)
{
	const char *top = named ?: text("%s/config.txt", boot_folder());
	struct config config = { .top = top, .ours = top, .is_named = named, .backed_up = "" };

	/* Volumio's updates replace config.txt, and keep a file that it includes. */
	if (!named && file_has("/etc/os-release", "VOLUMIO_"))
		config.ours = text("%s/userconfig.txt", boot_folder());

	/* Refuse a file that is too big before anything else happens. */
	config_read(&config);
	return config;
}

/* Return: the lines that load @overlay with @params, without a last newline. */
const char *config_lines(const char *overlay, const char *params)
{
	size_t size;
	char *buf;
	FILE *lines = open_text(&buf, &size);
	int width = fprintf(lines, "dtoverlay=%s", overlay);

	while (*params) {
		int len = strcspn(params, ",");

		if (len + strlen("dtparam=") > CONFIG_LINE_MAX)
			die(USAGE, "'%.*s' is too long for a line of config.txt.", len, params);

		if (width + 1 + len <= CONFIG_LINE_MAX)
			width += fprintf(lines, ",%.*s", len, params);
		else
			width = fprintf(lines, "\ndtparam=%.*s", len, params) - 1;
		params += len + !!params[len];
	}

	return close_text(lines, &buf, &size);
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

static const char *line_end_of(const char *content)
{
	const char *end = content + strcspn(content, "\r\n");

	if (*end != '\r')
		return "\n";

	return end[1] == '\n' ? "\r\n" : "\r";
}

static void put_lines(FILE *file, const char *lines, const char *line_end)
{
	for (; *lines; lines++)
		if (*lines == '\n')
			fputs(line_end, file);
		else
			fputc(*lines, file);
}

/* Return: whether @file exists. @room is how many bytes are left for it and the later ones. */
static bool check_file(const char *file, off_t *room)
{
	struct stat status;

	if (stat(file, &status))
		return false;
	if (!S_ISREG(status.st_mode))
		die(FAILED, "%s is not a regular file, so it cannot be a config.txt.", file);

	*room -= status.st_size;
	if (*room < 0)
		die(FAILED, "%s is too big.\n"
		    "lcdctl can read 1 MB of config.txt and the files that it includes.", file);

	return true;
}

static const char *read_for_editing(const char *file)
{
	off_t room = CONFIG_SIZE_MAX;
	size_t len;
	const char *content = check_file(file, &room) ? read_all(file, &len) : NULL;

	if (!content)
		die(FAILED, "Cannot %s %s: %m", errno == ENOENT ? "find" : "read", file);
	if (strlen(content) != len)
		die(FAILED, "%s is not plain text. If it is UTF-16, save it as UTF-8.", file);

	return content;
}

/*
 * Write @new to @file. Back @old up only at this run's first change to the file, so that
 * the backup is the file as the user left it.
 */
static void save(struct config *config, const char *file, const char *old, const char *new)
{
	char path[PATH_MAX];
	struct stat status;
	const char *copy;

	if (!realpath(file, path) || stat(path, &status))
		die(FAILED, "Cannot find %s: %m", file);
	if (!strcmp(old, new)) {
		printf("%s needs no change.\n", path);
		return;
	}

	copy = text("%s.before-lcdctl", path);
	if (!is_word_of(copy, config->backed_up))
		replace_file(copy, old, strlen(old), status.st_mode & 0777);
	config->backed_up = text("%s %s", config->backed_up, copy);

	replace_file(path, new, strlen(new), status.st_mode & 0777);
	sync();
	printf("Wrote %s.\n"
	       "A copy of the file as it was before is in %s.\n", path, copy);
}

/* Return: the first of @lines that changes a line of @file after line @number, or NULL. */
static const struct config_line *next_edit(const struct config_line *lines, const char *file,
					   int number)
{
	while (lines && (!lines->becomes || lines->number <= number || strcmp(lines->file, file)))
		lines = lines->next;

	return lines;
}

/* Copy the line at @at as @edit says. A comment at its end stays. */
static void put_edited(FILE *new, const char *at, const struct config_line *edit,
		       const char *line_end)
{
	const char *start = at + strspn(at, " \t"), *end = at + strcspn(at, "\r\n"), *rest;
	int first = strcspn(edit->becomes, "\n");

	if (!has_prefix(start, edit->text))
		die(FAILED, "Something else has just changed %s, so lcdctl has not changed it.\n"
		    "Run the command again.", edit->file);

	rest = start + strlen(edit->text);
	if (!*edit->becomes && rest[strspn(rest, " \t")] != '#')
		return;

	fprintf(new, "%.*s%.*s%.*s", (int)(start - at), at, first, edit->becomes, (int)(end - rest),
		rest);
	put_lines(new, edit->becomes + first, line_end);
	fwrite(end, 1, next_line(at) - end, new);
}

static void write_file(struct config *config, const char *file, const struct config_line *lines,
		       const char *more)
{
	const char *old = read_for_editing(file), *at = skip_bom(old), *line_end = line_end_of(old);
	const struct config_line *edit = next_edit(lines, file, 0);
	size_t len;
	char *buf;
	FILE *new = open_text(&buf, &len);

	fwrite(old, 1, at - old, new);
	for (int number = 1; *at || edit; at = next_line(at), number++) {
		if (edit && edit->number == number) {
			put_edited(new, at, edit, line_end);
			edit = next_edit(edit, file, number);
		} else {
			fwrite(at, 1, next_line(at) - at, new);
		}
	}

	fflush(new);
	if (*more && *skip_bom(buf) && !strchr("\r\n", buf[len - 1]))
		fputs(line_end, new);
	put_lines(new, more, line_end);

	save(config, file, old, close_text(new, &buf, &len));
}

/* Make the changes that are noted in @lines, and add the lines @more. Each file is written once. */
void config_write(struct config *config, const struct config_line *lines, const char *more)
{
	const char *done = "";

	if (*more) {
		write_file(config, config->ours, lines, more);
		done = config->ours;
	}

	for (const struct config_line *line = lines; line; line = line->next) {
		if (!line->becomes || is_word_of(line->file, done))
			continue;

		write_file(config, line->file, lines, "");
		done = text("%s %s", done, line->file);
	}
}

/* How far config_read() has come */
struct reading {
	const char *top;
	const char *model;
	struct filters filters;
	off_t room;
	int kept_lines;
	int kept_size;
	struct config_line **tail;
};

/* Return: whether the line at @start can affect a display, or is one of lcdctl's comments. */
static bool matters(const char *start)
{
	static const char * const prefixes[] = {
		"dt", "device_tree_overlay", "[", "include ", BLOCK_BEGIN, BLOCK_END,
	};

	for (int i = 0; i < LENGTH(prefixes); i++)
		if (has_prefix(start, prefixes[i]))
			return true;

	return false;
}

/* Return: the line at @start, without the blanks or a comment at its end. */
static const char *keep_text(struct reading *reading, const char *file, const char *start)
{
	int len = strcspn(start, *start == '#' ? "\r\n" : "#\r\n");

	while (len && strchr(" \t", start[len - 1]))
		len--;

	reading->kept_size += len;
	if (++reading->kept_lines > KEPT_LINES_MAX || reading->kept_size > KEPT_SIZE_MAX)
		die(FAILED,
		    "%s has too many lines with overlays, parameters, filters or includes.\n"
		    "lcdctl can read %d such lines, of %d kB together.", file, KEPT_LINES_MAX,
		    KEPT_SIZE_MAX / 1024);

	return text("%.*s", len, start);
}

/* Append the lines of @file. @outer is the filter over the line that includes it. */
static void read_file(struct reading *reading, const char *file, struct filter outer, int depth)
{
	size_t size;
	char *content = check_file(file, &reading->room) ? read_to_free(file, &size) : NULL;
	const char *at = skip_bom(content ?: ""), *top = reading->top;
	bool last_mattered = true;

	for (int number = 1; *at; at = next_line(at), number++) {
		struct filters *filters = &reading->filters, before = *filters;
		const char *start = at + strspn(at, " \t"), *name;
		struct config_line *line;

		if (!last_mattered && !matters(start))
			continue;

		last_mattered = matters(start);
		line = allocate(sizeof(*line));
		line->file = file;
		line->number = number;
		line->text = last_mattered ? keep_text(reading, file, start) : "";
		line->too_long = start + strlen(line->text) - at > CONFIG_LINE_MAX;
		if (*start == '[')
			add_filter(filters, line->text, reading->model);
		line->filter = stricter(outer, stricter(filters->model, filters->other));
		*reading->tail = line;
		reading->tail = &line->next;

		if (depth == INCLUDE_DEPTH_MAX || !has_prefix(line->text, "include "))
			continue;

		name = line->text + strlen("include");
		name = text("%.*s%s", (int)(basename(top) - top), top, name + strspn(name, " \t"));
		if (line->filter.verdict == APPLIES) {
			read_file(reading, name, outer, depth + 1);
		} else {
			/* The firmware may never see the filters in that file. */
			read_file(reading, name, line->filter, depth + 1);
			*filters = before;
		}
	}

	free(content);
}

/*
 * Return: the lines, in the order in which the firmware reads them. To save memory, each run of
 * lines that cannot affect a display is given as one empty line.
 */
struct config_line *config_read(const struct config *config)
{
	bool is_this_machines = !config->is_named || has_prefix(real_path(config->top), "/boot/");
	struct config_line *lines = NULL;
	struct reading reading = {
		.top = config->top,
		.model = is_this_machines ? read_line(TREE "/model") : "",
		.room = CONFIG_SIZE_MAX,
		.tail = &lines,
	};

	read_file(&reading, config->top, (struct filter) { }, 0);
	return lines;
}

/* Return: the value if @line sets @name, or NULL. */
const char *config_value(const struct config_line *line, const char *name)
{
	size_t len = strlen(name);

	return has_prefix(line->text, name) && line->text[len] == '=' ? line->text + len + 1 : NULL;
}

const char *config_place(const struct config_line *line)
{
	return text("line %d of %s", line->number, line->file);
}
