#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# run.sh [SUITE...]: run the built tests, and add up their "ok" and "not ok" lines.
#
# A suite is a program from lib/, a script from host/, or a script from guest/,
# which gets a guest of its own; SUITE@FLAVOUR picks another kernel for it. With
# --all come the other kernels, and the scripts in long/: an executable one runs here.
# A suite that exits with an error or reports nothing counts as a failure.
set -uo pipefail
shopt -s nullglob
. "$(dirname "$0")/qemu/common.sh"

logs=$out/logs

run_suite()
{
	local name=${1%@*} flavour=''

	[[ $1 != *@* ]] || flavour=${1#*@}
	if [ -e "$top/tests/guest/$name.sh" ]; then
		"$top/tests/qemu/guest.sh" "$top/tests/guest/$name.sh" "$flavour"
	elif [ -e "$top/tests/host/$name.sh" ]; then
		"$top/tests/host/$name.sh"
	elif [ -x "$top/tests/long/$name.sh" ]; then
		"$top/tests/long/$name.sh"
	elif [ -e "$top/tests/long/$name.sh" ]; then
		"$top/tests/qemu/guest.sh" "$top/tests/long/$name.sh" "$flavour"
	elif [ -e "$top/tests/lib/$name.c" ]; then
		CMOCKA_MESSAGE_OUTPUT=TAP "$out/tests/lib/$name"
	else
		die "no suite is called '$name'"
	fi
}

# count RESULT SUITE
count()
{
	grep -ac "^$1 " "$logs/$2.log"
}

run_and_report()
{
	local log=$logs/$1.log start=$SECONDS

	(run_suite "$1") >"$log" 2>&1 </dev/null || [ "$(count 'not ok' "$1")" -gt 0 ] ||
		printf '\nnot ok - %s ended with an error\n' "$1" >>"$log"
	grep -aqE '^(not )?ok ' "$log" || printf '\nnot ok - %s ran no test\n' "$1" >>"$log"

	if [ "$(count 'not ok' "$1")" = 0 ]; then
		printf 'PASS %-24s %4d tests %4d s\n' "$1" "$(count ok "$1")" $((SECONDS - start))
	else
		printf 'FAIL %s: %s\n%s\n' "$1" "$log" \
			"$(grep -av '^ok ' "$log" | tail -n 100 | sed 's/^/    /')"
	fi
}

suites=("$@")
if [ "${1:---all}" = --all ]; then
	files=("$top"/tests/{guest/*.sh,host/*.sh,lib/*.c})
	suites=()
	if [ $# -gt 0 ]; then
		files=("$top"/tests/long/*.sh "${files[@]}")
		suites=({line,device,motor,ports}@{6.12,rt} {line,motor}@newest {device,ports}@stock)
		suites+=(stop-{hung,reboot,suspend,threadirqs}@6.12)
	fi
	for file in "${files[@]}"; do
		suites+=("$(basename "${file%.*}")")
	done
	twice=$(printf '%s\n' "${suites[@]}" | sort | uniq -d)
	[ -z "$twice" ] || die "two suites are called $twice, and one would hide the other"
	suites=(line@debug stop-{hung,reboot,suspend}@rt "${suites[@]}")
	for flavour in stock rt debug; do
		"$top/tests/qemu/modules.sh" $flavour >/dev/null || exit
	done
fi

mkdir -p "$logs"
cd "$top" || exit
for suite in "${suites[@]}"; do
	while [ "$(jobs -rp | wc -l)" -ge "$(nproc)" ]; do
		wait -n
	done
	run_and_report "$suite" &
done
wait

passed=0 failed=0
for suite in "${suites[@]}"; do
	passed=$((passed + $(count ok "$suite")))
	failed=$((failed + $(count 'not ok' "$suite")))
done
echo "$passed passed, $failed failed"
[ $failed = 0 ]
