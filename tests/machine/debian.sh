# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Packages of one Debian release, whichever the host has. apt keeps its state in the cache, so
# it needs no root, and the host gains no source and no architecture.

# Debian 12 has both Linux 6.1 and 6.12, a kernel for the Pi Zero, and dt-schema.
RELEASE=bookworm
KEYRING=/usr/share/keyrings/debian-archive-keyring.gpg
MIRRORS=$CACHE/apt/mirrors

# download URI FILE [CHECKSUM [OPTION...]]
download() {
	/usr/lib/apt/apt-helper -o "APT::Sandbox::User=$(id -un)" "${@:4}" download-file "$1" "$2" "${3-}"
}

# first_with SUITE URI...: the first archive that has that suite of Debian's.
first_with() {
	local uri

	for uri in "${@:2}"; do
		rm -f "$RUN/InRelease"
		if download "${uri%/}/dists/$1/InRelease" "$RUN/InRelease" '' -o Acquire::Retries=0 \
			-o Acquire::http::Timeout=5 >/dev/null 2>&1 &&
			grep -qx 'Origin: Debian' "$RUN/InRelease"; then
			echo "${uri%/}"
			return
		fi
	done
	return 1
}

# host_archives PATTERN: those in the host's sources, for suites that match
host_archives() {
	# shellcheck disable=SC2016 # apt expands these
	apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' 'Identifier: Packages' |
		awk -v suites="$1" '$1 ~ suites && !seen[$2]++ { print $2 }'
}

ask_mirrors() {
	local codename candidates main security

	[ -e $KEYRING ] || die "Debian's keys are missing: sudo apt install debian-archive-keyring"
	doing "Looking for a Debian mirror"
	codename=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
	candidates=${DEBIAN_MIRROR:-$(host_archives "^($codename|(old)*stable|testing|unstable|sid)\$")}
	# shellcheck disable=SC2086 # a list
	main=$(first_with $RELEASE $candidates) ||
		die "cannot fetch Debian's $RELEASE from: ${candidates:-the sources of this host}." \
			"Check the network, or name a mirror: DEBIAN_MIRROR=http://deb.debian.org/debian"

	# Linux 6.12 is in the security archive.
	candidates=${DEBIAN_SECURITY_MIRROR:-${DEBIAN_MIRROR:+$main-security} $(host_archives security) $main-security}
	# shellcheck disable=SC2086 # a list
	security=$(first_with $RELEASE-security $candidates) ||
		die "cannot fetch Debian's $RELEASE-security from: $(xargs <<<"$candidates")." \
			"Name a mirror: DEBIAN_SECURITY_MIRROR=http://deb.debian.org/debian-security"

	printf '%s\n' "$main" "$security" >"$MIRRORS/uris"
}

find_mirrors() {
	once "$MIRRORS" ask_mirrors "${DEBIAN_MIRROR-}" "${DEBIAN_SECURITY_MIRROR-}"
}

# sources_for SUITE: the lines of a sources.list
sources_for() {
	local main security key="[signed-by=$KEYRING]"

	{ read -r main; read -r security; } <"$MIRRORS/uris"
	echo "deb $key $main $1 main"
	if [ "$1" = $RELEASE ]; then
		echo "deb $key $security $1-security main"
	else
		echo "deb-src $key $main $1 main"
	fi
}

# update_lists ARCH SUITE STATE: unless they are less than a day old. Mirrors drop old versions,
# so older lists may name files that are gone.
update_lists() {
	local state=$3

	mkdir -p "$state"/{lists,archives}/partial
	touch "$state/status"
	# Of the host's configuration, this keeps how to reach the network.
	cat >"$state/apt.conf" <<-END
		#clear APT::Update;
		#clear APT::Architectures;
		#clear APT::Default-Release;
		APT { Architecture "$1"; Architectures { "$1"; }; Sandbox::User "$(id -un)"; };
		Acquire { Languages "none"; GzipIndexes "false"; };
		Dir { State "$state"; State::status "$state/status"; Cache "$state"; };
		Dir::Cache { pkgcache "pkgcache.bin"; srcpkgcache ""; };
		Dir::Etc { SourceList "$state/sources.list"; SourceParts "/dev/null"; };
		Dir::Etc { Preferences "/dev/null"; PreferencesParts "/dev/null"; };
	END

	if [ -z "$(find "$state/updated" -mtime -1 -newer "$MIRRORS/uris" 2>/dev/null)" ]; then
		doing "Fetching Debian's list of packages for $1"
		sources_for "$2" >"$state/sources.list"
		quietly apt-get -c "$state/apt.conf" --error-on=any update
		touch "$state/updated"
	fi
}

# apt_for ARCH[@SUITE] TOOL ARG...: it may use the network, so call it only to fill the cache.
apt_for() {
	local state=$CACHE/apt/$1 suite=$RELEASE

	[[ $1 != *@* ]] || suite=${1#*@}
	once_a_run "$state" update_lists "${1%@*}" "$suite" "$state"
	"$2" -c "$state/apt.conf" "${@:3}"
}

# unpack ARCH DIR PACKAGE...: unpack Debian packages into DIR without installing them.
unpack() {
	local arch=$1 dir=$2 debs deb link
	shift 2

	debs=$(mktemp -d "$CACHE/debs.XXXXXX")
	(cd "$debs" && quietly apt_for "$arch" apt-get download "$@")
	mkdir -p "$dir"
	for deb in "$debs"/*.deb; do
		dpkg-deb -x "$deb" "$dir"
	done
	rm -rf "$debs"

	# No link may lead out to the host's files.
	find "$dir" -lname '/*' | while read -r link; do
		ln -sfnr "$dir$(readlink "$link")" "$link"
	done
}

# unpack_with_dependencies ARCH DIR PACKAGE...
unpack_with_dependencies() {
	local packages

	packages=$(apt_for "$1" apt-get -s --no-install-recommends install "${@:3}" |
		awk '$1 == "Inst" { print $2 }')
	# shellcheck disable=SC2086 # a list
	unpack "$1" "$2" $packages
}
