#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# install-packages.sh TARGET [GROUP...]: install what tests/packages.txt lists for a make target
# and for further groups. A target that cannot work on this machine is refused first.
set -euo pipefail
. "$(dirname "$0")/common.sh"

target=$1
elsewhere='Run it in a Debian 12 or 13 container'
command -v apt-get >/dev/null ||
	die "make $target fetches packages with apt, which this machine lacks. $elsewhere."

. "$top/tests/qemu/arch.sh"
. "$top/tests/qemu/cache.sh"
. "$top/tests/qemu/own-kernel.sh"

# need FOLDER PACKAGE: the cache has that folder, or apt has the package to fill it.
need()
{
	[ -e "$cache/$1/.complete" ] || offered "$2" ||
		die "make $target needs Debian's $2, which apt does not offer here." \
			"$elsewhere, or enable Debian's security archive. make demo does not need it."
}

check_architecture()
{
	case $target:$host_arch in
	deb:* | *:amd64 | demo:arm64) ;;
	demo:*) die "the guest needs an amd64 or arm64 system, and this is $host_arch." \
		"Use a 64-bit system, or build for a real port with: make && sudo make install" ;;
	*) die "make $target builds for x86 guests, and this machine is $host_arch." \
		"$elsewhere on an amd64 machine." ;;
	esac
}

check_kernels()
{
	case $target in
	demo)
		stock_is_cached || offered "linux-headers-$arch" && return
		choose_own_kernel
		mapfile -t -O ${#wanted[@]} wanted < <(own_kernel_packages)
		;;
	bench) need rt "linux-headers-rt-$arch" ;;
	test | test-all | lint)
		need source "$source_package"
		need stock "linux-headers-$arch"
		[ "$target" = lint ] || need rt "linux-headers-rt-$arch"
		;;
	esac
}

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
arch=$host_arch
mapfile -t wanted < <(packages_of "$@" "$target-$arch")
check_architecture
[ "$target" = deb ] || use_flavour stock
check_kernels

installed=$(dpkg-query -W -f '<${db:Status-Status} ${Package}>' "${wanted[@]}" 2>/dev/null) || true
missing=()
for package in "${wanted[@]}"; do
	[[ $installed != *"<installed $package>"* ]] || continue
	offered "$package" || die "make $target needs $package, which apt does not offer here." \
		"$elsewhere, or on Ubuntu enable the universe component."
	missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0
can_be_root || die "packages are missing, and so is sudo. As root, run: apt-get install ${missing[*]}"

say "Installing ${missing[*]}"
as_root apt-get -qq update
as_root env DEBIAN_FRONTEND=noninteractive \
	apt-get -qq install --no-install-recommends "${missing[@]}" >/dev/null
