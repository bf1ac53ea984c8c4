# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# guest: clock=real end=shutdown host=support/stop.host.sh
# On the kernel's own serial drivers, a motor stops before a suspend. The machine never wakes.
. /tests/tap.sh
. /tests/stop.sh

echo deep >/sys/power/mem_sleep || exit
attach_all
start_all
drain_console
echo mem >/sys/power/state
