# SPDX-License-Identifier: LGPL-2.1-or-later
uss-profile 1
pkw 4
pzd 0
pages 0
read-only 1
broadcasts 0
descriptions 0
eeprom-task 0
state running 0004 0004
state fault 0008 0008
parameter P1106 float "AC power" unit=W access=ro
parameter P500 u32 "Fault code" access=ro
parameter P2000 u32 "Password level" access=ro
role fault-code P500
