# SPDX-License-Identifier: LGPL-2.1-or-later
uss-profile 1
base generic
pkw 4
pzd 2
max-parameter 1999
sign-extend 1
descriptions 0
eeprom-task 2
parameter P105 u16 "Maximum frequency" unit=Hz scale=0.1 sets=4
parameter P511 u16 "USS rate code" access=bus
parameter P512 u16 "USS address" min=0 max=30 access=bus
parameter P513 i16 "Telegram timeout" unit=s scale=0.1 min=-0.1 max=100 access=bus
parameter P700 u16 "Present fault, without its decimal point" access=ro
parameter P701 u16 "Last faults, without their decimal point" index=0-4 access=ro
parameter P740 hex "Process data received" index=0-12 access=ro
backup range 1-1999
backup live 50-51 700-799
backup sets 4
backup stopped
backup address P512
backup rate P511 0=4800 1=9600 2=19200 3=38400 4=57600 5=115200 6=230400 7=460800
control jog-right none
control jog-left none
keep 4000 status&4000
keep 8000 status&8000
try-keep 0100 P740[0]&0100
try-keep 0200 P740[0]&0200
control run 047F
word-probe none
role command-source none
role setpoint-source none
role source-override none
role absolute-scale none
role reference P105
role maximum P105
role telegram-timeout P513
timeout-fault 100
role fault-code P700
role fault-log P701
role warning-code P700[1]
