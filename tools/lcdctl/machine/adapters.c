// SPDX-License-Identifier: GPL-2.0-only
/*
 * The system's I2C adapters. Nothing here touches a bus.
 */

#include "machine/adapters.h"

const char *adapter_path(int number, const char *file)
{
	return text("/sys/bus/i2c/devices/i2c-%d/%s", number, file);
}

/* Return: all of them, by rising number. */
const struct adapter *find_adapters(void)
{
	struct adapter *list = NULL;

	for (const char **path = find_paths("/sys/bus/i2c/devices/i2c-[0-9]*"); *path; path++) {
		struct adapter *adapter = allocate(sizeof(*adapter)), **place = &list;

		/* A device from ACPI has a name like i2c-10EC5640:00. */
		adapter->number = parse_number(basename(*path) + strlen("i2c-"), 10, 0, 0xffff);
		if (adapter->number < 0)
			continue;

		adapter->name = read_line(adapter_path(adapter->number, "name"));
		while (*place && (*place)->number < adapter->number)
			place = &(*place)->next;
		adapter->next = *place;
		*place = adapter;
	}

	return list;
}

/* The buses of one chip often have the same name, and only their parents tell them apart. */
void list_adapters(void)
{
	for (const struct adapter *adapter = find_adapters(); adapter; adapter = adapter->next) {
		const char *parent = real_path(adapter_path(adapter->number, ".."));

		printf("  %3d  %s (%s)\n", adapter->number, adapter->name, basename(parent));
	}
}

/* Return: the one adapter that has @answer as its number or in its name, or NULL. */
const struct adapter *match_adapter(const char *answer)
{
	long number = parse_number(answer + (strncmp(answer, "i2c-", 4) ? 0 : 4), 10, 0, 0xffff);
	const struct adapter *found = NULL;

	for (const struct adapter *adapter = find_adapters(); adapter; adapter = adapter->next) {
		if (number >= 0 ? adapter->number != number : !strcasestr(adapter->name, answer))
			continue;
		if (found)
			return NULL;
		found = adapter;
	}

	return *answer ? found : NULL;
}
