# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Which lines of drivers/ have run. With ST7066_COVERAGE set, the modules are built for gcov,
# and each guest leaves their counters in its log.

# annotated_source JOB: gcov's listing of each source file, with the counts of that job's guest
annotated_source() {
	local counts=$RUN/counts-$1 number file

	mkdir "$counts"
	tr -d '\r' <"$LOGS/$1.log" | awk -v dir="$counts" '
		!sub(/^.*\] gcov: /, "") { next }
		/^\// {
			close(decode)
			decode = "basenc --base16 -d >" dir "/" ++n ".gcda"
			sub(/gcda$/, "gcno")
			print n, $0
			next
		}
		{ print toupper($0) | decode }' >"$counts/notes"
	[ -s "$counts/notes" ] || die "$LOGS/$1.log has no counters"

	while read -r number file; do
		[[ $file != *.mod.gcno && -e $file ]] || continue
		cp "$file" "$counts/$number.gcno"
		"$TRIPLET-gcov" --stdout "$counts/$number.gcda" 2>/dev/null
	done <"$counts/notes"
}

# Of listings on standard input, print "FILE LINE RAN" once for each line of drivers/ that is code.
merge_listings() {
	awk -F : -v top="$(modules_of debug)/" '
		$3 == "Source" && $2 == 0 {
			file = $4
			while (sub("/\\./|/[^/.]+/\\.\\./", "/", file)) continue
			file = index(file, top "drivers/") == 1 ? substr(file, length(top) + 1) : ""
		}
		file && $1 ~ /^ *([0-9]+\*?|#####)$/ { ran[file " " $2 + 0] += $1 !~ /#/ }
		END { for (line in ran) print line, !!ran[line] }' | sort -k 1,1 -k 2n
}

# report_coverage JOB...
report_coverage() {
	local name

	use_compiler arm64
	for name; do annotated_source "$name"; done | merge_listings | awk '
		function row(name, ran, all, rest) {
			printf "%5.1f%% %4d of %4d  %s%s\n", 100 * ran / all, ran, all, name, rest
		}
		!lines[$1]++ { files[++count] = $1 }
		$3 { ran[$1]++; total++ }
		!$3 { missed[$1] = missed[$1] " " $2 }
		END {
			if (!total) exit 1
			for (i = 1; file = files[i]; i++)
				row(file, ran[file], lines[file], missed[file] ? ", but not" missed[file] : "")
			row("in all", total, NR)
		}' || die "gcov has counted no line"
}
