# SPDX-License-Identifier: LGPL-2.1-or-later
# Siemens SINAMICS G120, whose speeds are in 1/min. The texts are model-translated,
# and no row was tried on a real drive. The errors are from manual excerpts; the rows
# are from general knowledge of the series, and were not checked against a manual.
uss-profile 1
base generic

pkw 127
pzd 2
eeprom-task 0
broadcasts 0
faults-per-trip 8

word-probe none
role command-source none
role setpoint-source none
role source-override none
role reference none
role absolute-scale none
role maximum none
role telegram-timeout p2040

error 9 "the parameter has no description"
error 10 "the access group is wrong"
error 18 "an error that the drive does not name"
error 20 "the value is not allowed"

parameter p0010 i16   "Commissioning mode" access=action
parameter p0340 i16   "Calculate the motor data" index=0-3 access=action
parameter p0918 u16   "PROFIBUS address" access=bus
parameter r0947 u16   "Fault codes" index=0-63 access=ro
parameter p0970 u16   "Factory reset" access=action
parameter p0971 u16   "Save the parameters" access=action
parameter p0972 u16   "Restart the drive" access=action
parameter p1080 float "Minimum speed" unit=1/min index=0-3
parameter p1082 float "Maximum speed" unit=1/min index=0-3
parameter p1120 float "Ramp-up time" unit=s index=0-3
parameter p1121 float "Ramp-down time" unit=s index=0-3
parameter p1135 float "OFF3 ramp-down time" unit=s index=0-3
parameter p1900 i16   "Identify the motor data" access=action
parameter p1910 i16   "Choose the motor identification" access=action
parameter p1960 i16   "Choose the rotating measurement" access=action
parameter p2000 float "Reference speed" unit=1/min
parameter p2020 i16   "Rate code" access=bus
parameter p2021 u16   "Address" access=bus
parameter p2022 u16   "USS PZD length" access=bus
parameter p2023 i16   "USS PKW length" access=bus
parameter p2030 i16   "Protocol" access=bus
parameter p2040 float "Telegram timeout" unit=ms access=bus
parameter p3900 i16   "End of quick commissioning" access=action
