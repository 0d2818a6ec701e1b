// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's node and attributes.
 */

#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>

#include "display/display.h"
#include "machine/devices.h"

[[gnu::noreturn]] static void cannot(const char *what, const char *path)
{
	if (errno == EACCES)
		die(NO_PERMISSION, "cannot %s %s: %m; try lcdctl doctor", what, path);
	if (errno == ENOENT || errno == ENODEV)
		die(NO_DISPLAY, "cannot %s %s: %m; try lcdctl doctor", what, path);

	die(FAILED, "cannot %s %s: %m", what, path);
}

/* @name is "lcd1", "/dev/lcd1" or "1", or NULL for the first. */
struct display open_display(const char *name, int flags)
{
	struct display display;
	struct winsize size;
	const char *path;

	name = basename(name ?: *find_displays("/dev") ?: "lcd0");
	name += strncmp(name, "lcd", 3) ? 0 : 3;
	snprintf(display.name, sizeof(display.name), "lcd%s", *name ? name : "0");

	path = text("/dev/%s", display.name);
	display.fd = open(path, flags | O_CLOEXEC);
	if (display.fd < 0)
		cannot("open", path);
	if (ioctl(display.fd, TIOCGWINSZ, &size))
		die(NO_DISPLAY, "%s is not a display; try lcdctl doctor", path);

	display.columns = size.ws_col;
	display.rows = size.ws_row;

	return display;
}

const char *attribute(const struct display *display, const char *name)
{
	return text("/sys/class/misc/%s/%s", display->name, name);
}

static void write_line(const char *path, const char *value)
{
	const char *line = text("%s\n", value);

	errno = store(path, line, strlen(line));
	if (errno)
		cannot("write to", path);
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

void set_row(const struct display *display, int y, const char *value)
{
	write_line(row_path(display, y), replace(replace(value, '\n', ' '), '\r', ' '));
}

/* Return: the text that was written to the row, or its cells if another node has changed them. */
const char *get_row(const struct display *display, int y)
{
	const char *path = row_path(display, y);
	size_t len;
	const char *line = read_all(path, &len);

	if (!line)
		cannot("read", path);

	return text("%.*s", (int)len - 1, line);
}

/* Return: the cells of all rows, with a newline after each row. */
const char *get_picture(const struct display *display)
{
	char rows[1024];
	ssize_t len = pread(display->fd, rows, sizeof(rows), 0);

	if (len < 0)
		cannot("read", display->name);

	return text("%.*s", (int)len, rows);
}

/* Return: the length of the UTF-8 character at @string, or 1 if it is not one. */
int char_length(const char *string)
{
	unsigned char first = *string;
	int len = first < 0xc2 || first > 0xf4 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;

	for (int i = 1; i < len; i++)
		if ((string[i] & 0xc0) != 0x80)
			return 1;

	return len;
}

long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

int ms_until(long long end)
{
	long long left = end - now_ms();

	return left > 0 ? left : 0;
}

/* Return: 0 once @string is on the glass, or an errno. */
int show(const struct display *display, const char *string)
{
	int err = write_all(display->fd, string, strlen(string));

	return err || !fsync(display->fd) ? err : errno;
}
