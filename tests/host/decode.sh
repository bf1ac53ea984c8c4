#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# `ussctl decode`. The bytes are the manuals', or put together by hand from their rules.
. "$(dirname "$0")/../qemu/common.sh"
. "$top/tests/guest/support/tap.sh"

PATH=$out/bin:$PATH

# lines TEXT ARGUMENT...
lines()
{
	printf '%b' "$1" | ussctl decode "${@:2}"
}

# json FILTER ARGUMENT...
json()
{
	ussctl --json decode "${@:2}" | jq -c "$1"
}

# net NAME PATTERN PROFILE ARGUMENT...
net()
{
	expect "$1" 0 "$2" ussctl -p "$3" decode --net "${@:4}"
}

want='drive 0 request (assumed; see --reply)  read E00 (Motor current)'
for hex in '02 07 00 04 00 21 00 0E 2E' 020700040021000e2e '2 7 0 4 0 21 0 e 2e' \
	'{0x02,0X07, 0x00,0x04,0x00,0x21,0x00,0x0E,0x2e};' '02h 07H 00h 04h 00h 21h 00h 0Eh 2Eh' \
	'02:07:00:04:00:21:00:0e:2e' '02-07-00-04-00-21-00-0E-2E' '0207 0004 0021 000E 2E' \
	'\x02\x07\x00\x04\x00\x21\x00\x0e\x2e' '0x020x070x000x040x000x210x000x0E0x2E' \
	'16#02 16#07 16#00 W#16#0400 21 00 0E 2E # E00' $'02\xc2\xa007 00 04 00 21 00 0E 2E'; do
	expect "the form $hex" 0 "$want" ussctl -p stoeber-fds decode "$hex"
done
for text in "b'\\x02\\x07\\x00\\x04\\x00!\\x00\\x0e.'" \
	"sent bytearray(b'\\x02\\x07\\x00\\x04\\x00!\\x00\\x0e.')" \
	'uint8_t e00[9] = { 0x02, 0x07, 0x00, 0x04, 0x00, 0x21, 0x00, 0x0E, 0x2E }; // read'; do
	expect "the pasted $text" 0 "$want" ussctl -p stoeber-fds decode "$text"
done
for text in '2026-02-02 12:02:07.021 TX: 02 07 00 04 00 21 00 0E 2E (9 bytes)' \
	'12:02:07 02 07 00 04 00 21 00 0E 2E' 'bytes.fromhex("020700040021000e2e")' \
	'00000000: 0207 0004 0021 000e 2e                   .....!...'; do
	expect "the logged $text" 0 'drive 0*text skipped:*read E00*' \
		ussctl -p stoeber-fds decode "$text"
done
expect 'a decimal list' 0 '*read as decimal:*read E00*' \
	ussctl -p stoeber-fds decode '[2, 7, 0, 4, 0, 33, 0, 14, 46]'
expect 'a space and an escape in Python' 0 '"02 04 01 20 0A 2D"' \
	json .bytes "b'\\x02\\x04\\x01 \\n-'"
expect 'a spoiled telegram in a log is not mended' 2 "*'TX' is not hex*" \
	ussctl decode 'TX 02 07 00 04 00 21 00 0E 2F'
expect 'two telegrams on a line' 2 '*several telegrams*' \
	ussctl decode 'TX 02 04 01 20 0A 2D RX 02 04 01 20 0A 2D'
expect 'several arguments' 0 "$want" ussctl -p stoeber-fds decode 02 07 00 04 00 21 00 0E 2E
expect "an assembler's leading zero" 0 '*E50*' ussctl -p stoeber decode 02 07 00 04 01 0C2h 00 1A D8
expect 'a letter O' 2 "*'O7' is not hex*" ussctl decode 02 O7
expect 'odd digits' 2 "*'47E' has an odd*" ussctl decode 47E
expect 'no escape in a message' 2 "*'[?]c'*" ussctl decode $'\033c'
expect 'too long' 2 '*past 256*' ussctl decode "$(printf '%0514d' 0)"
expect 'too short' 2 '*at least STX*' ussctl decode 02 02 00
expect 'no input' 2 '*no hex*' lines '\n'
expect 'UTF-16' 2 '*line 1*UTF-16*' lines '\xff\xfe0\x002\x00'
expect 'a bad line spoils no other' 2 'drive 0*line 2*drive 1*' \
	lines '\xef\xbb\xbf02 02 00 00\r\nzz\r\n\r\n02 02 01 01'

expect 'a wrong BCC' 2 '*WRONG: BCC is 22, should be 6B *' \
	ussctl -p stoeber-fds decode 02 09 00 05 00 35 00 00 05 55 22
expect 'a wrong LGE and BCC' 0 '?5,33?' json '[.right_lge, .right_bcc]' 02 06 00 00 12 34 22
expect 'a wrong LGE' 2 '*LGE is 06, should be 05*' ussctl decode 02 06 00 00 12 34 21
expect 'a missing BCC' 2 '*BCC is missing, which is 2E*' ussctl decode 02 07 00 04 00 21 00 0E
expect 'an impossible ADR' 2 '*ADR 60*' ussctl decode 02 02 60 60
expect 'a mirror is not interpreted' 0 '*mirror  data 00 01 02 03 04 05 06 07' \
	ussctl decode 02 0a 40 00 01 02 03 04 05 06 07 48
expect 'a broadcast' 0 'broadcast *mask 00 06 FF FF 00 00 00 00  PZD 047E 0000' \
	ussctl decode 02 0E 20 0006 FFFF 0000 0000 047E 0000 50

net 'a float' '*value P1082 = 50 Hz (Max*PZD FB34 4000 *running*' mm4 --reply 243A 0000 4248 0000 FB34 4000
net 'page and index' '*read P2010?1? *' mm4 100A 8001 0000 0000 047E 0000
net 'a word at PKW 3' '*write P0700 = 5 *USS on RS-485*' mm4 22BC 0000 0005 047E 0000
net 'a word at PKW 4' '*write to EEPROM P0700 = 5 *' mm4 E2BC 0000 0000 0005 047E 0000
net 'a refusal' '*refused P0700*error 17 (not possible*' mm4 --reply 72BC 0000 0011 FB34 0000
net 'control bits' '*PZD 0C7F 2000 ?ON, reverse?' mm4 0C7F 2000
net "a pump's control bits" '*?start, remote control?' leybold --pkw 0 0401 0 0 0 0 0 0 0 0 0 0
expect "a TURBOVAC's link voltage" 0 '*P4 = 23.8 V*' ussctl -p leybold-turbovac-i decode --reply \
	02 16 00 10 04 00 00 00 00 00 ee 0f 04 04 b0 00 21 00 08 00 26 00 18 46
expect 'a task is not taken for a control word' 0 '*data 10 03 *do not fit PKW 4 and PZD 6*' \
	ussctl -p leybold decode 02 0E 00 10 03 00 00 00 00 00 00 04 00 00 00 1B
expect 'at its own lengths it is a stop' 0 '*read P3 *PZD 0400 0000 ?stop, remote control?' \
	ussctl -p leybold --pzd 2 decode 02 0E 00 10 03 00 00 00 00 00 00 04 00 00 00 1B
expect 'nor are further words taken for a PKW' 2 '*do not fit*' \
	ussctl -p mm4 decode --net 12BC 0000 0000 047F 4000 0000 0000
net 'another PKW length is said' '*PKW length 3 assumed*' nord 1066 0000 0000 047E 0000
net 'and so is none' '*PKW length 0 assumed*' mm4 047E 0000
for profile in mm4 nord; do
	net "no command without bit 10, $profile" '*007F 0000 ?not valid: bit 10 is clear?' \
		$profile 0000 0000 0000 0000 007F 0000
done
net 'letters' '*read U001*' masterdrives 1001 8000 0000 0000 0000
net "NORD's sets and EEPROM" '*write to EEPROM P102@2 = 2.5 s*' nord 2066 0001 0000 00FA 0000 0000
net 'a scale that only the drive knows' '*= 300 unscaled*' baumueller --reply 1033 0000 0000 012C 0000 0000
expect 'bare data is said to be so' 0 '*taken as net data*read P700*' ussctl decode 12BC 0000 0000 0000 0000
expect 'no value from a misfit' 2 '*reply  data*do not fit*' \
	ussctl decode --net --reply 12BC 0000 0005 FB31 0000 0000
expect '--pkw is kept' 2 '*do not fit PKW 4*' ussctl --pkw 4 decode 12BC 0000 0000 0000 0000
expect '--pzd' 0 '?5,64305?' json '[.value, .status]' --pzd 3 --reply 12BC 0000 0005 FB31 0000 0000

expect "Stöber's replies" 0 '*reply  value*= 307.8 V*reply  refused*error 21 (the value is too large)' \
	lines '02 07 00 04 00 21 00 1c 3c\n02 05 00 00 0c 06 0d\n02 08 00 05 00 2b 00 1d 1b 22\n02 03 00 15 14' \
	-p stoeber-fds --pairs
net "Stöber's second set" '*write D12@2 = 100 Hz*' stoeber-fds 05 0036 0000 2000
expect "a drive's text is no escape" 0 '*E50 = [?]c"[?]A (*' \
	lines '04 01C2 001A\n00 1B63229B41 000000000000000000000000' -p stoeber --net --pairs

expect 'a PPO swaps page and index' 0 '*read P2010?1?*PZD 047E 0000*' \
	ussctl decode --ppo 1 600A 0180 0000 0000 047E 0000
expect 'PPO3' 0 '?1151,16384?' json .pzd --ppo 3 047F 4000
expect "a PPO's length" 2 '*PPO1 has 12 bytes, not 4*' ussctl decode --ppo 1 047F 4000
expect 'data block 100' 0 '*value P2010?1? = 6*' ussctl decode --block100 --reply 400A 8001 0000 0006
