// SPDX-License-Identifier: GPL-2.0-only
/*
 * Errors, strings and files.
 */

#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <sys/stat.h>

#include "base/util.h"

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

/* Print @lines with @label before the first, and the others lined up under that. */
void print_labelled(FILE *file, const char *label, const char *lines)
{
	for (char *rest = strdupa(lines); rest; label = "")
		fprintf(file, "%-9s%s\n", label, strsep(&rest, "\n"));
}

void print_fault(FILE *file, const char *label, struct fault fault)
{
	fflush(stdout);
	print_labelled(file, label, fault.cause);
	print_labelled(file, "  next:", fault.next);
}

/* End the program if there is a fault. */
void die_of(enum status status, struct fault fault)
{
	if (!fault.cause)
		return;

	print_fault(stderr, "lcdctl:", fault);
	exit(status);
}

void warn_of(struct fault fault)
{
	if (!fault.cause)
		return;

	print_fault(stdout, "Warning:", fault);
	putchar('\n');
}

/* All that allocate() has handed out */
static struct block {
	struct block *next;
	max_align_t data[];
} *blocks;

/* Return: zeroed memory that lasts until the program ends, or the round of repeat() does. */
void *allocate(size_t size)
{
	struct block *block = calloc(1, sizeof(*block) + size);

	if (!block)
		die(FAILED, "There is not enough memory.");
	block->next = blocks;
	blocks = block;

	return block->data;
}

/*
 * Call @round until it returns false, and free what each round has allocated. This is the only
 * way to free memory, so it is also the way to write any loop that can run for ever.
 */
void repeat(bool (*round)(void *data), void *data)
{
	struct block *older = blocks;
	bool again;

	do {
		again = round(data);
		for (struct block *next; blocks != older; blocks = next) {
			next = blocks->next;
			free(blocks);
		}
	} while (again);
}

const char *text(const char *format, ...)
{
	char *string;
	va_list args;
	size_t size;

	va_start(args, format);
	size = vsnprintf(NULL, 0, format, args) + 1;
	va_end(args);

	string = allocate(size);
	va_start(args, format);
	vsnprintf(string, size, format, args);
	va_end(args);

	return string;
}

/* For a string of many parts, which text() would copy again for each */
FILE *open_text(char **buf, size_t *len)
{
	FILE *file = open_memstream(buf, len);

	if (!file)
		die(FAILED, "There is not enough memory.");

	return file;
}

/* Return: what has been written to @file, with a NUL after it. */
const char *close_text(FILE *file, char **buf, size_t *len)
{
	const char *kept;

	if (fclose(file))
		die(FAILED, "There is not enough memory.");
	kept = memcpy(allocate(*len + 1), *buf, *len);
	free(*buf);

	return kept;
}

/* Return: @string with each @from replaced by @to. */
const char *replace(const char *string, char from, char to)
{
	char *copy = memcpy(allocate(strlen(string) + 1), string, strlen(string));

	for (char *c = copy; (c = strchr(c, from)); c++)
		*c = to;

	return copy;
}

/* Return: whether @word is one of the words of @list, which has spaces between them. */
bool is_word_of(const char *word, const char *list)
{
	return strstr(text(" %s ", list), text(" %s ", word));
}

bool has_prefix(const char *string, const char *prefix)
{
	return !strncmp(string, prefix, strlen(prefix));
}

/* Return: the paths that match, and then NULL. */
const char **find_paths(const char *pattern)
{
	const char **paths;
	glob_t found;

	glob(pattern, GLOB_BRACE, NULL, &found);
	paths = allocate((found.gl_pathc + 1) * sizeof(*paths));
	for (size_t i = 0; i < found.gl_pathc; i++)
		paths[i] = text("%s", found.gl_pathv[i]);
	globfree(&found);

	return paths;
}

/* Return: the file with a NUL after it, for the caller to free(), or NULL with errno set. */
char *read_to_free(const char *path, size_t *len)
{
	FILE *file = fopen(path, "r"), *copy;
	char *buf, block[4096];
	size_t count;
	int err;

	if (!file)
		return NULL;

	copy = open_text(&buf, len);
	while ((count = fread(block, 1, sizeof(block), file)))
		fwrite(block, 1, count, copy);
	err = ferror(file) ? errno : 0;
	fclose(file);
	if (fclose(copy))
		die(FAILED, "There is not enough memory.");
	if (!err)
		return buf;

	free(buf);
	errno = err;
	return NULL;
}

/* As read_to_free(), but in memory from allocate(). @len may be NULL. */
const char *read_all(const char *path, size_t *len)
{
	size_t size;
	char *buf = read_to_free(path, &size), *content;

	if (!buf)
		return NULL;

	content = memcpy(allocate(size + 1), buf, size);
	free(buf);
	if (len)
		*len = size;

	return content;
}

/* Return: the file up to its first newline or NUL, or "" if it cannot be read. */
const char *read_line(const char *path)
{
	const char *content = read_all(path, NULL) ?: "";

	return text("%.*s", (int)strcspn(content, "\n"), content);
}

bool file_has(const char *path, const char *words)
{
	return strstr(read_all(path, NULL) ?: "", words);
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

/* Write to an attribute or a node that exists. Return: 0 or an errno. */
int store(const char *path, const char *value, size_t len)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	int err = fd < 0 ? errno : write_all(fd, value, len);

	close(fd);
	return err;
}

/*
 * Write through a temporary file, so that a power cut leaves either the old content or the new.
 * That file is always a new one, so no file or link of the user's is touched in its place.
 */
void replace_file(const char *path, const char *content, size_t len, mode_t mode)
{
	char *temporary = strdupa(text("%s.lcdctl-XXXXXX", path));
	int fd = mkostemp(temporary, O_CLOEXEC), err = errno;

	if (fd >= 0) {
		/* This fails on FAT, which has no modes to keep. */
		fchmod(fd, mode);
		if (!write_all(fd, content, len) && !fsync(fd) && !close(fd) &&
		    !rename(temporary, path))
			return;

		err = errno;
		unlink(temporary);
	}

	die(err == EACCES ? NO_PERMISSION : FAILED, "Cannot write %s: %s\n"
	    "The file has not been changed.", path, strerror(err));
}

/* Return: @path without links, or "" if it does not exist. */
const char *real_path(const char *path)
{
	char real[PATH_MAX];

	return text("%s", realpath(path, real) ?: "");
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
