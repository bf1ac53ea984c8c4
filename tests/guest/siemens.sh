# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# guest: kernel=stock clock=counted
# Data sets, sources, units and connectors of MICROMASTER and SINAMICS. 4000 hex is 100 %.
. /tests/tap.sh
. /tests/drives.sh

# drive PROFILE FAMILY SETTING...: a new drive, whose first two data sets have short ramps.
drive()
{
	profile=$1 family=$2
	shift 2
	case $family in
	mm4) set -- P1120=0.1 P1121=0.1 "$@" ;;
	micromaster3) set -- P2=1 P3=1 "$@" ;;
	*) set -- 'P1120[0]=0.1' 'P1121[0]=0.1' 'P1120[1]=0.1' 'P1121[1]=0.1' "$@" ;;
	esac
	for setting; do
		shift
		set -- "$@" --set "$setting"
	done
	sleep 0.1
	drives --baud 115200 --family "$family" "$@" 1
}

u()
{
	ussctl -p "$profile" "$@"
}

# The first word with ON or a jog bit that the drive has taken, and its setpoint.
started()
{
	awk '$4 == "control" && $5 ~ /(7F|[56D]7E)$/ { print $5 "/" $7; exit }' /tmp/drives.log
}

# runs NAME SPEED PATTERN WORDS: the run shows that, and the drive was started with those words.
runs()
{
	expect "$1" 0 "$3" u run 1 "$2" --time 300ms
	expect "$1: its words" 0 "$4" started
}

refuses()
{
	expect "$1" "$3" "$4" u run 1 "$2" --time 300ms
	expect "$1: no start" 0 '' started
}

modprobe n_uss && modprobe uss_vbus || exit
ussctl attach /dev/ttyVB0p0 --baud 115200 >/dev/null || exit

for pair in 'mm4 mm440' 'generic mm440' 'sinamics sinamics'; do
	# shellcheck disable=SC2086
	drive $pair P820=1 'P2000[1]=100' 'P1082[1]=80'
	runs "$pair: the active reference" 25Hz '* 25.00 Hz*' 047F/1000
done
expect 'the active maximum allows' 0 '* 75.00 Hz*' u run 1 75Hz --time 300ms
expect 'and refuses' 2 '*up to 80Hz (P1082\[1])' u run 1 81Hz

drive mm4 mm440 P810=1 'P700[1]=2'
refuses 'the active command source' 25Hz 1 '*P0700\[1] is 2, not 5*'
drive mm4 mm440 P810=1 'P700[0]=2' 'P1000[0]=2'
runs 'an idle set does not count' 25Hz '* 25.00 Hz*' 047F/2000

# The last master left bit 15 set, and our words clear it.
drive mm4 mm440 P820=2036.15 'P2000[0]=100'
u raw 1 0000 0000 0000 847E 0000 >/dev/null
expect 'bit 15 has chosen set 1' 0 '*= 1 *' u get 1 'r0051[1]'
runs 'the set of our own word' 25Hz '* 25.00 Hz*' 047F/1000

drive mm4 mm440
u run 1 25Hz --time 3s >/tmp/run.out 2>&1 &
await grep -q 'state running' /tmp/drives.log
u set 1 P0810 1 >/dev/null 2>&1
wait $!
expect 'a change of set ends a run' 0 '1 *changed its data set: r0050 was 0, and is 1*' \
	echo "$? $(cat /tmp/run.out)"
check 'with OFF1' grep -q 'control 047E setpoint 0000' /tmp/drives.log

# The drive refuses this index, which is not the same as having no data sets.
printf '%s\n' 'uss-profile 1' 'base mm4' 'data-set drive r0051[9] reference' >/tmp/blind.profile
drive /tmp/blind.profile mm440
refuses 'no Hz in an unknown set' 25Hz 2 '*give the speed in %*'
runs 'but %' 50% '* 50.00 %*' 047F/2000

drive mm4 mm4 P1000=50
runs 'USS as the added setpoint' 25Hz '* 25.00 Hz*' 047F/2000
drive mm4 mm4 P1000=55
runs 'USS twice' 25Hz '* 25.00 Hz*' 047F/1000
drive mm4 mm4 P1000=25
runs 'USS and another' 25Hz '*adds another setpoint* 25.00 Hz*' 047F/2000
drive mm4 mm4 P700=2 P1000=2 'P719[0]=55'
runs 'P0719 chooses USS' 25Hz '* 25.00 Hz*' 047F/2000
drive mm4 mm4 'P719[0]=51'
refuses 'P0719 takes the setpoint' 25Hz 1 '*P0719\[0] is 51*setpoint-source*'
expect 'which a jog does not need' 0 '* 5.00 Hz*' u jog 1 --time 1500ms
drive mm4 mm4 'P719[0]=15'
refuses 'P0719 takes the commands' 25Hz 1 '*P0719\[0] is 15*command-source*'
drive mm4 mm4 P1000=4
refuses 'the other port' 25Hz 1 '*P1000 is 4, not 5*'

drive mm4-rs232 mm4-rs232 'P2009[1]=1'
runs 'RS-232' 25Hz '*P2014\[1] is 0* 25.00 Hz*' 047F/09C4
drive mm4-rs232 mm4-rs232 'P700[0]=5'
refuses 'RS-232 is not RS-485' 25Hz 1 '*P0700 is 5, not 4*'

drive mm3 micromaster3
runs 'MICROMASTER 3, right' 50% '* 50.00 %*' 0C7F/2000
drive mm3 micromaster3
runs 'left' -50% '*-50.00 %*' 147F/2000
drive mm3 micromaster3
refuses 'no Hz' 25Hz 2 '*give the speed in %*'
expect 'jog left' 0 '*-10.00 %*' u jog 1 left --time 300ms
expect 'with bit 12' 0 167E/0000 started

drive sinamics-g120 sinamics-g120 'p1121[0]=2'
ussctl -p sinamics-g120 run 1 1500rpm >/dev/null 2>&1 &
await grep -q 'state running' /tmp/drives.log
sleep 0.2
kill -KILL $!
await grep -q 'state stopping' /tmp/drives.log
expect 'a G120 whose owner is gone can be read on its ramp' 0 '*running*' u status 1
u raw 1 0000 0000 0000 0000 047E 0000 >/dev/null
expect 'and stopped' 0 'drive 1 has stopped' u stop 1
expect 'with no trip' 1 '' grep fault /tmp/drives.log
u raw 1 0000 0000 0000 0000 047F 2000 >/dev/null
u status 1 >/dev/null
check "another command ends the stop word's stay" grep -q 'fault F7220' /tmp/drives.log

drive sinamics-g120 sinamics-g120
u cycle 1 --send 047E,0000 --failsafe 047F,0800 --count 3 >/dev/null 2>&1
u status 1 >/dev/null
check 'fail-safe data that is no stop does not linger' grep -q 'fault F7220' /tmp/drives.log

drive sinamics-g120 sinamics-g120 p2000=3000 p820=1 'p1082[1]=2000'
refuses 'a G120 has no Hz' 25Hz 2 '*in rpm or %*'
refuses 'its maximum' 2001rpm 2 '*up to 2000rpm (p1082\[1])'
runs 'rpm' 1500rpm '* 1500.0 1/min *' 047F/2000
expect 'in JSON' 0 '*"rpm":-750.00,"percent":-25.00*' u --json run 1 -750/min --time 800ms
expect 'a connector' 0 'p0840* = 722.2 *' u set 1 'p0840[0]' 722.2
check 'is 02D2 FC02' grep -q 'rx 02 .. 01 83 48 00 00 02 d2 fc 02' /tmp/drives.log
expect 'and is the command source' 1 '*p0840 is 722.2, not 2090.0*' u run 1 1500rpm
expect 'an unlisted one' 0 '* = 722.3*' u set 1 p731 722.3 --type bico
expect 'a constant' 0 'p0730 = 1.0 *' u set 1 p0730 1
printf '%s\n' parameter,value p731,bico:722.64514 p730,0x02D2FC01 >/tmp/old.csv
check 'a released backup' u restore 1 /tmp/old.csv --yes
expect 'keeps its bits' 0 '*0x02D2FC02*0x02D2FC01*' u get 1 p731 p730 --type dword
printf '%s\n' parameter,value P1216,0x3F800000 >/tmp/old.csv
expect 'as does a float that is new in the table' 0 '*P1216 = *3F800000*' \
	ussctl -p sinamics restore --check /tmp/old.csv
drive mm4 mm4
refuses 'a MICROMASTER has no rpm' 1500rpm 2 '*in Hz or %*'

drive sinamics sinamics 'r2110[0]=535'
expect 'a warning' 0 '*warning 535  braking resistor overloaded*' u status 1
expect 'a warning in JSON' 0 '*"warning":535,"warning_text":"braking*' u --json status 1
