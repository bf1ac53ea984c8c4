# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# The advice after a failure names its cause, and following it is a cure.
. /tests/tap.sh
. /tests/drives.sh

# said COMMAND...: run it, and keep what it says for follow.
said()
{
	"$@" >/tmp/said 2>&1 && status=0 || status=$?
	cat /tmp/said
	return "$status"
}

# follow COMMAND...: run the commands that were advised, and then this one.
follow()
{
	sed -n 's/^\(Try: \|.* Try: \|  \|\)\(ussctl [^:]*\)$/\2/p' /tmp/said >/tmp/cure
	[ -s /tmp/cure ] && sh -e /tmp/cure && "$@"
}

# shellcheck disable=SC2120
detect()
{
	ussctl detect --listen 0.1s -b 115200 -a 1 "$@" 2>&1
}

# The allowance is that of a UART.
reset()
{
	sleep 0.5
	ussctl config --timeout 20ms --latency "${1-1ms}" --echo auto >/dev/null
	ussctl config 1 --timeout line >/dev/null
}

# cured NAME PATTERN LATENCY [COMMAND...]: each gives this advice, and it works.
cured()
{
	name=$1 pattern=$2 latency=$3
	shift 3
	[ $# -gt 0 ] || set -- 'get 1 P700' 'ping 1' scan
	for command; do
		reset "$latency"
		# shellcheck disable=SC2086
		expect "$name: $command names the cause" 3 "$pattern" said ussctl $command
		# shellcheck disable=SC2086
		check "$name: $command works after the advice" follow ussctl $command
	done
}

controls()
{
	sed -n 's/.* drive 1 control \([0-9A-F]*\).*/\1/p' /tmp/drives.log | xargs
}

# end PID
end()
{
	kill "$1"
	await test ! -e "/proc/$1/fd/0"
}

modprobe uss_vbus && modprobe n_uss || exit

drives --baud 115200 --8n1 1
expect '8N1: detect finds the drive on a port' 0 '*address 1*attach*--8n1*' \
	said detect /dev/ttyVB0p0
check '8N1: and its commands work' follow ussctl get 1 P700
end "$(pidof ussctl)"
ussctl attach /dev/ttyVB0p0 --baud 115200 >/dev/null || exit
for command in 'get 1 P700' 'ping 1' scan; do
	# shellcheck disable=SC2086
	expect "8N1: $command names it" 3 '*8N1*--8n1*' ussctl $command
done
expect '8N1: detect names it on a line' 3 '*only without parity*--8n1*' detect
drives --baud 115200 1
check '8N1: and leaves the line with parity' ussctl ping 1

drives --baud 115200 --hole-us 60000 1
cured 'a hole' '*in pieces*config --latency*' 1ms
cured 'a hole behind USB' '*in pieces*config --latency*' 20ms
reset
expect 'a hole: detect' 0 '*address 1*config --latency*' said detect
expect 'a hole: detect puts the allowance back' 0 '*latency *0.5 ms*' ussctl config
check 'a hole: the commands of detect work' follow ussctl get 1 P700
drives --baud 115200 --hole-us 200000 1
reset 100ms
expect 'a longer hole' 3 '*than the 100 ms*' said ussctl -d uss0 ping 1
check 'gets a longer allowance' follow ussctl ping 1

drives --baud 115200 --delay-us 90000 1
cured 'a very late reply' '*replies late*config --timeout*' 1ms
# A reply after 25 ms is in time for the repeated request of get.
drives --baud 115200 --delay-us 25000 1
cured 'a late reply' '*replies late*config --timeout*' 1ms 'ping 1' scan
reset
expect 'a late reply: detect' 0 '*config 1 --timeout*' said detect
check 'a late reply: the commands of detect work' follow ussctl get 1 P700
ussctl config 1 --timeout 10ms >/dev/null
expect "an address's own timeout" 3 '*config 1 --timeout*' said ussctl ping 1
check 'is the one to raise' follow ussctl ping 1

drives --baud 115200 1
reset 20ms
ussctl config --echo on >/dev/null
expect 'an echo that is not there' 3 '*--echo auto' said ussctl get 1 P700
check 'is no longer expected' follow ussctl get 1 P700
echo 1 >/sys/class/tty/ttyVB0p0/echo
ussctl config --echo off >/dev/null
expect 'an echo that is not expected' 3 '*adapter echoes*--echo auto' said ussctl get 1 P700
check 'is then found' follow ussctl get 1 P700
echo 0 >/sys/class/tty/ttyVB0p0/echo

drives --baud 115200 2
behind=$(uss-sim --background --baud 115200 --delay-us 5000 pty:/tmp/drive 1)
exec 3<>/dev/ttyVB0p2
stty 115200 <&3
end "$drives_pid"
drives_pid=
short-echo first /dev/ttyVB0p2 /tmp/drive &
ussctl config --echo off >/dev/null
cured 'an echo without its start' '*lacks its start*--echo off' 20ms
expect 'its rest is no reply' 0 'drive 1 answers in *[0-9] ms' ussctl scan
reset 20ms
expect 'an echo without its start: detect' 3 '*lacks its start*--echo off' detect
end $!
short-echo last /dev/ttyVB0p2 /tmp/drive &
for command in 'ussctl get 1 P700' 'ussctl ping 1' 'ussctl scan' detect; do
	# shellcheck disable=SC2086
	expect "an echo without its end: $command" 3 '*echo is incomplete*another one.' $command
done
end $!
end "$behind"
exec 3<&-
drives --baud 115200 1
check 'without that echo all is well' ussctl get 1 P700

reset
for how in ignore ordinary plain; do
	drives --baud 115200 --family leybold --mirror $how 1
	for command in 'ping 1' scan; do
		# shellcheck disable=SC2086
		expect "pump, $how: $command says how" 3 "*pump*-p leybold $command --stopped" \
			said ussctl $command
		expect "pump, $how: which finds it" 0 'drive 1 answers*' follow true
	done
	expect "pump, $how: detect says how" 3 '*pump*--stopped finds it*' detect
	expect "pump, $how: which finds it" 0 '*address 1: PKW 4, PZD 6, likely leybold*' \
		said detect --stopped
	check "pump, $how: the commands of detect work" follow true

	ussctl raw 1 0000000000000000 0401 00000000000000000000 >/dev/null
	before=$(controls)
	expect "pump, $how: is started" 0 '*0401' controls
	ussctl -p leybold ping 1 >/dev/null 2>&1
	ussctl -p leybold scan >/dev/null 2>&1
	ussctl scan >/dev/null 2>&1
	detect >/dev/null
	expect "pump, $how: running and not held, it is left alone" 0 "$before" controls

	ussctl -p leybold run 1 >/dev/null &
	sleep 1
	before=$(controls)
	for command in 'ping 1' scan '-p leybold ping 1 --stopped'; do
		# shellcheck disable=SC2086
		expect "pump, $how: held, it is found by $command" 0 'drive 1 answers*' \
			ussctl $command
	done
	expect "pump, $how: and runs on" 0 "$before" controls
	kill $!
	wait $!
	ussctl -p leybold stop 1 --release >/dev/null 2>&1
done

# A MAG.DRIVE digital is as long as the usual mirror telegram.
for how in ordinary plain; do
	drives --baud 115200 --family leybold --pzd 2 --mirror $how 1
	expect "an ordinary reply, $how: ping" 0 '*ordinary one?drive 1 answers*' \
		ussctl --pkw 4 ping 1
	expect "an ordinary reply, $how: scan" 0 '*drive 1 answers*' ussctl --pkw 4 scan
	expect "an ordinary reply, $how: detect" 0 '*address 1: *no mirror telegram*' detect
done
