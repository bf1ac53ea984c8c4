# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# guest: clock=counted timeout=600 host=support/attach.host.sh
# What ussctl attach does to a port, and what it tells the line and the user.
. /tests/tap.sh
. /tests/drives.sh

tty=/dev/ttyVB0p0 port=/sys/class/tty/ttyVB0p0 vbus=/sys/class/uss_vbus/vbus0
board_uart=/dev/ttyS1 pci_uart=/dev/ttyS2
trace=/sys/kernel/tracing

detach()
{
	holder=$(jq .pid /tmp/attached)
	[ -z "$holder" ] || kill "$holder"
	: >/tmp/attached
	await test ! -e /dev/uss0
}

# attach ARGUMENT...: replaces the line, and prints only what goes to standard error.
attach()
{
	detach
	ussctl --json attach "$@" >/tmp/attached
}

# shows FILTER ARGUMENT...: attaches, and prints that part of the line's settings.
shows()
{
	filter=$1
	shift
	attach "$@" 2>/dev/null && ussctl --json config | jq -r "[$filter] | join(\" \")"
}

kind()
{
	shows '.port_known, .rx_trigger, .rx_latency_us, .tx_latency_us | values' "$1" --baud 9600
}

# file LINE...: a port's file for the virtual line.
file()
{
	printf '%s\n' version=1 port=$tty baud=9600 "$@" >/tmp/port.conf
}

: >/tmp/attached
modprobe -a n_uss uss_vbus || exit
modprobe -aq uhci-hcd ftdi_sio
echo 0x2 >$vbus/responder_addresses

expect 'a UART that delivers at once' 0 'true 1 500 20' kind $tty
expect 'in words' 0 '*port *trigger 1, 0.5 ms to receive, 0.02 ms to send' ussctl config
echo 14 >$port/fifo_trigger
expect 'a hidden trigger counts as the highest' 0 'true 14 500 20' kind $tty
echo 1 >$port/trigger_settable
expect 'a trigger is read after it is lowered' 0 'true 1 500 20' kind $tty
echo 0 >$port/trigger_settable
echo 0 >$port/fifo_trigger
echo 16000 >$port/latency_us
expect 'an adapter of unknown make' 0 false kind $tty
echo 0 >$port/latency_us
expect 'a PCI 16550' 0 'true 1 500 20' kind $pci_uart
expect "the board's 16550 may be a Fintek, with 4 times the trigger" 0 'true 4 500 20' \
	kind $board_uart
await test -e /dev/ttyUSB0
expect 'an FTDI adapter, with its timer at 1 ms' 0 'true 1 9000 8000' kind /dev/ttyUSB0

sim=$(uss-sim --background pty:/tmp/pty 1)
expect 'a pty is not known' 0 false kind /tmp/pty
expect 'and is warned of' 0 '*pty*cannot be recalled*start may arrive late*stop*' \
	attach /tmp/pty --baud 9600
expect 'a UART is not' 0 '' attach $tty --baud 9600
expect 'breaks and parity errors are flagged' 0 '* brkint* inpck *' stty -a -F $tty
kill "$sim"

# sets_mode COMMAND...: how often the command and its children make the traced ioctls.
sets_mode()
{
	: >$trace/trace
	"$@" >/dev/null 2>&1
	grep -c sys_ioctl $trace/trace
}

mount -t tracefs tracefs $trace
# TIOCSRS485
echo 'cmd == 0x542f' >$trace/events/syscalls/sys_enter_ioctl/filter
echo 1 >$trace/events/syscalls/sys_enter_ioctl/enable
expect 'what may be a Fintek is left alone' 1 0 sets_mode attach $board_uart --baud 9600
expect 'by a failed attach too' 1 0 sets_mode attach $board_uart --baud 93750
expect 'and by detect' 1 0 sets_mode ussctl detect $board_uart -b 115200
expect 'unless the mode is asked for' 0 1 sets_mode attach $board_uart --baud 9600 --rts-low
expect 'another UART is asked' 0 1 sets_mode attach $pci_uart --baud 9600
echo 0 >$trace/events/syscalls/sys_enter_ioctl/enable

# board FLAGS: as the firmware leaves the port. The flags are those of <linux/serial.h>:
# 1 is the mode, 2 RTS high and 4 RTS low while sending, and 16 receiving meanwhile.
board()
{
	detach
	echo "$1" >$port/rs485_flags
}

# after COMMAND...: the port's flags.
after()
{
	"$@" >/dev/null 2>&1
	echo $(($(cat $port/rs485_flags)))
}

echo 1 >$port/rs485
for row in '0 3' '2 3' '4 5' '5 5' '20 21' '4 3 --rts-high' '5 3 --rts-high' '2 5 --rts-low' \
	'4 5 --rs485' '4 4 --no-rs485'; do
	# shellcheck disable=SC2086
	set -- $row
	board "$1"
	expect "flags $1 become $2 ${3-unasked}" 0 "$2" after attach $tty --baud 9600 ${3:+"$3"}
done
board 4
file 'rts-low = off'
expect 'rts-low = off asks for nothing' 0 5 after attach --config /tmp/port.conf
file 'rts-high = on'
expect 'rts-high = on does' 0 3 after attach --config /tmp/port.conf
board 4
expect "detect keeps the board's polarity" 0 5 after ussctl detect $tty -b 115200
board 0
expect 'and turns the mode off where there is none' 0 0 after ussctl detect $tty -b 115200

echo 8 >$port/fifo_trigger
echo fintek >$port/rs485
board 5
expect "a Fintek keeps the firmware's setting" 0 5 after attach $tty --baud 9600
detach
expect 'through detect too' 0 5 after ussctl detect $tty -b 115200
expect 'asked for the mode alone, attach warns' 0 '*polarity*--rts-low*' \
	attach $tty --baud 9600 --rs485
expect 'a polarity can be asked for' 0 5 after attach $tty --baud 9600 --rts-low
echo 0 >$port/fifo_trigger
echo 1 >$port/rs485

# 2 characters take 2.29 ms at 9600 baud, and 1.15 ms at 19200. A delay outlasts its line,
# and so stands for the firmware's at the next attach.
overlap='*drives the bus for 3 ms after sending*2.29 ms*'
expect 'a delay that ends before the reply' 0 '' attach $tty --baud 9600 --rts-after 2
expect 'is too long at a higher rate' 0 '*2 ms after*1.15 ms*' attach $tty --baud 19200
expect 'a delay that overlaps the reply' 0 "$overlap" attach $tty --baud 9600 --rts-after 3
expect 'one that the port had' 0 "$overlap" attach $tty --baud 9600 --no-rs485
expect 'which 0 takes away' 0 '' attach $tty --baud 9600 --rts-after 0
file 'rts-after = 3'
expect 'one in the file' 0 "$overlap" attach --config /tmp/port.conf

board 0
expect 'the line is told the delay before sending' 0 60000 \
	shows .rts_before_us $tty --baud 9600 --rts-before 60
expect 'exchanges work behind it' 0 '*3 sent, 3 answered*' ussctl ping 1 -c 3
expect 'one that the port had is kept, and told' 0 60000 shows .rts_before_us $tty --baud 9600
board 0

expect 'the default priority' 0 50 shows .priority $tty --baud 9600
expect 'an owner above the line is told' 0 'told *' rt-owner 80
expect 'one level with it too' 0 'told *' rt-owner 50
file 'priority = 70'
expect 'the priority in the file' 0 70 shows .priority --config /tmp/port.conf
expect '--priority' 0 90 shows .priority $tty --baud 9600 --priority 90
# The watchdog, and at most the exchange under way: 16 characters, or 19 ms.
expect 'a hung owner below the line is stopped in time' 0 'untold 1[01][0-9]' rt-owner 80
detach
expect 'a refused priority fails the attach' 4 '*priority 90*CAP_SYS_NICE*' \
	rt-owner unprivileged ussctl attach $tty --baud 9600 --priority 90
check 'and leaves no line' test ! -e /dev/uss0

# warnings PRIORITY ARGUMENT...: how often ussctl, at that priority, names the cure.
warnings()
{
	priority=$1
	shift
	rt-owner "$priority" ussctl -p mm4 "$@" >/tmp/owner.out 2>&1 || cat /tmp/owner.out
	grep -c -e --priority /tmp/owner.out
}

echo 0 >$vbus/responder_addresses
attach $tty --baud 9600
drives --set P1120=0.1 --set P1121=0.1 --set P1060=0.1 --set P1061=0.1 1
expect 'run says so once' 0 1 warnings 80 run 1 10% --time 0.5s
expect 'jog too' 0 1 warnings 80 jog 1 --time 0.5s
expect 'cycle --send too' 0 1 warnings 80 cycle 1 --send 047E,0000 --count 5
expect 'but not below the line' 1 0 warnings 49 run 1 10% --time 0.5s

detach
ldattach -8 -e -1 -s 9600 29 $tty
expect 'under ldattach, any real-time owner is told' 0 'told *' rt-owner 1
echo 100 >/sys/class/uss/uss0/port_priority
expect 'unless someone vouches for the port' 0 'untold *' rt-owner 1
expect 'with a priority that exists' 1 '*' sh -c 'echo 101 >/sys/class/uss/uss0/port_priority'
killall ldattach
await test ! -e /dev/uss0

# mirrored BAUD: with its loop closed, the UART answers a mirror telegram at once and on the
# guest's clock. So the least of timeouts will do, if the allowance is right.
mirrored()
{
	set-uart $board_uart loop &&
		ussctl config --baud "$1" --timeout 1ms --echo off --check-early off >/dev/null &&
		ussctl ping 1 -c 20
}

allowance()
{
	ussctl --json config | jq .latency_us
}

set-uart $board_uart polled
expect 'a UART with no interrupt is warned of' 0 '*has no interrupt*' attach $board_uart --baud 9600
for baud in 115200 9600 1200; do
	expect "its replies count at $baud baud" 0 '*20 sent, 20 answered*' mirrored $baud
done
attach $board_uart --baud 115200 --priority 90 2>/tmp/attach.err
check 'its timer cannot be raised' grep -q 'may not send at priority 90' /tmp/attach.err
detach
ldattach -8 -e -1 -s 9600 29 $board_uart
# QEMU's UART paces nothing, which hides a wait at low rates. So here are the figures, for HZ=250:
# the cautious 20 ms or 18 characters, and 2, 3 and 21 ticks.
for row in '115200 28000' '9600 32625' '1200 249000'; do
	baud=${row% *}
	expect "under ldattach too, at $baud baud" 0 '*20 sent, 20 answered*' mirrored "$baud"
	expect 'with the timer in the allowance' 0 "${row#* }" allowance
done
killall ldattach
await test ! -e /dev/uss0

# on_console COMMAND...: gives the console back, whatever the command has made of it.
on_console()
{
	mode=$(stty -g -F /dev/ttyS0)
	"$@"
	status=$?
	[ ! -e /dev/uss0 ] || ussctl detach
	stty -F /dev/ttyS0 "$mode"
	return $status
}

# TCSETS2, TIOCSSERIAL and TIOCSRS485
echo 'cmd == 0x402c542b || cmd == 0x541f || cmd == 0x542f' \
	>$trace/events/syscalls/sys_enter_ioctl/filter
echo 1 >$trace/events/syscalls/sys_enter_ioctl/enable
# Under this name no process has it open, which would by itself keep detect off.
expect 'detect sets nothing on a console' 1 0 sets_mode ussctl detect /dev/tty
expect 'nor does attach' 1 0 on_console sets_mode ussctl attach /dev/ttyS0 --baud 115200
for console in /dev/ttyS0 /dev/console; do
	expect "$console is refused" 4 "*$console is a console*console=*" \
		on_console ussctl attach $console --baud 115200
done
expect 'under ldattach too' 1 '*busy*' on_console ldattach -s 115200 29 /dev/ttyS0
