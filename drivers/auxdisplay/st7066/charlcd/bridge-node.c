// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registration with charlcd, and the misc device /dev/lcd.
 *
 * charlcd's own misc device is not safe to expose. A second driver's
 * charlcd_register() reinitializes its list entry, after which every walk of the
 * misc list loops for ever. It can be opened before charlcd is ready, and written
 * to after charlcd_unregister(); both dereference NULL.
 *
 * The bridge therefore replaces that device with one of the same name and minor,
 * which passes everything on to charlcd's file operations. A second driver now
 * gets -EBUSY, and the bridge unregisters once both the display and the opener
 * are gone.
 */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/sched.h>

#include "charlcd/bridge-write.h"
#include "charlcd/bridge.h"
#include "compat.h"

/*
 * Protects the three pointers below. It is held around misc_register(), which takes
 * misc_mtx. open() runs under misc_mtx, and so must not take this lock.
 */
static DEFINE_MUTEX(st7066_registration_lock);
static struct charlcd *st7066_charlcd;
static struct miscdevice *st7066_charlcd_misc;
static const struct file_operations *st7066_charlcd_fops;

/* The task that is calling charlcd_register() for us, or NULL */
static struct task_struct *st7066_registrant;

/* st7066_intercept_misc() has seen a /dev/lcd that st7066_registrant did not register. */
static bool st7066_minor_taken;

/*
 * Lets open() look at st7066_client, which changes only with this held too. open() must not
 * take the client lock: it would wait for a writer with misc_mtx held, and so would the open()
 * of every other misc device.
 */
static DEFINE_MUTEX(st7066_open_lock);

/*
 * /dev/lcd is open. This can become true only while there is a client, and false only under
 * the registration lock. So it is stable under that lock once the client is gone.
 */
static bool st7066_is_open;

static void st7066_unregister_if_unused(void);

static int st7066_bridge_open(struct inode *inode, struct file *filp)
{
	int err;

	guard(mutex)(&st7066_open_lock);

	if (!st7066_client)
		return -ENODEV;

	err = st7066_charlcd_fops->open(inode, filp);
	if (!err)
		st7066_is_open = true;

	return err;
}

static ssize_t st7066_bridge_write(struct file *filp, const char __user *buf, size_t count,
				   loff_t *pos)
{
	return st7066_charlcd_write(st7066_charlcd, st7066_charlcd_fops, filp, buf, count, pos);
}

static int st7066_bridge_release(struct inode *inode, struct file *filp)
{
	guard(mutex)(&st7066_registration_lock);

	mutex_lock(&st7066_open_lock);
	st7066_charlcd_fops->release(inode, filp);
	st7066_is_open = false;
	mutex_unlock(&st7066_open_lock);

	st7066_unregister_if_unused();

	return 0;
}

static const struct file_operations st7066_bridge_fops = {
	.owner = THIS_MODULE,
	.open = st7066_bridge_open,
	.write = st7066_bridge_write,
	.release = st7066_bridge_release,
};

static struct miscdevice st7066_bridge_misc = {
	.minor = LCD_MINOR,
	.name = "lcd",
	.fops = &st7066_bridge_fops,
};

static void st7066_unregister_if_unused(void)
{
	if (!IS_REACHABLE(CONFIG_CHARLCD) || st7066_client || st7066_is_open)
		return;

	if (!list_empty(&st7066_bridge_misc.list))
		misc_deregister(&st7066_bridge_misc);

	/* charlcd_unregister() expects to find its device registered. */
	if (misc_register(st7066_charlcd_misc)) {
		pr_err("st7066: cannot unregister from charlcd; /dev/lcd is lost until reboot\n");
		return;
	}

	charlcd_unregister(st7066_charlcd);
	st7066_charlcd_misc->fops = st7066_charlcd_fops;
	charlcd_free(st7066_charlcd);
	st7066_charlcd = NULL;
	module_put(THIS_MODULE);
}

/*
 * The misc class calls this for each existing device, and then from misc_register() for
 * each new one, before anyone can open it. Replace the file operations of the /dev/lcd
 * that charlcd registers for us, but leave another driver's /dev/lcd alone.
 */
static int st7066_intercept_misc(ST7066_ADD_DEV_PARAMS)
{
	if (dev->devt != MKDEV(MISC_MAJOR, LCD_MINOR))
		return 0;

	if (READ_ONCE(st7066_registrant) != current) {
		WRITE_ONCE(st7066_minor_taken, true);
		return 0;
	}

	st7066_charlcd_misc = dev_get_drvdata(dev);
	st7066_charlcd_fops = st7066_charlcd_misc->fops;
	st7066_charlcd_misc->fops = &st7066_bridge_fops;

	return 0;
}

/*
 * Call charlcd_register() with st7066_intercept_misc() in place, unless another driver has
 * taken the minor since st7066_try_minor().
 */
static int st7066_register_intercepted(struct charlcd *charlcd, struct class_interface *interface)
{
	int err;

	st7066_minor_taken = false;
	err = class_interface_register(interface);
	if (err)
		return err;

	WRITE_ONCE(st7066_registrant, current);
	err = READ_ONCE(st7066_minor_taken) ? -EBUSY : charlcd_register(charlcd);
	class_interface_unregister(interface);
	st7066_registrant = NULL;

	return err;
}

/*
 * Register a dummy device to see whether charlcd's minor is free, and to find the misc
 * class, which is not exported. An open() of /dev/lcd can reach the dummy, and gets -ENODEV
 * because there is no client yet.
 * Return: that class, or an ERR_PTR(), which is -EBUSY if the minor is taken.
 */
static const struct class *st7066_try_minor(void)
{
	struct miscdevice trial = {
		.minor = LCD_MINOR,
		.name = "lcd-trial",
		.fops = &st7066_bridge_fops,
	};
	const struct class *class;
	int err;

	err = misc_register(&trial);
	if (err)
		return ERR_PTR(err);

	class = trial.this_device->class;
	misc_deregister(&trial);

	return class;
}

/* On success, charlcd is registered and no device has its minor. */
static int st7066_register_charlcd(void)
{
	/* The cast is for kernels before 6.4. */
	struct class_interface interface = {
		.class = (struct class *)st7066_try_minor(),
		.add_dev = st7066_intercept_misc,
	};
	struct file first = { .f_mode = FMODE_WRITE };
	struct charlcd *charlcd;
	int err;

	if (IS_ERR(interface.class))
		return PTR_ERR(interface.class);

	charlcd = charlcd_alloc(0);
	if (!charlcd)
		return -ENOMEM;

	charlcd->ops = &st7066_charlcd_ops;
	charlcd->width = 1;
	charlcd->height = 1;

	err = st7066_register_intercepted(charlcd, &interface);
	if (err) {
		charlcd_free(charlcd);
		return err;
	}

	misc_deregister(st7066_charlcd_misc);

	/* charlcd clears the display at its first open, so open it while there is no display. */
	if (!st7066_charlcd_fops->open(NULL, &first))
		st7066_charlcd_fops->release(NULL, &first);

	__module_get(THIS_MODULE);
	st7066_charlcd = charlcd;

	return 0;
}

static void st7066_set_client(struct st7066_bridge_client *client)
{
	guard(mutex)(&st7066_client_lock);
	guard(mutex)(&st7066_open_lock);

	st7066_client = client;
	if (!client)
		return;

	/*
	 * charlcd drops the bytes past the end of a row. One spare column lets the
	 * rest of a UTF-8 sequence through, and the client drops what does not fit.
	 */
	st7066_charlcd->width = client->screen->geo.columns + 1;
	st7066_charlcd->height = client->screen->geo.rows;
}

/**
 * st7066_bridge_attach() - put a display behind /dev/lcd
 * @client: the display; there can be one at a time
 *
 * This reads the picture's size without locking it, and a reset rewrites that. So call
 * this before the display has any other input.
 *
 * Return: 0, -ENODEV if the kernel has no charlcd, -EBUSY if another driver has
 * it, or another error.
 */
int st7066_bridge_attach(struct st7066_bridge_client *client)
{
	int err;

	if (!IS_REACHABLE(CONFIG_CHARLCD))
		return -ENODEV;

	guard(mutex)(&st7066_registration_lock);

	/* /dev/lcd outlives a display for as long as it is open. */
	if (st7066_charlcd) {
		st7066_set_client(client);
		return 0;
	}

	err = st7066_register_charlcd();
	if (err)
		return err;

	st7066_set_client(client);
	err = misc_register(&st7066_bridge_misc);
	if (err) {
		st7066_set_client(NULL);
		st7066_unregister_if_unused();
	}

	return err;
}
EXPORT_SYMBOL_NS_GPL(st7066_bridge_attach, ST7066_NS);

/**
 * st7066_bridge_detach() - take the display from behind /dev/lcd
 *
 * The client gets no calls after this returns. If /dev/lcd is open, it discards
 * what is written until it is closed or another display is attached.
 */
void st7066_bridge_detach(void)
{
	guard(mutex)(&st7066_registration_lock);

	st7066_set_client(NULL);
	st7066_unregister_if_unused();

	/*
	 * The bridge keeps the minor while /dev/lcd is open, so another driver's
	 * charlcd_register() would fail. On some kernels that leaves a timer in freed memory.
	 */
	if (st7066_is_open)
		pr_warn("st7066: /dev/lcd is open; close it before binding another charlcd driver\n");
}
EXPORT_SYMBOL_NS_GPL(st7066_bridge_detach, ST7066_NS);

MODULE_DESCRIPTION("Connects an ST7066U display to charlcd's /dev/lcd");
MODULE_VERSION(ST7066_VERSION);
MODULE_LICENSE("GPL");
