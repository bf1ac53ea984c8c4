# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# guest: kernel=stock clock=counted
# Suspend and hibernation with a motor running. The virtual line's log is the witness.
. /tests/tap.sh
. /tests/drives.sh

tracing=/sys/kernel/debug/tracing
wire=/sys/kernel/debug/uss_vbus/vbus0/log

# All of a suspend to RAM but the call of the firmware. This guest does not wake from that in
# QEMU, probably because its ELF kernel is loaded anew.
suspend()
{
	echo core >/sys/power/pm_test && echo mem >/sys/power/state
}

# The devices are frozen, the image is made and they are thawed. Then it fails for lack of
# swap space. A pm_test level would instead spin for 5 s, which is slow to emulate.
hibernate()
{
	echo none >/sys/power/pm_test
	! echo disk >/sys/power/state && grep -q 'dpm_resume\[.*end' $tracing/trace
}

# words before|after: the control words sent to drive 1, before or after the devices
# began to go to sleep, without repeats. It needs no reply, so it sees a silent drive's too.
words()
{
	awk -v side="$1" -v asleep="$asleep" '
		$2 == 0 && $6 == "01" && ($1 < asleep * 1e9) == (side == "before") {
			word = $(NF - 4) $(NF - 3)
			if (word != last)
				printf "%s ", last = word
		}' /tmp/wire
}

# The last thing on the wire before the sleep is a reply to OFF1.
answered_off()
{
	awk -v asleep="$asleep" '$1 < asleep * 1e9 { before = last; last = $2 " " $(NF - 3) }
		END { exit !(before == "0 7e" && last ~ /^1 /) }' /tmp/wire
}

# start COMMAND...: an owner in the background, until motor 1 runs.
start()
{
	drives --baud 38400 --busy-ms 700 --set P1120=0.2 --set P1121=0.2 1
	echo 1 >/sys/class/uss_vbus/vbus0/reset
	"$@" >/dev/null 2>/tmp/owner.err &
	owner=$!
	await grep -q 'state running' /tmp/drives.log || exit
	sleep 0.1
}

# sleeps NAME suspend|hibernate: the owner's drive is stopped first, and stays so.
sleeps()
{
	name=$1
	echo >$tracing/trace
	check "$name: the machine sleeps and wakes" "$2"
	asleep=$(sed -n 's/.* \([0-9.]*\): suspend_resume: dpm_prepare.*begin/\1/p' $tracing/trace |
		head -n 1)
	sleep 0.3
	cat $wire >/tmp/wire
	expect "$name: the last telegram before is OFF1" 0 '*047f 047e ' words before
	check "$name: no ON follows" test -z "$(words after | grep 047f)"
	expect "$name: the sleeping port is left alone" 0 0 \
		cat /sys/class/tty/ttyVB0p0/suspended_calls
}

# ended PATTERN: the owner fails, with such a message; and the line still works.
ended()
{
	await test ! -e "/proc/$owner/fd/0" || kill -KILL "$owner"
	wait "$owner"
	expect "$name: the owner is told" 0 "[13] $1" echo "$? $(cat /tmp/owner.err)"
	expect "$name: the motor can be started anew" 0 '*40.00 Hz*' ussctl run 1 40Hz --time 400ms
}

still_latched()
{
	kill -USR1 "$owner"
	ended '*send: Operation canceled'
}

# What the line has logged since the last call.
complaints()
{
	dmesg -c | sed -n 's/.* uss0: //p'
}

modprobe -a n_uss uss_vbus && ussctl attach /dev/ttyVB0p0 --baud 38400 >/dev/null || exit
echo deep >/sys/power/mem_sleep || exit
echo 0 >/sys/module/suspend/parameters/pm_test_delay
echo mono >$tracing/trace_clock
echo 1 >$tracing/events/power/suspend_resume/enable
echo 1000 >/sys/power/pm_freeze_timeout

start ussctl run 1 40Hz
sleeps 'ussctl run' suspend
ended '*fail-safe stop: the computer went to sleep*'

start hold-motor
sleeps 'no watchdog' suspend
still_latched

expect 'a drive that answers is not logged' 0 '' complaints

start hold-motor
kill -STOP "${drives_pid:?}"
sleeps 'a silent drive' suspend
expect "$name: it is logged" 0 'drive 1 did not answer its fail-safe data' complaints
kill -CONT "$drives_pid"
sleep 0.3
still_latched

# The drive hears nothing while it saves.
start hold-motor
ussctl -p mm4 set 1 P0971 1 >/dev/null 2>&1 &
await grep -q 'write P0*971' /tmp/drives.log || exit
sleeps 'a drive that is saving' suspend
check "$name: it has answered OFF1 before the sleep" answered_off
expect "$name: nothing is logged" 0 '' complaints
still_latched

start hold-motor
echo 1 >/sys/class/tty/ttyVB0p0/stall
check 'a stalled port: the machine sleeps and wakes' suspend
expect 'a stalled port: it is logged' 0 'drive 1 did not answer*could not be sent' complaints
echo 0 >/sys/class/tty/ttyVB0p0/stall
check 'a stalled port: the stop follows' await grep -q 'state stopping' /tmp/drives.log
name='a stalled port'
sleep 0.3
still_latched

# The request would outlast the freezer's patience.
start hold-motor
ussctl config 8 --timeout 5s >/dev/null
ussctl raw 8 0000 0000 0000 0000 0000 0000 2>/dev/null &
request=$!
await grep -q '^[0-9]* 0 [-0-9]* 02 0e 08 ' $wire || exit
sleeps 'a request under way' suspend
check "$name: the request ends" await test ! -e "/proc/$request/fd/0"
still_latched

start hold-motor
sleeps 'hibernation' hibernate
still_latched
