# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Tests of the test machine itself.

the_judge_can_fail() {
	local good=$'[ 1.0] lcdtest: ok a.b\r\n' end='[ 2.0] guest finished with status 0, taint 0' log

	verdict() {
		echo "$1" >"$RUN/sample.log"
		judge x "$RUN/sample.log" 'status 0,' | grep -c '^not ok' || true
	}
	same "$(verdict "$good$end")" 0
	for log in "$good" "$end" "${good/ok/not ok}$end" "$good${end/0,/1,}" \
		"$good"$'[ 1.5]     not ok 1 case\n'"$end" "$good"$'[ 1.5] WARNING: CPU\n'"$end"; do
		same "$(verdict "$log")" 1
	done

	echo "$good"$'[ 1.5] lcdtest: skip a.c\r\n'"$end" >"$RUN/sample.log"
	judge x "$RUN/sample.log" 'status 0,' >"$RUN/sample.results"
	same "$(RESULTS=$RUN/sample.results conclude | tail -n 1)" '2 passed, 0 failed, 1 skipped'
}

# One worker must go on after a job has failed, and two must not both run the same job.
together_can_fail() {
	local RESULTS=$RUN/together.results LOGS=$RUN workers

	# shellcheck disable=SC2317 # together calls it
	job() {
		[ "$1" != b ]
		echo "ok $1" >>"$RESULTS"
	}
	for workers in 1 2; do
		: >"$RESULTS"
		JOBS=$workers together a b c
		same "$(grep -v '^#' "$RESULTS" | sort | xargs)" 'not ok b: it broke off ok a ok c'
	done
}

a_failure_says_how_to_go_on() {
	# shellcheck disable=SC2034 # for check and report
	local RESULTS=$RUN/failure.results LOGS=$RUN RERUN='tests/run job' TESTS=('a: b' c)

	check 'a: b' sh -c 'echo why; false'
	check left.out false
	echo $'lcdtest: not ok c.d\nend' >"$RUN/guest.log"
	report guest "$RUN/guest.log" end 0
	same "$(conclude)" "not ok a: b
#   log: $RUN/a--b.txt
#   rerun: tests/run job 'a: b'
not ok guest: c.d
#   log: $RUN/guest.log
#   rerun: tests/run job c.d
1 passed, 2 failed, 0 skipped"
	same "$(cat "$RUN/a--b.txt")" why
}

low_descriptors_are_free() {
	# shellcheck disable=SC2016 # for sh to expand
	locked descriptors sh -c 'for n in 7 8 9; do [ ! -e /proc/$$/fd/$n ] || exit; done'
}

# refuses_the_host WORDS VARIABLE=VALUE...: a run ends with those words, and installs nothing.
refuses_the_host() {
	local dir said

	dir=$(mktemp -d -p "$RUN")
	# shellcheck disable=SC2016 # for the scripts to expand
	{
		printf '#!/bin/sh\n[ "$1" = --print-architecture ] && echo "${FAKE_ARCH:-amd64}" || %s "$@"\n' \
			"$(command -v dpkg)" >"$dir/dpkg"
		printf '#!/bin/sh\necho "glibc ${FAKE_LIBC:-2.36}"\n' >"$dir/getconf"
		printf '#!/bin/sh\necho "${FAKE_FREE:-99}G"\n' >"$dir/df"
		printf '#!/bin/sh\necho "$@" >>%s/calls\n' "$dir" >"$dir/apt-get"
		printf '#!/bin/sh\n[ -z "$FAKE_NO_SUDO" ] && exec "$@"\n' >"$dir/sudo"
		printf '#!/bin/sh\necho 1000\n' >"$dir/id"
		printf '#!/bin/sh\nexit 1\n' >"$dir/dpkg-query"
	}
	chmod +x "$dir"/*

	if said=$(env PATH="$dir:$PATH" ST7066_CACHE="$dir/cache" DEBIAN_MIRROR="file:$dir" "${@:2}" \
		"$TOP/tests/run" quick 2>&1); then
		die "it did not fail"
	fi
	[[ $said == *$1* ]] || die "it said: $said"
	[ ! -e "$dir/calls" ] || die "it ran apt-get $(cat "$dir/calls")"
}

test_machine() {
	check machine.judge the_judge_can_fail
	check machine.together together_can_fail
	check machine.failure a_failure_says_how_to_go_on
	check machine.descriptors low_descriptors_are_free
	check machine.32_bit refuses_the_host '64-bit system' FAKE_ARCH=armhf
	check machine.debian_11 refuses_the_host 'Debian 12 or newer' FAKE_LIBC=2.31
	check machine.full_disk refuses_the_host 'GB are free' FAKE_FREE=0
	check machine.space_in_cache refuses_the_host 'a space*ST7066_CACHE' ST7066_CACHE="$RUN/a b"
	check machine.no_sudo refuses_the_host 'As root, first run: apt install*qemu' FAKE_NO_SUDO=1
	check machine.no_mirror refuses_the_host 'cannot fetch*DEBIAN_MIRROR='
}
