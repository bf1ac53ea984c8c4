# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh disable=SC2034
# Two TURBOVACs on their own USB ports: the kernel's cdc-acm, with gadgets at the far end.
. /tests/tap.sh
. /tests/pump-log.sh

gadgets=/sys/kernel/config/usb_gadget
modprobe n_uss && modprobe cdc-acm && modprobe dummy_hcd num=2 && modprobe usb_f_acm &&
	mount -t configfs none /sys/kernel/config || exit

# make_pump N: its serial number is 3100000000N.
make_pump()
{
	mkdir -p "$gadgets/$1" && cd "$gadgets/$1" || exit
	mkdir -p strings/0x409 configs/c.1 functions/acm.0
	echo 0x25e9 >idVendor
	echo 0x0bb8 >idProduct
	echo 0001A0000000 >strings/0x409/serialnumber
	ln -s functions/acm.0 configs/c.1/
	cd /tmp || exit
}

# power_on N
power_on()
{
	serial=3100000000$1 settings=''
	for index in $(seq 0 10); do
		code=$(printf %d "'$(echo "$serial" | cut -c $((index + 1)))")
		settings="$settings --set P355[$index]=$code"
	done
	set -f
	# shellcheck disable=SC2086
	uss-sim --background --family leybold-turbovac-i --baud 19200 $settings pty:/tmp/far"$1" \
		--usb --log "/tmp/$1.log" 0 >/dev/null
	set +f
}

# plug N SOCKET: it becomes ttyACM<SOCKET>. The pump itself outlasts its cable.
plug()
{
	echo "dummy_udc.$2" >"$gadgets/$1/UDC"
	await test -e "/dev/ttyACM$2" || exit
	gadget=/dev/ttyGS$(cat "$gadgets/$1/functions/acm.0/port_num")
	stty -F "$gadget" raw -echo
	cat "$gadget" >"/tmp/far$1" 2>/dev/null &
	cat "/tmp/far$1" >"$gadget" 2>/dev/null &
}

unplug_both()
{
	echo >"$gadgets/1/UDC"
	echo >"$gadgets/2/UDC"
	killall cat
	await test ! -e /dev/uss0 -a ! -e /dev/uss1 -a ! -e /dev/ttyACM0 -a ! -e /dev/ttyACM1
}

for number in 1 2; do
	make_pump $number
	power_on $number
done

# The roster of a release that went by the USB serial number.
mkdir -p /var/lib/uss
printf 'version = 1\n0 name=chamber profile=leybold-turbovac-i\n' |
	tee /tmp/old >/var/lib/uss/usb-25e9-0bb8-0001A0000000-if00-port0.drives
plug 1 0
expect 'detect, with no option' 0 '*leybold-turbovac-i*' ussctl detect /dev/ttyACM0
expect 'attach, with no option' 0 /dev/uss0 ussctl attach /dev/ttyACM0
expect 'ping' 0 'drive 0 answers*' ussctl ping 0
expect 'an old roster opens' 0 'P355 = 31000000001' ussctl get chamber P355
check "and is now the pump's own" cmp /tmp/old /var/lib/uss/turbovac-31000000001.drives
expect 'scan says once that it answers every address' 0 \
	'drive 0 answers in * ms?ussctl: note: drive 0 answers at address 1 too, so it * its own' \
	ussctl scan
expect 'status all finds one pump' 0 1 sh -c 'ussctl --json status all | wc -l'
expect 'another address' 3 '*from address 0*' ussctl -p leybold get 5 P3

plug 2 1
ldattach -8 -e -1 -s 19200 29 /dev/ttyACM1
expect 'the second, under ldattach, has its profile' 0 'P4 = 23.8 V*' ussctl -d uss1 get 0 P4
expect 'and a roster of its own' 2 "*'chamber' is no address*" ussctl -d uss1 get chamber P3
ussctl -d uss1 drives add 0 lock >/dev/null
check 'one is started' ussctl start chamber 900Hz
check 'and the other stopped' ussctl -d uss1 stop lock
sleep 3

log=/tmp/2.log
from_now
unplug_both
killall -q ldattach
plug 2 0
plug 1 1
ussctl attach /dev/ttyACM0 >/dev/null && ussctl attach /dev/ttyACM1 >/dev/null
sleep 12
expect 'with the cables swapped, the names follow the pumps' 0 '*held running*' \
	ussctl -d /dev/ttyACM1 status chamber
expect 'both of them' 0 '*held stopped*' ussctl -d /dev/ttyACM0 status lock
expect 'the stopped one has had no run word' 0 '' seen state
expect 'only zeros while it was asked who it is, and its own' 0 '*0000 0400' words
log=/tmp/1.log mark=0
expect 'and the running one has never slowed' 0 'ready running' seen state
