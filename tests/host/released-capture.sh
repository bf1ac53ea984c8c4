#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# A capture of the first release, through today's dissector.
. "$(dirname "$0")/../qemu/common.sh"
. "$top/tests/guest/support/tap.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fields=(uss.{event,address,task,answer,parameter,float,error,control,status,fault,delay_us}
	_ws.lua.error _ws.malformed)

# From a pipe, and with no plugins of the user's.
HOME=$work XDG_CONFIG_HOME=$work tshark -X "lua_script:$top/tools/wireshark/uss.lua" -r - \
	-T fields -E separator=, "${fields[@]/#/-e}" \
	< <(cat "$top/tests/released/0.1.0/capture.pcapng") >"$work/packets" || exit

# packet NAME NUMBER FIELDS
packet()
{
	expect "$1" 0 "$3,," sed -n "$2p" "$work/packets"
}

expect 'all packets are dissected' 0 30 grep -c '^[0-2],.*,,$' "$work/packets"
packet 'a read' 7 '0,1,1,,1120,,,0x0000,,*'
packet 'its value' 8 '1,1,,2,1120,1.234,,,0xfa31,*,200'
packet 'a write' 19 '0,1,3,,1121,2.5,,0x0000,,*'
packet 'a refusal' 28 '1,1,,7,1999,,0,,0xfa31,*,209'
packet 'a timeout' 30 '2,9,,,,,,,,1,*'
