# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh disable=SC2154
# guest: clock=real end=shutdown host=support/stop.host.sh
# On the kernel's own serial drivers, a motor stops when its owner is killed, and before a reboot.
. /tests/tap.sh
. /tests/stop.sh

# Status 31 is "ready". Watching sends no control word of its own.
at_rest()
{
	ussctl -d "/tmp/$port" cycle 1 -c 1 | grep -q FA31
}

attach_all
start_all
# shellcheck disable=SC2086
kill -KILL $owners
for port in $ports; do
	check "$port: the motor stops when its owner is killed" await at_rest
done

start_all
drain_console
reboot -f
