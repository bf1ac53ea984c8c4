# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# Sourced by guest.sh: the port that brings the records out.

qemu+=(-serial "file:$HISTORIES/records")
