// SPDX-License-Identifier: GPL-2.0-only
/*
 * dtparam IN.dtbo OUT.dtbo [NAME[=VALUE]]...
 *
 * Applies an overlay's parameters so that fdtoverlay or the kernel can merge the
 * result. It knows the kinds that we use, and follows the strictest rules that
 * Raspberry Pi's firmware or any of its dtoverlay programs since April 2024 has.
 */

#include <err.h>
#include <libfdt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* dtoverlay's room for a value, and for all that the parameters add to an overlay */
#define VALUE_SIZE	256
#define PADDING		4096

static char tree[1 << 16];

static int must(int result)
{
	if (result < 0)
		errx(1, "%s", fdt_strerror(result));

	return result;
}

static unsigned long parse(const char *value)
{
	static const char * const words[] = {
		"off", "on", "no", "yes", "n", "y", "false", "true",
	};
	unsigned long n;
	char *end;

	for (size_t i = 0; i < sizeof(words) / sizeof(*words); i++)
		if (!strcmp(value, words[i]))
			return i % 2;

	n = strtoul(value, &end, 0);
	if (*end || !*value)
		errx(1, "'%s' is not a number", value);

	return n;
}

/* @table is "key=value,key,=default}". A key alone stands for itself. */
static const char *look_up(char *table, const char *key)
{
	const char *found = NULL;

	table[strcspn(table, "}")] = 0;
	while (table) {
		char *value = strsep(&table, ",");
		const char *entry = strsep(&value, "=");

		if (!strcmp(entry, key))
			return value ?: key;
		if (!*entry)
			found = value ?: key;
	}

	return found ?: (errx(1, "'%s' is not one of the choices", key), NULL);
}

/* The properties of @holder are lists of paths. Make those at or under @from start with @to. */
static void move_paths(const char *holder, const char *from, const char *to)
{
	int node = fdt_path_offset(tree, holder), prop, len;

	if (node < 0)
		return;

	fdt_for_each_property_offset(prop, tree, node) {
		const char *name, *path = fdt_getprop_by_offset(tree, prop, &name, &len);
		char moved[4096], *out = moved;

		for (const char *end = path + len; path < end; path += strlen(path) + 1) {
			bool under = !strncmp(path, from, strlen(from)) &&
				     strchr(":/", path[strlen(from)]);

			out = stpcpy(out, under ? to : "");
			out = stpcpy(out, path + (under ? strlen(from) : 0)) + 1;
		}
		must(fdt_setprop(tree, node, name, moved, out - moved));
	}
}

static void rename_node(int node, const char *name)
{
	char from[256], to[512];

	must(fdt_get_path(tree, node, from, sizeof(from)));
	must(fdt_set_name(tree, node, name));

	snprintf(to, sizeof(to), "/__local_fixups__%s", from);
	node = fdt_path_offset(tree, to);
	if (node >= 0)
		must(fdt_set_name(tree, node, name));

	snprintf(to, sizeof(to), "%.*s/%s", (int)(strrchr(from, '/') - from), from, name);
	move_paths("/__fixups__", from, to);
	move_paths("/__symbols__", from, to);
}

/* "+3" enables fragment 3 and "-3" disables it; "=3" goes by the value, and "!3" against it. */
static void switch_fragments(char *list, const char *value)
{
	/* The value must be a number or a switch, even where it is not used. */
	bool is_set = parse(value);

	while (*list) {
		bool on = *list == '+' || (*list != '-' && is_set != (*list == '!'));
		char path[64];
		int node;

		snprintf(path, sizeof(path), "/fragment@%lu", strtoul(list + 1, &list, 10));
		node = must(fdt_first_subnode(tree, must(fdt_path_offset(tree, path))));
		rename_node(node, on ? "__overlay__" : "__dormant__");
	}
}

static void set_cell(int node, const char *name, int offset, unsigned long value)
{
	char cells[256] = "";
	int len;
	const void *old = fdt_getprop(tree, node, name, &len);

	if (old)
		memcpy(cells, old, len);
	fdt32_st(cells + offset, value);

	/* On a node without one, "reg" only changes the unit address, if the name has one. */
	if (old || strcmp(name, "reg"))
		must(fdt_setprop(tree, node, name, cells, len > offset ? len : offset + 4));

	if (!strcmp(name, "reg") && strchr(fdt_get_name(tree, node, NULL), '@')) {
		name = fdt_get_name(tree, node, NULL);
		snprintf(cells, sizeof(cells), "%.*s@%lx", (int)strcspn(name, "@"), name, value);
		rename_node(node, cells);
	}
}

/* Make a cell no longer refer to a label of the base tree. */
static void forget_label(int node, const char *name, int offset)
{
	int prop, len, fixups;
	char place[256];

	must(fdt_get_path(tree, node, place, sizeof(place) / 2));
	snprintf(place + strlen(place), sizeof(place) / 2, ":%s:%d", name, offset);

	fixups = must(fdt_path_offset(tree, "/__fixups__"));
	fdt_for_each_property_offset(prop, tree, fixups) {
		const char *path = fdt_getprop_by_offset(tree, prop, &name, &len);
		char kept[4096], *out = kept;

		for (const char *end = path + len; path < end; path += strlen(path) + 1)
			if (strcmp(path, place))
				out = stpcpy(out, path) + 1;

		if (out == kept) {
			must(fdt_delprop(tree, fixups, name));
			break;
		}
		must(fdt_setprop(tree, fixups, name, kept, out - kept));
	}
}

/* @target is "property", "property:offset" or "property?", and then maybe "=value" or "{table}". */
static void set_property(int node, char *target, const char *value)
{
	char *given = target + strcspn(target, "={"), *mark = target + strcspn(target, ":?={");
	char kind = *mark;

	if (*given)
		value = *given == '=' ? given + 1 : look_up(given + 1, value);
	*mark = 0;

	if (kind == ':')
		set_cell(node, target, atoi(mark + 1), parse(value));
	else if (kind == '?' && parse(value))
		must(fdt_setprop_empty(tree, node, target));
	else if (kind == '?')
		fdt_delprop(tree, node, target);
	else if (!strcmp(target, "name"))
		rename_node(node, value);
	else
		must(fdt_setprop_string(tree, node, target, value));
}

/* @target is "property:offset=". Only this way of changing a cell drops its label. */
static void set_literal_cell(uint32_t phandle, char *target, uint32_t value)
{
	const char *name = strsep(&target, ":");

	set_cell(must(fdt_node_offset_by_phandle(tree, phandle)), name, atoi(target), value);
	forget_label(must(fdt_node_offset_by_phandle(tree, phandle)), name, atoi(target));
}

static void apply(const char *name, const char *value)
{
	char targets[1024];
	int len;
	const void *found = fdt_getprop(tree, fdt_path_offset(tree, "/__overrides__"), name, &len);

	if (!found)
		errx(1, "there is no parameter '%s'", name);
	if (strlen(value) >= VALUE_SIZE)
		errx(1, "the value of '%s' is too long", name);
	memcpy(targets, found, len);

	for (char *next = targets; next < targets + len;) {
		uint32_t phandle = fdt32_ld((fdt32_t *)next);
		char *target = next + sizeof(phandle);

		next = target + strlen(target) + 1;
		if (!phandle) {
			switch_fragments(target, value);
		} else if (strchr(target, ':') && next[-2] == '=') {
			set_literal_cell(phandle, target, fdt32_ld((fdt32_t *)next));
			next += sizeof(fdt32_t);
		} else {
			set_property(must(fdt_node_offset_by_phandle(tree, phandle)), target,
				     value);
		}
	}
}

static int node_at(const char *prefix, const char *path)
{
	char full[512];

	snprintf(full, sizeof(full), "%s%s", prefix, path);
	return fdt_path_offset(tree, full);
}

/* Copy the properties of the node at @from to the one at @to, both under @prefix. */
static void copy_properties(const char *prefix, const char *from, const char *to)
{
	static char before[sizeof(tree)];
	int source = node_at(prefix, from), prop, len;

	memcpy(before, tree, sizeof(tree));
	if (source < 0)
		return;

	fdt_for_each_property_offset(prop, before, source) {
		const char *name;
		const void *value = fdt_getprop_by_offset(before, prop, &name, &len);

		if (strcmp(name, "phandle"))
			must(fdt_setprop(tree, must(node_at(prefix, to)), name, value, len));
	}
}

static void make_local_fixups(const char *path)
{
	char copy[256], *rest = copy;
	int node = must(fdt_path_offset(tree, "/__local_fixups__"));

	snprintf(copy, sizeof(copy), "%s", path + 1);
	while (rest) {
		const char *name = strsep(&rest, "/");
		int child = fdt_subnode_offset(tree, node, name);

		node = child >= 0 ? child : must(fdt_add_subnode(tree, node, name));
	}
}

/* The kernel cannot find a target inside the overlay, so such a fragment is merged here. */
static void merge_inner_fragment(const char *fragment)
{
	char from[256], to[256];
	int local = node_at("/__local_fixups__", fragment);
	const fdt32_t *target = fdt_getprop(tree, node_at("", fragment), "target", NULL);

	snprintf(from, sizeof(from), "%s/__overlay__", fragment);
	if (local < 0 || !fdt_getprop(tree, local, "target", NULL) || node_at("", from) < 0)
		return;
	if (fdt_first_subnode(tree, node_at("", from)) >= 0)
		errx(1, "%s: dtoverlay loses the references in a subnode of it", fragment);

	must(fdt_get_path(tree, must(fdt_node_offset_by_phandle(tree, fdt32_ld(target))), to,
			  sizeof(to)));
	copy_properties("", from, to);
	make_local_fixups(to);
	copy_properties("/__local_fixups__", from, to);
	move_paths("/__fixups__", from, to);
	rename_node(node_at("", from), "__dormant__");
}

static void merge_inner_fragments(void)
{
	for (int index = 0;; index++) {
		int node = fdt_first_subnode(tree, 0);
		char path[64];

		for (int i = 0; i < index; i++)
			node = fdt_next_subnode(tree, node);
		if (node < 0)
			return;

		must(fdt_get_path(tree, node, path, sizeof(path)));
		merge_inner_fragment(path);
	}
}

int main(int argc, char **argv)
{
	FILE *file = argc > 2 ? fopen(argv[1], "rb") : NULL;
	int fragment;

	if (!file || !fread(tree, 1, sizeof(tree), file))
		errx(1, "usage: dtparam IN.dtbo OUT.dtbo [NAME[=VALUE]]...");
	fclose(file);
	must(fdt_open_into(tree, tree, fdt_totalsize(tree) + PADDING));

	for (int i = 3; i < argc; i++) {
		const char *name = strsep(&argv[i], "=");

		apply(name, argv[i] ?: "true");
	}

	merge_inner_fragments();

	/* The firmware keeps an overlay's labels to itself, and a target keeps its own phandle. */
	fdt_for_each_subnode(fragment, tree, 0)
		if (!strncmp(fdt_get_name(tree, fragment, NULL), "fragment@", 9))
			fdt_delprop(tree, fdt_first_subnode(tree, fragment), "phandle");
	if (node_at("", "/__symbols__") >= 0)
		must(fdt_del_node(tree, node_at("", "/__symbols__")));
	must(fdt_pack(tree));

	file = fopen(argv[2], "wb");
	if (!file || !fwrite(tree, fdt_totalsize(tree), 1, file) || fclose(file))
		err(1, "%s", argv[2]);

	return 0;
}
