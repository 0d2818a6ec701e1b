# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The Python package's tests that need no kernel. Each file in tests/python is one result.

run_unittest() {
	local file name

	for file in "$TOP"/tests/python/test_*.py; do
		name=$(basename "$file" .py)
		check "unittest.${name#test_}" env PYTHONPATH="$TOP/tools/python:$TOP/tests/python" \
			PYTHONDONTWRITEBYTECODE=1 python3 -m unittest "$name"
	done
}
