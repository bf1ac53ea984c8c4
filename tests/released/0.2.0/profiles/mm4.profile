# SPDX-License-Identifier: LGPL-2.1-or-later
uss-profile 1
base generic
pkw 127
pzd 2
request-words 4
indexed-read-task 1
broadcast-bit0 0
faults-per-trip 2
role board-diagnosis r2054
role warning-code r2110[0]
backup range 1-3999
backup commands 10 340 802-804 970-972 1900 1910 1960 2350 3900 3950 3980 3981
backup live 948-949 952 2114-2115
backup bus 14 918 2040-2041
backup read-only 9
backup stopped
backup unlock P0003 3
backup mode P0010 1 0
backup save P0971 1 clears
backup address P2011[0]
backup pzd P2012[0]
backup pkw P2013[0]
backup rate P2010[0] 3=1200 4=2400 5=4800 6=9600 7=19200 8=38400 9=57600 10=76800 11=93750 12=115200
parameter P0003 u16   "Access level"
parameter P0004 u16   "Parameter filter"
parameter P0005 u16   "Value on the display"
parameter P0010 u16   "Commissioning mode" access=action
parameter r0053 u16   "Status word 2" access=ro
parameter P0100 u16   "Region: Europe or North America"
parameter P0304 u16   "Rated motor voltage" unit=V index=0-2
parameter P0305 float "Rated motor current" unit=A index=0-2
parameter P0307 float "Rated motor power, in kW or hp by P0100" index=0-2
parameter P0308 float "Rated motor power factor" index=0-2
parameter P0310 float "Rated motor frequency" unit=Hz index=0-2
parameter P0311 u16   "Rated motor speed" unit=1/min index=0-2
parameter P0340 u16   "Calculate the motor data" index=0-2 access=action
parameter P0700 u16   "Command source" index=0-2
parameter P0701 u16   "Function of digital input 1" index=0-2
parameter P0702 u16   "Function of digital input 2" index=0-2
parameter P0703 u16   "Function of digital input 3" index=0-2
parameter P0719 u16   "Command and setpoint source" index=0-2
parameter P0731 bico  "Source of digital output 1" index=0-2
parameter P0809 u16   "Copy a command data set" index=0-2 access=action
parameter P0810 bico  "Source of command data set bit 0"
parameter P0811 bico  "Source of command data set bit 1"
parameter P0819 u16   "Copy a drive data set" index=0-2 access=action
parameter P0840 bico  "Source of ON/OFF1" index=0-2
parameter P0918 u16   "PROFIBUS address" access=bus
parameter r0947 u16   "Fault codes" access=ro index=0-7
parameter P0970 u16   "Factory reset" access=action
parameter P0971 u16   "Copy RAM to EEPROM" access=action
parameter P1000 u16   "Setpoint source" index=0-2
parameter P1001 float "Fixed frequency 1" unit=Hz index=0-2
parameter P1002 float "Fixed frequency 2" unit=Hz index=0-2
parameter P1003 float "Fixed frequency 3" unit=Hz index=0-2
parameter P1004 float "Fixed frequency 4" unit=Hz index=0-2
parameter P1005 float "Fixed frequency 5" unit=Hz index=0-2
parameter P1006 float "Fixed frequency 6" unit=Hz index=0-2
parameter P1007 float "Fixed frequency 7" unit=Hz index=0-2
parameter P1040 float "Motor potentiometer setpoint" unit=Hz index=0-2
parameter P1058 float "Jog frequency, right" unit=Hz index=0-2
parameter P1059 float "Jog frequency, left" unit=Hz index=0-2
parameter P1060 float "Jog ramp-up time" unit=s index=0-2
parameter P1061 float "Jog ramp-down time" unit=s index=0-2
parameter P1070 bico  "Source of the main setpoint" index=0-2
parameter P1080 float "Minimum frequency" unit=Hz index=0-2
parameter P1082 float "Maximum frequency" unit=Hz index=0-2
parameter P1120 float "Ramp-up time" unit=s index=0-2
parameter P1121 float "Ramp-down time" unit=s index=0-2
parameter P1124 bico  "Source that selects the jog ramps" index=0-2
parameter P1135 float "OFF3 ramp-down time" unit=s index=0-2
parameter P1230 bico  "Source that enables DC braking" index=0-2
parameter P1300 u16   "Control mode" index=0-2
parameter P1800 u16   "Pulse frequency" unit=kHz
parameter P1820 u16   "Reversed phase sequence" index=0-2
parameter P1910 u16   "Identify the motor data" access=action
parameter P1960 u16   "Tune the speed controller" access=action
parameter P2000 float "Reference frequency" unit=Hz index=0-2
parameter P2009 u16   "USS setpoint scaling" index=0-1
parameter P2010 u16   "USS rate code" index=0-1 access=bus
parameter P2011 u16   "USS address" index=0-1 access=bus
parameter P2012 u16   "USS PZD length" index=0-1 access=bus
parameter P2013 u16   "USS PKW length" index=0-1 access=bus
parameter P2014 u16   "USS telegram timeout" unit=ms index=0-1 access=bus
parameter P2016 bico  "Process data sent on RS-232" index=0-7
parameter P2019 bico  "Process data sent on RS-485" index=0-7
parameter r2110 u16   "Warning codes" access=ro index=0-3
parameter P3900 u16   "End of quick commissioning" access=action
warning 501 "at the current limit"
