// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/ttyLCDN: an output-only tty on the display's picture.
 *
 * A tty's write() must not sleep, so it fills a FIFO that a work item empties.
 */

#include <linux/device.h>
#include <linux/kfifo.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/tty_driver.h>
#include <linux/workqueue.h>

#include "compat.h"
#include "display.h"
#include "input/inputs.h"
#include "input/terminal.h"

#define ST7066_TTY_MINORS	64
#define ST7066_TTY_FIFO		2048

/**
 * struct st7066_tty - one minor
 * @port: its port
 * @work: passes @fifo to @term
 * @fifo_lock: protects @fifo
 * @fifo: bytes that have been accepted
 * @lock: protects the rest
 * @lcd: the display, or NULL
 * @term: the parser, which all openers share
 *
 * The tty layer reuses a tty that has been hung up for as long as anyone holds
 * it open. So this outlives its display, and serves the next of that number.
 */
struct st7066_tty {
	struct tty_port port;
	struct work_struct work;
	spinlock_t fifo_lock;	/* see above */
	DECLARE_KFIFO(fifo, u8, ST7066_TTY_FIFO);
	struct mutex lock;	/* see above */
	struct st7066 *lcd;
	struct st7066_terminal term;
};

static struct tty_driver *st7066_tty_driver;
static struct st7066_tty *st7066_ttys[ST7066_TTY_MINORS];

static struct st7066_tty *to_st7066_tty(struct tty_port *port)
{
	return container_of(port, struct st7066_tty, port);
}

static void st7066_tty_drain(struct st7066_tty *priv)
{
	struct st7066 *lcd = priv->lcd;
	unsigned int len;
	u8 buf[256];

	guard(mutex)(&lcd->lock);

	/* A writer can refill the FIFO meanwhile, but then it has queued the work again. */
	for (int i = 0; i < ST7066_TTY_FIFO / sizeof(buf); i++) {
		len = kfifo_out_spinlocked(&priv->fifo, buf, sizeof(buf), &priv->fifo_lock);
		if (!len)
			break;

		st7066_terminal_write(&priv->term, &lcd->screen, buf, len);
	}

	st7066_changed(lcd);
}

static void st7066_tty_work(struct work_struct *work)
{
	struct st7066_tty *priv = container_of(work, struct st7066_tty, work);

	mutex_lock(&priv->lock);
	if (priv->lcd)
		st7066_tty_drain(priv);
	mutex_unlock(&priv->lock);

	tty_port_tty_wakeup(&priv->port);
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

	flush_work(&priv->work);

	guard(mutex)(&priv->lock);

	if (priv->lcd) {
		mutex_lock(&priv->lcd->lock);
		st7066_terminal_close(&priv->term, &priv->lcd->screen);
		st7066_changed(priv->lcd);
		mutex_unlock(&priv->lcd->lock);
	}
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

static ST7066_TTY_SSIZE st7066_tty_write(struct tty_struct *tty, const u8 *buf,
					 ST7066_TTY_SIZE count)
{
	struct st7066_tty *priv = to_st7066_tty(tty->port);
	unsigned int taken = kfifo_in_spinlocked(&priv->fifo, buf, count, &priv->fifo_lock);

	schedule_work(&priv->work);
	return taken;
}

static unsigned int st7066_tty_write_room(struct tty_struct *tty)
{
	return kfifo_avail(&to_st7066_tty(tty->port)->fifo);
}

static unsigned int st7066_tty_chars_in_buffer(struct tty_struct *tty)
{
	return kfifo_len(&to_st7066_tty(tty->port)->fifo);
}

static void st7066_tty_wait_until_sent(struct tty_struct *tty, int timeout)
{
	flush_work(&to_st7066_tty(tty->port)->work);
}

/* The size is that of the glass. */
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
	.chars_in_buffer = st7066_tty_chars_in_buffer,
	.wait_until_sent = st7066_tty_wait_until_sent,
	.resize = st7066_tty_resize,
};

static struct st7066_tty *st7066_tty_alloc(void)
{
	struct st7066_tty *priv = kzalloc(sizeof(*priv), GFP_KERNEL);

	if (!priv)
		return NULL;

	tty_port_init(&priv->port);
	priv->port.ops = &st7066_port_ops;
	INIT_WORK(&priv->work, st7066_tty_work);
	spin_lock_init(&priv->fifo_lock);
	INIT_KFIFO(priv->fifo);
	mutex_init(&priv->lock);

	return priv;
}

static void st7066_tty_set_display(struct st7066_tty *priv, struct st7066 *lcd)
{
	guard(mutex)(&priv->lock);

	priv->lcd = lcd;
	priv->term = (struct st7066_terminal) { .tty = true };
	kfifo_reset_out(&priv->fifo);
}

static void st7066_remove_tty(void *data)
{
	struct st7066 *lcd = data;
	struct st7066_tty *priv = st7066_ttys[lcd->id];
	struct tty_struct *tty;

	tty_unregister_device(st7066_tty_driver, lcd->id);
	flush_work(&priv->work);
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

	/* The display's number is its own until it is unbound, so this needs no lock. */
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

	/* Without the reset, a program that is killed in raw mode would spoil every later echo. */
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

		cancel_work_sync(&st7066_ttys[i]->work);
		tty_port_destroy(&st7066_ttys[i]->port);
		kfree(st7066_ttys[i]);
	}
}
