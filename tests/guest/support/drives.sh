# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# Simulated drives on the virtual line's second port.

# drives OPTION... ADDR...: replace the drives. Their log is /tmp/drives.log.
drives()
{
	if [ -n "${drives_pid-}" ]; then
		kill "$drives_pid"
		await test ! -e "/proc/$drives_pid/fd/0"
	fi
	rm -f /tmp/drives.log
	drives_pid=$(uss-sim --background --log /tmp/drives.log /dev/ttyVB0p1 "$@") || exit
}

# mute_drives SECONDS: they hear, but their replies are lost. SIGRTMIN is 34.
mute_drives()
{
	kill -36 "$drives_pid"
	{ sleep "$1" && kill -37 "$drives_pid"; } &
}

# writes: the writes that the drives have carried out, a line each.
writes()
{
	sed -n 's/.* drive [0-9]* write //p' /tmp/drives.log
}

# telegrams PROFILE PARAMETER...: how many it takes to read them 60 times in turn.
telegrams()
{
	profile=$1 sent=/sys/class/uss/uss0/statistics/tx_telegrams
	shift
	while [ $# -lt 60 ]; do
		set -- "$@" "$1" "$2"
	done
	ussctl -p "$profile" get 1 "$1" >/dev/null
	before=$(cat $sent)
	ussctl -p "$profile" get 1 "$@" >/dev/null && echo $(($(cat $sent) - before))
}
