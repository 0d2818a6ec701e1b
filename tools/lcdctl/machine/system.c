// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which operating system this is, where it keeps things, and whether they are there.
 */

#include <limits.h>
#include <mntent.h>
#include <sys/utsname.h>

#include "machine/system.h"
#include "machine/tree.h"

#define CORE_MODULE	"/sys/module/st7066_core"

#define REINSTALL	"Run sudo make install in the driver's folder.\n"

/* The overlays need the labels of Raspberry Pi's own device trees, and its firmware. */
struct fault check_system(const struct config *config)
{
	static const char next[] =
		"For a display on I2C, run sudo lcdctl setup --adapter list, and\n"
		"then run it again with the adapter's number in place of \"list\".\n"
		"For a display on GPIO, use Raspberry Pi OS, or see the manual's\n"
		"page \"Other computers\".";

	if (config->is_named)
		return (struct fault) { };
	if (!exists(config->top))
		return (struct fault) {
			"This system has no config.txt, so it cannot use the overlays.", next
		};

	/* Debian's config.txt starts with a warning that names this file. */
	if (file_has(config->top, "/etc/default/raspi-firmware-custom"))
		return (struct fault) {
			"Debian's own image for the Raspberry Pi cannot use the overlays.",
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
			"The root file system is an overlay, which forgets every change\n"
			"at a reboot.",
			check_system(config).cause ? "Turn overlayroot off, and reboot." :
			"Run sudo raspi-config, and choose Performance Options.\n"
			"Turn Overlay File System off there, and reboot."
		};
	if (mount)
		return (struct fault) {
			text("%s is mounted read-only.", mount),
			text("To make it writable, run: sudo mount -o remount,rw %s", mount)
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
		text("The driver is not built for this kernel, which is %s.", kernel_release()),
		REINSTALL "If you installed the packages, run: sudo dkms autoinstall"
	};
}

/* The first releases of the driver did not tell their version. */
const char *running_version(void)
{
	const char *version = read_line(CORE_MODULE "/version");

	return *version ? version : "unknown";
}

/* make install adds a + and a checksum to the driver's version, which do not count here. */
struct fault check_driver_version(void)
{
	const char *running = running_version();

	if (!exists(CORE_MODULE) || !strcmp(running, "in-tree") ||
	    has_prefix(text("%s+", running), VERSION "+"))
		return (struct fault) { };

	return (struct fault) {
		text("lcdctl is version " VERSION ", but the version of the running driver is %s.",
		     running),
		"If you have upgraded, reboot to start the new driver."
	};
}

/* Ubuntu has the firmware load its files from a folder below the boot partition's top. */
struct fault check_overlay_installed(const char *name)
{
	const char *prefix = read_line(TREE "/chosen/os_prefix");

	if (*find_paths(text("/boot/{firmware/,}{%s,}overlays/%s.dtbo", prefix, name)))
		return (struct fault) { };

	return (struct fault) {
		text("The file %s.dtbo is not in %s/%soverlays.", name, boot_folder(), prefix),
		REINSTALL "If you installed the packages, run: sudo dpkg-reconfigure st7066-dkms"
	};
}
