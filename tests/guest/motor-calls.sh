# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# guest: kernel=stock clock=counted
# The motor calls of libuss. The simulator's log is the witness of what the drives were sent.
. /tests/tap.sh
. /tests/drives.sh

# New drives with short ramps. The old ones first answer the last owner's fail-safe.
quick()
{
	sleep 0.2
	drives --baud 9600 --set P1120=0.2 --set P1121=0.2 --set P1060=0.2 --set P1061=0.2 "$@"
}

# controls ADDR: the control words and setpoints that the drive has taken, on one line.
controls()
{
	awk -v at="$1" '$3 == at && $4 == "control" { printf "%s/%s ", $5, $7 }' /tmp/drives.log
}

# try TEST WORDS OPTION... ADDR...: one test of test-motor, and what it sent to drive 1.
try()
{
	name=$1 words=$2
	shift 2
	quick "$@"
	test-motor "$name" || echo "not ok - test-motor $name"
	expect "$name: the words" 0 "$words" controls 1
}

modprobe n_uss && modprobe uss_vbus || exit
ussctl attach /dev/ttyVB0p0 --baud 9600 >/dev/null || exit
# 4000 hex is 50 Hz, so 40 Hz is 3333.
once='047E/3333 047F/3333 047E/0000 '

try refused_speeds '' 1
try refused_source '' --set P700=2 1
quick 1
check 'the motor example' example-motor
expect 'it runs at 40 Hz, and stops' 0 "$once" controls 1
try change_of_speed '047E/3333 047F/3333 047F/E000 047E/0000 067E/0000 047E/0000 ' 1
try event_loop "$once" 1
try two_motors "$once" 1 2
expect 'and the words of the second' 0 '047E/1000 047F/1000 047E/0000 ' controls 2
try hung_program "$once$once" 1
try killed_program "$once" 1
try drive_trips "${once}04FE/0000 047E/0000 " 1 2
try stopped_by_itself '047E/3333 047F/3333 047C/0000 047F/3333 047E/0000 ' 1
try quick_and_coast "047E/3333 047F/3333 047A/0000 0478/0000 $once" 1
