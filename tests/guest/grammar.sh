# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh disable=SC2154,SC2016
# The same words in every command: speed and status, several drives, a port for its line.
. /tests/tap.sh
. /tests/mixed.sh

# json FILTER ARGUMENT...: what jq makes of ussctl's records, on one line.
json()
{
	json_filter=$1
	shift
	ussctl --json "$@" 2>/dev/null | jq -c "$json_filter" | tr '\n' ' '
}

# controls FAMILY ADDR: the control words that the drive has taken.
controls()
{
	awk -v drive="$2" '$3 == drive && $4 == "control" { print $5 }' "/tmp/$1.log" | uniq | xargs
}

end()
{
	for end_pid; do
		kill "$end_pid"
		await test ! -e "/proc/$end_pid/fd/0"
	done
	rm -f /tmp/*.log
}

expect 'help goes by task, and begins with every day' 0 \
	'Usage: *??Every day:?  status  *?  stop  *??Setting up:?  attach  *' ussctl --help
expect 'no lines' 4 '*there is no line*ussctl attach*' ussctl lines

modprobe uss_vbus lines=2 && modprobe n_uss && mixed_drives || exit
ussctl attach "$tty" --baud "$baud" >/dev/null && remember_mixed >/dev/null || exit

ussctl run belt -20Hz >/dev/null 2>&1 &
run=$!
await grep -q 'state running' mm4.log
sleep 0.3
expect 'get takes the words of log, among parameters' 0 \
	'speed = -20 Hz  (Speed)?P1082 = 50 Hz*?status = 0xBB34  (Status word)  *running*' \
	ussctl get belt speed P1082 status
expect 'with the same values in JSON' 0 \
	"$(json '.values[] | [.address, .parameter, .value, .unit] | @sh' \
		log 1:Speed 1:status -c 1 | tr '\134' '?')" \
	json '[.address, .parameter, .value, .unit] | @sh' get belt Speed status
expect 'and the keys of a parameter' 0 '"float" "u16" ' json .type get belt speed status
ussctl set 5 P113 -7 --type i16 >/dev/null
expect 'a type goes behind a colon, as in log' 0 'P113 = -7?P113 = 65529*' \
	ussctl get 5 P113:i16 P113
expect 'a wrong type' 2 '*i17*' ussctl get 5 P102 P113:i17
expect 'a wrong word' 2 '*sped*' ussctl get belt speed sped
expect 'a silent drive has no speed' 3 'ussctl: drive 9*no reply*Check the address*' \
	ussctl get 9 speed status
expect 'ack all beside a running drive' 0 \
	'drive 1 has no fault?drive 5 has no fault?drive 7 has no fault' ussctl ack all
expect 'which has had one start, and no stop' 0 '047E 047F' controls mm4 1
kill $run
wait $run

# Drive 2 is not remembered, and 4 is read-only and has no fault memory.
end "$belt" "$mixer" "$pump"
ussctl drives remove 7 >/dev/null && ussctl -p refusol drives add 4 roof >/dev/null &&
	ussctl -p mm4 --pzd 2 drives add 1 belt >/dev/null || exit
belt=$(family 1 mm4 --set r947=3 1 2) mixer=$(family 2 nord --pzd 4 5) roof=$(family 3 refusol 4)
expect 'faults of one drive' 0 'fault 3  undervoltage  (active)?fault 3 *' ussctl faults belt
expect 'faults of several' 0 \
	'drive 1: fault 3  undervoltage  (active)?drive 1: *?drive 5 has no fault on record' \
	ussctl faults 5 belt
expect 'faults of all' 0 'drive 1: fault 3*?drive 2: fault 3*note: drive 4: *fault-log*?drive 5 *' \
	env USS_PROFILE=mm4 ussctl faults all
expect 'in JSON' 0 '1 3 2 3 ' json 'select(.active) | .address, .code' faults all
expect 'a drive that is named must have a fault memory' 2 '*drive 4: *fault-log*drive 5 has no*' \
	ussctl faults roof 5
expect 'a wrong name' 2 '*blet*' ussctl ack blet 2
expect 'has nothing acknowledged' 0 '' controls mm4 2
expect 'ack goes past a silent drive, and a read-only one' 3 \
	'*drive 0: no reply*drive 1 is clear of its fault*drive 4: *read-only*' \
	ussctl ack roof 0 belt
expect 'which fails if it is named' 2 '*drive 4: *read-only*' ussctl ack roof 5
expect 'but not among all' 0 \
	'drive 1 has no fault?drive 2 is clear*?*note: drive 4: *?drive 5 has no fault' \
	ussctl ack all
expect 'each fault got one acknowledgement' 0 '047E 04FE 047E/047E 04FE 047E' \
	echo "$(controls mm4 1)/$(controls mm4 2)"
expect 'a drive without one got no control word' 0 '' controls nord 5
expect 'and nothing has started' 1 '' grep 'state running' mm4.log nord.log
expect 'ack in JSON' 0 '1 false 5 false ' json '.address, .acknowledged' ack 1 5
end "$belt" "$mixer" "$roof"
ussctl drives remove 4 >/dev/null && ussctl drives remove 5 >/dev/null || exit

belt=$(family 1 mm4 1)
other=$(uss-sim --background --baud 9600 --set P1082=99 /dev/ttyVB1p1 1)
# The tracer sees every open of a tty, however short.
trace=/sys/kernel/tracing
[ -e $trace/trace ] || mount -t tracefs none $trace
echo p:tty_open tty_open >$trace/kprobe_events && echo 1 >$trace/events/kprobes/enable || exit
expect 'a port with no line' 4 '*/dev/ttyVB1p0 is not attached*ussctl attach*' \
	ussctl -d /dev/ttyVB1p0 get 1 P1082
expect 'a port finds its line' 0 'P1082 = 50 Hz*' ussctl -d "$tty" get belt P1082
expect 'neither port was opened' 1 0 grep -c 'ussctl.*tty_open' $trace/trace
ussctl attach /dev/ttyVB1p0 --baud 9600 >/dev/null || exit
check 'as one is by attach' grep -q 'ussctl.*tty_open' $trace/trace
echo 0 >$trace/events/kprobes/enable
mkdir -p /dev/serial/by-id /dev/uss/by-name
ln -s ../../ttyVB1p0 /dev/serial/by-id/usb-other && ln -s ../../uss1 /dev/uss/by-name/hall
expect 'so does a link to it' 0 'P1082 = 99 Hz*' \
	ussctl -d /dev/serial/by-id/usb-other -p mm4 get 1 P1082
expect 'and USS_DEVICE' 0 '*Z,99' env USS_DEVICE=/dev/ttyVB1p0 ussctl -p mm4 log 1:P1082 -c 1
check 'a motor runs by its port' ussctl -d "$tty" run belt 1Hz --time 100ms

pty-relay /dev/ttyVB1p2 9600 /tmp/pty || exit
expect 'a pty with no line' 4 '*/tmp/pty is not attached*' ussctl -d /tmp/pty config
ussctl attach /tmp/pty --baud 19200 --listen >/dev/null 2>&1
expect 'a pty finds its line' 0 '19200 ' json .baud -d /tmp/pty config
expect 'lines' 0 "/dev/uss0  -  *  $tty  *115200 baud  master
/dev/uss1  hall  *  /dev/ttyVB1p0  *9600 baud  master
/dev/uss2  -  *  /dev/pts/0  *19200 baud  listen" ussctl lines
expect 'lines in JSON' 0 \
	'{"device":"/dev/uss1","name":"hall","port":"/dev/ttyVB1p0","baud":9600,"mode":"master"} ' \
	json 'select(.name)' lines
expect 'stop all names the other lines' 0 \
	'*note: *leaves out*ttyVB1p0*-d /dev/uss1*note: *pts/0*-d /dev/uss2*' ussctl stop all
expect 'but not its own' 1 '' sh -c 'ussctl -d hall stop all 2>&1 | grep uss1'
expect 'and only for all' 0 'drive 1 has stopped' ussctl stop belt 1
mv /dev/uss0 /dev/away
expect 'a line that cannot be opened is listed too' 4 \
	"*cannot open /dev/uss0*/dev/uss0 *$tty*uss2*" ussctl lines
mv /dev/away /dev/uss0
ussctl detach /tmp/pty && ussctl detach /dev/ttyVB1p0 && rm -r /dev/uss
expect 'a lone line gets no note' 1 '' sh -c 'ussctl stop all 2>&1 | grep "leaves out"'
end "$belt" "$other"

unplug()
{
	echo 1 >/sys/class/tty/ttyVB0p0/hangup
	await test ! -e "/sys/class/uss/$1"
}

# sent LINE
sent()
{
	cat "/sys/class/uss/$1/statistics/tx_telegrams"
}

has_sent()
{
	[ "$(sent "$1")" -gt "$2" ]
}

belt=$(family 1 mm4 --set P2014=4000 --set P1120=0.1 1 2)
ussctl -p mm4 poll 1 2 2>poll.err &
poll=$!
sleep 2
unplug uss0
expect 'another port takes the number' 0 /dev/uss0 ussctl attach /dev/ttyVB1p0 --baud "$baud"
sleep 0.5
ussctl attach "$tty" --baud "$baud" >/dev/null
sleep 8
check 'poll goes on after a replug' has_sent uss1 10
expect 'in time for the timeout, and with no control word' 1 '' grep 'fault \|control ' mm4.log
expect 'the other port gets nothing' 0 0 sent uss0
expect 'each change is told once' 0 '*the line is gone*?ussctl: the line is back' cat poll.err

# Its stop is lost with the line, so only its timeout can stop it.
orphan_belt()
{
	ussctl -d uss1 run belt 20Hz --ack >/dev/null 2>&1 &
	await has_state "$1" running
	sleep 0.1
	unplug uss1
	ussctl attach "$tty" --baud "$baud" >/dev/null
}

# has_state TIMES STATE
has_state()
{
	[ "$(grep -c "drive 1 state $2" mm4.log)" = "$1" ]
}

replies_of_belt()
{
	awk '{ print $2 }' /sys/class/uss/uss1/drive_statistics/rx_telegrams
}

orphan_belt 1
check 'a motor that has lost its owner is left to its timeout' \
	await grep -q 'drive 1 fault F0*72' mm4.log
check 'which poll tells' grep -q 'drive 1 .*owner' poll.err
await grep -q 'drive 1 is polled again' poll.err
before=$(replies_of_belt)
sleep 3
check 'then it is polled again' test "$(replies_of_belt)" -gt "$before"
expect 'the other drive never trips' 1 '' grep 'drive 2 fault' mm4.log

ussctl -d uss1 log belt:P1082 --period 700ms >log.csv 2>log.err &
log=$!
orphan_belt 2
check 'a log beside poll does not feed the timeout either' await has_state 2 fault
check 'and says why' grep -q 'belt:P1082: drive 1 .*no owner' log.err
check 'then it reads again' await grep -q 'is read again' log.err
kill $log

unplug uss1
ussctl attach "$tty" --baud "$baud" --listen >/dev/null
sleep 1
expect 'poll waits while the port only listens' 0 0 sent uss1
ussctl -d uss1 config --mode master >/dev/null
check 'and no longer' await has_sent uss1 4
unplug uss1
kill $poll
check 'a signal ends the waiting' wait $poll
