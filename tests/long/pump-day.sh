# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh disable=SC2154
# guest: timeout=3600 memory=512 files=../guest/support/mqtt.files.sh
# A TURBOVAC runs for a day, under a log, a bridge and backups, through noise and replugs.
. /tests/tap.sh
. /tests/pump-log.sh

port=/sys/class/tty/ttyVB0p0
noise=/sys/class/uss_vbus/vbus0/noise_period_ns
modprobe n_uss && modprobe uss_vbus && ip link set lo up || exit
printf '%s\n' 'listener 1883 127.0.0.1' 'allow_anonymous true' 'user root' >/etc/broker.conf
mosquitto -d -c /etc/broker.conf

attach()
{
	ussctl attach /dev/ttyVB0p0 --baud 19200 >/dev/null
}

# Whole telegrams are quicker to emulate.
echo 64 >/sys/class/tty/ttyVB0p1/fifo_trigger
echo 14 >$port/fifo_trigger
attach || exit
uss-sim --background --baud 19200 --family leybold-turbovac-i --set 'P134[0]=18' --log "$log" \
	/dev/ttyVB0p1 0 >/dev/null
ussctl -p leybold-turbovac-i drives add 0 pump >/dev/null
check 'start' ussctl start pump 900Hz --keep X201
sleep 10
from_now

ussctl log pump:P3 --period 1min >/tmp/log.csv 2>/dev/null &
logger=$!
uss-mqtt --broker 127.0.0.1 --period 5min --control pump pump:P3 2>/dev/null &
bridge=$!
backups=0
for hour in $(seq 24); do
	sleep 1200
	echo 5700000 >$noise
	sleep $((hour % 8 + 1))
	echo 0 >$noise
	sleep 1200
	echo 1 >$port/hangup
	await test ! -e /dev/uss0
	sleep $((hour % 5 + 1))
	attach
	sleep 1200
	[ $((hour % 4)) != 0 ] || ! ussctl backup pump - --listed >/dev/null 2>&1 ||
		backups=$((backups + 1))
done

echo "# $(received) telegrams"
undisturbed 'every telegram of the day has had its word' 0461
expect 'every backup has worked' 0 6 echo $backups
check 'the log has its rows' test "$(grep -c ',900$' /tmp/log.csv)" -ge 1430
check 'it and the bridge are alive' kill $logger $bridge
expect 'the pump is still held' 0 '*held running*900 Hz*' ussctl status pump
