// SPDX-License-Identifier: GPL-2.0-only
/*
 * What /dev/lcdN and the row nodes share as misc devices.
 */

#include <linux/device.h>

#include "display/display.h"
#include "input/node.h"

static void st7066_remove_node(void *misc)
{
	misc_deregister(misc);
}

/* Register @misc, which has its name and its file operations, until the display is unbound. */
int devm_st7066_add_node(struct st7066 *lcd, struct miscdevice *misc)
{
	struct device *dev = lcd->bus->dev;
	int err;

	misc->minor = MISC_DYNAMIC_MINOR;
	misc->parent = dev;

	err = misc_register(misc);
	if (err)
		return dev_err_probe(dev, err, "cannot create /dev/%s\n", misc->name);

	return devm_add_action_or_reset(dev, st7066_remove_node, misc);
}

/*
 * Call this from open(). misc_deregister() waits for that to return, so the display
 * cannot have been freed yet.
 * Return: the display, with a reference that st7066_put() drops.
 */
struct st7066 *st7066_node_get_display(struct miscdevice *misc)
{
	struct st7066 *lcd = dev_get_drvdata(misc->parent);

	kref_get(&lcd->ref);
	return lcd;
}
