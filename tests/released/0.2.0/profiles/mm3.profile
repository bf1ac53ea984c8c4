# SPDX-License-Identifier: LGPL-2.1-or-later
uss-profile 1
base generic
pkw 3
descriptions 0
word-probe none
control run 0C7F
reverse-bits 1800
control jog-right 0D7E
control jog-left 167E
state reverse 4000 0000
role command-source none
role setpoint-source none
role source-override none
role reference none
role maximum none
role telegram-timeout none
role fault-code none
role fault-log none
role absolute-scale P95 0
