# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash disable=SC2154
# Sourced by initramfs.sh: the histories in $HISTORIES, and all that their steps run.

cp -r "$HISTORIES/histories" "$root/"
cp -r "$top/tests/histories/guest" "$root/tests/histories"
! grep -qr python3 "$root/histories" || . "$top/tests/guest/support/python.files.sh"
! grep -qr mqtt "$root/histories" || . "$top/tests/guest/support/mqtt.files.sh"
