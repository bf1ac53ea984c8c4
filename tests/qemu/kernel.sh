#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# kernel.sh FLAVOUR: put a kernel into the cache, and print its folder.
#
# Flavours: stock (this Debian release's own), 6.12, rt, newest, debug (built from
# source with debug.config) and source (that source alone). A suffix picks another
# architecture than this machine's, as in stock-arm64. Where apt has no Debian
# kernel, stock is a kernel from this machine's /boot.
# A kernel's folder holds vmlinuz, build/ for modules, modules/ with the stock
# drivers that a guest needs, and usr/bin/ if it has a compiler of its own.
set -euo pipefail
shopt -s inherit_errexit
. "$(dirname "$0")/common.sh"
. "$top/tests/qemu/arch.sh"
. "$top/tests/qemu/cache.sh"
. "$top/tests/qemu/own-kernel.sh"

newest_suite=trixie-backports
guest_drivers=(usb-common usbcore uhci-hcd usbserial ftdi_sio
	cdc-acm udc-core dummy_hcd configfs libcomposite u_serial usb_f_acm)
config=$top/tests/qemu/debug.config

# uncompress_kernel FROM TO: QEMU can start the ELF file inside, which saves each
# guest the seconds that emulated xz takes.
uncompress_kernel()
{
	local offset

	offset=$(LC_ALL=C grep -aboP '\xfd7zXZ\x00' "$1" | head -n 1 | cut -d: -f1) || true
	if [ -z "$offset" ] || ! xz -qqdc --single-stream < <(tail -c +$((offset + 1)) "$1") >"$2"; then
		cp "$1" "$2"
	fi
}

# find_release METAPACKAGE...: set $release from the first of them that apt has.
find_release()
{
	local meta

	apt_update
	for meta; do
		release=$(depends "$meta:$arch" '^linux-headers-' 2>/dev/null) || continue
		release=${release#linux-headers-}
		[ -z "$release" ] || return 0
	done
	die "apt offers none of: $*"
}

# copy_drivers FOLDER: those that a guest needs, uncompressed.
copy_drivers()
{
	local driver

	mkdir "$dir/modules"
	echo "${guest_drivers[*]}" >"$dir/drivers"
	for driver in "${guest_drivers[@]}"; do
		find "$1/" -name "$driver.ko*" -exec cp -t "$dir/modules" {} +
	done
	find "$dir/modules" -name '*.xz' -exec unxz {} + -o -name '*.gz' -exec gunzip {} + \
		-o -name '*.zst' -exec unzstd -q --rm {} +
}

# With the headers in place, fetch the kernel and lay the folder out.
finish_kernel()
{
	local image=linux-image-$release:$arch parts

	sed -i "s|\([ =]\)/usr/src/|\1$dir/usr/src/|" "$dir/usr/src/linux-headers-$release/Makefile"
	ln -s "usr/src/linux-headers-$release" "$dir/build"

	mapfile -t parts < <(depends "$image" '^linux-(binary|modules)-')
	unpack "$work/image" "$image" "${parts[@]/%/:$arch}"
	uncompress_kernel "$(find "$work/image" -type f -name 'vmlinuz*' -print -quit)" "$dir/vmlinuz"
	copy_drivers "$work/image"
	echo "$release" >"$dir/release"
}

# fetch_stock METAPACKAGE...
fetch_stock()
{
	local parts

	find_release "$@"
	# kbuild's programs run here, so they are of this machine's architecture.
	mapfile -t parts < <(depends "linux-headers-$release:$arch" '^linux-(headers|kbuild)-')
	unpack "$dir" "linux-headers-$release:$arch" "${parts[@]}"
	finish_kernel
}

copy_own_kernel()
{
	local image

	choose_own_kernel
	image=$boot/vmlinuz-$release
	[ -e "$lib_modules/$release/build/Makefile" ] || die "install linux-headers-$release first"
	say "apt offers no Debian kernel, so the guest gets this machine's $release"
	if [ -r "$image" ]; then
		cat "$image"
	else
		say "Only root can read $image; copying it with sudo"
		as_root cat "$image"
	fi >"$dir/vmlinuz"
	ln -s "$lib_modules/$release/build" "$dir/build"
	copy_drivers "$lib_modules/$release"
	echo "$release" >"$dir/release"
}

fetch_stock_or_own()
{
	if offered "linux-headers-$arch"; then
		fetch_stock "linux-headers-$arch"
	else
		copy_own_kernel
	fi
}

# Each program in the folder gives way to a script that runs it on the folder's C library.
wrap_programs()
{
	local program

	find "$dir/usr" -type f -executable ! -name '*.so*' | while read -r program; do
		[[ $(readelf -l "$program" 2>/dev/null) == *INTERP* ]] || continue
		mv "$program" "$program.elf"
		cat >"$program" <<-EOF
			#!/bin/sh
			exec "$dir/usr/$loader" --library-path "$dir/usr/lib/$triplet" \\
				--argv0 "\$0" "$program.elf" "\$@"
		EOF
		chmod +x "$program"
	done
}

# Its headers need the gcc, binutils and C library of their own release.
fetch_newest()
{
	use_suite $newest_suite
	find_release "linux-headers-$arch"
	unpack_whole "$dir" "linux-headers-$release"
	wrap_programs
	finish_kernel
}

fetch_source()
{
	apt_update
	unpack "$work/source" $source_package
	tar -C "$dir" --strip-components=1 -xf "$work/source/usr/src/$source_package.tar.xz"
}

build_debug()
{
	local source lost checker
	local -a kmake

	source=$("$0" source)
	kmake=(env -u MAKEFLAGS make -s -C "$source" O="$dir/build")
	# The checkers need not check each other, which makes a guest several times slower.
	for checker in lockdep kmemleak debugobjects spinlock_debug trace_preemptirq; do
		kmake+=({KASAN,UBSAN}"_SANITIZE_$checker.o=n")
	done
	say "Building the debug kernel, once; this takes 5 to 10 minutes"
	"${kmake[@]}" tinyconfig >/dev/null
	(cd "$dir/build" && "$source/scripts/kconfig/merge_config.sh" -m .config "$config" >/dev/null)
	"${kmake[@]}" olddefconfig
	if lost=$(grep '^CONFIG' "$config" | grep -vxFf "$dir/build/.config"); then
		die "the kernel's configuration dropped: $lost"
	fi
	"${kmake[@]}" -j"$(nproc)" bzImage modules >&2
	cp "$dir/build/arch/x86/boot/bzImage" "$dir/vmlinuz"
	cp "$dir/build/include/config/kernel.release" "$dir/release"
	mkdir "$dir/modules"
}

use_flavour "$1"
case $kind-$arch in
"stock-$host_arch")
	# A link to headers that are gone
	[ ! -L "$cache/stock/build" ] || [ -e "$cache/stock/build" ] || rm -f "$cache/stock/.complete"
	# A cache that was filled for other drivers
	[ ! -e "$cache/stock/.complete" ] || grep -qsx "${guest_drivers[*]}" "$cache/stock/drivers" ||
		rm -f "$cache/stock/.complete"
	cached stock fetch_stock_or_own
	;;
stock-*) cached "$1" fetch_stock "linux-headers-$arch" ;;
6.12-*) cached "$1" fetch_stock "linux-headers-6.12-$arch" "linux-headers-$arch" ;;
rt-*) cached "$1" fetch_stock "linux-headers-6.12-rt-$arch" "linux-headers-rt-$arch" ;;
"newest-$host_arch") cached "$1" fetch_newest ;;
debug-amd64) cached "$1-$(grep -E '^(# )?CONFIG' "$config" | md5sum | cut -c1-8)" build_debug ;;
source-*) cached source fetch_source ;;
*) die "there is no kernel '$kind' for $arch: use stock, 6.12, rt, newest or debug" ;;
esac
