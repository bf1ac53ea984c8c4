# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash disable=SC2154
# Sourced by initramfs.sh: the bridge, Debian's mosquitto, and certificates for the guest.

# certify NAME OPTION...
certify()
{
	openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj "/CN=$1" \
		-keyout "$root/etc/$1.key" -out "$root/etc/$1.crt" "${@:2}" 2>/dev/null
}

cp "$built/bin/uss-mqtt" "$root/usr/bin/"
copy_libraries "$root/usr/bin/uss-mqtt"
broker=$("$top/tests/qemu/mosquitto.sh")
cp "$broker"/usr/{sbin/mosquitto,bin/mosquitto_{sub,pub,passwd}} "$root/usr/bin/"
userland=$broker copy_libraries "$root"/usr/bin/mosquitto*

certify ca
certify other-ca
certify broker -CA "$root/etc/ca.crt" -CAkey "$root/etc/ca.key" \
	-addext subjectAltName=IP:127.0.0.1,IP:192.0.2.1 -addext basicConstraints=CA:false
