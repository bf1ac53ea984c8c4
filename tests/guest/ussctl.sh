# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# guest: host=support/ports.host.sh
# Each ussctl command, as a user types it.
. /tests/tap.sh
. /tests/drives.sh

unscaled='?ussctl: note: written unscaled*'

# json FILTER ARGUMENT...
json()
{
	json_filter=$1
	shift
	ussctl --json "$@" >/tmp/json && jq -cs "map($json_filter)[]" /tmp/json
}

on_line()
{
	grep -q " $1\$" /sys/kernel/debug/uss_vbus/vbus0/log
}

modprobe uss_vbus || exit
expect 'help' 0 'Usage: ussctl set *--eeprom*' ussctl set --help
expect 'unknown command' 2 '*unknown command*' ussctl fly
expect 'unknown option' 2 '*--eeprom*' ussctl get 1 P700 --eeprom
expect 'bad address' 2 '*0 to 31*' ussctl ping 32
expect 'no escape in a message' 2 "*'[?]c'*" ussctl ping "$(printf '\033c')"
expect 'no broken UTF-8 either' 2 "*'[?]2J'*" ussctl ping "$(printf '\2332J')"
expect 'no device' 4 '*/dev/uss0*attach*' ussctl scan
expect 'not a line' 4 '*not a live USS line*' ussctl -d /dev/null scan
expect 'no module' 4 '*modprobe n_uss*' ussctl attach /dev/ttyVB0p0 --baud 9600

modprobe n_uss || exit
expect 'no rate' 2 '*--baud*' ussctl attach /dev/ttyVB0p0
expect 'not a port' 4 '*not a serial port*' ussctl attach /dev/null --baud 9600
before=$(stty -g -F /dev/ttyVB0p0)
expect 'no RS-485 mode' 2 '*RS-485*' ussctl attach /dev/ttyVB0p0 --baud 1200 --rs485
expect 'leaves the port as it was' 0 "$before" stty -g -F /dev/ttyVB0p0
expect 'a rate that the 8250 cannot make' 2 '*cannot make 93750*115200*' \
	ussctl attach /dev/ttyS1 --baud 93750
holder=$(json .pid attach /dev/ttyVB0p0 --baud 93750 --8n1)
expect 'any rate' 0 93750 json .baud config
kill "$holder"
check 'SIGTERM detaches' await test ! -e /dev/uss0
expect 'attach' 0 /dev/uss0 ussctl attach /dev/ttyVB0p0 --baud 9600
expect 'attach twice' 4 '*already*/dev/uss0' ussctl attach /dev/ttyVB0p0 --baud 1200
expect 'scan of an empty line' 3 '*no drive answers*' ussctl scan

drives 0 1 31
expect 'scan' 0 '0?1?31' json .address scan
expect 'ping' 0 'drive 1 answers*2 sent, 2 answered, 0 lost' ussctl ping 1 -c 2
expect 'ping into silence' 3 '*drive 2: no reply*' ussctl ping 2
expect 'raw' 0 '02 0C 01 12 BC 00 00 00 05 FA 31 00 00 6F' ussctl raw 1 12bc 0x0000,0000 00 00 0000
expect 'half a byte' 2 '*odd number*' ussctl raw 1 12b
expect 'status' 0 'status FA31  ready to switch on*PZD2 *0000*' ussctl status 1

expect 'defaults fit a factory-set drive' 0 'P700 = 5' ussctl get 1 P700
expect 'a word goes where it takes it' 0 "P701 = 2$unscaled" ussctl set 1 P701 2
expect 'a chosen length is kept' 3 '*--pkw 127 --pzd 2' ussctl --pkw 4 set 1 P701 3
expect 'unknown double word' 0 'P1082 = 0x42480000 *float 50,*' ussctl get 1 P1082
expect '--type settles it' 0 50 json .value get 1 P1082 --type float
expect 'set finds a float' 0 "P1082 = 40.5$unscaled" ussctl set 1 P1082 40,5
expect 'set does not guess' 2 '*--type*' ussctl set 1 P731 722.2
expect 'negative, options last' 0 'P1001 = -5 Hz *' ussctl set 1 P1001 -5 -p mm4
expect 'BiCo' 0 '"722.2"' json .value -p mm4 set 1 P731 722.2 --eeprom
expect 'too large for the type' 2 '*65535*' ussctl -p mm4 set 1 P700 65541
expect 'a fraction in a word' 2 '*steps of 1*' ussctl set 1 P700 2.5
expect 'read-only' 2 '*read-only*' ussctl -p mm4 set 1 r52 1
expect 'the drive refuses' 1 '*error 2: *limits*' ussctl -p mm4 set 1 P1082 9999
expect 'no other write was made' 0 \
	'P*701?0? 2 ram?P1082?0? 40.5 ram?P1001?0? -5 ram?P*731?0? 722.2 eeprom' writes
expect 'get goes on after a refusal' 1 '*error 0*P700 = 5' ussctl get 1 P1999 P700
expect 'a bad name stops get at once' 2 "ussctl: 'X1'*" ussctl get 1 P700 X1
expect 'values with units' 0 '?40.5,"Hz"???6,null?' json '[.value, .unit]' -p mm4 get 1 P1082 'P2010[1]'
expect 'no control word so far' 1 '' grep ' control ' /tmp/drives.log

check 'broadcast' ussctl -p mm4 broadcast 047E 3333
check "it has the manual's mask" await on_line '02 0e 20 00 06 ff ff 00 00 00 00 04 7e 33 33 50'
check 'broadcast with a mask' ussctl broadcast --mask 0002,0401,0,0 0401 0
expect 'it starts the drives' 0 true json '.flags | any(. == "running")' status 31
expect 'too few words' 2 '*--pzd*' ussctl broadcast 047E

drives --pzd 3 1
expect '3 + 3 words do not pass for 4 + 2' 3 '*--pkw 127 --pzd 3' ussctl set 1 P2014 1151
expect 'nor in status' 3 '*--pkw 127 --pzd 3' ussctl status 1
expect 'nothing reached the drive' 1 '' grep -E ' (write|control) ' /tmp/drives.log

drives --pkw 3 1
expect 'PKW 3' 0 "P2014?1? = 9$unscaled" ussctl --pkw 3 set 1 'P2014[1]' 9
expect 'no double word at PKW 3' 1 '*PKW length*' ussctl --pkw 3 get 1 P1082

drives --pkw 0 1
expect 'PKW 0' 0 64049 json .status --pkw 0 status 1

drives --pkw 4 --set r18=1.05 1
expect 'firmware 1.05: a word that was 0' 0 "P1820 = 1$unscaled" ussctl set 1 P1820 1
expect 'firmware 1.05: read' 0 'P700 = 5' ussctl get 1 P700
expect 'firmware 1.05: write' 0 "P700 = 2$unscaled" ussctl set 1 P700 2
expect 'firmware 1.05: refusal' 1 '*error 2*' ussctl set 1 P1820 7
expect 'firmware 1.05: what it took' 0 'P1820?0? 1 ram?P*700?0? 2 ram' writes

mkdir /tmp/profiles
export USS_PROFILE_PATH=/tmp/profiles
printf '%s\n' 'uss-profile 1' 'pause-chars 5' 'timeout-ms 50' \
	'parameter P700 u16 a\\b scale=0.1 unit=A' >/tmp/profiles/own.profile
printf '%s\n' 'uss-profile 1' 'base loop' >/tmp/profiles/loop.profile
expect 'config of an address' 0 '*timeout 100 ms' ussctl config 1 --timeout 0.1s
expect "a user's profile" 0 0.2 json .value -p own get 1 P700
expect 'it raises timing, never lowers it' 0 '?5,100000?' json '[.pause_chars, .timeout_us]' config 1
expect 'a bad profile' 2 '*loop.profile:2: *own base*' ussctl -p loop scan
expect 'config of the line' 0 '*timeout *30 ms*latency *5 ms*echo *off*check-early *off*drive 1 *' \
	ussctl config --timeout 30ms --latency 5000us --echo off --check-early off
expect 'a time needs its unit' 2 '*20ms*' ussctl config --timeout 30

drives --late 200 1
expect 'a task that is never answered' 3 '*never answers*' ussctl get 1 P700

uss-sim --background pty:/tmp/pty 1 >/tmp/pid || exit
ussctl attach /tmp/pty --baud 9600 --foreground >/tmp/attach.out 2>&1 &
holder=$!
check 'attach in the foreground' await grep -q /dev/uss1 /tmp/attach.out
expect 'a second line' 0 'P700 = 5' ussctl -d /dev/uss1 get 1 P700
kill "$(cat /tmp/pid)"
wait $holder
check 'a hang-up ends attach' test $? = 4

# A master, a slave and a listener on the virtual line.
master=/dev/uss0 slave=/dev/uss1 listener=/tmp/listener
kill "$drives_pid"
drives_pid=
ussctl config --timeout 20ms --latency auto >/dev/null
ussctl config 1 --timeout line --pause line >/dev/null

# counted DEVICE FILTER ADDR...: the drives' rows.
counted()
{
	counted_device=$1 counted_filter=$2
	shift 2
	json "select(.address) | $counted_filter" -d "$counted_device" stats --period 10ms "$@"
}

simulate()
{
	sim=$(uss-sim --background --log /tmp/slave.log "$slave" "$@")
}

end_simulation()
{
	kill "$sim"
	await test ! -e "/proc/$sim/fd/0"
}

expect 'one mode at a time' 2 '*--listen or --slave' \
	ussctl attach /dev/ttyVB0p2 --baud 9600 --listen --slave
expect 'attach as a slave' 0 $slave ussctl attach /dev/ttyVB0p2 --baud 9600 --slave
ussctl attach /dev/ttyVB0p3 --baud 9600 --listen --foreground >/tmp/attach.out 2>&1 &
holder=$!
await grep -q /dev/uss2 /tmp/attach.out
ln -s /dev/uss2 $listener
expect 'attach as a listener' 0 '*mode *listen*' ussctl -d $listener config
for command in scan 'get 1 P700' 'raw 1 00' 'stop 1' 'cycle 1'; do
	# shellcheck disable=SC2086
	expect "a listener refuses $command" 2 "*listen mode*-d $listener config --mode master" \
		ussctl -d $listener $command
done
expect 'and the simulator' 1 '*only listens*' uss-sim $listener 7
expect 'config of the mode' 0 '"master"' json .mode -d $slave config --mode master
expect "the rate is the line's" 2 '*runs at 9600*' uss-sim --baud 19200 $slave 7

simulate --delay-us 5000 7
expect 'the simulator makes the line a slave' 0 '"slave"' json .mode -d $slave config
expect 'a mode in use stays' 1 '*present mode*' ussctl -d $slave config --mode master
expect 'an address has one program' 1 '*another program*' uss-sim $slave 7
for _ in 1 2 3; do
	expect 'the slave answers' 0 '02 0C 07 12 BC 00 00 00 05 FA 31 00 00 69' \
		ussctl raw 7 12bc 0000 0000 0000 0000
done
ussctl raw 8 0000 2>/dev/null
sleep 0.1
row='[.tx_telegrams, .requests, .rx_telegrams, .timeouts, .errors] | join(" ")'
# The two scans above had no reply from either address.
expect "the master's counters" 0 '"5 0 3 2 2"?"3 0 0 3 3"' counted $master "$row" 7 8
expect "the slave's" 0 '"3 3 0 0 0"' counted $slave "$row" 7
expect "the listener's, by a link" 0 '"0 3 3 0 0"?"0 1 0 1 1"' counted $listener "$row"
delays='[.delay_min_us, .delay_mean_us, .delay_max_us] | . == sort and all(. > 4500 and . < 6500)'
expect 'the master sees the delay' 0 true counted $master "$delays" 7
expect 'so does the listener' 0 true counted $listener "$delays" 7
expect 'no delay without a reply' 0 null counted $master .delay_min_us 8
expect 'stats as a table' 0 \
	'uss2 on ttyVB0p3, listen, *load 0.0 %*drive 7 * 0 * 3 * 3 * 0 *drive 8 *timeouts * 1' \
	ussctl -d $listener stats --period 10ms
expect 'a live view is appended to a file' 0 'uss0 on*uss0 on*' \
	timeout 0.5 ussctl stats --watch --period 100ms

# 28 characters of 11 bits in 100 ms are 32.1 %; a period can cut off one exchange in 20.
ussctl --pkw 3 cycle 7 --period 100ms >/dev/null 2>&1 &
poller=$!
sleep 0.3
expect 'bus load' 0 true json 'select(.tty) | .load_percent | . > 30 and . < 34' \
	-d $listener stats --period 2s
expect 'a master in use is not made a slave' 1 '*uses it as master*' uss-sim $master 9
kill $poller
wait $poller
ussctl -p mm4 set 7 'P2011[0]' 9 >/dev/null 2>&1
expect 'the slave follows a new address' 0 'P700 = 5' ussctl get 9 P700
ussctl -p mm4 broadcast 047E 1234 >/dev/null
check 'it gets a broadcast' await grep -q 'drive 9 control 047E setpoint 1234' /tmp/slave.log
end_simulation
expect 'the simulator puts the mode back' 0 '"master"' json .mode -d $slave config

for family in sinamics masterdrives simoreg baumueller nord leybold; do
	simulate --family $family 10
	expect "$family as a slave" 0 'status *' ussctl -p $family status 10
	end_simulation
done
for family in stoeber-fas stoeber-fds stoeber-sds; do
	simulate --family $family --set D12=1365 11
	expect "$family as a slave" 0 'D12 = *' ussctl -p $family get 11 D12
	end_simulation
done

ussctl -d $slave config --mode slave >/dev/null
example-answer $slave &
await ussctl ping 5 -c 1 >/dev/null 2>&1
expect 'the slave example' 0 '02 06 05 FA 31 12 34 EC' ussctl raw 5 047e 1234
kill $!
expect 'the listener sent nothing' 1 '' grep '^[0-9]* 3 ' /sys/kernel/debug/uss_vbus/vbus0/log
kill $holder
wait $holder
check 'a listener detaches cleanly' test $? = 0

uart=$(ussctl attach /dev/ttyS1 --baud 9600)
expect 'config refuses a rate that the 8250 cannot make' 2 '*cannot make 93750*115200*' \
	ussctl -d "$uart" config --baud 93750
expect 'and keeps the old one' 0 9600 json .baud -d "$uart" config
expect 'unless told to' 0 93750 json .baud -d "$uart" config --baud 93750 --no-rate-check
expect 'it takes one that it can' 0 57600 json .baud -d "$uart" config --baud 57600
