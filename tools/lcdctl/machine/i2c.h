/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef I2C_H
#define I2C_H

#include "machine/boards.h"

enum answer {
	SILENT,
	ANSWERS,
	OWNED,		/* by a driver, so it was not called */
	SCL_LOW,	/* the bus timed out, which takes a second */
	SDA_LOW,	/* the adapter could not send a high bit */
	UNCALLED,	/* this adapter could find out only by writing a byte */
	UNKNOWN,	/* the bus cannot be opened */
};

/* An address that a display can have */
struct candidate {
	int address;
	const char *usually;	/* what is there */
};

/* The likeliest first; ends with a zeroed entry */
extern const struct candidate candidates[];

/* @bus is an adapter's number. */
int find_header_bus(void);
int find_bus(const char *params);
const char *i2c_wiring_advice(int bus);
bool is_oled_address(int address);
bool can_open_bus(int bus);
enum answer probe(int bus, int address);
int send_byte(int bus, int address, int byte);
int receive_byte(int bus, int address);
bool send_bytes(int bus, int address, const unsigned char *bytes, int count);
bool receive_bytes(int bus, int address, unsigned char *bytes, int count);
struct fault check_bus(int bus);
const char *client_path(int bus, int address);
int client_bus(const char *client);
int client_address(const char *client);
enum answer probe_client(const char *client);

#endif
