# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The suites of tests/kunit. A chosen test is "kunit.CASE", as a failure names it.

kunit_filter() {
	[[ ${TESTS[0]-} != kunit.* ]] || echo "*.${TESTS[0]#kunit.}"
}

# Through the kernel's kunit.py: in User Mode Linux, which needs an x86 host, or else in QEMU.
run_kunit() {
	local build=$CACHE/kunit/build output=$LOGS/kunit.txt start=$SECONDS status=0
	local options=(--build_dir="$build" --jobs="$JOBS" --timeout=120
		--kunitconfig=drivers/auxdisplay/st7066/tests/kunit)

	if [ "$HOST_ARCH" = amd64 ]; then
		options+=(--kunitconfig="$TOP/tests/machine/uml.config")
	else
		options+=(--arch="$HOST_ARCH")
	fi

	prepare_source kunit
	mkdir -p "$build"
	rm -f "$build/test.log"
	say "Building and running the KUnit tests"
	(cd "$(source_of kunit)" && tools/testing/kunit/kunit.py run "${options[@]}" "$(kunit_filter)") \
		</dev/null >"$output" 2>&1 || status=$?
	[[ $status == 0 && $JOB_IS_ALONE == no ]] || cat "$output"
	[ -e "$build/test.log" ] || die "the kernel for KUnit was not built"
	cp "$build/test.log" "$LOGS/kunit.log"
	report kunit "$LOGS/kunit.log" 'reboot: ' $start
	[ $status = 0 ] || grep -q '^not ok kunit' "$RESULTS" || die "kunit.py failed"
}

# Again as a module, under the sanitizers
kunit_on_debug() {
	guest kunit-debug debug virtual 200 "${TESTS[*]:+kunit.filter_glob=$(kunit_filter)} -- load st7066-kunit"
}
