// SPDX-License-Identifier: GPL-2.0-only
/*
 * The overlays for displays that config.txt names, and those that dtoverlay has loaded.
 */

#include "machine/boards.h"
#include "machine/overlays.h"
#include "machine/tree.h"

#define OF_ALL		"display_width display_height rom clock_frequency "
#define OF_PARALLEL	"split_row allow_read ws0010 "
#define OF_I2C		"addr i2c-path "
#define OF_WIRED	"pin_rs pin_en pin_en2 pin_rw pin_bl pin_d4 pin_d5 pin_d6 pin_d7 " \
			"pin_bl_pwm bl_active_low " MODULE_SWITCHES
#define OF_8_LINES	"bus_8bit pin_d0 pin_d1 pin_d2 pin_d3 "

static const struct overlay known[] = {
	{ .name = "st7066", .node = "auxdisplay",
	  .names = OF_ALL OF_PARALLEL OF_WIRED OF_8_LINES
		   "contrast_pwm lcdproc adafruit with_dac second" },
	{ .name = "st7066-i2c", .address = 0x27,
	  .names = OF_ALL OF_PARALLEL OF_WIRED OF_I2C
		   "lcm1602 mjkdz lcdxio joy_it" },
	{ .name = "st7066-mcp", .address = 0x20,
	  .names = OF_ALL OF_PARALLEL OF_I2C "plate plate_clone" },
	{ .name = "st7066-native", .address = AIP31068_ADDRESS,
	  .names = OF_ALL OF_I2C LAMP_SWITCHES
		   "glyph_slots st7032 st7032_5v us2066 sequential_seg" },
	{ .name = "hd44780-lcd", .successor = "st7066", .node = "auxdisplay" },
	{ .name = "hd44780-i2c-lcd", .successor = "st7066-i2c", .address = 0x27,
	  .node = "auxdisplay" },
};

/* Return: NULL if the overlay is not one for a display. */
struct overlay *make_overlay(const char *name, const char *params)
{
	const char *address = find_param(params, "addr");
	struct overlay *overlay = NULL;

	for (int i = 0; i < LENGTH(known); i++)
		if (!strcmp(name, known[i].name))
			overlay = memcpy(allocate(sizeof(*overlay)), &known[i], sizeof(*overlay));
	if (!overlay)
		return NULL;

	overlay->params = params;
	if (overlay->address && is_on(find_param(params, "us2066")))
		overlay->address = US2066_ADDRESS;
	if (overlay->address && address)
		overlay->address = parse_number(address, 0, 1, 0x7f);
	if (!overlay->address && is_second(params))
		overlay->node = SECOND_NODE;

	return overlay;
}

/* Return: the names of the parameters of all our overlays. */
const char *all_param_names(void)
{
	const char *names = "";

	for (int i = 0; i < LENGTH(known); i++)
		names = text("%s %s", names, known[i].names ?: "");

	return names;
}

/* The firmware hands a parameter that the overlay lacks to the base tree. Return: their names. */
const char *base_param_names(const struct overlay *overlay)
{
	const char *names = "";

	for (const char **path = find_paths(TREE "/__overrides__/*"); *path; path++)
		if (!is_word_of(basename(*path), overlay->names))
			names = text("%s %s", names, basename(*path));

	return names;
}

struct fault check_params_of(const struct overlay *overlay, const char *params)
{
	if (!*params)
		return (struct fault) { };

	return check_params(params_without(params, base_param_names(overlay)), overlay->names,
			    FIRMWARE);
}

struct fault check_overlay_params(const struct overlay *overlay)
{
	return check_params_of(overlay, overlay->params);
}

/* Return: what follows dtoverlay= in @line, or NULL. */
const char *overlay_in(const struct config_line *line)
{
	return config_value(line, "dtoverlay") ?: config_value(line, "device_tree_overlay");
}

/* Return: the parameters on the dtoverlay= line itself. */
const char *first_params(const struct config_line *line)
{
	const char *separator = strpbrk(overlay_in(line), ",:");

	return separator ? separator + 1 : "";
}

/*
 * Return: the first dtparam= line after @at that may continue the dtoverlay= line @first, or NULL.
 * The search stops at the next dtoverlay= line. But if a filter excludes that line and not
 * @first, the firmware does not see it, and so the search goes on.
 */
struct config_line *next_dtparam(const struct config_line *first, const struct config_line *at)
{
	for (struct config_line *line = at->next; line; line = line->next) {
		if (config_value(line, "dtparam"))
			return line;
		if (overlay_in(line) &&
		    (line->filter.verdict != EXCLUDED || first->filter.verdict == EXCLUDED))
			break;
	}

	return NULL;
}

/* Return: whether the firmware is sure to read @line, if it reads @first. */
bool is_read_with(const struct config_line *first, const struct config_line *line)
{
	return line->filter.verdict == APPLIES || line->filter.name == first->filter.name;
}

/* Return: the parameters of the dtparam= lines that continue @first, each after a comma. */
static const char *further_params(const struct config_line *first)
{
	size_t len;
	char *buf;
	FILE *params = open_text(&buf, &len);

	for (const struct config_line *line = first; (line = next_dtparam(first, line));)
		if (is_read_with(first, line))
			fprintf(params, ",%s", config_value(line, "dtparam"));

	return close_text(params, &buf, &len);
}

/*
 * Only one overlay in a block is lcdctl's, and the user has added any other. Take it to be the
 * first that has a width, or else the first. Return: that one, so far.
 */
static struct overlay *claim_block(struct config_line *block, struct overlay *owner,
				   struct overlay *overlay)
{
	if (owner && owner->block == block) {
		if (find_param(owner->params, "display_width") ||
		    !find_param(overlay->params, "display_width"))
			return owner;
		owner->block = NULL;
	}

	overlay->block = block;
	return overlay;
}

const struct overlay *configured_overlays(struct config_line *lines)
{
	struct overlay *list = NULL, **tail = &list, *owner = NULL;
	struct config_line *block = NULL;

	for (struct config_line *line = lines; line; line = line->next) {
		const char *value = overlay_in(line), *more;

		if (has_prefix(line->text, BLOCK_BEGIN))
			block = line;
		if (has_prefix(line->text, BLOCK_END))
			block = NULL;
		if (!value)
			continue;

		more = further_params(line);
		*tail = make_overlay(text("%.*s", (int)strcspn(value, ",:"), value),
				     join_params(first_params(line), more + !!*more));
		if (!*tail)
			continue;

		(*tail)->line = line;
		(*tail)->section = line->filter.name;
		(*tail)->filtered = line->filter.verdict == EXCLUDED;
		owner = block ? claim_block(block, owner, *tail) : NULL;
		tail = &(*tail)->next;
	}

	return list;
}

/* Return: whether it is known that no filter keeps @overlay from this machine. */
bool surely_applies(const struct overlay *overlay)
{
	return !overlay->line || overlay->line->filter.verdict == APPLIES;
}

/* dtoverlay lists each like "0:  st7066-i2c  addr=0x3f rom=0a". */
const struct overlay *loaded_overlays(void)
{
	const char *output = run_program("dtoverlay -l", true) ?: "";
	struct overlay *list = NULL, **tail = &list;

	for (char *rest = strdupa(output); rest;) {
		char *line = strsep(&rest, "\n"), name[64];
		int index, len;

		if (sscanf(line, "%d: %63s %n", &index, name, &len) != 2)
			continue;

		*tail = make_overlay(name, replace(line + len, ' ', ','));
		if (!*tail)
			continue;

		(*tail)->index = index;
		tail = &(*tail)->next;
	}

	return list;
}

/* Return: whether the two want the same node, or the same address on one bus. */
bool overlays_clash(const struct overlay *a, const struct overlay *b)
{
	if (a->node && b->node && !strcmp(a->node, b->node))
		return true;

	return a->address && a->address == b->address && on_one_bus(a->params, b->params);
}

/*
 * An MCP230xx board has the node "auxdisplay@20", whatever its bus. Return: whether the firmware
 * would merge @later into that. It also takes that node for a plain "auxdisplay".
 */
bool spoils(const struct overlay *later, const struct overlay *earlier)
{
	if (strcmp(earlier->name, "st7066-mcp") || later->filtered || earlier->filtered)
		return false;
	if (later->node)
		return !strcmp(later->node, "auxdisplay");

	return !strcmp(later->name, earlier->name) && later->address == earlier->address &&
	       !overlays_clash(later, earlier);
}

/* Return: the command that loads it. */
const char *overlay_command(const struct overlay *overlay)
{
	return text("dtoverlay %s%s%s", overlay->name, *overlay->params ? " " : "",
		    replace(overlay->params, ',', ' '));
}

/* Return: what loads it, to be part of a sentence. @overlay is NULL if nothing known does. */
const char *overlay_origin(const struct overlay *overlay)
{
	if (!overlay)
		return "the device tree, or a line that has been removed from config.txt since\n"
		       "the last boot, or a line under a filter that lcdctl cannot check";
	if (!overlay->line)
		return text("the command \"%s\"", overlay_command(overlay));

	return text("%s (%s)%s%s", config_place(overlay->line), overlay->line->text,
		    overlay->section ? " under " : "", overlay->section ?: "");
}
