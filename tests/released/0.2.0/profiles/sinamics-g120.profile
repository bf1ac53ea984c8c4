# SPDX-License-Identifier: LGPL-2.1-or-later
uss-profile 1
base generic
pkw 127
pzd 2
eeprom-task 0
broadcasts 0
faults-per-trip 8
word-probe none
connector-bits FC00
role command-source p0840 2090.0
role setpoint-source p1070 2050.1
role source-override none
role reference none
role reference p2000
role absolute-scale none
role maximum p1082
role warning-code r2110[0]
role telegram-timeout p2040
timeout-fault 1910
data-set command r0050 command-source setpoint-source
data-set drive r0051 maximum
control jog-right none
control jog-left none
backup range 1-3999 5300-5499 7800-7999 8500-8999 11000-11199 20000-20399
backup commands 9-10 40 139 340 578 802-804 809 819 970-972 1900 1909-1910 1960 1990 2350 3900
backup commands 3950 3981 5300 7841-7843 8925 8991
backup live 952 969 2111 8400-8401
backup bus 918 2024 2031 8920-8924
backup read-only 9
backup stopped
backup warn "a G120 that runs from the bus with no program in control will trip"
backup mode p0010 1 0
backup save p0971 1 clears
backup address p2021
backup pzd p2022
backup pkw p2023
backup rate p2020 4=2400 5=4800 6=9600 7=19200 8=38400 9=57600 10=76800 11=93750 12=115200 13=187500
parameter p0010 i16   "Commissioning mode" access=action
parameter r0050 u16   "Active command data set" access=ro
parameter r0051 u16   "Active drive data set" access=ro
parameter p0730 bico  "Source of digital output 0"
parameter p0840 bico  "Source of ON/OFF1" index=0-3
parameter r0947 u16   "Fault codes" index=0-63 access=ro
parameter p0971 u16   "Save the parameters" access=action
parameter p1070 bico  "Source of the main setpoint" index=0-3
parameter p1082 float "Maximum speed" unit=1/min index=0-3
parameter p2000 float "Reference speed" unit=1/min
parameter p2040 float "Telegram timeout" unit=ms access=bus
parameter r2110 u16   "Warning codes" index=0-63 access=ro
warning 1009 "control unit hot"
