/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066_I2C_H
#define ST7066_I2C_H

#include <linux/i2c.h>
#include <linux/types.h>

/* With the address, 64 bytes; then other devices on the bus get their turn. */
#define ST7066_BURST_MAX	63

u32 st7066_i2c_byte_ns(struct i2c_adapter *adapter);
unsigned int st7066_i2c_max_len(struct i2c_adapter *adapter);
int st7066_i2c_send(struct i2c_client *client, const u8 *buf, unsigned int len);
void st7066_i2c_shutdown(struct i2c_client *client);

#endif
