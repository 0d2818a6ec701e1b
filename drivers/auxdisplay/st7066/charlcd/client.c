// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcd: connects a display to the bridge, and locks the picture for it.
 *
 * This file and decode.c are part of st7066-core. The bridge is a module of its own.
 */

#include <linux/device.h>

#include "charlcd/bridge.h"
#include "charlcd/decode.h"
#include "display/display.h"
#include "input/inputs.h"

/**
 * struct st7066_charlcd_input - the display's end of /dev/lcd
 * @lcd: the display
 * @dec: the decoder; the bridge makes one call at a time
 */
struct st7066_charlcd_input {
	struct st7066 *lcd;
	struct st7066_charlcd_decoder dec;
};

static struct st7066_charlcd_input *to_input(struct st7066_bridge_client *client)
{
	return container_of(client, struct st7066_charlcd_input, dec.client);
}

static int st7066_charlcd_begin(struct st7066_bridge_client *client)
{
	struct st7066_charlcd_input *input = to_input(client);
	enum st7066_charset charset = READ_ONCE(input->lcd->charset);

	if (input->dec.charset != charset)
		input->dec = (struct st7066_charlcd_decoder) {
			.client = *client,
			.charset = charset,
		};

	return st7066_lock(input->lcd);
}

static void st7066_charlcd_end(struct st7066_bridge_client *client)
{
	st7066_unlock_changed(to_input(client)->lcd);
}

static void st7066_remove_charlcd(void *data)
{
	st7066_bridge_detach();
}

/* It is not an error if the kernel has no charlcd, or another driver has it. */
int devm_st7066_add_charlcd(struct st7066 *lcd)
{
	struct device *dev = lcd->bus->dev;
	struct st7066_charlcd_input *input;
	int err;

	input = devm_kzalloc(dev, sizeof(*input), GFP_KERNEL);
	if (!input)
		return -ENOMEM;

	input->lcd = lcd;
	input->dec.client = (struct st7066_bridge_client) {
		.screen = &lcd->base.screen,
		.ops = &st7066_charlcd_decoder_ops,
		.begin = st7066_charlcd_begin,
		.end = st7066_charlcd_end,
	};

	err = st7066_bridge_attach(&input->dec.client);
	if (err == -EBUSY)
		dev_warn(dev, "another driver has /dev/lcd; use /dev/%s\n", lcd->name);
	if (err == -EBUSY || err == -ENODEV)
		return 0;
	if (err)
		return dev_err_probe(dev, err, "cannot register with charlcd\n");

	lcd->has_charlcd = true;
	return devm_add_action_or_reset(dev, st7066_remove_charlcd, NULL);
}
