# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash disable=SC2154
# Sourced by initramfs.sh: Python and the broker, so that all releases need one guest.

. "$top/tests/guest/support/python.files.sh"
. "$top/tests/guest/support/mqtt.files.sh"
