# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh disable=SC2154
# The cases of stop-hung and stop-threadirqs.
. /tests/tap.sh
. /tests/stop.sh

# The watchdog's 100 ms, and at most the exchange under way, which the drive does not answer.
in_time='1[0-4][0-9]'

# SIGTERM would make the holder wait for the drive's answer.
detach()
{
	killall -q -KILL ussctl ldattach
	await test ! -e /dev/uss0
}

# attach OPTION...
attach()
{
	detach
	ussctl attach "$tty" --baud 115200 "$@" >/dev/null 2>/tmp/attach.err &&
		ussctl config --echo off >/dev/null || exit
}

attach_plainly()
{
	detach
	ldattach -8 -e -1 -s 115200 29 "$tty" && ussctl config --echo off >/dev/null || exit
}

# hangs NAME PRIORITY PERIOD_MS PATTERN
hangs()
{
	should_hear 047E/0001 047F/3333 047E/0000
	expect "$port: $1" 0 "$4" rt-owner "$2" hung-owner "$tty" "$3"
	echo "# $got_output"
}

# priorities IRQ: of the threads that are named for it, in order.
priorities()
{
	cat /proc/[0-9]*/stat 2>/dev/null | awk -v name="(irq/$1-" 'index($2, name) { print $40 }' |
		sort -n | xargs
}

# All of a suspend but the call of the firmware. The line then keeps quiet for a moment.
sleep_and_wake()
{
	echo mem >/sys/power/state || exit
	sleep 0.1
}

echo deep >/sys/power/mem_sleep && echo core >/sys/power/pm_test || exit
echo 0 >/sys/module/suspend/parameters/pm_test_delay
console_irq=$(cat /sys/class/tty/ttyS0/irq)
threaded=$(priorities "$console_irq")

for each in $ports; do
	use "$each"
	# Where interrupts have threads, nobody vouches for a USB adapter.
	safe=untold
	[ "$port" != ftdi ] || [ -z "$threaded" ] || safe=told

	attach
	hangs 'an owner below the line is stopped, on an idle port' 10 1000 "$safe $in_time"
	attach
	hangs 'one above it is told, and stopped after its hang' 80 20 'told held'
	attach --priority 90
	hangs 'one below a raised line is stopped' 80 20 "$safe $in_time"

	# QEMU's adapter is plugged in anew by a suspend, which ends its line.
	if [ "$port" != ftdi ]; then
		attach --priority 90
		sleep_and_wake
		sleep 1.1
		hangs 'after a suspend too' 80 1000 "untold $in_time"
	fi

	attach_plainly
	hangs 'under ldattach it is told, and stopped on an idle port' 10 1000 "told $in_time"
	attach_plainly
	rt-owner 90 --pid "$(cat /sys/class/uss/uss0/thread)"
	hangs "it is told if only the line's thread is raised" 80 20 'told *'
done

use isa
detach
set-uart "$tty" polled
attach --priority 90
hangs 'with no interrupt, any real-time owner is told' 10 20 'told *'

use pci
card=/sys/bus/pci/devices/0000:00:03.0
# Linux 6.1 has no device for the port, and never suspends it.
for power in "$card"/*:0/*:0.0/power; do
	[ -e "$power" ] || continue
	attach
	sleep 1
	expect 'pci: the port stays awake' 0 active cat "$power/runtime_status"
	detach
	sleep 1
	expect 'pci: and sleeps once it is detached' 0 suspended cat "$power/runtime_status"
done

# Probing a UART raises its interrupt, which the other device's driver would find nobody's.
sharer=0000:00:04.0
echo $sharer >/sys/bus/pci/drivers/uhci_hcd/unbind
attach
echo "${card##*/}" >/sys/bus/pci/drivers/serial/unbind
check 'pci: removing the card removes the line' await test ! -e /dev/uss0
echo "${card##*/}" >/sys/bus/pci/drivers/serial/bind
attach
hangs 'a card that is back is kept awake again' 10 1000 "untold $in_time"

[ -n "$threaded" ] || exit 0

attach --priority 90
killall -STOP ussctl
sleep_and_wake
hangs 'an owner is told until the new thread is raised' 80 20 'told held'

irq=$(cat $card/irq)
attach --priority 90
expect 'a raised UART is not warned of' 0 '' cat /tmp/attach.err
echo $sharer >/sys/bus/pci/drivers/uhci_hcd/bind
sleep 1.1
expect 'a device that comes to share its interrupt is raised' 0 '90 90' priorities "$irq"
expect 'another interrupt is not' 0 50 priorities "$console_irq"

rt-owner 5 sh -c "printf irq/$irq-program >/proc/self/comm; sleep 10; exit" &
sleep 0.1
attach --priority 70
expect 'no thread is lowered, and no program raised' 0 '5 70 90' priorities "$irq"

use ftdi
attach --priority 90
check 'a USB adapter is warned of' grep -q 'may not send at priority 90' /tmp/attach.err
