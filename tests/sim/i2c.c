// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C adapter, with the board's device and its backlight's LED driver on it.
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "board.h"

struct sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct sim_board *board;
	u32 bit_ns;
	u32 functionality;
	u32 undeclared_max;	/* a longer write fails, although no quirk says so */
	bool quick_writes;	/* a quick write puts a zero byte on the bus */
	bool nack_times_out;	/* an address that nothing answers gives -ETIMEDOUT */

	/* For an adapter that can be unplugged */
	struct mutex plug_lock;	/* protects @connected and @connections */
	bool connected;
	bool pulled_out;	/* it is gone, but its driver has not noticed yet */
	unsigned int connections;
	struct dentry *file;
};

const struct sim_i2c_device *sim_i2c_device(const struct sim_board *board)
{
	if (!board->backpack)
		return NULL;

	switch (board->setup.device) {
	case SIM_MCP23008:
	case SIM_MCP23017:
		return &sim_mcp230xx;
	case SIM_AIP31068:
	case SIM_ST7032:
	case SIM_US2066:
		return &sim_native;
	default:
		return &sim_pcf8574;
	}
}

static const struct sim_i2c_device *device_at(const struct sim_board *board, u16 address)
{
	if (!board->plugged)
		return NULL;
	if (board->setup.lamp && address == board->setup.lamp_address)
		return &sim_lamp;

	return address == board->setup.address ? sim_i2c_device(board) : NULL;
}

void sim_i2c_count(struct sim_board *board, unsigned int bytes)
{
	if (!board->counts.i2c_bytes)
		board->counts.i2c_began_at = ktime_get_ns();
	board->counts.i2c_bytes += bytes;
}

/* Each byte takes effect at its acknowledge. The caller sleeps, as on a real adapter. */
static int transfer(struct sim_i2c *i2c, u16 address, bool read, u8 *buf, unsigned int len)
{
	struct sim_board *board = i2c->board;
	const struct sim_i2c_device *device;
	ktime_t when;
	int err = 0;

	if (i2c->pulled_out)
		return -ENODEV;
	if (!len && !(i2c->functionality & I2C_FUNC_SMBUS_QUICK))
		return -EOPNOTSUPP;
	if (!read && i2c->undeclared_max && len > i2c->undeclared_max)
		return -EINVAL;

	if (board->setup.scl_low) {
		msleep(jiffies_to_msecs(i2c->adapter.timeout));
		board->counts.timeouts++;
		return -ETIMEDOUT;
	}
	if (board->setup.sda_low)
		return -(int)board->setup.sda_low;
	if (board->setup.stretch_ms)
		msleep(board->setup.stretch_ms);

	when = ktime_get() + (1 + 9) * i2c->bit_ns;
	raw_spin_lock_irq(&board->lock);
	device = device_at(board, address);
	if (device && read && !device->read) {
		board->counts.violations[SIM_I2C_READ]++;
		device = NULL;
	}

	if (!device) {
		err = i2c->nack_times_out ? -ETIMEDOUT : -ENXIO;
		len = 0;
	} else if (!read && sim_board_write_fails(board)) {
		err = -EREMOTEIO;
		len /= 2;
	} else if (!read && board->setup.unplug_at > len) {
		board->setup.unplug_at -= len;
	} else if (!read && board->setup.unplug_at) {
		err = -ENODEV;
		len = board->setup.unplug_at - 1;
		board->setup.unplug_at = 0;
		i2c->pulled_out = true;
	}
	sim_i2c_count(board, 1 + len);
	board->counts.i2c_written += read ? 0 : len;
	board->counts.i2c_longest = max(board->counts.i2c_longest, 1 + len);
	raw_spin_unlock_irq(&board->lock);

	for (unsigned int i = 0; i < len; i++) {
		raw_spin_lock_irq(&board->lock);
		if (read)
			buf[i] = device->read(board, when);
		when += 9 * i2c->bit_ns;
		if (!read)
			device->write(board, i, buf[i], when);
		raw_spin_unlock_irq(&board->lock);
	}

	when += i2c->bit_ns;
	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&when, HRTIMER_MODE_ABS));

	return err;
}

static int master_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	u8 zero = 0;
	int err;

	for (struct i2c_msg *msg = msgs; msg < msgs + count; msg++) {
		if (!msg->len && i2c->quick_writes)
			err = transfer(i2c, msg->addr, false, &zero, 1);
		else
			err = transfer(i2c, msg->addr, msg->flags & I2C_M_RD, msg->buf, msg->len);
		if (err)
			return err;
	}

	return count;
}

static int smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
		      char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	bool read = read_write == I2C_SMBUS_READ;
	u8 buf[1 + I2C_SMBUS_BLOCK_MAX] = { command };

	if (size == I2C_SMBUS_QUICK)
		return transfer(i2c, address, read, buf, 0);
	if (size == I2C_SMBUS_BYTE)
		return transfer(i2c, address, read, read ? &data->byte : buf, 1);

	if (size == I2C_SMBUS_BYTE_DATA && !read &&
	    i2c->functionality & I2C_FUNC_SMBUS_WRITE_BYTE_DATA) {
		buf[1] = data->byte;
		return transfer(i2c, address, false, buf, 2);
	}

	if (size != I2C_SMBUS_I2C_BLOCK_DATA || read ||
	    !(i2c->functionality & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return -EOPNOTSUPP;

	memcpy(&buf[1], &data->block[1], data->block[0]);
	return transfer(i2c, address, false, buf, 1 + data->block[0]);
}

static u32 functionality(struct i2c_adapter *adapter)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);

	return i2c->functionality;
}

static const struct i2c_algorithm plain = {
	.master_xfer = master_xfer,
	.functionality = functionality,
};

static const struct i2c_algorithm smbus_only = {
	.smbus_xfer = smbus_xfer,
	.functionality = functionality,
};

static void init_adapter(struct sim_i2c *i2c)
{
	struct device *dev = i2c->board->dev;
	const char *name = dev_name(dev);

	i2c->adapter = (struct i2c_adapter) {
		.owner = THIS_MODULE,
		.algo = i2c->functionality & I2C_FUNC_I2C ? &plain : &smbus_only,
		.quirks = &i2c->quirks,
		.dev.parent = dev,
		.dev.of_node = dev->of_node,
	};
	i2c_set_adapdata(&i2c->adapter, i2c);

	/* Some USB adapters have a number in their name that changes when they are replugged. */
	device_property_read_string(dev, "lcdsim,adapter", &name);
	if (device_property_read_bool(dev, "lcdsim,numbered"))
		snprintf(i2c->adapter.name, sizeof(i2c->adapter.name), "%s%u", name,
			 i2c->connections++);
	else
		strscpy(i2c->adapter.name, name, sizeof(i2c->adapter.name));
}

static int set_connected(void *data, u64 connected)
{
	struct sim_i2c *i2c = data;
	int err = 0;

	mutex_lock(&i2c->plug_lock);
	i2c->pulled_out = !connected;
	if (connected && !i2c->connected) {
		init_adapter(i2c);
		err = i2c_add_adapter(&i2c->adapter);
	} else if (!connected && i2c->connected) {
		i2c_del_adapter(&i2c->adapter);
	}
	i2c->connected = connected && !err;
	mutex_unlock(&i2c->plug_lock);

	return err;
}
DEFINE_DEBUGFS_ATTRIBUTE(connected_fops, NULL, set_connected, "%llu\n");

static void disconnect(void *data)
{
	struct sim_i2c *i2c = data;

	debugfs_remove(i2c->file);
	set_connected(i2c, 0);
}

static u32 read_functionality(struct device *dev)
{
	u32 smbus = I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE;

	if (device_property_read_bool(dev, "lcdsim,smbus-byte-data"))
		smbus |= I2C_FUNC_SMBUS_WRITE_BYTE_DATA;

	if (device_property_read_bool(dev, "lcdsim,smbus-byte"))
		return smbus;
	if (device_property_read_bool(dev, "lcdsim,smbus-block"))
		return smbus | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
	if (device_property_read_bool(dev, "lcdsim,no-quick"))
		return I2C_FUNC_I2C | (I2C_FUNC_SMBUS_EMUL & ~I2C_FUNC_SMBUS_QUICK);

	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

int sim_i2c_add(struct sim_board *board)
{
	struct device *dev = board->dev;
	u32 hz = 1000000, longest = 0;
	struct sim_i2c *i2c;

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	device_property_read_u32(dev, "clock-frequency", &hz);
	device_property_read_u32(dev, "lcdsim,hz", &hz);
	device_property_read_u32(dev, "lcdsim,undeclared-max", &i2c->undeclared_max);
	device_property_read_u32(dev, "lcdsim,max-write-len", &longest);

	if (device_property_read_bool(dev, "lcdsim,plugged"))
		sim_board_plug(board, true);

	i2c->board = board;
	i2c->bit_ns = NSEC_PER_SEC / hz;
	i2c->quirks.max_write_len = longest;
	if (device_property_read_bool(dev, "lcdsim,no-zero-len"))
		i2c->quirks.flags = I2C_AQ_NO_ZERO_LEN;
	i2c->functionality = read_functionality(dev);
	i2c->quick_writes = device_property_read_bool(dev, "lcdsim,quick-writes");
	i2c->nack_times_out = device_property_read_bool(dev, "lcdsim,nack-times-out");

	if (!device_property_present(dev, "lcdsim,adapter")) {
		init_adapter(i2c);
		return devm_i2c_add_adapter(dev, &i2c->adapter);
	}

	mutex_init(&i2c->plug_lock);
	i2c->file = debugfs_create_file_unsafe("connected", 0200, board->dir, i2c, &connected_fops);

	return devm_add_action_or_reset(dev, disconnect, i2c);
}
