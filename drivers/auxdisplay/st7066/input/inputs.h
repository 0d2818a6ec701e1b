/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_INPUTS_H
#define ST7066_INPUTS_H

struct st7066;

void st7066_greet(struct st7066 *lcd);

/* Each input is removed when the display's device is unbound. Errors are logged. */
int devm_st7066_add_charlcd(struct st7066 *lcd);	/* in charlcd/client.c */
int devm_st7066_add_chardev(struct st7066 *lcd);
int devm_st7066_add_row_nodes(struct st7066 *lcd);
int devm_st7066_add_notice_node(struct st7066 *lcd);

#ifdef CONFIG_ST7066_TTY
int devm_st7066_add_tty(struct st7066 *lcd);
int st7066_tty_init(void);
void st7066_tty_exit(void);
#else
static inline int devm_st7066_add_tty(struct st7066 *lcd) { return 0; }
static inline int st7066_tty_init(void) { return 0; }
static inline void st7066_tty_exit(void) { }
#endif

#endif
