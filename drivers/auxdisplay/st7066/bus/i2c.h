/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_I2C_H
#define ST7066_I2C_H

#include <linux/i2c.h>
#include <linux/types.h>

/*
 * The longest transfer, so that other devices on the bus get their turn. It is also the
 * most that a CP2112 can write, although its driver does not declare that limit.
 */
#define ST7066_BURST_MAX	61

#define ST7066_I2C_MIN_HZ	1000

struct st7066_model;

/* @byte_ns is the least time that a byte takes on the bus. */
typedef int st7066_i2c_probe_fn(struct i2c_client *client, const struct st7066_model *model,
				u32 byte_ns);

int st7066_i2c_probe(struct i2c_client *client, const struct i2c_device_id *ids,
		     st7066_i2c_probe_fn *probe);
unsigned int st7066_i2c_max_len(struct i2c_adapter *adapter);
int st7066_i2c_send(struct i2c_client *client, const u8 *buf, unsigned int len);
void st7066_i2c_shutdown(struct i2c_client *client);

/* i2c-params.c */
int st7066_i2c_params_add(struct i2c_client *client, u32 *hz);

#endif
