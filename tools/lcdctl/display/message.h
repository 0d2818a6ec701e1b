/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MESSAGE_H
#define MESSAGE_H

#include "base/util.h"

/* In bytes. So much takes an hour to read. */
#define MESSAGE_MAX	65536

/* Each returns UTF-8 whose lines end in \n, and which lasts until the next call. */
const char *message_from_words(char **words);
const char *message_from_input(void);

#endif
