# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# guest: kernel=debug clock=real host=support/ports.host.sh
# The real 8250, ftdi_sio and pty drivers under the discipline.
. /tests/tap.sh

# The time is the host's, which may be busy; and no emulated port paces characters.
# exchange NAME TTY CONFIG-OPTION...
exchange()
{
	name=$1 tty=$2
	shift 2
	await test -e "$tty"
	ldattach -8 -e -1 -s 9600 29 "$tty"
	ussctl config --timeout 1s --latency 0.5s "$@" >/dev/null
	expect "$name" 0 '02 0C 01 12 BC 00 00 00 05 FA 31 00 00 6F' \
		ussctl raw 1 12BC 0000 0000 0000 0000 0000
}

modprobe n_uss || exit
modprobe -aq uhci-hcd ftdi_sio

exchange '8250' /dev/ttyS1 --check-early off
expect 'a rate beyond the UART is refused' 2 '*460800*' ussctl config --baud 460800
killall ldattach
check 'the end of ldattach removes the line' await test ! -e /dev/uss0

# The first ldattach keeps the tty, and with it a pointer to the device that is gone.
exchange '8250 again' /dev/ttyS1 --check-early off
card=$(basename /sys/bus/pci/drivers/serial/0000:*)
echo "$card" >/sys/bus/pci/drivers/serial/unbind
check 'removing the card removes the line' await test ! -e /dev/uss0
echo "$card" >/sys/bus/pci/drivers/serial/bind
exchange 'the card is back' /dev/ttyS1 --check-early off
killall ldattach
await test ! -e /dev/uss0

exchange 'ftdi_sio' /dev/ttyUSB0 --check-early off
exec 3<>/dev/uss0
echo 0 >/sys/bus/usb/devices/1-1/authorized
check 'unplugging removes the line' await test ! -e /dev/uss0
expect 'a file that was open gets ENODEV' 1 '*No such device*' cat <&3
exec 3>&-
killall ldattach

sim=$(uss-sim --background pty:/tmp/pty 1)
exchange 'pty' /tmp/pty
kill "$sim"
check "closing the pty's master removes the line" await test ! -e /dev/uss0
