// SPDX-License-Identifier: GPL-2.0-only
/*
 * For lcdctl setup: saves each display in a block of config.txt, and takes it out again.
 *
 * Within a block, only the display's own line and its parameters are changed.
 */

#include "machine/system.h"
#include "setup/setup.h"

/* [all] ends any filter above, and an empty dtoverlay= keeps later dtparam= lines away. */
#define NO_FILTER	"[all]"
#define NO_OVERLAY	"dtoverlay="
#define BLOCK		BLOCK_BEGIN "\n" NO_FILTER "\n%s\n" NO_OVERLAY "\n" BLOCK_END "\n"

/* A block in any other file was written for another config.txt, which may include it too. */
static bool is_our_file(const struct config *config, const char *file)
{
	return !strcmp(file, config->ours) || !strcmp(file, config->top);
}

static bool is_in_block(const struct config *config, const struct overlay *overlay)
{
	return overlay->block && overlay->names && is_our_file(config, overlay->line->file);
}

static bool begins_block(const struct config *config, const struct config_line *line)
{
	return has_prefix(line->text, BLOCK_BEGIN) && is_our_file(config, line->file);
}

static struct config_line *read_whole_blocks(const struct config *config)
{
	struct config_line *lines = config_read(config), *open = NULL;

	for (struct config_line *line = lines; line; line = line->next) {
		if (open && begins_block(config, line))
			break;
		if (begins_block(config, line))
			open = line;
		if (has_prefix(line->text, BLOCK_END))
			open = NULL;
	}
	if (open)
		die(FAILED, "%s has the line \"%s\",\n"
		    "but not the comment that ends that block. Remove that line, and try again.",
		    open->file, BLOCK_BEGIN);

	return lines;
}

static bool is_dropped(const struct config_line *line)
{
	return line->becomes && !*line->becomes;
}

/*
 * The dtparam= lines below keep what the user has put there for the base tree. Unless the overlay
 * goes altogether, they also keep what a filter reserves for other machines.
 */
static void replace_overlay(const struct overlay *overlay, const char *lines)
{
	struct config_line *first = overlay->line;

	first->becomes = lines;
	for (struct config_line *at = first; (at = next_dtparam(first, at));) {
		const char *params = config_value(at, "dtparam");
		const char *rest = params_without(params, overlay->names);

		if (strcmp(params, rest) && (!*lines || is_read_with(first, at)))
			at->becomes = *rest ? text("dtparam=%s", rest) : "";
	}
}

/* Drop its two comments. The lines that fence its overlay in go too, unless others are left. */
static void drop_block(struct config_line *begin)
{
	struct config_line *end = begin->next;
	bool is_empty = true;

	for (; !has_prefix(end->text, BLOCK_END); end = end->next)
		is_empty &= is_dropped(end) || is_word_of(end->text, NO_FILTER " " NO_OVERLAY);

	for (struct config_line *line = begin; line != end->next; line = line->next)
		if (is_empty || line == begin || line == end)
			line->becomes = "";
}

/* A line that follows a block may rely on its [all], or on its empty dtoverlay=. */
static void write_blocks(struct config *config, struct config_line *lines, const char *more)
{
	struct config_line *filter = NULL, *fence = NULL;

	for (struct config_line *line = lines; line; line = line->next) {
		if (is_dropped(line)) {
			filter = strcmp(line->text, NO_FILTER) ? filter : line;
			fence = strcmp(line->text, NO_OVERLAY) ? fence : line;
			continue;
		}

		if (filter)
			filter->becomes = NULL;
		if (overlay_in(line))
			fence = NULL;
		if (fence && config_value(line, "dtparam"))
			fence->becomes = NULL;
	}

	config_write(config, lines, more);
}

/* An empty dtoverlay= keeps the dtparam= lines below from going to the overlay above. */
static void drop_overlay(const struct config *config, const struct overlay *overlay)
{
	if (is_in_block(config, overlay)) {
		replace_overlay(overlay, "");
		drop_block(overlay->block);
	} else {
		struct config_line *line = overlay->line;

		line->becomes = text("#%s%s", line->text,
				     next_dtparam(line, line) ? "\n" NO_OVERLAY : "");
	}
}

/* @overlay is from an earlier reading of the files than @lines. */
static void drop_again(const struct config *config, struct config_line *lines,
		       const struct overlay *overlay)
{
	const struct overlay *now = configured_overlays(lines);

	while (now && strcmp(overlay_origin(now), overlay_origin(overlay)))
		now = now->next;
	if (!now)
		die(FAILED, "Something else has just changed %s, so lcdctl has not changed it.\n"
		    "Run the command again.", overlay->line->file);

	drop_overlay(config, now);
}

void take_out(struct setup *setup, const struct overlay *overlay)
{
	struct config_line *lines = read_whole_blocks(&setup->config);

	drop_again(&setup->config, lines, overlay);
	write_blocks(&setup->config, lines, "");
}

/* --save agrees to adding a display, not to removing a line, so either flag means no. */
bool agrees_to_take_out(const struct setup *setup, const char *question)
{
	return !setup->options->save && !setup->options->no_save && ask_yes("--no-save", question);
}

static bool gave_absent_display(const struct device *devices, const struct overlay *overlay)
{
	for (; devices; devices = devices->next)
		if (devices->origin && overlays_clash(devices->origin, overlay) &&
		    device_is_absent(devices))
			return true;

	return false;
}

static bool is_saved_but_idle(const struct setup *setup, const struct overlay *overlay)
{
	return is_in_block(&setup->config, overlay) && surely_applies(overlay) &&
	       !is_at_work(setup, overlay);
}

/* Name each line for a display but @ours, which may be NULL. Offer to take out any that hinders. */
static void review_other_lines(struct setup *setup, const struct overlay *ours)
{
	struct config *config = &setup->config;
	const struct device *devices = setup->options->no_test ? NULL : find_devices(config);
	struct config_line *lines = read_whole_blocks(config);

	for (const struct overlay *other = configured_overlays(lines); other; other = other->next) {
		const char *trouble = NULL;

		if (ours && is_in_block(config, other) &&
		    has_prefix(overlay_command(other), overlay_command(ours)))
			continue;

		if (ours && surely_applies(other) && overlays_clash(ours, other))
			trouble = "That line describes the same display, so it should be removed.";
		else if (ours && gave_absent_display(devices, other))
			trouble = "Nothing answers at its address, so that line should be removed.";
		else if (ours && devices && is_saved_but_idle(setup, other))
			trouble = "That display is not running. You may no longer need its line.";

		printf("A display is %sloaded by %s.\n", ours ? "also " : "still ",
		       overlay_origin(other));
		if (!trouble) {
			puts("If you do not want that display, put a # before that line.");
			continue;
		}

		puts(trouble);
		if (agrees_to_take_out(setup, "Remove that line?"))
			drop_overlay(config, other);
	}

	write_blocks(config, lines, "");
}

/*
 * Return: the overlay whose block @ours takes over, or NULL. That is the one in the same place,
 * or else the one that the flags are moving to another address.
 */
static const struct overlay *find_replaced(const struct setup *setup, struct config_line *lines,
					   const struct overlay *ours)
{
	const struct overlay *moved = NULL;

	for (const struct overlay *old = configured_overlays(lines); old; old = old->next) {
		if (!is_in_block(&setup->config, old) || !surely_applies(old))
			continue;
		if (overlays_clash(old, ours))
			return old;
		if (setup->changes && overlays_clash(old, setup->changes))
			moved = old;
	}

	return moved;
}

/* End setup if the line for this display would spoil an earlier one. */
void require_harmless_line(const struct setup *setup)
{
	struct config_line *lines = config_read(&setup->config);
	const struct overlay *ours = setup_overlay(setup), *old = find_replaced(setup, lines, ours);

	for (const struct overlay *at = configured_overlays(lines); at; at = at->next) {
		if (old && at->line == old->line)
			return;
		if (spoils(ours, at))
			die_of(NO_DISPLAY, (struct fault) {
				text("The firmware would mix this display up with the one in\n"
				     "%s.", overlay_origin(at)),
				ours->node ? "To add a second display, give --param second." :
					     "Give the two boards different addresses."
			});
	}
}

void save_block(struct setup *setup, bool is_loaded)
{
	struct config *config = &setup->config;
	const struct overlay *ours = setup_overlay(setup), *old;
	const char *new = config_lines(ours->name, ours->params), *block = "";
	struct config_line *lines = config_read(config);

	require_harmless_line(setup);
	printf("To start the display at every boot, setup can add this to %s:\n\n"
	       "%s\n\n", config->ours, new);
	old = find_replaced(setup, lines, ours);
	if (old && strcmp(overlay_command(old), overlay_command(ours)))
		printf("That replaces %s.\n", overlay_origin(old));
	if (setup->replaces)
		printf("Setup will also put a # before %s.\n", overlay_origin(setup->replaces));
	if (!agrees_to_save(setup, "Save that?"))
		return;

	/* The user may have edited the file while the question was waiting. */
	lines = read_whole_blocks(config);
	old = find_replaced(setup, lines, ours);
	if (setup->replaces)
		drop_again(config, lines, setup->replaces);

	if (old && !strcmp(old->line->file, config->ours)) {
		replace_overlay(old, new);
	} else {
		if (old)
			drop_overlay(config, old);
		block = text(BLOCK, new);
	}
	write_blocks(config, lines, block);

	review_other_lines(setup, ours);
	if (!is_loaded)
		puts("This takes effect after a reboot. To do that now, run: sudo reboot");
}

void remove_blocks(struct setup *setup)
{
	struct config *config = &setup->config;
	struct config_line *lines = read_whole_blocks(config);
	bool any = false;

	if (!exists(config->top))
		die(FAILED, "Cannot find %s: %m", config->top);

	for (const struct overlay *at = configured_overlays(lines); at; at = at->next)
		if (is_in_block(config, at))
			replace_overlay(at, "");
	for (struct config_line *line = lines; line; line = line->next) {
		if (begins_block(config, line)) {
			drop_block(line);
			any = true;
		}
	}

	if (any)
		die_of(FAILED, check_writable(config, config->ours));
	else
		printf("%s needs no change.\n", config->ours);
	write_blocks(config, lines, "");
	if (any)
		puts("The saved displays are removed. One that is running works until you reboot.");
	review_other_lines(setup, NULL);
}
