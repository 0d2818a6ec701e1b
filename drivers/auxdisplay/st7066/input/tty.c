// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/ttyLCDN: an output-only tty on the display's picture.
 *
 * The writer itself applies its bytes, so the scheduler charges it for the work,
 * and no output is ever left for a drain or a hang-up to wait for.
 */

#include <linux/device.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/tty_driver.h>

#include "compat.h"
#include "display/display.h"
#include "input/inputs.h"
#include "input/node.h"
#include "input/terminal.h"

#define ST7066_TTY_MINORS	64

/* The tty layer writes 2 KiB at a time, and newlines become two bytes each. */
#define ST7066_TTY_BUFFER	SZ_4K

/**
 * struct st7066_tty - one minor
 * @port: its port
 * @lock: protects the rest
 * @lcd: the display, or NULL
 * @term: the parser, which all openers share
 * @len: the bytes in @buf
 * @buf: collects the pieces of the write in progress, so that they become one frame
 *
 * The tty layer reuses a tty that has been hung up for as long as anyone holds
 * it open. So this outlives its display, and serves the next of that number.
 */
struct st7066_tty {
	struct tty_port port;
	struct mutex lock;	/* see above */
	struct st7066 *lcd;
	struct st7066_terminal term;
	size_t len;
	u8 buf[ST7066_TTY_BUFFER];
};

static struct tty_driver *st7066_tty_driver;
static struct st7066_tty *st7066_ttys[ST7066_TTY_MINORS];

static struct st7066_tty *to_st7066_tty(struct tty_port *port)
{
	return container_of(port, struct st7066_tty, port);
}

static void st7066_tty_apply(struct st7066_tty *priv)
{
	struct st7066 *lcd = priv->lcd;

	lockdep_assert_held(&priv->lock);

	if (priv->len && !st7066_lock(lcd)) {
		st7066_terminal_write(&priv->term, &lcd->base.screen, priv->buf, priv->len);
		st7066_unlock_changed(lcd);
	}
	priv->len = 0;
}

static int st7066_tty_activate(struct tty_port *port, struct tty_struct *tty)
{
	struct st7066_tty *priv = to_st7066_tty(port);

	guard(mutex)(&priv->lock);

	if (!priv->lcd)
		return -ENODEV;

	tty->winsize.ws_col = priv->lcd->config.geo.columns;
	tty->winsize.ws_row = priv->lcd->config.geo.rows;

	return 0;
}

static void st7066_tty_shutdown(struct tty_port *port)
{
	struct st7066_tty *priv = to_st7066_tty(port);

	guard(mutex)(&priv->lock);

	if (priv->lcd)
		st7066_leave_terminal(priv->lcd, &priv->term, priv->buf, priv->len);

	priv->len = 0;
	priv->term.decoder = (struct st7066_decoder) { };
	priv->term.escape = (struct st7066_escape) { };
}

static const struct tty_port_operations st7066_port_ops = {
	.activate = st7066_tty_activate,
	.shutdown = st7066_tty_shutdown,
};

static int st7066_tty_open(struct tty_struct *tty, struct file *filp)
{
	return tty_port_open(tty->port, tty, filp);
}

static void st7066_tty_close(struct tty_struct *tty, struct file *filp)
{
	tty_port_close(tty->port, tty, filp);
}

static void st7066_tty_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

/*
 * &tty_operations.write may not sleep, for the sake of callers in atomic context. Ours does
 * sleep, and no such caller can reach it:
 *
 * - Every line discipline but N_TTY is refused. N_TTY calls write() and flush_chars() with
 *   its mutex output_lock or its semaphore termios_rwsem held, also to echo.
 * - The tty core calls write() from tty_send_xchar() and tty_write_message(), both with the
 *   mutex atomic_write_lock held.
 * - The driver has no console, so neither printk() nor a panic comes here.
 */
static int st7066_tty_ldisc_ok(struct tty_struct *tty, int ldisc)
{
	return ldisc == N_TTY ? 0 : -EINVAL;
}

static ST7066_TTY_SSIZE st7066_tty_write(struct tty_struct *tty, const u8 *buf,
					 ST7066_TTY_SIZE count)
{
	struct st7066_tty *priv = to_st7066_tty(tty->port);
	size_t len = min_t(size_t, count, sizeof(priv->buf));

	/* Older kernels never call ldisc_ok(), so refuse the other line disciplines here too. */
	if (!tty->ldisc || st7066_tty_ldisc_ok(tty, tty->ldisc->ops->num))
		return 0;

	guard(mutex)(&priv->lock);

	if (!priv->lcd)
		return -EIO;

	if (priv->len + len > sizeof(priv->buf))
		st7066_tty_apply(priv);
	memcpy(priv->buf + priv->len, buf, len);
	priv->len += len;

	/* With OPOST, N_TTY splits a write at each newline, and calls flush_chars() at its end. */
	if (!O_OPOST(tty))
		st7066_tty_apply(priv);

	return len;
}

static void st7066_tty_flush_chars(struct tty_struct *tty)
{
	struct st7066_tty *priv = to_st7066_tty(tty->port);

	guard(mutex)(&priv->lock);
	st7066_tty_apply(priv);
}

static unsigned int st7066_tty_write_room(struct tty_struct *tty)
{
	return ST7066_TTY_BUFFER;
}

/* The window size is that of the glass, so refuse to change it. */
static int st7066_tty_resize(struct tty_struct *tty, struct winsize *size)
{
	if (size->ws_col != tty->winsize.ws_col || size->ws_row != tty->winsize.ws_row)
		return -EINVAL;

	return 0;
}

static const struct tty_operations st7066_tty_ops = {
	.open = st7066_tty_open,
	.close = st7066_tty_close,
	.hangup = st7066_tty_hangup,
	.write = st7066_tty_write,
	.write_room = st7066_tty_write_room,
	.flush_chars = st7066_tty_flush_chars,
	.resize = st7066_tty_resize,
	ST7066_TTY_LDISC_OK(st7066_tty_ldisc_ok)
};

static struct st7066_tty *st7066_tty_alloc(void)
{
	struct st7066_tty *priv = kzalloc(sizeof(*priv), GFP_KERNEL);

	if (!priv)
		return NULL;

	tty_port_init(&priv->port);
	priv->port.ops = &st7066_port_ops;
	mutex_init(&priv->lock);

	return priv;
}

static void st7066_tty_set_display(struct st7066_tty *priv, struct st7066 *lcd)
{
	guard(mutex)(&priv->lock);

	st7066_tty_apply(priv);
	priv->lcd = lcd;
	priv->term = (struct st7066_terminal) { .tty = true };
}

static void st7066_remove_tty(void *data)
{
	struct st7066 *lcd = data;
	struct st7066_tty *priv = st7066_ttys[lcd->id];
	struct tty_struct *tty;

	tty_unregister_device(st7066_tty_driver, lcd->id);
	st7066_tty_set_display(priv, NULL);

	tty = tty_port_tty_get(&priv->port);
	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);
}

int devm_st7066_add_tty(struct st7066 *lcd)
{
	struct device *dev = lcd->bus->dev, *node;
	struct st7066_tty *priv;

	if (lcd->id >= ST7066_TTY_MINORS) {
		dev_warn(dev, "only the first %d displays get a tty\n", ST7066_TTY_MINORS);
		return 0;
	}

	/* No other display has this number until this one is unbound, so no lock is needed. */
	priv = st7066_ttys[lcd->id] ?: st7066_tty_alloc();
	if (!priv)
		return -ENOMEM;

	st7066_ttys[lcd->id] = priv;
	st7066_tty_set_display(priv, lcd);

	node = tty_port_register_device(&priv->port, st7066_tty_driver, lcd->id, dev);
	if (IS_ERR(node)) {
		st7066_tty_set_display(priv, NULL);
		return dev_err_probe(dev, PTR_ERR(node), "cannot create /dev/ttyLCD%d\n", lcd->id);
	}

	return devm_add_action_or_reset(dev, st7066_remove_tty, lcd);
}

int st7066_tty_init(void)
{
	struct tty_driver *driver;
	int err;

	/*
	 * Reset termios at each first open. Otherwise a program that is killed in raw mode would
	 * leave newlines untranslated for every later writer.
	 */
	driver = tty_alloc_driver(ST7066_TTY_MINORS, TTY_DRIVER_REAL_RAW | TTY_DRIVER_DYNAMIC_DEV |
						     TTY_DRIVER_RESET_TERMIOS);
	if (IS_ERR(driver))
		return PTR_ERR(driver);

	driver->driver_name = "st7066";
	driver->name = "ttyLCD";
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->subtype = SERIAL_TYPE_NORMAL;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_cflag |= CLOCAL;
	tty_set_operations(driver, &st7066_tty_ops);

	err = tty_register_driver(driver);
	if (err) {
		tty_driver_kref_put(driver);
		return err;
	}

	st7066_tty_driver = driver;
	return 0;
}

void st7066_tty_exit(void)
{
	tty_unregister_driver(st7066_tty_driver);
	tty_driver_kref_put(st7066_tty_driver);

	for (int i = 0; i < ST7066_TTY_MINORS; i++) {
		if (!st7066_ttys[i])
			continue;

		tty_port_destroy(&st7066_ttys[i]->port);
		kfree(st7066_ttys[i]);
	}
}
