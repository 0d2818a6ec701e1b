# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR
#
# All of the test machine, for the scripts in tests/. They call begin, in host.sh, first.

. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"
. "$TOP/tests/machine/progress.sh"
. "$TOP/tests/machine/host.sh"
. "$TOP/tests/machine/debian.sh"
. "$TOP/tests/machine/tools.sh"
. "$TOP/tests/machine/kernel.sh"
. "$TOP/tests/machine/backports.sh"
. "$TOP/tests/machine/build.sh"
. "$TOP/tests/machine/programs.sh"
. "$TOP/tests/machine/guest.sh"
. "$TOP/tests/machine/pc.sh"
. "$TOP/tests/machine/results.sh"
. "$TOP/tests/machine/jobs.sh"
