# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh disable=SC2034
# The program and the files of release 0.1.0. released.sh sources this in their folder.

# The program looks for its profiles there.
ln -s "$PWD/profiles" /tests/released/profiles
export USS_PROFILE_PATH="$PWD/profiles"

new_line 38400
drives --baud 38400 --pkw 4 --set P1120=0.2 --set P1121=0.2 1
check_program released-0.1.0
expect "the program's only write" 0 'P1059?0? 7.5 eeprom' writes

expect 'a port file' 0 "$(cat port.conf)" ussctl attach --check --config ./port.conf
# The virtual port has no RS-485 mode.
sed '/^rs485/d; /^rts/d; s/ttyS1/ttyVB1p0/' port.conf >/tmp/port.conf
check 'it attaches' ussctl attach --config /tmp/port.conf
expect 'with its settings' 0 '*listen*4 characters*35 ms*7 ms*echo* off*check-early  on*' \
	ussctl -d /dev/uss1 config

ussctl config --baud 187500 >/dev/null || exit

# start FAMILY OPTION...
start()
{
	profile=$1
	drives --baud 187500 --family "$@" 1
}

# The backups are read with today's profiles, which they name.
unset USS_PROFILE_PATH
start mm4
expect 'a Siemens backup differs' 1 '*: 4 of 59 values differ' ussctl diff 1 mm4.csv
expect 'is restored' 0 '*4 written, 0 failed*' ussctl restore 1 mm4.csv --yes
expect 'whole' 0 '*no difference in 59 values' ussctl diff 1 mm4.csv
expect 'with its values' 0 'P1001 = -0 *P1002 = 1.4013e-45 *P731 = 722.10 *P1120 = 1.234 *' \
	ussctl -p mm4 get 1 P1001 P1002 P731 P1120

start stoeber-fds
expect 'a Stöber backup differs' 1 '*: 3 of 54 values differ' ussctl diff 1 stoeber-fds.csv
expect 'is restored' 0 '*3 written, 0 failed*' ussctl restore 1 stoeber-fds.csv --yes
expect 'whole' 0 '*no difference in 54 values' ussctl diff 1 stoeber-fds.csv
expect 'with its values' 0 'C53 = a;=1+1 *U22 = -A1 *D00@2 = 5 ticks *' \
	ussctl -p stoeber-fds get 1 C53 U22 D00@2

# The profiles' statements. The program has checked those that hold a text.
export USS_PROFILE_PATH="$PWD/profiles"
expect 'family, model, at, scale, sets' 0 'C01 = 61.03515625 Hz *B12@2 = 3.49 A *' \
	ctl get 1 C01 B12@2
expect 'pause-chars, timeout-ms' 0 '*pause 10 characters, timeout 200 ms' ussctl config 1
ussctl config 1 --pause line --timeout line >/dev/null

start mm4
sends 'pkw, pzd, request-words, indexed-read-task' '0e 01 10 0a 80 01' get 1 'P2010[1]'
sends 'broadcast-bit0' '0e 20 00 06 ff ff' broadcast 047E 0000
expect 'access' 2 '*read-only*' ctl set 1 r0021 1
profile=sinamics
sends 'base, and what replaces it' '0c 01 60 0a 80 01' get 1 'P2010[1]'

start mm4 --pkw 4 --set P1120=0.2 --set P1121=0.2
profile=own
expect 'min, max' 2 '*60*' ctl set 1 P1082 61
expect 'broadcasts' 2 '*broadcast*' ctl broadcast 047E 0000
sends 'word-probe' '0e 01 10 0c 80 00' set 1 P1820 0
ctl run 1 25Hz --time 200ms >/tmp/run.out 2>&1
expect 'full-scale, role' 0 '*control 047F setpoint 1000*' cat /tmp/drives.log
start mm4 --pkw 4 --late 1000
profile=own
expect 'task-timeout-ms' 3 '*never answers*' timeout 1 ussctl -p profiles/own.profile get 1 P1082

start nord
sends 'eeprom-task, sign-extend' '0e 01 22 01 00 00 ff ff ff ff' set --eeprom -- 1 P513 -0.1
expect 'max-parameter' 2 '*not a parameter*' ctl get 1 P2000

start masterdrives --report 'P554[1]' --set r947=8
expect 'change-reports' 0 '*reports a change: P554*' ctl get 1 P060
expect 'text-arrays' 0 '*index text*value text*' ctl describe 1 'P701[1]'
expect 'role fault-log' 0 'fault 8*' ctl faults 1
expect 'first-index, index' 0 'P554\[1] = *P554\[2] = *' ctl get 1 'P554[]'
expect 'letters' 0 '*U001*' ctl decode --net 1001 8000 0000 0000 0000

start baumueller
expect 'family baumueller' 0 'P171 = * baud *' ctl get 1 P171
expect 'eeprom-task 0' 2 '*no task*EEPROM*' ctl set 1 P172 1 --eeprom

start leybold
ctl run 1 --time 200ms --keep 0 >/tmp/run.out 2>&1
expect 'steps-per-hz' 0 '* Hz  status *' cat /tmp/run.out
expect 'control, state, setpoint-word' 0 '*control 0400*control 0401*' cat /tmp/drives.log
