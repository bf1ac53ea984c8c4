# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh disable=SC2034,SC2086,SC2154
# The programs and the files of release 0.2.0. released.sh sources this in their folder.
# Later releases may add keys and topics, and may reword their messages.

baud=115200 ramps='--set P1120=0.2 --set P1121=0.2'

# also PORT FAMILY OPTION... ADDR: one more simulator. Its log is /tmp/FAMILY.log.
also()
{
	port=$1 family=$2
	shift 2
	uss-sim --background --baud $baud --log "/tmp/$family.log" --family "$family" \
		"/dev/ttyVB0p$port" "$@" >/dev/null || exit
}

# start PROFILE FAMILY OPTION... ADDR
start()
{
	profile=$1
	shift
	drives --baud $baud --family "$@"
}

# words FAMILY|drives: the commands in that log, as CONTROL/SETPOINT. Zeros are no command.
words()
{
	awk '$4 == "control" && $5 != "0000" { print $5 "/" $7 }' "/tmp/$1.log" | uniq | xargs
}

# has NAME STATUS WANTED ARGUMENT...: ussctl --json ends with STATUS, and prints the objects of
# the JSON array WANTED, which is by address, perhaps with more keys. "string" is any string.
# jq is slow to start, so judge_json gives all the results at once.
has()
{
	name=$1 status=$2 wanted=$3
	shift 3
	ussctl --json "$@" >/tmp/json 2>/dev/null
	got=$?
	echo "[\"$name\", [$status, $wanted], [$got, [$(paste -sd , /tmp/json)]]]" >>/tmp/cases
}

judge_json()
{
	jq -r 'def fits($w):
		if $w == "string" then type == "string"
		elif type != ($w | type) or (type | IN("object", "array") | not) then . == $w
		else . as $got | (type == "object" or length == ($w | length)) and
			all($w | keys[]; . as $k | $got | has($k) and (.[$k] | fits($w[$k])))
		end;
	. as [$name, $wanted, $got] |
	if $got | .[1] |= sort_by(.address) | fits($wanted) then "ok - JSON: \($name)"
	else "not ok - JSON: \($name)\n# wanted \($wanted)\n# got \($got)" end' /tmp/cases ||
		echo 'not ok - ussctl --json prints an object a line'
}

# The C program
export USS_PROFILE_PATH="$PWD/profiles"
new_line $baud
drives --baud $baud --pkw 4 $ramps 1
also 2 mm4 --pkw 4 --set r947=3 2
also 3 leybold-mag-integra 7
check_program released-0.2.0
expect "its pump's words" 0 '0C41/012C 0541/012C' words leybold-mag-integra
ussctl -p leybold-mag-integra stop 7 --release >/dev/null 2>&1
unset USS_PROFILE_PATH

# The port file
no_line
expect 'a port file' 0 "$(cat port.conf)" ussctl attach --check --config ./port.conf
# The virtual port has no RS-485 mode.
sed '/^rs485/d; /^rts/d; s/ttyS1/ttyVB0p0/' port.conf >/tmp/port.conf
check 'it attaches' ussctl attach --config /tmp/port.conf
has 'config, with the settings of the file' 0 '[{"mode": "slave", "baud": 93750, "pause_chars": 6,
	"timeout_us": 45000, "latency_auto": true, "echo": "on", "check_early": false,
	"priority": 70, "rts_before_us": 0, "port_known": true, "rx_trigger": 1,
	"rx_latency_us": 500, "tx_latency_us": 20}]' config
# Field 40 is the real-time priority.
expect 'sysfs names the thread' 0 70 \
	cut -d ' ' -f 40 "/proc/$(cat /sys/class/uss/uss0/thread)/stat"

# The backup, first with today's profile, which it names
restored()
{
	expect "$1: with its values" 0 'P1120 = 1.234 *P731 = 722.10 *P1001 = -12.5 *
P2016\[1] = 25.0 *P304 = 400 *P2001 = 400*' \
		ussctl -p mm4 --pzd 4 get 3 P1120 P731 P1001 'P2016[1]' P304 P2001
	expect "$1: and an unlisted float" 0 'P2002 = 7.25*' \
		ussctl -p mm4 --pzd 4 get 3 P2002 --type float
}

new_line $baud
start mm4 mm4 --strict --pzd 4 3
expect 'format 2 is restored' 0 '*7 written, 0 failed*' ussctl --pzd 4 restore 3 mm4.csv --yes
expect 'format 2: whole' 0 '*no difference in * values' ussctl --pzd 4 diff 3 mm4.csv
restored 'format 2'
sed '$d' mm4.csv >/tmp/cut.csv
expect 'without its end, it is refused' 2 '*cut off*' ussctl restore --check /tmp/cut.csv

# The profiles' statements. The program has checked those that a call shows.
export USS_PROFILE_PATH="$PWD/profiles"
start mm4 mm4 --factory 0
check 'backup unlock, mode, save, address, pzd' ussctl restore 0 mm4.csv --yes --eeprom --bus
kill -USR1 "$drives_pid"
await grep -q 'power cycle' /tmp/drives.log
restored 'after a power cycle'

start own mm4 --set P0003=2 --set P1000=55 --set r2110=501 $ramps 1
expect 'backup warn, hides' 1 '*mind the belt*P0003*' ctl backup 1 /tmp/own.csv
expect 'backup range, commands, live, none' 0 'P2002' \
	sed -n 's/^\(P[0-9]*\),bits:.*/\1/p' /tmp/own.csv
expect 'warning, role warning-code' 0 '*501*the belt is jammed*' ctl status 1
ctl run 1 25Hz --time 100ms >/dev/null 2>&1
expect 'a source that counts twice' 0 '*047F/1000*' words drives
start own mm4 --set P1000=25 $ramps 1
ctl run 1 25Hz --time 100ms >/dev/null 2>&1
expect 'a source that adds' 0 '*047F/2000*' words drives

start sinamics-g120 sinamics-g120 $ramps --set P820=1 --set 'P1082[1]=600' \
	--set 'P1120[1]=0.2' --set 'P1121[1]=0.2' 1
expect 'data-set' 2 '*600*' ctl run 1 750rpm --time 100ms
ctl run 1 375rpm --time 100ms >/dev/null 2>&1
expect 'connections as sources, and a reference in 1/min' 0 '*047F/1000*' words drives
sends 'connector-bits' '* 02 d2 fc 02' set 1 p0730 722.2

start mm3 micromaster3 --set P2=2 --set P3=2 1
ctl run --time 100ms -- 1 -50% >/dev/null 2>&1
expect 'reverse-bits' 0 '*147F/2000*' words drives

start refusol refusol --pzd 0 1
sends 'pages' '0a 01 17 d0 00 00' get 1 P2000
expect 'read-only' 2 '*read*' ctl raw 1 0000 0000 0000 0000

# Parameter set 2, and bus input 8.
start nord nord 1
ussctl raw 1 0000 0000 0000 0000 457E 0000 >/dev/null
ussctl raw 1 0000 0000 0000 0000 457F 0000 >/dev/null
ctl stop 1 >/dev/null 2>&1
expect 'keep by the status word, try-keep' 0 '*457F/0000 457E/0000' words drives

# A pump may be remembered by its address, so each has its own.
start leybold leybold 10
sends 'mirror-unsafe' '18 4a' ping 10 --count 1
ctl get 10 'P171[]' >/dev/null 2>&1
expect 'counts' 0 '* rx 02 16 0a 60 ab 00 27 *' cat /tmp/drives.log
expect 'so no task 9' 1 '' grep ' rx 02 16 0a 9' /tmp/drives.log
start leybold leybold --set P1=103 --set P1999=2049 11
ctl stop 11 >/dev/null 2>&1
expect 'keep by parameters' 0 '0C00/0000' words drives
ctl stop 11 --release >/dev/null 2>&1
start leybold leybold --set P1=180 --set P29=2 12
expect 'cannot-keep by parameters' 1 '*--keep*' ctl run 12 --time 100ms
unset USS_PROFILE_PATH

# The roster, and the commands that use it
with_roster()
{
	new_line $baud
	mkdir -p /var/lib/uss
	cp line.drives /var/lib/uss/ttyVB0p0.drives
	drives --baud $baud --pkw 4 --pzd 4 $ramps "$@" 1 2
}

with_roster --set P2014=500
roster='[{"address": 1, "name": "belt", "profile": "mm4", "pkw": 4, "pzd": 4, "poll": true},
	{"address": 2, "name": "Lüfter 2", "pkw": 4, "pzd": 4, "poll": false,
	 "profile": "/tests/released/0.2.0/profiles/own.profile"}]'
has 'drives' 0 "$roster" drives
has 'drives --check' 0 "$roster" drives --check line.drives
has 'drives --check of another file' 2 '[]' drives --check port.conf

ussctl poll &
sleep 1.5
expect 'poll feeds the marked drive' 1 '' grep 'drive 1 fault' /tmp/drives.log
kill $!
wait $!
expect 'and ends well' 0 0 echo $?
await grep -q 'drive 1 fault' /tmp/drives.log
echo 12.5Hz | ussctl run belt 25Hz --ack --stdin --time 300ms >/dev/null 2>&1
expect 'run --ack --stdin' 0 '0 *04FE/* 047F/1000 047E/*' echo $? "$(words drives)"

with_roster
has 'list' 0 '[{"profile": "mm4", "parameter": "P1082", "type": "float", "unit": "Hz",
	"label": "Maximum frequency", "elements": 3, "read_only": false}]' list belt P1082
has 'list finds nothing' 1 '[]' -p mm4 list nonsense
has 'log' 0 '[{"time": "string", "values": [
	{"address": 1, "drive": "belt", "parameter": "speed", "value": 0, "unit": "Hz"},
	{"address": 1, "drive": "belt", "parameter": "status", "value": 64049},
	{"address": 2, "drive": "Lüfter 2", "parameter": "P2001", "value": 1000, "unscaled": true},
	{"address": 9, "drive": "9", "parameter": "P1082", "value": null, "error": "string"}]}]' \
	log belt:speed belt:status 2:P2001 9:P1082 --count 1
expect 'log as CSV' 0 'time,belt:P1082 (Hz),belt:status
????-??-??T??:??:??.???Z,50,0xFA31' ussctl log belt:P1082 belt:status --period 1s --time 500ms
expect 'log with no good read' 3 '*' ussctl log 9:P1082 -c 1
both='[{"address": 1, "status": 64049}, {"address": 2, "status": 64049}]'
has 'status of all' 0 "$both" status all
has 'stop of several' 0 "$both" stop belt 'lüfter 2'
has 'stop gives the highest status' 3 '[{"address": 1, "tripped": false}]' stop belt 9
check 'drives add' ussctl -p nord --pkw 3 drives add 5 mixer --poll
check 'drives remove' ussctl drives remove 2
has 'drives, after add and remove' 0 '[{"name": "belt"},
	{"address": 5, "name": "mixer", "profile": "nord", "pkw": 3, "poll": true}]' drives

# MQTT
ip link set lo up
printf '%s\n' 'user root' 'listener 1883 127.0.0.1' 'allow_anonymous true' 'log_type all' \
	>/tmp/broker.conf
mosquitto -c /tmp/broker.conf 2>/tmp/broker &
broker=$!
await grep -qs running /tmp/broker
# This shows whether each message was published to be retained.
mosquitto_sub -h 127.0.0.1 -V 5 --retain-as-published -t '#' -F '%r %t %p' >/tmp/heard &
listener=$!
await grep -q SUBACK /tmp/broker

expect 'uss-mqtt with no value' 2 '*' uss-mqtt --broker 127.0.0.1
expect 'and with no line' 4 '*' uss-mqtt --broker 127.0.0.1 -d /dev/uss9 1:status
uss-mqtt --broker 127.0.0.1:1883 --line a/b --period 200ms belt:P1082 belt:speed belt:status \
	belt:P1999 9:status 2>/dev/null &
bridge=$!
await grep -q '/9/availability' /tmp/heard
while read -r message; do
	check "MQTT: $message" await grep -qxF "$message" /tmp/heard
done <topics
sed -n 's|^1 homeassistant/sensor/[^/]*/config ||p' /tmp/heard >/tmp/sensors
expect 'a sensor is announced' 0 Hz jq -r \
	'select(.state_topic == "uss/a%2Fb/belt/P1082").unit_of_measurement' /tmp/sensors
kill $bridge
wait $bridge
expect 'the bridge ends well' 0 0 echo $?
check 'and says so' await grep -qxF '1 uss/a%2Fb/availability offline' /tmp/heard
kill $listener $broker

# Python
with_roster --set r947=3
also 2 sinamics-g120 $ramps 4
also 3 leybold-mag-integra 7
check_program timeout 60 python3 script.py
expect "its pump's words" 0 '0C01/0000 0D01/0000*1C00/0000' words leybold-mag-integra
ussctl -p leybold-mag-integra stop 7 --release >/dev/null 2>&1

check 'detach' ussctl detach /dev/ttyVB0p0
expect 'leaves no line' 4 '*' ussctl detach /dev/uss0

# uss-dp, with a name that was added to its roster
no_line
mkdir -p /var/lib/uss
printf 'version = 1\n8 name=lift\n' >/var/lib/uss/pty-dp-_dev_ttyVB0p0.drives
drives --baud 187500 --family mm4-profibus --set P1082=47.5 40
expect 'uss-dp needs a USS address' 2 '*' uss-dp /dev/ttyVB0p0 --baud 187500 40
expect 'uss-dp' 0 /dev/uss0 uss-dp /dev/ttyVB0p0 --baud 187500 --watchdog 2s --hold 1s \
	--latency 20ms --block 47 --master 2 40:ppo4=8
has 'uss-dp remembers its board' 0 '[{"address": 8, "profile": "mm4-profibus", "pzd": 6}]' drives
has 'get through uss-dp' 0 '[{"address": 8, "value": 47.5}]' get lift P1082
no_line

judge_json
