#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Fuzzes one target, and shows its log if it fails.
#
# Usage: run.sh PROGRAM SECONDS [LIBFUZZER-OPTION]...

set -eu
program=$1
end=$(($(date +%s) + $2))
shift 2

here=$(dirname "$0")
name=$(basename "$program")
log=$program.log

sh "$here/seeds.sh" "$name" "$program.corpus"
: >"$log"

# With -runs, a new process takes over from each that has had its share.
while left=$((end - $(date +%s))); [ "$left" -gt 0 ]; do
	if ! "$program" -max_total_time="$left" -timeout=20 -dict="$here/words.dict" \
		-artifact_prefix="$program-" "$@" "$program.corpus" >>"$log" 2>&1; then
		grep -v '^#[0-9]*	' "$log" | tail -n 50
		echo "$name: FAILED. To see it again, give $program the file named above."
		exit 1
	fi
done

awk -v name="$name" '$2 == "DONE" { runs += substr($1, 2); edges = $4 }
	END { print name ": " runs " inputs, " edges " edges, nothing found"; exit !runs }' "$log"
