# SPDX-License-Identifier: LGPL-2.1-or-later
# What Leybold's turbomolecular pumps share; each model has a profile based on this one. The
# texts are model-written from the manuals that those name, and no row was tried on a real pump.
# P171, P174 and P176 are from excerpts of a TD20's. For an unscaled step see the pump's manual.
uss-profile 1

pkw 4
pzd 6
max-parameter 1999
eeprom-task 0
descriptions 0
# A MAG integra has no task 9, and a TURBOVAC i answers it with reply 0.
counts 0
mirror-unsafe 1
setpoint-word 0
steps-per-hz 1

control stop 0400
control run 0401
control ack 0480
start-edge 0
# Standby, purge and vent. P1 is 103 on a MAG.DRIVE digital, 201 on an iS and 211 on a
# MAG integra. With P29 = 2, bits 11 and 12 work a TD20's relays.
keep 0800 P1=103 P214=2
keep 1000 P1=103 P214=1
keep 0100 P1=103 P303&0020
keep 0100 P1=211 P303&0020
cannot-keep 0100 P1=201
cannot-keep 1800 P1=211
cannot-keep 1800 P1!=103 P1!=201 P1!=211 P29=2
# A TURBOVAC i's further outputs, as the program TurboCtl has them. They are not read.
keep E020
state startable 0009 0001
state running 0004 0004
state fault 0008 0008
state turning 0800 0800
state remote 8000 8000
role telegram-timeout P182
role fault-code P171[0]
role fault-log P171
role fault-hours P176

backup range 1-1199
backup commands 8 9 119 151 606 636 827-829 1025
backup live 38 227 312-316 349-350 355 394-396 623-624 670 682 1035
backup bus 37 179-182 254 918 924
backup lacks 0 3 4 5 18
backup save P8 1 5

error 0 "there is no such parameter"
error 1 "the parameter is read-only"
error 2 "the value is outside the parameter's limits"
error 3 "there is no such index"
error 4 "the parameter is no array"
error 5 "the task does not fit the parameter's type"
error 18 "the task, index or type does not fit"
error 101 "the pump does not know the task"
error 102 "the pump is saving its parameters"
error 104 "the password level is too low"

control-bit 0 "start" "stop"
control-bit 7 "reset"
control-bit 8 "standby"
control-bit 10 "remote control"
control-bit 11 "purge valve or error relay"
control-bit 12 "vent valve or status relay"
status 0 "ready"
status 2 "enabled"
status 3 "fault"
status 4 "accelerating"
status 5 "decelerating"
status 6 "switch-on locked"
status 7 "temperature warning"
status 9 "takes parameters"
status 10 "normal operation"
status 11 "turning"
status 13 "high load"
status 14 "warning"
status 15 "remote control"

actual 2 "rotor frequency" 1 Hz
actual 3 "converter temperature" 1 °C
actual 4 "motor current" 0.1 A
actual 5 "pump temperature" 1 °C
actual 6 "link voltage"

parameter P1   u16 "Type" access=ro
parameter P2   u16 "Software version" access=ro
parameter P3   u16 "Rotor frequency" unit=Hz access=ro
parameter P4   u16 "Link voltage, unscaled" access=ro
parameter P5   u16 "Motor current" unit=A scale=0.1 access=ro
parameter P7   i16 "Motor temperature" unit=°C access=ro
parameter P8   u16 "Save all settings" access=action,volatile
parameter P24  u16 "Frequency setpoint" unit=Hz
parameter P150 u16 "Standby frequency" unit=Hz
parameter P171 u16 "Fault codes" index=0-39 access=ro
parameter P174 u16 "Frequency at each fault" unit=Hz index=0-39 access=ro
parameter P176 u32 "Operating hours at each fault" unit=h scale=0.01 index=0-39 access=ro
parameter P182 u16 "Telegram timeout" unit=s scale=0.1 access=bus
parameter P184 u32 "Operating hours" unit=h scale=0.01 access=ro
