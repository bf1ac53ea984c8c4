#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# abi.sh [--update [--force]]: compare the headers and libuss.so with tests/abi.txt.
# --update records additions; a removal or a change needs --force too.
set -euo pipefail
shopt -s inherit_errexit
. "$(dirname "$0")/../qemu/common.sh"
export LC_ALL=C

record=$top/tests/abi.txt
kernel=$top/include/uapi/linux/uss.h
library=$top/tools/libuss/uss.h
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
status=0

compile()
{
	gcc -I"$top/include/uapi" -I"$top/tools/libuss" \
		-idirafter "/usr/include/$(gcc -print-multiarch)" -xc "$@"
}

# Each of these three takes a header and compiler options.
constants()
{
	{
		echo 'void list(void) {'
		compile -E -dD -P "$@" | grep -ow 'USS_[A-Z0-9_]*' | sort -u |
			sed 's/.*/asm("#= & %c0 %c1" :: "n"((long long)(&) >> 16), "n"((&) \& 65535));/'
		echo '}'
	} | compile -S -o - -include "$@" - | while read -r mark name high low; do
		[ "$mark" != '#=' ] || printf 'constant %s %#x\n' "$name" $((high * 65536 + low))
	done
}

layouts()
{
	compile -c -g -fno-eliminate-unused-debug-types -o "$work/types.o" "$@"
	pahole "$work/types.o" | awk '
		/^(struct|union) / { name = $1 " " $2 }
		name !~ / uss_/ { next }
		/\/\* size: / { print name, "size", $3 + 0 }
		/; +\/\* +[0-9]/ {
			split($0, half, /; +\/\* +/)
			split(half[2], place, / +/)
			$0 = half[1]
			sub(/ __attribute__.*/, "")
			$1 = $1
			print name, "at", place[1], "size", place[2] ":", $0
		}'
}

prototypes()
{
	compile -fsyntax-only -aux-info "$work/prototypes" "$@"
	sed -n 's|^/\*.*/uss/\w*\.h:.*\*/ extern |function |p' "$work/prototypes"
	compile -E -P "$@" | tr -s '\n\t ' ' ' | grep -o 'typedef [^;]*\buss_[^;]*;'
}

symbols()
{
	readelf -d "$out/lib/libuss.so" | sed -n 's/.*soname: \[\(.*\)\]/soname \1/p'
	nm -D --defined-only --with-symbol-versions "$out/lib/libuss.so" |
		awk '$2 != "A" { print "symbol", $3 }'
}

# none NAME ADVICE LINES
none()
{
	if [ -z "$3" ]; then
		echo "ok - $1"
	else
		echo "not ok - $1"
		printf '%s\n' "$2" "$3" | sed 's/^/# /'
		status=1
	fi
}

# agree NAME FILE FILE, both in $work
agree()
{
	[ -s "$work/$2" ] || die "nothing was found for: $1"
	none "$1" "< $2, > $3" "$(diff "$work/$2" "$work/$3" | grep '^[<>]')"
}

case $* in
'' | --update | '--update --force') ;;
*) die "usage: abi.sh [--update [--force]]" ;;
esac
command -v pahole >/dev/null || die "pahole is missing; install the package dwarves"
[ -e "$out/lib/libuss.so" ] || die "libuss is not built; run make tools"

{ constants "$library"; layouts "$library"; prototypes "$library"; symbols; } | sort >"$work/now"
for bits in 32 64; do
	{ constants "$kernel" -m$bits; layouts "$kernel" -m$bits; } >"$work/$bits-bit"
done
sed -n 's/^function [^(]*\b\(uss_\w*\) (.*/\1/p' "$work/now" | sort >"$work/uss.h"
sed -n 's/^symbol \([^@]*\).*/\1/p' "$work/now" | sort -u >"$work/libuss.so"
sed -n 's/^\t\(uss_.*\);$/\1/p' "$top/tools/libuss/libuss.map" | sort >"$work/libuss.map"
grep -rhoP --include='*.rst' '\buss_\w+(?=\()' "$top/Documentation" | sort -u >"$work/manual"

agree "the kernel's interface is the same for 32 and 64 bits" 32-bit 64-bit
agree "libuss.map lists the calls of uss.h" uss.h libuss.map
agree "libuss exports the calls of uss.h" uss.h libuss.so
none "the manual names only calls that exist" "uss.h does not declare these:" \
	"$(comm -13 "$work/uss.h" "$work/manual")"

removed=$(comm -23 "$record" "$work/now")
if [ $# -gt 0 ] && [ $status = 0 ] && { [ -z "$removed" ] || [ $# = 2 ]; }; then
	cp "$work/now" "$record"
	removed=
fi
none "nothing was removed or changed" \
	"Existing programs rely on these. Put them back, or use --update --force:" "$removed"
none "nothing is unrecorded" "If these are meant to stay, run tests/host/abi.sh --update:" \
	"$(comm -13 "$record" "$work/now")"
exit $status
