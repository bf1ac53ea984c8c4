# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash disable=SC2154
# Sourced by guest.sh: an ISA and a PCI 16550 and an FTDI adapter, each with drive 1 outside.
# The PCI card shares its interrupt with a USB controller that has nothing plugged in.
#
# The drives run on the host's time. On the counted clock their replies would come at any
# moment, so there they hear the guest but are not heard.

ports=(isa pci ftdi)
backend=serial
[ "${guest[clock]}" != counted ] || backend='file'

for port in "${ports[@]}"; do
	"$out/bin/uss-sim" --log "$work/$port.log" "pty:$work/$port" 1 &
	timeout 10 sh -c "until [ -e '$work/$port' ]; do sleep 0.1; done"
	qemu+=(-chardev "$backend,id=$port,path=$work/$port")
done
qemu+=(-serial chardev:isa -device 'pci-serial,chardev=pci,addr=3' -device 'piix3-usb-uhci,addr=4'
	-device 'piix3-usb-uhci,addr=6,id=usb' -device 'usb-serial,chardev=ftdi,bus=usb.0')

# Else the driver may take QEMU's UART for a faulty one, and fill its FIFO without an interrupt.
cmdline+=' 8250.skip_txen_test=1'

# A machine that has gone to sleep is ended, so that nothing after its waking can stop a motor.
mkfifo "$work"/qmp.{in,out}
qemu+=(-qmp "pipe:$work/qmp")
(
	exec >"$work/qmp.in"
	echo '{ "execute": "qmp_capabilities" }'
	! grep -q '"SUSPEND"' "$work/qmp.out" || echo '{ "execute": "quit" }'
) &

# heard PORT: the control words and setpoints that its drive has got, without repeats.
heard()
{
	awk '$4 == "control" { printf "%s/%s ", $5, $7 }' "$work/$1.log"
}

# announced PORT: those that the guest has said it should get.
announced()
{
	sed -n "s/^# $1 should hear //p" "$work/console" | tr -s '\r\n' ' '
}

has_heard_all()
{
	[ "$(heard "$1")" = "$(announced "$1")" ]
}

# In a shell of its own, since the checks expect commands to fail.
after_guest()
(
	set +e
	. "$top/tests/guest/support/tap.sh"

	for port in "${ports[@]}"; do
		await has_heard_all "$port"
		expect "$port: the drive got a stop after each start, and no other word" 0 \
			"$(announced "$port" | grep 047F || echo a start)" heard "$port"
	done
)
