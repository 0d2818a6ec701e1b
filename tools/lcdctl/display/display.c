// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's node and attributes.
 */

#include <sys/ioctl.h>
#include <sys/stat.h>

#include "display/display.h"
#include "machine/detached.h"

/* End the program, and say what errno has kept it from doing. */
void die_of_errno(const char *what, const char *path)
{
	if (errno == EACCES)
		die(NO_PERMISSION, "Cannot %s %s: %m\n" TRY_DOCTOR, what, path);
	if (errno == ENOENT || errno == ENODEV)
		die(NO_DISPLAY, "Cannot %s %s: %m\n" TRY_DOCTOR, what, path);

	die(FAILED, "Cannot %s %s: %m", what, path);
}

static void require_attached(const char *name)
{
	const struct device *devices = *read_line(DETACHED_LIST) ? find_numbered_devices() : NULL;
	const struct device *device = find_by_number(devices, name);

	if (device && is_detached(device))
		die(NO_DISPLAY, "%s is detached, so that another program can use it.\n"
		    "To give it back to the driver, run: sudo lcdctl attach", name_of(device));
}

/* @name is "lcd1", "/dev/lcd1" or "1", or NULL for the first. */
struct display open_display(const char *name, int flags)
{
	struct display display;
	struct winsize size;
	const char *path;

	require_attached(name);
	name = display_name(name ?: *find_displays("/dev") ?: "lcd0");
	snprintf(display.name, sizeof(display.name), "%s", name);

	path = text("/dev/%s", display.name);
	display.fd = open(path, flags | O_CLOEXEC);
	if (display.fd < 0)
		die_of_errno("open", path);
	if (ioctl(display.fd, TIOCGWINSZ, &size))
		die(NO_DISPLAY, "%s is not a display.\n"
		    TRY_DOCTOR, path);

	display.columns = size.ws_col;
	display.rows = size.ws_row;

	return display;
}

const char *attribute(const struct display *display, const char *name)
{
	return text("/sys/class/misc/%s/%s", display->name, name);
}

/* An upgrade replaces lcdctl at once, but the driver that is running only at the next boot. */
void need_current_driver(const struct display *display)
{
	if (exists(attribute(display, "rows")) && !exists(attribute(display, "backlight")))
		die(FAILED, "The driver that is running is older than lcdctl, and cannot do this.\n"
		    "Reboot to start the new driver.");
}

void write_line(const char *path, const char *value)
{
	const char *line = text("%s\n", value);

	errno = store(path, line, strlen(line));
	if (errno)
		die_of_errno("write to", path);
}

void set_attribute(const struct display *display, const char *name, const char *value)
{
	write_line(attribute(display, name), value);
}

/*
 * Return: the row's node, or its attribute if the node is unusable. An older driver
 * without row nodes may still be loaded after an upgrade, or a redirection as root may
 * have put an ordinary file in the node's place.
 */
static const char *row_path(const struct display *display, int y)
{
	const char *node = text("/dev/%s-row%d", display->name, y);
	struct stat status;
	bool is_usable = !stat(node, &status) && S_ISCHR(status.st_mode) && !access(node, W_OK);

	return is_usable ? node : attribute(display, text("row%d", y));
}

/*
 * Return: @value as one line for a row or a notice, without a line end. Without the byte-order
 * mark at its start, the driver would take some UTF-8 for Windows-1252.
 */
const char *as_line(const char *value)
{
	return text("\ufeff%s", replace(replace(replace(value, '\n', ' '), '\r', ' '), '\f', ' '));
}

/* Write the rows of @page that are not NULL, and leave the others alone. */
void set_rows(const struct display *display, const struct page *page)
{
	for (int y = 0; y < display->rows; y++)
		if (page->rows[y])
			write_line(row_path(display, y), as_line(page->rows[y]));
}

/* Return: the cells of all rows, with a newline after each row. */
const char *get_picture(const struct display *display)
{
	char rows[1024];
	ssize_t len = pread(display->fd, rows, sizeof(rows), 0);

	if (len < 0)
		die_of_errno("read", display->name);

	return text("%.*s", (int)len, rows);
}

void write_text(const struct display *display, const char *string)
{
	errno = write_all(display->fd, string, strlen(string));
	if (errno)
		die_of_errno("write to", text("/dev/%s", display->name));
}

/* Return: 0 once @string is on the glass, or an errno. */
int show(const struct display *display, const char *string)
{
	int err = write_all(display->fd, string, strlen(string));

	return err || !fsync(display->fd) ? err : errno;
}
