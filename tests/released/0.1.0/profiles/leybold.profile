# SPDX-License-Identifier: LGPL-2.1-or-later
# Leybold TURBOVAC turbomolecular pumps. The texts are model-translated, and no row
# was tried on a real pump. All is from manual excerpts; P171, P174 and P176 are a
# TURBO.DRIVE TD20's. For the step of an unscaled row see the pump's manual.
#
# A pump needs its run bit in every telegram: reading a parameter of a running pump
# that no program holds can switch it off.
uss-profile 1

pkw 4
pzd 6
max-parameter 1999
eeprom-task 0
descriptions 0
setpoint-word 0
steps-per-hz 1

control stop 0400
control run 0401
control ack 0480
state startable 0009 0001
state running 0004 0004
state fault 0008 0008
state turning 0800 0800
role fault-code P171[0]
role fault-log P171
role fault-hours P176

error 0 "there is no such parameter"
error 1 "the parameter is read-only"
error 2 "the value is outside the parameter's limits"
error 3 "there is no such index"

control-bit 0 "start" "stop"
control-bit 7 "reset"
control-bit 10 "remote control"
status 0 "ready"
status 2 "enabled"
status 3 "fault"
status 4 "accelerating"
status 5 "decelerating"
status 10 "normal operation"
status 11 "turning"
status 14 "warning"

actual 2 "rotor frequency in Hz"
actual 3 "converter temperature in °C"
actual 4 "motor current in 0.1 A"
actual 5 "pump temperature in °C"
actual 6 "link voltage"

parameter P1   u16 "Type" access=ro
parameter P2   u16 "Software version" access=ro
parameter P3   u16 "Rotor frequency" unit=Hz access=ro
parameter P4   u16 "Link voltage, unscaled" access=ro
parameter P5   u16 "Motor current" unit=A scale=0.1 access=ro
parameter P7   i16 "Motor temperature" unit=°C access=ro
parameter P24  u16 "Frequency setpoint" unit=Hz
parameter P150 u16 "Standby frequency" unit=Hz
parameter P171 u16 "Fault codes" index=0-39 access=ro
parameter P174 u16 "Frequency at each fault" unit=Hz index=0-39 access=ro
parameter P176 u32 "Operating hours at each fault" unit=h scale=0.01 index=0-39 access=ro
parameter P184 u32 "Operating hours" unit=h scale=0.01 access=ro
