// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which operating system this is, where it keeps things, and whether they are there.
 */

#include <limits.h>
#include <mntent.h>
#include <sys/utsname.h>

#include "machine/system.h"
#include "machine/tree.h"

#define REINSTALL	"sudo make install, in the driver's source"

/* The overlays need the labels of Raspberry Pi's own device trees, and its firmware. */
struct fault check_system(const struct config *config)
{
	static const char next[] =
		"for a display on I2C: sudo lcdctl setup --adapter N, from --adapter list;\n"
		"         otherwise use Raspberry Pi OS, or describe it in the device tree";

	if (config->is_named)
		return (struct fault) { };
	if (!exists(config->top))
		return (struct fault) {
			"this system is not handled: it has no Raspberry Pi's config.txt", next
		};

	/* Debian's config.txt starts with a warning that names this file. */
	if (file_has(config->top, "/etc/default/raspi-firmware-custom"))
		return (struct fault) {
			"Debian's own image is not handled: the overlays do not fit its device tree",
			next
		};

	return (struct fault) { };
}

/* Return: the mount point that holds @file if it is read-only, or else NULL. */
static const char *read_only_mount(const char *file)
{
	const char *found = NULL;
	char path[PATH_MAX];
	struct mntent *mount;
	size_t longest = 0;
	FILE *mounts;

	mounts = realpath(file, path) ? setmntent("/proc/mounts", "r") : NULL;
	if (!mounts)
		return NULL;

	while ((mount = getmntent(mounts))) {
		size_t len = strlen(mount->mnt_dir);

		if (len < longest || strncmp(path, mount->mnt_dir, len) ||
		    (len > 1 && path[len] != '/'))
			continue;

		longest = len;
		found = hasmntopt(mount, MNTOPT_RO) ? text("%s", mount->mnt_dir) : NULL;
	}
	endmntent(mounts);

	return found;
}

/* Whether a change to @file can be made, and would last */
struct fault check_writable(const struct config *config, const char *file)
{
	const char *line = read_line("/proc/cmdline"), *mount = read_only_mount(file);

	/* raspi-config adds overlayroot=tmpfs to that line, or boot=overlay before Bookworm. */
	if (!config->is_named &&
	    (strstr(line, "overlayroot=tmpfs") || is_word_of("boot=overlay", line)))
		return (struct fault) {
			"the root file system is an overlay, which forgets every change at a reboot",
			check_system(config).cause ? "turn overlayroot off, and reboot" :
			"sudo raspi-config, Performance Options, Overlay File System: off; reboot"
		};
	if (mount)
		return (struct fault) {
			text("%s is mounted read-only", mount),
			text("sudo mount -o remount,rw %s", mount)
		};

	return (struct fault) { };
}

static const char *kernel_release(void)
{
	struct utsname system;

	uname(&system);
	return text("%s", system.release);
}

/* @name is that of its file, without .ko. */
bool kernel_has_module(const char *name)
{
	const char *folder = text("/lib/modules/%s", kernel_release());

	return file_has(text("%s/modules.dep", folder), text("/%s.ko", name));
}

struct fault check_driver_built(void)
{
	if (exists("/sys/bus/platform/drivers/st7066") || kernel_has_module("st7066"))
		return (struct fault) { };

	return (struct fault) {
		text("the driver is not built for this kernel, %s", kernel_release()),
		REINSTALL "; or sudo dkms autoinstall"
	};
}

/* Ubuntu has the firmware load its files from a folder below the boot partition's top. */
struct fault check_overlay_installed(const char *name)
{
	const char *prefix = read_line(TREE "/chosen/os_prefix");

	if (*find_paths(text("/boot/{firmware/,}{%s,}overlays/%s.dtbo", prefix, name)))
		return (struct fault) { };

	return (struct fault) {
		text("%s.dtbo is not in %s/%soverlays", name, boot_folder(), prefix),
		REINSTALL "; or sudo dpkg-reconfigure st7066-dkms"
	};
}
