# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# The guest's side of stop.host.sh.

ports='isa pci ftdi'

# use PORT: sets $port and $tty.
use()
{
	port=$1
	case $port in
	isa) tty=/dev/ttyS1 ;;
	pci) tty=/dev/ttyS2 ;;
	ftdi) tty=/dev/ttyUSB0 ;;
	esac
	await test -e "$tty" || exit
}

# should_hear WORD/SETPOINT...: tells the host what to look for in the drive's log.
should_hear()
{
	echo "# $port should hear $*"
}

# Each port becomes the line /tmp/PORT. The time is the host's, which may be busy; and no
# emulated port paces characters.
attach_all()
{
	for each in $ports; do
		use "$each"
		line=$(ussctl attach "$tty" --baud 115200) && ln -s "$line" "/tmp/$port" &&
			ussctl -d "$line" config --timeout 1s --latency 0.5s --echo off \
				--check-early off >/dev/null &&
			ussctl -d "$line" raw 1 0000 0000 0000 0000 047E 0000 >/dev/null || exit
		should_hear 047E/0000
	done
}

# Run the motors, with watchdogs too long to be what stops them. Sets $owners.
start_all()
{
	owners=
	for port in $ports; do
		: >"/tmp/$port.out"
		ussctl -d "/tmp/$port" cycle 1 --send 047F,3333 --watchdog 60s --period 100ms \
			>>"/tmp/$port.out" &
		owners="$owners $!"
		should_hear 047F/3333 047E/0000
	done
	for port in $ports; do
		check "$port: the motor runs" await grep -q 'F[AB]34' "/tmp/$port.out"
	done
	# shellcheck disable=SC2086
	check 'and the owners live' kill -0 $owners
}

# This waits until the console has sent all.
drain_console()
{
	stty -onlcr
}

modprobe -a n_uss uhci-hcd ftdi_sio || exit
