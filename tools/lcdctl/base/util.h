/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UTIL_H
#define UTIL_H

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define LENGTH(array)	((int)(sizeof(array) / sizeof(*(array))))

/* The end of a message whose cause doctor can find */
#define TRY_DOCTOR	"To find out why, run: sudo lcdctl doctor"

/* Exit codes, as in the man page */
enum status { OK, FAILED, USAGE, NO_DISPLAY, NO_PERMISSION };

/*
 * Something that is wrong, and the user's next step. Both are whole sentences, and may have several
 * lines. @cause is NULL if nothing is wrong.
 */
struct fault {
	const char *cause;
	const char *next;
};

/* util.c. Strings and lists, here and in the other files, come from allocate(). */
[[gnu::noreturn, gnu::format(printf, 2, 3)]] void die(enum status status, const char *format, ...);
void print_labelled(FILE *file, const char *label, const char *lines);
void print_fault(FILE *file, const char *label, struct fault fault);
void die_of(enum status status, struct fault fault);
void warn_of(struct fault fault);
void *allocate(size_t size);
void repeat(bool (*round)(void *data), void *data);
[[gnu::format(printf, 1, 2)]] const char *text(const char *format, ...);
FILE *open_text(char **buf, size_t *len);
const char *close_text(FILE *file, char **buf, size_t *len);
const char *replace(const char *string, char from, char to);
bool is_word_of(const char *word, const char *list);
bool has_prefix(const char *string, const char *prefix);
const char **find_paths(const char *pattern);
char *read_to_free(const char *path, size_t *len);
const char *read_all(const char *path, size_t *len);
const char *read_line(const char *path);
bool file_has(const char *path, const char *words);
int write_all(int fd, const char *buf, size_t len);
int store(const char *path, const char *value, size_t len);
void replace_file(const char *path, const char *content, size_t len, mode_t mode);
const char *real_path(const char *path);
bool exists(const char *path);
long parse_number(const char *string, int base, long min, long max);

/* programs.c */
bool has_program(const char *name);
const char *run_program(const char *command, bool quiet);

/* ask.c */
void defer_signals(void);
bool interrupted(void);
void exit_if_interrupted(void);
const char *ask(const char *flag, const char *question, int wrong_answers);
bool ask_yes(const char *flag, const char *question);
int ask_choice(const char *flag, const char *question, const char * const *choices, int count);

#endif
