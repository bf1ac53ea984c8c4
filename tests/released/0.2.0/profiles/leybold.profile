# SPDX-License-Identifier: LGPL-2.1-or-later
uss-profile 1
pkw 4
pzd 6
max-parameter 1999
eeprom-task 0
descriptions 0
counts 0
mirror-unsafe 1
setpoint-word 0
steps-per-hz 1
control stop 0400
control run 0401
control ack 0480
start-edge 0
keep 0800 P1=103 P214=2
keep 1000 P1=103 P214=1
keep 0100 P1=103 P303&0020
keep 0100 P1=211 P303&0020
cannot-keep 0100 P1=201
cannot-keep 1800 P1=211
cannot-keep 1800 P1!=103 P1!=201 P1!=211 P29=2
keep E020
state startable 0009 0001
state running 0004 0004
state fault 0008 0008
state turning 0800 0800
role fault-code P171[0]
role fault-log P171
role fault-hours P176
backup range 1-1199
backup commands 8 9 119 151 606 636 827-829 1025
backup live 38 227 312-316 349-350 355 394-396 623-624 670 682 1035
backup bus 37 179-182 254 918 924
backup lacks 0 3 4 5 18
backup warn "a pump that runs from the bus with no program in control can stop"
backup save P8 1 5
control-bit 0 "start" "stop"
control-bit 7 "reset"
control-bit 8 "standby"
control-bit 10 "remote control"
control-bit 11 "purge valve or error relay"
control-bit 12 "vent valve or status relay"
parameter P1   u16 "Type" access=ro
parameter P3   u16 "Rotor frequency" unit=Hz access=ro
parameter P8   u16 "Save all settings" access=action,volatile
parameter P24  u16 "Frequency setpoint" unit=Hz
parameter P171 u16 "Fault codes" index=0-39 access=ro
parameter P174 u16 "Frequency at each fault" unit=Hz index=0-39 access=ro
parameter P176 u32 "Operating hours at each fault" unit=h scale=0.01 index=0-39 access=ro
