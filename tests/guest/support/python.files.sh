# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash disable=SC2154
# Sourced by initramfs.sh: Debian's Python and pytest, and the package as make installs it.
# Compiling is slow under emulation, so the .pyc files come too.

python=/usr/bin/python3
stdlib=$($python -c 'import sysconfig; print(sysconfig.get_path("stdlib"))')
site=/usr/lib/python3/dist-packages

cp "$python" "$root/usr/bin/"
tar -c -C / --exclude={test,config-*,distutils,ensurepip,idlelib,lib2to3,pydoc_data,tkinter} \
	--exclude={sitecustomize.*,_{ssl,hashlib,sqlite3,tkinter,dbm,gdbm,curses*,test*}.*.so} \
	"${stdlib#/}" | tar -x -C "$root"
copy_libraries "$root/usr/bin/python3" "$root$stdlib"/lib-dynload/*.so
# The C library loads this when Python ends a daemon thread at its exit.
cp "$userland/lib/$triplet/libgcc_s.so.1" "$root/usr/lib/"
mkdir -p "$root$site"
for name in pytest _pytest pluggy iniconfig packaging attr py py.py pygments; do
	[ ! -e "$site/$name" ] || cp -a "$site/$name" "$root$site/"
done
env -u MAKEFLAGS make -s -C "$top/tools" install-python DESTDIR="$root" PREFIX=/usr
$python -m compileall -q "$root$site/uss"
cp -r "$top/tests/guest/python" "$root/tests/"
cp "$top/Documentation/python.rst" "$root/tests/python/"
