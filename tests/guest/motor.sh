# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# guest: kernel=stock clock=counted
# run, jog, stop, ack, cycle and the examples. The simulator's log is the witness.
. /tests/tap.sh
. /tests/drives.sh

# New drives with short ramps. The old ones first answer the last owner's fail-safe.
quick()
{
	sleep 0.1
	drives --baud 38400 --set P1120=0.2 --set P1121=0.2 --set P1060=0.2 --set P1061=0.2 "$@"
}

# The control words and setpoints that the drives have taken, on one line.
controls()
{
	awk '$4 == "control" { printf "%s/%s ", $5, $7 }' /tmp/drives.log
}

logged()
{
	grep -q "$1" /tmp/drives.log
}

# start ARGUMENT...: ussctl in the background, until the motor runs.
start()
{
	ussctl "$@" >/tmp/owner.out 2>/tmp/owner.err &
	owner=$!
	await logged 'state running'
}

# ended NAME STATUS PATTERN: that ussctl ends so, with such messages.
ended()
{
	wait "$owner"
	expect "$1" 0 "$2 $3" echo "$? $(cat /tmp/owner.err)"
}

# after_signal SIGNAL: send it, and print the count of ON telegrams and the ms until OFF1.
# The first 15 ms are the step of /proc/uptime and a telegram that is under way.
after_signal()
{
	read -r uptime _ </proc/uptime
	kill "-$1" "$owner"
	await logged 'state stopping'
	awk -v from="$uptime" '$2 == "rx" && $1 > from + 0.015 && / 04 7f / { on++ }
		/control 047E setpoint 0000/ { printf "%d %d", on, ($1 - from) * 1000; exit }' \
		/tmp/drives.log
}

# reads PARAMETER VALUE: six times, and right each time.
reads()
{
	[ "$(ussctl -p mm4 get 1 "$1" "$1" "$1" "$1" "$1" "$1" | grep -c "= $2 ")" = 6 ]
}

modprobe n_uss && modprobe uss_vbus || exit
holder=$(ussctl --json attach /dev/ttyVB0p0 --baud 38400 | jq .pid)
once='047E/3333 047F/3333 047E/0000 '

quick 1
expect 'a speed needs its unit' 2 '*40Hz*' ussctl run 1 40
expect 'no wrapping' 2 '*out of range*' ussctl run 1 200%
expect 'nor more than the maximum' 2 '*50Hz (P1082)' ussctl run 1 -51Hz
expect 'ack without a fault' 0 'drive 1 has no fault' ussctl ack 1
expect 'cycle watches' 3 '1  drive 1: FA31 0000*drive 2: no reply*1: 0 of 3 lost*2: 3 of 3 lost' \
	ussctl cycle 1 2 -c 3 --period 200ms
expect 'the watch example' 0 'status FA31, speed 0*' example-watch
expect 'none sent a control word' 0 '' controls
expect 'run' 0 '*P2014*40.00 Hz  status FB34* 0.00 Hz  status FA31*' ussctl run 1 40Hz --time 500ms
expect 'through 047E, and back' 0 "$once" controls

quick --set P2009=1 1
expect 'absolute scaling, reverse' 0 '*"hz":-40.50,"percent":-81.00*' \
	ussctl -p mm4 --json run 1 -40,5Hz --time 500ms
expect 'jog' 0 '*-5.00 Hz*' ussctl jog 1 left --time 300ms
check 'the spin example' example-spin
check 'cycle --send' ussctl cycle 1 --send 047E,0001 -c 2
expect 'their words' 0 \
	'047E/F02E 047F/F02E 047E/0000 067E/0000 047E/0000 047F/2000 047E/0000 047E/0001 047E/0000 ' \
	controls

quick --pkw 3 1
expect 'Hz is not guessed' 2 '*speed in %' ussctl --pkw 3 run 1 40Hz
expect 'but % works' 0 '*80.00 %*' ussctl --pkw 3 run 1 80% --time 500ms

quick --pkw 0 --set P2009=1 1
expect 'nor is %' 2 '*scaling*absolute-scale none*' ussctl --pkw 0 run 1 30% --time 300ms
quick --pkw 0 --set P700=2 1
expect 'a short jog that never starts' 1 '*does not start*' ussctl --pkw 0 jog 1 --time 300ms

quick 1
expect '--version starts nothing' 0 'ussctl ?.*' ussctl run 1 40Hz --version --time 300ms
ussctl raw 1 0000 0000 0000 0000 047E 0000 >/dev/null
ussctl raw 1 0000 0000 0000 0000 047F 3333 >/dev/null
ussctl config --timeout 1us --latency 0 >/dev/null
expect 'stop without replies' 3 '*may still be running' ussctl stop 1
ussctl config --timeout 20ms --latency auto >/dev/null
expect 'sends OFF1 all the same' 0 '047E/0000 047F/3333 047E/0000 ' controls

quick --set P700=2 1
expect 'run checks the command source' 1 '*P0700 is 2, not 5*' ussctl run 1 40Hz
expect 'and so does stop' 1 '*P0700 is 2, not 5*' ussctl stop 1
quick --set P1000=2 1
expect 'run checks the setpoint source' 1 '*P1000 is 2, not 5*' ussctl run 1 40Hz

quick --set r947=3 1
expect 'run refuses a fault' 1 '*fault 3*ussctl ack 1' ussctl run 1 40Hz
expect 'stop names it' 1 '*coasting: fault 3*' ussctl stop 1
expect 'ack' 0 '*clear of its fault' ussctl ack 1
expect 'it is an edge without ON' 0 '047E/0000 04FE/0000 047E/0000 ' controls

quick 1
start run 1 40Hz
after_signal KILL >/tmp/seen
read -r ons ms </tmp/seen
check "SIGKILL: the fail-safe is next ($ons, $ms ms)" \
	test "$ons" = 0 -a "$ms" -ge 0 -a "$ms" -lt 35

quick 1
start run 1 40Hz
after_signal STOP >/tmp/seen
read -r ons ms </tmp/seen
check "SIGSTOP: it comes with the watchdog ($ms ms)" test "$ms" -gt 900 -a "$ms" -le 1050
kill -CONT "$owner"
ended 'SIGCONT ends run' 1 '*watchdog ran out*'
expect 'and restarts nothing' 0 "$once" controls

quick --late 3 1 2
start run 1 40Hz
reads P1082 50 &
reader=$!
check 'one reader of a late, running drive' reads P700 5
check 'and another' wait $reader
check 'a whole array, and the status behind it' ussctl -p mm4 faults 1
expect 'the rate stays' 1 '*present rate*' ussctl config --baud 9600
expect 'for stty too' 1 '*busy*' stty -F /dev/ttyVB0p0 9600
expect 'cycle claims all or none' 1 '*owns drive 1*' ussctl cycle 2 1 --send 047E,0001
expect 'a second owner' 1 '*another program owns*' ussctl run 1 10Hz
expect 'other lengths are named' 1 '*PZD length of 2 words, not 4*' ussctl --pzd 4 get 1 P700
expect 'the control word never changed' 0 '047E/3333 047F/3333 ' controls
# shellcheck disable=SC2016
expect 'nor went as zeros' 0 0 awk '/state running/ { on = 1 }
	on && $2 == "rx" && $5 == "01" && !/ 04 7f 33 33 ..$/ { n++ } END { print n + 0 }' /tmp/drives.log
kill -INT "$owner"
ended 'SIGINT ends run' 0 '*'
expect 'at rest' 0 '* 0.00 Hz  status FA31*' tail -n 1 /tmp/owner.out

quick 1
ussctl run 1 40Hz 2>/dev/null | head -n 1 >/dev/null
expect 'SIGPIPE ends run' 0 "$once" controls

quick --pzd 4 1
start --pzd 4 run 1 40Hz
expect 'a broadcast names owned drives' 0 '*ussctl stop 1' ussctl --pzd 4 broadcast 0 0 0 0
expect "stop trips an owner, at the owner's lengths" 0 '*another program owns*has stopped' \
	ussctl stop 1
ended 'which says so' 1 '*another program asked*'

quick 1
ussctl raw 1 0000 0000 0000 0000 047E 0000 >/dev/null
start cycle 1 --send 047F,3333 --failsafe 047F,1000 --period 100ms
expect 'a fail-safe that is no stop' 1 '*goes on running*no stop*' ussctl stop 1
ended 'cycle ends on a latch' 1 '*latched: another program asked*'
expect 'stop without an owner' 0 'drive 1 has stopped' ussctl stop 1

quick 1
start run 1 40Hz
expect 'a stop by broadcast trips an owner' 0 '*drive 1 has an owner*latched' \
	ussctl broadcast 047E 0000
ended 'which is told' 1 '*another program asked*'
expect 'and does not start the motor again' 0 "$once" controls

quick 1
start run 1 40Hz --time 1s
expect 'a stop that the mask leaves out trips nobody' 0 '*undoes this*' \
	ussctl broadcast --mask 0004,FFFF,0,0 047E 3333
ended 'so the run goes on to its end' 0 '*'

# overtaken ARGUMENT...: a start that is held up at its first telegram, while a stop comes and goes.
overtaken()
{
	quick --delay-us 15000 1
	ussctl -p mm4 "$@" >/dev/null 2>/tmp/owner.err &
	owner=$!
	until logged ' rx '; do usleep 2000; done
	kill -STOP "$owner"
	ussctl -p mm4 stop 1 >/dev/null
	kill -CONT "$owner"
	ended "a stop calls off $*" 1 '*not started: another program asked for a stop'
	expect 'before the motor turns' 1 '' logged 'state running'
}

overtaken run 1 40Hz --time 1s
overtaken run 1 40Hz --time 1s --ack
overtaken cycle 1 --send 047F,3333 --count 5

start_unowned()
{
	quick 1
	ussctl raw 1 0000 0000 0000 0000 047E 3333 >/dev/null
	ussctl raw 1 0000 0000 0000 0000 047F 3333 >/dev/null
}

start_unowned
ussctl -p mm4 set 1 P0971 1 >/dev/null
expect 'stop waits for a drive that is saving' 0 'drive 1 has stopped' ussctl -p mm4 stop 1
expect 'which gets OFF1' 0 "$once" controls

start_unowned
echo 85 >/sys/class/tty/ttyVB0p0/babble
expect 'stop on a line that never falls quiet is unconfirmed' 3 '*may still be running' \
	ussctl -p mm4 stop 1
expect 'but it is sent' 0 "$once" controls
echo -1 >/sys/class/tty/ttyVB0p0/babble

quick 1
start run 1 40Hz
kill -STOP "${drives_pid:?}"
ended 'silence ends run' 3 '*no reply*may still be running'
kill -CONT "$drives_pid"
await logged 'state stopping'
expect 'the drive comes back to OFF1' 0 "$once" controls

quick 1
start run 1 40Hz
ussctl set 1 P2014 20 >/dev/null 2>&1
ended 'a fault ends run' 1 '*has tripped: fault 72*'
expect 'with OFF1' 0 "$once" controls

quick 1
start run 1 40Hz
kill "$holder"
wait "$owner"
check 'run fails when its line is detached' test $? != 0
await test ! -e /dev/uss0
expect 'attach has stopped the drive first' 0 "$once" controls
