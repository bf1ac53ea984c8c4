# SPDX-License-Identifier: LGPL-2.1-or-later
# NORD frequency inverters. The texts are model-translated, and no row was tried on
# a real drive. The tasks, errors, status bits and P102 are from excerpts of BU 0050.
# The other rows are from general knowledge of the SK 500E, and were not checked
# against a manual.
uss-profile 1
base generic

# PPO 1. PPO 0, 2, 3 and 4 are 3 + 2, 4 + 4, 0 + 2 and 0 + 4 words.
pkw 4
pzd 2
max-parameter 1999
sign-extend 1
descriptions 0
# The reverse of Siemens: tasks 2, 3, 7 and 8 write to the EEPROM, and 11 to 14 do not.
eeprom-task 2

error 9 "the parameter has no description"
error 201 "the last task was not valid"
error 202 "the drive cannot put its answer into a reply"

control jog-right none
control jog-left none
control-bit 8 ""
control-bit 9 ""
status 8 "setpoint reached"
status 10 "comparison value reached"
status 11 "turning right"
status 12 "turning left"
status 14 "parameter set bit 0"
status 15 "parameter set bit 1"

parameter P102 u16 "Acceleration time" unit=s scale=0.01 sets=4
parameter P103 u16 "Deceleration time" unit=s scale=0.01 sets=4
parameter P104 u16 "Minimum frequency" unit=Hz scale=0.1 sets=4
parameter P105 u16 "Maximum frequency" unit=Hz scale=0.1 sets=4
parameter P220 u16 "Identify the motor data" access=action
parameter P509 u16 "Source of the control word" access=bus
parameter P511 u16 "USS rate code" access=bus
parameter P512 u16 "USS address" access=bus
parameter P513 i16 "Telegram timeout" unit=s scale=0.1 access=bus
parameter P523 u16 "Factory reset" access=action
parameter P700 u16 "Present fault, without its decimal point" access=ro
parameter P701 u16 "Last faults, without their decimal point" index=0-4 access=ro

word-probe none
role command-source none
role setpoint-source none
role source-override none
role absolute-scale none
role reference P105
role maximum P105
role telegram-timeout P513
role fault-code P700
role fault-log P701
