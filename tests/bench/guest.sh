# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# guest: timeout=1800
# The measurements of one kernel. run.sh sets $rows, which picks some by their arguments.
set -e

row()
{
	if echo "$*" | grep -qE "${rows-}"; then
		uss-bench "$@"
	fi
}

modprobe n_uss
modprobe uss_vbus lines=8 ports=1
# Otherwise all hogs together would count as one, being in one session.
[ ! -e /proc/sys/kernel/sched_autogroup_enabled ] || echo 0 >/proc/sys/kernel/sched_autogroup_enabled

# MASTER BAUD LOAD DRIVES LINES EXCHANGES
# First, while no freed memory is cached for the lines to reuse.
row n_uss 38400 idle 32 8 300
row n_uss 38400 hogs 32 8 300

for load in idle hogs; do
	for master in n_uss fifo ordinary; do
		row $master 9600 $load 1 1 200
		row $master 38400 $load 1 1 400
		[ $master$load = n_usshogs ] || row $master 187500 $load 1 1 1000
	done
	row n_uss 187500 $load 32 1 1000
	row n_uss+monitor 187500 $load 1 1 1000
done
row n_uss 187500 hogs 1 1 20000
# Forks are slow to emulate, so only the rate that suffers most gets them.
for master in n_uss fifo ordinary; do
	row $master 187500 mixed 1 1 1000
done

# FAULT BAUD LOAD TRIGGER
for load in idle hogs mixed; do
	for trigger in 1 14; do
		for fault in silent bcc broadcast; do
			row $fault 38400 $load $trigger
			row $fault 187500 $load $trigger
		done
	done
done

# WAY BAUD LOAD TRIGGER
for way in close trips ussctl; do
	row stop-$way 38400 idle 1
	row stop-$way 38400 hogs 1
done

# A run of reads, from a drive that answers at once and from one that is a telegram late.
if echo reads | grep -qE "${rows-}"; then
	. /tests/tap.sh
	. /tests/drives.sh
	await rmmod uss_vbus
	modprobe uss_vbus
	ussctl attach /dev/ttyVB0p0 --baud 9600 >/dev/null
	for late in 0 1; do
		drives --late $late 1
		echo "reads,$late,$(telegrams mm4 P1082 P1120)"
	done
fi
