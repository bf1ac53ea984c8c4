# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# Each Leybold model with its profile. The simulator's log is the witness of what a pump was sent.
. /tests/tap.sh
. /tests/drives.sh

# pump MODEL OPTION...: at an address for which no fail-safe data is in force.
pump()
{
	[ -z "${at-}" ] || u stop "$at" --release >/dev/null 2>&1
	profile=leybold-$1 at=$((${at-0} + 1))
	[ "$1" != mag-digital ] || at=0
	shift
	# The old pump first answers its fail-safe data.
	sleep 0.2
	drives --baud 115200 --family "$profile" "$@" $at
}

u()
{
	ussctl -p "$profile" "$@"
}

logged()
{
	await grep -q "$1" /tmp/drives.log
}

# The control words and setpoints that the pump has been sent, on one line.
controls()
{
	awk '$4 == "control" { printf "%s/%s ", $5, $7 }' /tmp/drives.log
}

slowed()
{
	grep -c 'state stopping' /tmp/drives.log || true
}

# hold OPTION...: run in the background, as $held, until it shows the pump running.
hold()
{
	rm -f /tmp/run.out
	ussctl -p "$profile" run $at "$@" >/tmp/run.out 2>&1 &
	held=$!
	await grep -qs enabled /tmp/run.out
}

modprobe uss_vbus && modprobe n_uss || exit
ussctl attach /dev/ttyVB0p0 --baud 115200 >/dev/null || exit
# The simulator shares a busy machine with the master.
ussctl config --latency 200ms >/dev/null || exit

# The examples of the MAG integra's annex and its section 7, from the master's side.
pump mag-integra --set 'P171[1]=39' --set 'P176[1]=2792' --set P227=3072
expect 'example 3' 0 'P150 = 250 Hz*' u get $at P150
check 'its request' logged 'rx 02 16 01 10 96 00 00 00 00 00 00 '
expect 'example 4' 0 'P150 = 500 Hz*' u set $at P150 500
check 'its request' logged 'rx 02 16 01 20 96 00 00 00 00 01 f4 '
expect 'examples 5 and 6' 0 '*= 39*= 27.92 h*' u get $at 'P171[1]' 'P176[1]'
check 'the request of 5' logged 'rx 02 16 01 60 ab 00 01 00 00 00 00 '
check 'the request of 6' logged 'rx 02 16 01 60 b0 00 01 00 00 00 00 '
expect 'warnings 3072' 0 '*unbalance at the upper*unbalance at the lower*' u get $at P227
expect 'faults, without task 9' 0 'fault 39  the bearing cannot lift*27:55:12*' u faults $at
printf 'uss-profile 1\nbase leybold-mag-integra\ncounts 1\ntask-timeout-ms 500\n' >/tmp/own.profile
expect 'faults, where task 9 gets reply 0' 0 'fault 39 *' ussctl -p /tmp/own.profile faults $at
check 'as it did' logged 'tx 02 16 01 00 ab '
pump mag-is --set P24=800 --set P1999=1
expect 'example 1' 0 '*800.00 Hz*8E05*' u run $at --keep 0 --time 100ms
expect 'its words' 0 '0401/0000 0400/0000 ' controls
pump mag-is --set P24=700 --set P1999=1
expect 'example 2' 0 '*700.00 Hz*8E05*' u run $at 700Hz --keep 0 --time 100ms
expect 'its words' 0 '0441/02BC 0400/0000 ' controls

pump mag-integra --set P1999=2049
expect 'valves that cannot be read' 1 '*purge and vent*--keep*' u run $at
expect 'a negative speed' 2 '*above 0' u run --keep purge -- $at -300Hz
expect 'a speed beyond the model' 2 '*650Hz*' u run $at 700Hz --keep purge
expect 'a bit of another model' 2 "*no control bit 'X203'*" u run $at --keep purge,X203
expect 'the start bit by its name' 2 '*not 0001*' u stop $at --keep start
expect 'none of these sent a telegram' 1 '' grep ' rx ' /tmp/drives.log
expect 'a speed below P19' 2 '*down to 230Hz (P19)*' u run $at 100Hz --keep purge
pump mag-integra
check 'the valves by name' u stop $at --keep purge,vent
check 'both open' logged 'outputs 1800'

pump mag-integra
expect 'left running' 0 '*left running*' u run $at 400Hz --keep purge --leave-running --time 100ms
hold 400Hz --keep purge --leave-running
kill -STOP $held
sleep 1.3
kill -KILL $held
wait $held
hold 400Hz --keep purge
expect 'after an end, a hang and a death, it has had one word' 0 '0C41/0190 ' controls
expect 'and has never slowed' 0 0 slowed
kill -KILL $held
check 'without the request, a death stops it' logged 'control 0C00'
pump mag-integra
hold --keep standby --leave-running
expect 'stop gets through to a pump that is to be left' 0 '*switched off*' u stop $at
wait $held
expect 'and ends its owner' 0 '*another program asked*' cat /tmp/run.out
expect 'with the stop word' 0 '0501/0000 0500/0000 ' controls
pump mag-integra
hold --keep 0 --leave-running
kill -STOP $held
drives --baud 115200 31
kill -KILL $held
wait $held
expect 'a pump that was left running is silent at its stop' 3 '*not confirmed*' u stop $at --keep 0
drives --baud 115200 --family "$profile" $at
check 'it comes back' u status $at
sleep 0.3
expect 'and is not started' 1 '' grep 'control 0401' /tmp/drives.log
pump mag-integra --set P182=15
check 'a pump with a timeout is left running' u run $at --keep 0 --leave-running --time 100ms
sleep 2
expect 'and is fed' 1 '' grep 'fault F0081' /tmp/drives.log
# shellcheck disable=SC2154
kill -STOP "$drives_pid"
sleep 2
kill -CONT "$drives_pid"
check 'it trips once it hears nothing' logged 'fault F0081'
expect 'and tells why' 0 'fault 81  USS telegram timeout*(active)' u faults $at
expect 'ack' 0 '*clear of its fault' u ack $at --keep 0
expect 'a motor is not left' 2 '*only a pump*' ussctl -p mm4 run 30 10Hz --leave-running

pump mag-integra
check 'the library calls' pump-calls $at
# A stopped pump that is still watched gets zeros.
again='0C00/0000 *0C01/0000 '
expect 'their words' 0 "0401/0000 0441/012C 0C41/012C 0C01/0000 $again$again" controls

pump turbovac-i --set 'P134[2]=18' --set 'P171[253]=117' --set P1999=1
expect 'TURBOVAC i: run' 0 '*Hz*enabled*' u run $at 900Hz --keep x203 --time 300ms
expect 'its words' 0 '8441/0384 8400/0000 ' controls
expect 'its oldest fault' 0 'fault 117  faulty motor current*' u faults $at
pump td20 --set P1998=3
expect 'TD20: ack' 0 '*clear of its fault' u ack $at
expect 'it takes no speed' 2 '*no setpoint*' u run $at 500Hz
pump mag-digital --set P182=100 --set P1999=2048
check 'digital: left running' u run 0 --leave-running --time 100ms
check 'and taken over, with no options' u run 0 --leave-running --time 100ms
expect 'without slowing' 0 0 slowed
expect 'or closing the purge valve' 0 '*outputs 0800' grep outputs /tmp/drives.log
