/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef INPUT_H
#define INPUT_H

#include "base/util.h"

/* The longest line, in bytes. A line of that length takes a person an hour to read. */
#define LINE_MAX_BYTES	65536

/* The most that one call gives, with its NUL. A byte of Windows-1252 can take three in UTF-8. */
#define LINES_SIZE	(3 * LINE_MAX_BYTES + 16)

/* Each returns UTF-8 whose lines end in \n, and which lasts until the next call. */
const char *lines_from_words(char **words);
const char *lines_from_input(void);

bool input_is_ready(void);
bool input_has_ended(void);
int char_length(const char *string);

#endif
