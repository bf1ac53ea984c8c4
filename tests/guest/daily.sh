# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh disable=SC2016
# guest: kernel=stock clock=counted
# list, several drives at once, steering a run, the telegram timeout, and detach.
# The simulators' logs are the witness. A setpoint of 4000 hex is 50 Hz.
. /tests/tap.sh
. /tests/drives.sh

quick()
{
	sleep 0.1
	drives --baud "$baud" --set P1120=0.1 --set P1121=0.1 "$@"
}

logged()
{
	grep -q "$1" /tmp/drives.log
}

# The setpoints that came with ON.
speeds()
{
	awk '$4 == "control" && $5 == "047F" { print $7 }' /tmp/drives.log | xargs
}

# turn ADDR: a MICROMASTER runs, with no owner.
turn()
{
	ussctl raw "$1" 0000 0000 0000 0000 047E 0000 >/dev/null
	ussctl raw "$1" 0000 0000 0000 0000 047F 4000 >/dev/null
}

# own DRIVE ADDR: a program runs it.
own()
{
	ussctl run "$1" 10Hz >/dev/null 2>&1 &
	owner=$!
	await grep -q "drive $2 state running" /tmp/drives.log /tmp/nord.log
}

expect 'list needs no line' 0 'P1082* float  Maximum frequency \[Hz]' ussctl -p mm4 list MAX freq
expect 'list takes another spelling' 0 '*"parameter":"P0700"*' ussctl -p mm4 --json list p700
expect 'list without a match' 1 '*no listed parameter*' ussctl -p mm4 list max nonsense
expect 'list without a profile' 2 '*needs a profile*' ussctl list ramp

baud=115200
modprobe n_uss && modprobe uss_vbus || exit
ussctl attach /dev/ttyVB0p0 --baud $baud >/dev/null || exit
ussctl drives add -p mm4 1 belt >/dev/null && ussctl drives add -p mm4 0 gone >/dev/null &&
	ussctl drives add -p nord 5 fan >/dev/null &&
	ussctl drives add -p leybold-turbovac-i 6 pump >/dev/null || exit
nord=$(uss-sim --background --baud $baud --family nord --log /tmp/nord.log /dev/ttyVB0p2 5)
pump=$(uss-sim --background --baud $baud --family leybold --log /tmp/pump.log /dev/ttyVB0p3 6)
quick 1 2 30

expect 'list searches each remembered profile once' 0 'mm4: nord: leybold-turbovac-i:' \
	sh -c 'ussctl list telegram timeout | grep :$ | xargs'
expect "or one drive's" 0 'P513 *\[s]' ussctl list fan telegram timeout

expect 'set takes the unit apart' 0 'P1082 = 45 Hz*' ussctl set belt P1082 45 Hz
expect 'but no wrong unit' 2 '*Hz*' ussctl set belt P1082 44 rpm
expect 'and no second number' 2 '*takes one value*' ussctl set belt P1082 4 4
expect 'neither was written' 0 'P1082* 45*' sh -c '. /tests/drives.sh; writes | tail -n 1'

ussctl scan >/dev/null
expect 'stats leaves out absent drives' 0 '0 1 2 5 6 30' \
	sh -c "ussctl stats --period 10ms | awk '/^drive/ { print \$2 }' | xargs"
expect 'unless they are named' 0 '*drive 9 *timeouts*' ussctl stats 9 --period 10ms
expect 'its JSON has all' 0 33 sh -c 'ussctl --json stats --period 10ms | wc -l'

expect 'status of two families' 0 'drive 1  belt?status*drive 5  fan?status*' ussctl status fan 1
expect 'status of all goes past a silent drive' 0 '1/2 2/2 5/2 6/6 30/2' sh -c \
	'ussctl --json status all 2>/dev/null | jq -r "\"\(.address)/\(.pzd | length)\"" | xargs'
expect 'and fails for it' 3 '*drive 0*no reply*drive 1  belt*' ussctl status gone belt

# Drive 0 is silent, 1 and 30 have no owner, 2 and 5 have one, and only a ping finds 30.
quick --set P1121=3 1 2 30
own 2 2
own fan 5
ussctl run pump --keep 0 --leave-running --time 100ms >/dev/null 2>&1
turn 1
turn 30
expect 'stop all goes past a silent drive' 3 '*drive 0 is not known to be at rest' ussctl stop all
wait
expect 'known drives first, and every stop before the end of a long ramp' 0 '2 1 30' awk '
	/drive 1 state running/ { on = 1 }
	on && /state stopping/ { printf "%s%s", gap, $3; gap = " " }
	on && /drive 1 state ready/ { exit }' /tmp/drives.log
expect 'it has waited for the ramps' 0 '0 0 0' \
	sh -c 'ussctl --json status 1 2 30 | jq ".pzd[1]" | xargs'
expect 'the NORD has stopped' 0 '*state ready' sh -c 'grep "5 state" /tmp/nord.log | tail -n 1'
expect 'the pump got its own stop word' 0 '*control 0401*control 0400*' grep control /tmp/pump.log
ussctl stop pump --release >/dev/null 2>&1
kill "$nord" "$pump"

quick 1 2
ussctl set 1 P700 2 >/dev/null
turn 2
expect 'stop goes past a wrong name and a refusal' 2 "*blet*P0700 is 2*" ussctl stop blet belt 2
check 'to the last drive' logged 'drive 2 state stopping'

roster=$(find /var/lib/uss -type f -size +0)
cp "$roster" /tmp/roster
for drive in 1 all; do
	quick 1
	own belt 1
	echo 'nonsense = = 1' >>"$roster"
	expect "stop $drive with a bad roster complains" 2 '*fail-safe*Mend that file*' \
		ussctl stop $drive
	check 'but trips the owned drive' await logged 'state stopping'
	kill "$owner" 2>/dev/null
	wait
	cat /tmp/roster >"$roster"
done

quick 1
{
	await logged 'state running'
	printf ' 12,5 hz\r\n'
	await logged '047F setpoint 1000'
	printf '30\n30Hz now\n99Hz\n30rpm\n30Hz\0x\n%070dHz\n\n' 30
	sleep 0.3
	echo -50%
} | ussctl run belt 25 Hz --stdin --time 2h >/dev/null 2>/tmp/err &
await logged '047F setpoint E000'
sleep 0.3
expect 'lines change the speed, and bad ones do not' 0 '2000 1000 E000' speeds
expect 'each bad one is reported' 0 6 grep -c 'stays as it is' /tmp/err
expect 'the end of input changes nothing' 1 '' logged 'state stopping'
kill $!
wait

quick 1
printf '25Hz\n12.5Hz\n50Hz\n' | while read -r speed; do
	ussctl run belt "$speed" --time 300ms >/dev/null 2>&1
done
expect 'a while-read loop keeps its lines' 0 '2000 1000 4000' speeds

# typed SCRIPT KEYS...: the script runs on a terminal, and the keys come once the motor runs.
typed()
{
	typed_script=$1
	shift
	quick 1
	rm -f /tmp/after
	{
		await logged 'state running'
		for keys; do
			sleep 0.2
			printf %b "$keys"
		done
	} | on-terminal sh -c "trap : INT; stty -g >/tmp/before; $typed_script
		sleep 0.1; stty -g >/tmp/after" >/tmp/screen
	check "the terminal is as before: ${typed_script%%&*}" cmp /tmp/before /tmp/after
}

# 1 Hz is 327.68 steps.
typed 'ussctl run belt 1Hz' + '\033[A' '\033OB' 'ls -l -a\n' - '---' '\003'
expect 'keys change the speed, text does not, and 0 is the end' 0 \
	'0148 028F 03D7 028F 0148 0000' speeds
typed 'timeout -s KILL 1 ussctl run belt -25Hz' +
expect 'faster keeps the direction' 0 'E000 DEB8' speeds
typed 'set -m; ussctl run belt 25Hz; stty -g >/tmp/paused; kill -KILL %1' '\032'
check 'and during Ctrl-Z' cmp /tmp/before /tmp/paused
for option in '' --stdin; do
	typed "set -m; stty tostop; ussctl run belt 25Hz --time 1.5s $option & wait \$!; echo status \$?
		stty -tostop" '+\n' '30Hz\n'
	check 'a background job is not stopped' grep -q '^status 0' /tmp/screen
	expect 'and takes no input' 0 2000 speeds
done

# As they come: a G120 has a timeout of 100 ms, and a V20 of 2000 ms.
ussctl config --baud 9600 >/dev/null
baud=9600
for row in 'sinamics-g120 1910 p2040 100' 'sinamics 72 P2014 2000'; do
	# shellcheck disable=SC2086
	set -- $row
	ussctl -p "$1" drives add 1 belt --poll >/dev/null 2>&1
	quick --family "$1" --set "$3=$4" 1
	ussctl status belt >/dev/null
	await logged "fault F0*$2"
	expect "$1: run names cause and cure" 1 "*fault $2*no telegram*$3*run --ack*poll 1*" \
		ussctl run belt 20%
	expect "$1: so does ack" 0 "*no telegram*$3*run --ack*clear of its fault" ussctl ack belt
	sleep 2.1
	expect "$1: run --ack" 0 "*fault $2 of drive 1 is acknowledged*" \
		ussctl run belt 25% --ack --time 300ms
	expect "$1: has started it" 0 1000 speeds

	quick --family "$1" --set "$3=$4" 1
	ussctl poll >/tmp/poll.out 2>&1 &
	sleep 2.5
	expect "$1: poll changes no control word, and the drive does not trip" 1 '' \
		logged 'control \|fault '
	check "$1: a polled drive runs without --ack" ussctl run belt 25% --time 300ms
	[ "$4" = 100 ] || {
		sleep 0.6
		before=$(grep -c ' rx ' /tmp/drives.log)
		sleep 2
		expect 'the period is a quarter of the timeout' 0 4 \
			echo $(($(grep -c ' rx ' /tmp/drives.log) - before))
	}
	kill $!
	wait $!
	expect "$1: poll is silent" 0 0 echo "$?$(cat /tmp/poll.out)"
	check "$1: the drive trips once it has ended" await logged "fault F0*$2"
done
expect 'poll spares a pump' 2 '*pump*zeros*' ussctl poll pump
expect 'a period that is too long' 0 '*too long*2000 ms' timeout 1 ussctl poll belt --period 3s
ussctl drives remove belt >/dev/null && ussctl -p mm4 drives add 1 belt >/dev/null
expect 'poll is opt-in' 2 '*no drive to poll*' timeout 1 ussctl poll

quick --set r947=3 1
expect 'another fault is not blamed on the timeout' 1 '*fault 3, undervoltage?ussctl: remove*ack 1' \
	ussctl run belt 25Hz

quick 1
own belt 1
check 'detach' ussctl detach
check 'the line is gone' test ! -e /dev/uss0
check 'and the motor has stopped' logged 'state stopping'
wait

ldattach -8 -e -1 -s $baud 29 /dev/ttyVB0p0
await test -e /dev/uss0
quick 1
own belt 1
check 'detach after ldattach, by the port' ussctl detach /dev/ttyVB0p0
check 'the line is gone' test ! -e /dev/uss0
check 'and the motor has stopped' logged 'state stopping'
wait
expect 'detach of a free port' 4 '*not attached' ussctl detach /dev/ttyVB0p0

holder=$(ussctl --json attach /dev/ttyVB0p0 --baud $baud | jq .pid)
mkdir /tmp/cgroup && mount -t cgroup2 none /tmp/cgroup && mkdir /tmp/cgroup/uss@hall.service
echo "$holder" >/tmp/cgroup/uss@hall.service/cgroup.procs
expect "a unit's line is left to systemd" 1 "*systemctl stop 'uss@hall.service'" ussctl detach
check 'and stays' test -e /dev/uss0
