# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh disable=SC2154
# guest: files=support/released.files.sh memory=512 timeout=400
# The programs and files of each release, on today's modules, library and tools.
# A release's checks are in support/released-VERSION.sh.
. /tests/tap.sh
. /tests/drives.sh

# no_line: no line and no simulator is left, and nothing is remembered of them.
no_line()
{
	for device in /dev/uss[0-9]*; do
		[ ! -e "$device" ] || ussctl detach "$device" >/dev/null || exit
	done
	killall -q uss-sim
	await eval '! pidof uss-sim >/dev/null'
	unset drives_pid
	rm -rf /var/lib/uss /run/uss /tmp/*.log
}

# new_line BAUD
new_line()
{
	no_line
	ussctl attach /dev/ttyVB0p0 --baud "$1" >/dev/null || exit
}

# check_program COMMAND...: it prints its own results, but may die before it has.
check_program()
{
	echo "# $*"
	"$@" || echo "not ok - $* ended with status $?"
}

# ctl ARGUMENT...: ussctl with the release's copy of $profile.
ctl()
{
	ussctl -p "profiles/$profile.profile" "$@"
}

# sends NAME BYTES ARGUMENT...: ussctl succeeds, and a telegram began so, from its LGE on.
sends()
{
	name=$1 bytes=$2
	shift 2
	ctl "$@" >/tmp/sends.out 2>&1 || echo "not ok - $name: $(cat /tmp/sends.out)"
	expect "$name" 0 "* rx 02 $bytes *" grep ' rx ' /tmp/drives.log
}

modprobe uss_vbus lines=2 ports=5 && modprobe n_uss || exit
for folder in /tests/released/*/; do
	cd "$folder" || exit
	unset USS_PROFILE_PATH
	# shellcheck source=/dev/null
	. "/tests/released-${PWD##*/}.sh"
done
