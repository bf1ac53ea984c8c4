# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# Each family that has a PKW, through ussctl and /dev/uss0.
. /tests/tap.sh
. /tests/drives.sh

# family NAME OPTION... ADDR...
family()
{
	profile=$1
	shift
	drives --baud 115200 --family "$profile" "$@"
}

u()
{
	ussctl -p "$profile" "$@"
}

# json FILTER ARGUMENT...
json()
{
	json_filter=$1
	shift
	u --json "$@" >/tmp/json && jq -rs "map($json_filter | tostring) | join(\" \")" /tmp/json
}

logged()
{
	await grep -q "$1" /tmp/drives.log
}

# witnessed EVENT: what the drives' log has after that word, on one line.
witnessed()
{
	awk -v event="$1" '$4 == event && $4 $5 != "control0000" { printf "%s ", $5 }' \
		/tmp/drives.log
}

# pump TYPE OPTION...: a pump with that P1, at an address for which no fail-safe is latched.
pump()
{
	[ -z "${at-}" ] || u stop "$at" --release >/dev/null 2>&1
	at=$((${at-10} + 1))
	pump_type=$1
	shift
	family leybold --set "P1=$pump_type" "$@" $at
}

modprobe uss_vbus && modprobe n_uss || exit
ussctl attach /dev/ttyVB0p0 --baud 115200 >/dev/null || exit
# The simulator shares a busy machine with the master.
ussctl config --latency 200ms >/dev/null || exit

family mm4 --pzd 8 --set 'P2019[3]=53' --set r947=3 1
expect 'mm4: a whole array' 0 'P2010?0? = 6*9600 baud?P2010?1? = *' u --pzd 8 get 1 'P2010[]'
check 'mm4: by index 255' logged 'rx 02 .. 01 60 0a 80 ff'
expect 'mm4: 8 words, and status word 2' 0 '*PZD4 *status word 2*PZD8*' u --pzd 8 status 1
expect 'mm4: faults' 0 'fault 3  undervoltage  (active)?fault *' u --pzd 8 faults 1
family mm4 1
expect 'mm4: write an array' 0 '0 250' json .value set 1 'P2014[255]' 0 250
expect 'mm4: too few elements' 2 '*has 2 elements*' u set 1 'P2014[]' 0
expect 'mm4: a bad element' 2 '*70000 is outside*' u set 1 'P2014[]' 5 70000
expect 'mm4: and none is written' 0 '0 250' json .value get 1 'P2014[]'
expect 'mm4: bits' 0 'r52 = 64049*ready to switch on, *' u get 1 r52
expect 'mm4: description' 0 '*unit *Hz*upper limit *650*' u describe 1 P1082
expect 'mm4: nothing to describe' 1 '*no such parameter*' u describe 1 P1999
expect 'mm4: the PROFIBUS board' 0 '*exchanging cyclic data*' u describe 1 r2054
expect 'mm4: no broadcast write' 2 '*cannot write a parameter*' u set all P1082 5
expect 'mm4: no second set' 2 '*no set 2*' u get 1 P1082 --set 2
family mm4 --pkw 4 --set r18=1.05 1
expect 'mm4 1.05: an array, one by one' 0 '0 7' json .value set 1 'P2014[]' 0 7

family masterdrives 1
expect 'masterdrives: letters' 0 'U001 n024 H290 d001 L001 c002' \
	json .parameter get 1 U001 n024 H290 d001 L001 c002
expect 'masterdrives: a binector' 0 'P554.2 = 2100 *' u set 1 P554.2 2100 --eeprom
check 'masterdrives: as in the manual' logged 'rx 02 .. 01 c2 2a 00 02 21 00'
expect 'masterdrives: indices from 1' 0 'P700?1? P700?2? P700?3?' json .parameter get 1 'P700[]'
expect 'masterdrives: texts' 0 '*name*index text*value text*' u describe 1 'P701[1]'
expect 'masterdrives: faults' 0 '8' json .code faults 1
test-families || echo 'not ok - test-families'
u set 1 P060 1 >/dev/null
expect 'masterdrives: a text in JSON' 0 '*"Mine?' json .text describe 1 P060
family masterdrives --pkw 4 --pzd 16 --set 'P707[2]=0240' --set 'P707[3]=0240' 1
expect 'masterdrives: 16 words, two as one' 0 '*PZD2   ????????  *PZD4 *PZD16*' \
	u --pkw 4 --pzd 16 status 1 --dword 2
expect 'masterdrives: no texts at length 4' 0 '*upper limit*' u --pkw 4 --pzd 16 describe 1 P700

family simoreg --report 'P554[1]' --lag 1 1
expect 'a report before the task' 0 '*reports a change: P554?1? = 8448' u get 1 r003
expect 'a write is reported' 0 '*= 8449*reports a change: P554?1? = 8449*' \
	sh -c "ussctl -p simoreg set 1 'P554[1]' 8449 && ussctl -p simoreg get 1 r003"
expect 'each is reported once' 0 'r003 = 0' u get 1 r003
family masterdrives --report 'P554[1]' --set P462=2 --set P464=2 1
expect 'masterdrives: run' 0 '*50.00 %*running*P554?1? = 2100' u run 1 50% --time 1500ms
# This also lets the drive answer the last fail-safe data before it is replaced.
expect 'masterdrives: at rest' 0 'status 4231*' u status 1

for name in masterdrives simoreg; do
	family $name --set P462=2 --set P464=2 --set r947=8 2
	expect "$name: ack" 0 '*clear of its fault' u ack 2
	expect "$name: reverse" 0 '*-50.00 %*' u run 2 -50% --time 500ms
	expect "$name: jog right" 0 '* 10.00 %*' u jog 2 right --time 400ms
	expect "$name: jog left" 0 '*-10.00 %*' u jog 2 left --time 400ms
	expect "$name: stop" 0 '*has stopped' u stop 2
	expect "$name: no external fault" 0 'F0008 ' witnessed fault
done
family masterdrives 3
expect 'masterdrives: the generic words trip it' 1 '*with -p*has tripped*' \
	ussctl --pkw 127 run 3 10% --time 300ms
expect 'with external fault 1' 0 'F0035 ' witnessed fault

family baumueller --pzd 3 --set P181=3 0 1 9
expect 'baumueller: decimals from the drive' 0 'P003 = 1.25' u --pzd 3 set 1 P003 1.25
check 'baumueller: in steps' logged 'write P0*3.* 125 '
expect 'baumueller: between steps' 2 '*steps of 0.01*' u --pzd 3 set 1 P003 1.255
expect 'baumueller: description' 0 '*decimals *0*lower limit *150*upper limit *19200' \
	u --pzd 3 describe 1 P182
expect 'baumueller: no EEPROM task' 2 '*no task*EEPROM*' u --pzd 3 set 1 P003 1 --eeprom
expect 'baumueller: no guessed control word' 2 "*no 'control run'*" u run 1 10%
check 'baumueller: broadcast' u --pzd 3 broadcast --to 0,9,23 --mask 047E 047F
check 'baumueller: as in the manual' logged 'rx 02 10 20 00 00 00 00 04 7e 00 00 04 7f 00 80 02 01'
expect 'baumueller: masked, and only for some' 0 '1150 0 1150' \
	sh -c "for a in 0 1 9; do ussctl -p baumueller --pzd 3 --json get \$a P120; done |
		jq -rs 'map(.value | tostring) | join(\" \")'"
check 'baumueller: the pause holds' test "$(grep -c 'short pause' /tmp/drives.log)" = 0
family baumueller --pkw 3 --set P181=5 1
expect 'baumueller: words at length 3' 0 'P003 = 2.5' u --pkw 3 set 1 P003 2.5
ussctl config --latency 0 >/dev/null
expect 'baumueller: scan waits for a late reply' 0 1 json .address --pkw 3 scan
expect 'and leaves silent addresses alone' 0 '2 20000' \
	sh -c "ussctl --json config 2 | jq -rs 'last | \"\(.address) \(.timeout_us)\"'"
ussctl config --latency 200ms >/dev/null

family sinamics --set 'P1120[0]=0.2' --set 'P1121[0]=0.2' 1
expect 'sinamics: a data set' 0 'P1082?1? = 45 Hz*' u set 1 'P1082[1]' 45
check 'sinamics: by task 8' logged 'rx 02 .. 01 84 3a 00 01 42 34 00 00'
expect 'sinamics: a high page' 0 'P8553* = *' u get 1 P8553
expect 'sinamics: run' 0 '*20.00 Hz*' u run 1 20Hz --time 1s
expect 'a G120 takes no broadcast' 2 '*ignore broadcasts*' ussctl -p sinamics-g120 broadcast 047E 0

family nord --set P701=30 1
expect 'nord: a set' 0 'P102@3 = 99.99 s*' u set 1 P102 99.99 --set 3
check 'nord: in IND, and not to the EEPROM' logged 'rx 02 0e 01 e0 66 00 02 00 00 27 0f'
expect 'nord: the others stay' 0 'false true' json '.value == 99.99' get 1 P102 P102@3
expect 'nord: a negative word' 0 'P513 = -0.1 s*' u set 1 P513 -0,1
expect 'nord: faults' 0 'fault 30  overcurrent*(active)*' u faults 1
expect 'nord: no jog' 2 "*no 'control jog-right'*" u jog 1
family nord 4
u raw 4 0000 0000 0000 0000 847E 0000 >/dev/null
check 'nord: stop' u stop 4
expect 'nord: it leaves the parameter set' 0 '847E ' witnessed control

family leybold --set P303=1 1
expect 'leybold: status' 0 '*fault*rotor frequency*link voltage*' u status 1
expect 'leybold: its own reset' 0 '*clear of its fault' u ack 1
expect 'leybold: the speed is a parameter' 2 '*no setpoint*' u run 1 500Hz
expect 'leybold: run' 0 '*Hz*enabled*accelerating*' u run 1 --time 1s
expect "leybold: only the pump's words" 0 '0400 0401 0480 ' sh -c \
	"sed -n 's/.*control \(04..\).*/\1/p' /tmp/drives.log | sort -u | tr '\n' ' '"
expect 'leybold: a parameter' 0 'P150 = 600 Hz*' u set 1 P150 600
check 'leybold: faults' u faults 1
check 'leybold: release' u stop 1 --release

# P1999 is what the simulated terminals ask for. 2305 is 0901: start, standby and purge.
pump 103 --set P1999=2305
check 'MAG: run takes over from the terminals' u run $at --time 300ms
expect 'MAG: with no stop word first' 0 '0D01 0D00 ' witnessed control
expect 'MAG: purge and standby stay, in the fail-safe too' 0 '0900 ' witnessed outputs
pump 103 --set P1999=2049
check 'MAG: stop' u stop $at
expect 'MAG: it leaves the purge valve open' 0 '0800 ' witnessed outputs
pump 103 --set P1999=4096 --set P303=1
expect 'MAG: ack' 0 '*clear of its fault' u ack $at
expect 'MAG: it leaves the vent valve open' 0 '1000 ' witnessed outputs
pump 103
u raw $at 0000 0000 0000 0000 0C01 0000 0000 0000 0000 0000 >/dev/null
check 'MAG: run takes over from a program' u run $at --time 300ms
expect "MAG: that program's word, then the same from run" 0 '0C01 0C01 0C00 ' witnessed control
pump 201 --set P1999=257
expect 'MAG iS: standby cannot be read' 1 '*of standby,*--keep*' u run $at --time 300ms
check 'MAG iS: run --keep' u run $at --keep 0100 --time 300ms
expect 'MAG iS: standby stays' 0 '0100 ' witnessed outputs

pump 211 --set P1999=2049
expect 'integra: valves that cannot be read' 1 '*purge*vent*--keep*' u run $at --time 300ms
expect 'integra: are left alone' 0 '' witnessed control
expect 'integra: --keep cannot start' 2 '*0001*' u stop $at --keep 0001
check 'integra: stop --keep' u stop $at --keep 0800
expect 'integra: the valve stays' 0 '0800 ' witnessed outputs
check 'integra: a plain stop' u stop $at
expect 'integra: remembers the valve' 0 '0800 ' witnessed outputs
pump 211 --set P1999=2049
expect 'integra: a first stop gets through, and tells' 0 '*purge*vent*switched off*' u stop $at
pump 211
u raw $at 0000 0000 0000 0000 0C01 0000 0000 0000 0000 0000 >/dev/null
check 'integra: run --keep takes over from a program' u run $at --keep 0800 --time 300ms
# shellcheck disable=SC2016
expect 'integra: with no telegram of zeros' 0 '0C01 0C00 ' \
	awk '$4 == "control" { printf "%s ", $5 }' /tmp/drives.log
pump 211
u raw $at 0000 0000 0000 0000 0401 0000 0000 0000 0000 0000 >/dev/null
sleep 1
expect 'integra: a plain run does not leave such a pump off' 0 '*note:*purge*vent*enabled*' \
	u run $at --time 300ms
pump 211 --set P1999=2049
printf 'uss-profile 1\nbase leybold\ncontrol stop 0C00\ncontrol run 0C01\n' >/tmp/own.profile
check "integra: a profile's own words" ussctl -p /tmp/own.profile run $at --time 300ms
expect 'integra: go out as they are' 0 '0C01 0C00 ' witnessed control
for row in 'keep 0001 P1=1:a bit of*run' 'keep 0800 P1:no test' 'keep 0800 P1&20:four hex'; do
	printf 'uss-profile 1\nbase leybold\n%s\n' "${row%:*}" >/tmp/own.profile
	expect "a profile with ${row%:*}" 2 "*:3: *${row#*:}*" ussctl -p /tmp/own.profile stop $at
done
pump 211
check 'integra: cycle --send' u cycle $at --send 0C01,0,0,0,0,0 -c 2
expect 'integra: its fail-safe keeps the valve' 0 '0C01 0C00 ' witnessed control
pump 180 --set 'P29[0]=2' --set P303=1
expect 'TD20: relays on the bus' 1 '*purge*vent*--keep*' u ack $at
expect 'TD20: ack --keep' 0 '*clear of its fault' u ack $at --keep 1000
expect 'TD20: the relay stays' 0 '1000 ' witnessed outputs
