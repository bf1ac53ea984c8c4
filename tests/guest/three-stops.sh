# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh disable=SC2154
# guest: clock=counted timeout=400
# The quick stop and the coast on each family. From full speed, the ordinary ramp takes 60 s and
# the quick one 2 s. The bits are those of the families' manuals.
. /tests/tap.sh
. /tests/drives.sh

modprobe n_uss && modprobe uss_vbus || exit
ussctl attach /dev/ttyVB0p0 --baud 38400 >/dev/null || exit
log=/tmp/drives.log

# New drives. The old ones first answer the last owner's fail-safe data.
swap()
{
	sleep 0.2
	drives --baud 38400 "$@"
}

ctl()
{
	ussctl -p "$profile" "$@"
}

# own OPTION...: runs it at full speed in the background, and marks the log's end.
own()
{
	: >/tmp/run
	ussctl -p "$profile" run 0 100% "$@" >/tmp/run 2>&1 &
	owner=$!
	await is_running
	sleep 1
	mark=$(wc -l <$log)
}

is_running()
{
	[ "$(sed -n 's/.* state //p' $log | tail -n 1)" = running ]
}

kill_owner()
{
	kill -KILL $owner
	wait $owner 2>/dev/null
}

# The control words since the mark.
words()
{
	awk -v mark="$mark" 'NR > mark && $4 == "control" { print substr($5, length($5) - 3) }' $log |
		uniq | xargs
}

# took WORD: the time from that word until the motor was at rest or switched off, in 0.1 s.
took()
{
	awk -v mark="$mark" -v word="$1" 'NR <= mark { next }
		!start && $4 == "control" && $5 ~ word "$" { start = $1 }
		start && $4 == "state" && $5 ~ /^(inhibited|ready|on)$/ {
			printf "%.0f", ($1 - start) * 10; exit }' $log
}

# family NAME 'RAMP QUICK COAST BOTH' TIME OPTION...: those four words, and the quick stop's time.
family()
{
	profile=$1 time=$3
	read -r ramp quick coast both <<-EOF
		$2
	EOF
	shift 3
	swap --family "$profile" "$@" 0

	own
	expect "$profile: --quick beside its owner" 0 '*drive 0 has stopped' ctl stop 0 --quick
	expect "$profile: on the quick ramp" 0 "$time" took "$quick"
	wait $owner
	expect "$profile: the owner is told, and sends no weaker word" 0 "1 $quick$off" \
		echo "$(grep -c 'another program asked' /tmp/run) $(words)"

	own --stop quick
	kill_owner
	sleep 0.3
	expect "$profile: an ordinary stop after SIGKILL with --stop quick" 0 'drive 0 has stopped' \
		ctl stop 0
	expect "$profile: leaves the quick stop in force" 0 "$quick$off $time" \
		echo "$(words) $(took "$quick")"

	own
	kill_owner
	sleep 0.1
	expect "$profile: --quick on the ordinary ramp" 0 'drive 0 has stopped' ctl stop 0 --quick
	expect "$profile: cuts that short" 0 "$ramp $quick$off $time" echo "$(words) $(took "$quick")"

	own --stop quick
	expect "$profile: --coast overrules the owner's quick stop" 0 \
		'*drive 0 is switched off, and its motor may be coasting' ctl stop 0 --coast
	wait $owner
	expect "$profile: at once, as its owner is told" 0 "$both 0 1" \
		echo "$(words) $(took "$both") $(grep -c 'may be coasting' /tmp/run)"
	expect "$profile: and a later stop does not call it at rest" 0 '*"coasting":true*' \
		ctl --json stop 0

	mark=$(wc -l <$log)
	expect "$profile: run ends with --stop coast" 0 '*may be coasting' \
		ctl run 0 100% --time 500ms --stop coast
	expect "$profile: with that word" 0 "* $coast" words
}

off=
siemens='--set P1120=0.1 --set P1121=60 --set P1135=2'
# shellcheck disable=SC2086
for name in mm4 sinamics sinamics-g120; do
	family $name '047E 047A 047C 0478' 20 $siemens
done
for name in masterdrives simoreg; do
	family $name '9C7E 9C7A 9C7C 9C78' 20 --set 'P462[1]=1' --set 'P464[1]=600' --set P466=20
done
family nord '047E 047A 047C 0478' 20 --set P102=10 --set P103=6000 --set P426=200
# Its times are for 150 Hz, and it is switched off once it is at rest.
off=' 0003'
family stoeber-fds '0041 0043 0001 0003' 20 --strict --set D02=4096 --set D00=3 --set D01=1800 \
	--set D81=60
swap --family stoeber-fds --strict --set D02=4096 --set F31=9 0
own
kill_owner
expect "a terminal has the Stöber's quick stop" 0 '*gets the ordinary stop*has stopped' \
	ctl stop 0 --quick

swap --family stoeber-fds --strict --set D02=4096 --set D00=3 --set D01=1800 0
own
kill_owner
sleep 0.1
mute_drives 0.8
expect 'a Stöber whose replies were lost at its stop' 0 '*may be coasting' ctl stop 0

# The simulator has no source for a MICROMASTER 3's quick ramp, and stops at once.
profile=mm3
swap --family micromaster3 --set P2=1 --set P3=600 0
own
expect 'mm3: --quick' 0 '*drive 0 has stopped' ctl stop 0 --quick
wait $owner
expect 'mm3: is OFF3' 0 '047A 0' echo "$(words) $(took 047A)"

profile=leybold-turbovac-i
swap --family $profile 0
mark=0
expect 'a pump has no coast' 0 \
	'*note: drive 0 gets the ordinary stop, not the coast: its profile has none*"ordinary_stop":true*' \
	ctl --json stop 0 --coast --keep 0
expect 'and gets its stop word' 0 '0400*' words

profile=mm4
swap --set P1120=0.1 --set P1121=2 --set P1135=0.1 0 1
expect "a motor at a held pump's address" 1 '*held as a pump*release it*' ctl status 0
expect 'has it once the pump is released' 1 '*is released*' ctl stop 0 --release
# A MICROMASTER 4 does not stop for bit 11, nor confirm that.
printf '%s\n' 'uss-profile 1' 'base mm4' 'control stop 0C7E' 'stop coast 0800 0010' >/tmp/odd.profile
own
kill_owner
expect 'a coast that is not confirmed is a ramp' 0 \
	'*gets the ordinary stop, not the coast: it does not confirm that?drive 0 has stopped' \
	ussctl -p /tmp/odd.profile stop 0 --coast
expect 'which was waited for' 0 20 took 047E
for row in 'stop ramp 0001 0001' 'stop quick 0004' 'stop quick 0000 0020' 'stop fast none'; do
	printf '%s\n' 'uss-profile 1' "$row" >/tmp/odd.profile
	expect "the profile's line '$row'" 2 '*odd.profile:2: *stop*' ussctl -p /tmp/odd.profile stop 0
done

own
expect 'stop all --quick' 0 '*drive ? has stopped*drive ? has stopped*' ctl stop all --quick
wait $owner
expect 'reaches both' 0 2 grep -c 'control 047A' $log
mark=$(wc -l <$log)
expect 'a wrong --stop' 2 '*--stop*ramp*quick*coast*' ctl run 0 10Hz --stop fast
expect 'starts nothing' 0 '' words
check 'jog --stop quick' ctl jog 0 --time 300ms --stop quick
check 'and then an ordinary run' ctl run 0 1Hz --time 300ms
expect 'which ends with OFF1 again' 0 '047E 057E 047A 047E 047F 047E' words

own
kill_owner
kill -STOP "$drives_pid"
sleep 0.3
ussctl -p mm4 stop 0 --quick >/tmp/stop 2>&1 &
sleep 0.5
kill -CONT "$drives_pid"
check 'a drive that is silent for a while' wait $!
expect 'gets the quick stop' 0 '*047A' words

own --stop coast
kill_owner
sleep 0.1
mute_drives 0.5
expect 'a quick stop whose replies are lost, after a coast' 0 '*may be coasting' ctl stop 0 --quick
expect 'does not withdraw that' 0 '047C 0478' words

own --stop quick
expect 'detach' 0 '*' ussctl detach
wait $owner
expect "the line's farewell is the quick stop too" 0 047A words
ussctl attach /dev/ttyVB0p0 --baud 38400 >/dev/null

for profile in mm4 sinamics-g120; do
	swap --family $profile --strict 0
	ctl set 0 P0010 1 >/dev/null
	mark=0
	expect "$profile: commissioning mode is named" 1 \
		'*drive 0 does not start: it is in commissioning mode (?0010 is 1); set ?0010 to 0' \
		ctl run 0 10% --time 100ms
	expect "$profile: before any control word" 0 '' words
done
