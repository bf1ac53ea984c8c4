#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# The ways to install the Python package, and its agreement with the C headers.
. "$(dirname "$0")/../qemu/common.sh"
. "$top/tests/guest/support/tap.sh"

python=/usr/bin/python3
version=$($python -c 'import sys; print("%d.%d" % sys.version_info[:2])')
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
unset MAKEFLAGS PYTHONPATH
export LD_LIBRARY_PATH=$out/lib PYTHONDONTWRITEBYTECODE=1

# works FOLDER: the package there is whole, and reaches libuss.
works()
{
	diff -r -x __pycache__ "$top/tools/python/uss" "$1/uss" &&
		PYTHONPATH=$1 $python -c 'import uss; uss.Line("/dev/null")' 2>&1 |
		grep '^uss.Error: .*not a live USS line'
}

# by_pip FOLDER SOURCE
by_pip()
{
	$python -m pip --isolated install -q --no-index --no-cache-dir --target "$1" "$2" && works "$1"
}

agrees()
{
	PYTHONPATH=$top/tools/python $python "$top/tests/host/python-abi.py" \
		"$top"/tools/libuss/uss/*.h >abi.c &&
		gcc -fsyntax-only -I"$top/tools/libuss" -I"$top/include/uapi" abi.c
}

tools()
{
	make -s -C "$top/tools" "$@"
}

check 'structures, constants and prototypes are those of the headers' agrees
for kind in 'offsetof(struct uss_event' USS_FAULT_PORT 'uss_motor_start()'; do
	check "among them $kind" grep -F "$kind" abi.c
done
expect "the version is the project's" 0 \
	"$(sed -n 's/.*USS_VERSION "\(.*\)"/\1/p' "$top/tools/libuss/config.h")" \
	env PYTHONPATH="$top/tools/python" $python -c 'import uss; print(uss.__version__)'

tools install-python DESTDIR="$work/staged" PREFIX=/usr
check 'make, under /usr' works staged/usr/lib/python3/dist-packages
tools install-python DESTDIR="$work/staged"
check 'make, under /usr/local' works "staged/usr/local/lib/python$version/dist-packages"
tools uninstall DESTDIR="$work/staged" PREFIX=/usr
tools uninstall DESTDIR="$work/staged"
expect 'uninstall' 0 '' find staged ! -type d
expect 'install-tools includes it' 0 '*python/uss/py.typed*' \
	make -n -C "$top" install-tools DESTDIR="$work/staged"
expect 'without Python it is skipped' 0 '*not installed: it needs no-python*' \
	tools install-python DESTDIR="$work/staged" PYTHON=no-python

check 'pip, from the checkout' by_pip checkout "$top/tools/python"
git init -q clone
mkdir -p clone/tools/libuss
cp -r "$top/tools/python" clone/tools/
cp "$top/tools/libuss/config.h" clone/tools/libuss/
git -C clone add .
git -C clone -c user.name=test -c user.email=test@example.org commit -qm test
check 'pip, from a git URL' by_pip url "git+file://$work/clone#subdirectory=tools/python"

mkdir old
echo 'int nothing;' | gcc -shared -x c -o old/libuss.so.0 -
expect 'a libuss that is too old' 1 '*ImportError: libuss is older than this package*' \
	env LD_LIBRARY_PATH=old PYTHONPATH=checkout $python -c 'import uss'
# An empty file hides a libuss that this machine may have installed.
: >old/libuss.so.0
expect 'no libuss' 1 '*ImportError: uss needs the library libuss*libuss0*' \
	env LD_LIBRARY_PATH=old PYTHONPATH=checkout $python -c 'import uss'

tools install-python PREFIX="$work/opt"
cp "$out/lib/libuss.so.0" opt/lib/
unset LD_LIBRARY_PATH
check 'under another PREFIX it finds its libuss' works "opt/lib/python$version/site-packages"
