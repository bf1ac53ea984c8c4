#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Each public header stands alone, as it is installed: in C and C++, down to a program that links.
set -uo pipefail
. "$(dirname "$0")/../qemu/common.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
mkdir include
cp -r "$top"/tools/libuss/uss{,.h} "$top/include/uapi/linux" include

# builds HEADER COMPILER...: it is included twice, and each of its calls is linked.
builds()
{
	{
		printf '#include <%s>\n' "$1" "$1"
		echo 'typedef void (*call)(void); call calls[] = { (call)uss_version,'
		grep -oP '^\w.*?\K\buss_\w+(?=\()' "include/$1" | sed '/_fn$/d; s/.*/(call)&,/'
		echo '}; int main(void) { return 0; }'
	} | "${@:2}" -pedantic -Wall -Wextra -Werror -Iinclude - -L"$out/lib" -luss -o program
}

check()
{
	if "${@:2}"; then
		echo "ok - $1"
	else
		echo "not ok - $1"
	fi
}

for header in include/uss.h include/uss/*.h; do
	header=${header#include/}
	check "$header alone, in C" builds "$header" gcc -std=c99 -xc
	check "$header alone, in C++" builds "$header" g++ -std=c++11 -xc++
	[ "$header" = uss.h ] ||
		check "uss.h includes $header" grep -qxF "#include <$header>" include/uss.h
done
