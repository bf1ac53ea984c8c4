# SPDX-License-Identifier: LGPL-2.1-or-later
uss-profile 1
base leybold
control stop 0400
control run 0401
control ack 0480
keep 0100 P303&0020
cannot-keep 1800
setpoint-word 2
setpoint-bits 0040
role maximum P18
role minimum P19
role telegram-timeout P182
timeout-fault 81
backup stopped
backup address P254
control-bit 6 "setpoint in PZD2"
control-bit 11 "purge"
control-bit 12 "vent"
parameter P18   u16 "Highest frequency" unit=Hz max=650 access=ro
parameter P19   u16 "Lowest frequency" unit=Hz access=ro
parameter P182  u16 "Telegram timeout" unit=s scale=0.1 max=20 access=bus
parameter P254  u16 "RS-485 address after the next power-up" max=31 access=bus
parameter P303  i32 "Operating state" access=ro
