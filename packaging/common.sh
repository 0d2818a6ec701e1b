# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# What install and uninstall share. Both run from the top of the checkout.

set -eu

DESTDIR=${DESTDIR-}
PREFIX=${PREFIX:-/usr/local}
PREFIX=${PREFIX%/}

# Every version of Debian's Python searches this folder, so the package outlives an upgrade.
PYTHON_PACKAGE=/usr/lib/python3/dist-packages/st7066
HOOK=/etc/kernel/postinst.d/zz-st7066

die() {
	echo "error: $*" >&2
	exit 1
}

# use_prefix PREFIX: set the paths that depend on it. DKMS, Python and udev look in no prefix.
use_prefix() {
	SHARE=$1/share/st7066
	LCDCTL=$1/bin/lcdctl
	MAN_PAGE=$1/share/man/man1/lcdctl.1
	COMPLETION=$1/share/bash-completion/completions/lcdctl
	RULES=/etc/udev/rules.d/60-st7066.rules
	[ "$1" != /usr ] || RULES=/usr/lib/udev/rules.d/60-st7066.rules
}

# Remove every installed file but the driver's source for dkms. The hook is a link into the prefix
# of the last install, whichever that was.
remove_files() (
	target=$(readlink "$DESTDIR$HOOK") || true
	case $target in
	*/../*) ;;
	/*) use_prefix "${target%/share/st7066/place-overlays}" ;;
	esac
	for path in "$SHARE" "$LCDCTL" "$MAN_PAGE" "$COMPLETION" "$RULES" $PYTHON_PACKAGE $HOOK; do
		rm -rf "$DESTDIR$path"
	done
)

installed_versions() {
	for conf in "$DESTDIR"/usr/src/st7066-[0-9]*/dkms.conf; do
		[ ! -e "$conf" ] || basename "${conf%/*}" | sed 's/^st7066-//'
	done
}

# is_built VERSION [KERNEL]
is_built() {
	dkms status "st7066/$1" ${2:+-k "$2"} | grep -qE ': (built|installed)'
}

# remove_version VERSION: from dkms, for every kernel, and its source.
remove_version() {
	[ -n "$DESTDIR" ] || [ ! -d "/var/lib/dkms/st7066/$1" ] || dkms remove "st7066/$1" --all
	rm -rf "$DESTDIR/usr/src/st7066-$1"
}

reload_rules() {
	[ ! -d /run/udev ] || udevadm control --reload
}

# Before anything changes on the running system
check_system() {
	[ "$(id -u)" = 0 ] || die "This needs root. Run: sudo make ${0##*/}"
	packaging/check-writable
	check_packages
}

# DESTDIR may be another system's root, with packages of its own.
check_packages() {
	set -- st7066-dkms python3-st7066
	[ "$PREFIX" != /usr ] || set -- "$@" lcdctl
	for package; do
		if dpkg-query --admindir="$DESTDIR/var/lib/dpkg" -W -f '${Status}' "$package" 2>/dev/null |
			grep -q 'ok installed'; then
			die "The package $package is installed, and has the same files." \
				"To remove it, run: sudo apt remove $package"
		fi
	done
}

case $PREFIX/ in
/*) use_prefix "$PREFIX" ;;
*) die "PREFIX must start with /, as in PREFIX=/usr." ;;
esac
