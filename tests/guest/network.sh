# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# A pty, as for a port behind a network: only a stall stops its motors, and their owners hear so.
. /tests/tap.sh

# own ADDR PERIOD: an owner in the background, whose messages are in /tmp/ADDR.err. Sets $owner.
own()
{
	ussctl cycle "$1" --send 047F,3333 --period "$2" >/dev/null 2>"/tmp/$1.err" &
	owner=$!
	sleep 0.5
}

# start: drive 1 runs, and is polled every 2 s. Sets $slow.
start()
{
	[ -z "${slow-}" ] || kill "$slow" 2>/dev/null
	wait
	ussctl raw 1 0000 0000 0000 0000 047E 0000 >/dev/null
	own 1 2s
	slow=$owner
	before=$(cat $failsafes)
}

# spares NAME COMMAND...: no drive is given its fail-safe data meanwhile.
spares()
{
	name=$1
	shift
	start
	"$@" >/dev/null 2>&1
	sleep 0.5
	expect "$name stops no motor" 0 "$before" cat $failsafes
}

# Each scan has its second of silence at another point of the motor's period.
scans()
{
	ussctl scan && ussctl scan && ussctl scan
}

slow_ping()
{
	ussctl config 9 --timeout 600ms && ussctl ping 9 -c 6
	ussctl config 9 --timeout 20ms
}

failsafes=/sys/class/uss/uss0/statistics/failsafes
modprobe n_uss || exit
sim=$(uss-sim --background --log /tmp/drives.log pty:/tmp/pty 1 2) || exit
ussctl attach /tmp/pty --baud 9600 >/dev/null 2>&1 || exit

spares 'a scan' scans
check 'which is running' grep 'drive 1 state running' /tmp/drives.log
spares 'status all' ussctl status all
spares 'polling an absent drive' ussctl cycle 8 -c 30
spares 'a long timeout' slow_ping

start
own 2 50ms
kill -STOP "$sim"
sleep 1.5
kill -CONT "$sim"
sleep 0.5
kill "$slow" "$owner" 2>/dev/null
wait
for address in 1 2; do
	expect "a stall of 1.5 s stops drive $address, whose owner is told why" 0 \
		'*latched: the line was cut off*' cat /tmp/$address.err
done
