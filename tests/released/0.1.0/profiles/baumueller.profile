# SPDX-License-Identifier: LGPL-2.1-or-later
# Baumüller BMS controllers with the USS software. The texts are model-translated,
# and no row was tried on a real drive. All rows are from the communication manual,
# 5.94032.06. The drive itself gives each parameter's type and decimals. That manual
# leaves the control and status words to the controller's, so there are none here.
uss-profile 1
family baumueller

pkw 4
pzd 2
pause-chars 3
timeout-ms 100  # with P181 bit 2 a reply is late, and the manual gives no limit
max-parameter 1999
eeprom-task 0
setpoint-word 3

error 0 "there is no such parameter"
error 1 "the parameter cannot be changed"
error 2 "the value is outside the parameter's limits"
error 3 "the index is wrong"
error 4 "the parameter is not an array"
error 5 "the data type is wrong"
error 6 "the parameter cannot be set"
error 7 "the description cannot be changed"
error 101 "an error that the drive does not name"
error 102 "the drive does not have this task"
error 103 "the value is too wide for the PKW length"
error 104 "there is no such description element"

parameter P002 i16 "Setpoint" unit=% access=volatile
parameter P051 i16 "Actual speed" unit=% access=ro
parameter P120 u16 "Control word" access=volatile
parameter P121 u16 "Status word" access=ro
parameter P126 u16 "Communication source" access=bus
parameter P170 u16 "Service interface status" access=ro
parameter P171 u16 "Service interface rate" unit=baud access=ro
parameter P172 u16 "Service interface mode" min=0 max=3
parameter P173 u16 "Service interface array status" access=ro
parameter P180 u16 "USS state" access=ro
parameter P181 u16 "USS mode" min=0 max=7 access=bus
parameter P182 u16 "USS rate" unit=baud min=150 max=19200 access=bus
parameter P183 u16 "USS PKW length" min=0 max=4 access=bus
parameter P184 u16 "USS PZD length" min=0 max=3 access=bus
# The manual's table marks these two as displays, but its text has the user set them.
parameter P185 u16 "Parameter that takes the setpoint" min=0 max=700
parameter P186 u16 "Parameter that gives the actual value" min=0 max=700

bit P126 0 "service interface"
bit P126 2 "USS"
bit P180 0 "running" "stopped"
bit P180 4 "not addressed for 1 s"
bit P180 5 "bus silent for 5 s"
bit P180 7 "start-up failed"
bit P180 8 "actual value too wide"
bit P180 9 "setpoint too wide"
bit P180 10 "cannot read the actual value"
bit P180 11 "cannot write the setpoint"
bit P181 0 "4000 hex is 100 %"
bit P181 1 "broadcasts have a map of addresses"
bit P181 2 "replies wait for the answer"
