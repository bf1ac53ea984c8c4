# SPDX-License-Identifier: LGPL-2.1-or-later
# Siemens MICROMASTER 410, 420, 430 and 440. The texts are model-translated, and
# no row was tried on a real drive. Limits differ by model; the drive checks them.
# The tasks, errors, status bits and bus settings are from the USS and PROFIBUS
# manuals. The other rows, the index ranges, the choices and the fault texts are
# from general knowledge of the series, and were not checked against a manual.
uss-profile 1
base generic

pkw 127
pzd 2
request-words 4
indexed-read-task 1
broadcast-bit0 0
faults-per-trip 2
role board-diagnosis r2054
actual 4 "status word 2, if P2019[3] is 53" r0053

error 200 "the value is below the present lower limit"
error 201 "the value is above the present upper limit"
error 203 "the parameter is hidden from the operator panel"
error 204 "the access level is too low"

control-bit 11 "reverse"
control-bit 13 "motor potentiometer up"
control-bit 14 "motor potentiometer down"
status 11 "" "motor at its current limit"
status 13 "" "motor overloaded"
status 14 "forward"
status 15 "" "inverter overloaded"

parameter r0002 u16   "Drive state" access=ro
parameter P0003 u16   "Access level"
parameter P0004 u16   "Parameter filter"
parameter P0005 u16   "Value on the display"
parameter P0010 u16   "Commissioning mode" access=action
parameter r0018 float "Firmware version" access=ro
parameter r0020 float "Frequency setpoint" unit=Hz access=ro
parameter r0021 float "Actual frequency" unit=Hz access=ro
parameter r0022 float "Rotor speed" unit=1/min access=ro
parameter r0024 float "Output frequency" unit=Hz access=ro
parameter r0025 float "Output voltage" unit=V access=ro
parameter r0026 float "DC link voltage" unit=V access=ro
parameter r0027 float "Output current" unit=A access=ro
parameter r0052 u16   "Status word 1" access=ro
parameter r0053 u16   "Status word 2" access=ro
parameter r0054 u16   "Control word 1" access=ro
parameter r0055 u16   "Control word 2" access=ro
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
parameter r0722 u16   "Digital inputs" access=ro
parameter P0731 bico  "Source of digital output 1" index=0-2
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
parameter r2054 u16   "Diagnosis of the PROFIBUS board" index=0-6 access=ro
parameter r2110 u16   "Warning codes" access=ro index=0-3
parameter P3900 u16   "End of quick commissioning" access=action

bit r0052 0 "ready to switch on"
bit r0052 1 "ready to run"
bit r0052 2 "running"
bit r0052 3 "fault"
bit r0052 4 "" "OFF2 (coast) active"
bit r0052 5 "" "OFF3 (quick stop) active"
bit r0052 6 "switch-on inhibited"
bit r0052 7 "warning"
bit r0052 9 "control requested"
bit r0052 10 "frequency reached"
bit r0052 11 "" "motor at its current limit"
bit r0052 13 "" "motor overloaded"
bit r0052 14 "forward"
bit r0052 15 "" "inverter overloaded"

# The manual leaves bits 1 and 2 unclear, and bits 12 to 15 differ by model.
bit r0053 0 "DC brake on"
bit r0053 3 "current at or over its limit"
bit r0053 4 "frequency over the threshold"
bit r0053 5 "frequency under the threshold"
bit r0053 6 "setpoint reached"
bit r0053 7 "voltage under the threshold"
bit r0053 8 "voltage over the threshold"
bit r0053 9 "opposite direction"
bit r0053 10 "PI frequency under the threshold"
bit r0053 11 "PI controller saturated"

choice P0700 4 "USS on RS-232"
choice P0700 5 "USS on RS-485"
choice P1000 4 "USS on RS-232"
choice P1000 5 "USS on RS-485"
choice P2010 4 "2400 baud"
choice P2010 5 "4800 baud"
choice P2010 6 "9600 baud"
choice P2010 7 "19200 baud"
choice P2010 8 "38400 baud"
choice P2010 9 "57600 baud"
choice P2013 127 "variable"

fault 1 "overcurrent"
fault 2 "overvoltage"
fault 3 "undervoltage"
fault 4 "inverter too hot"
fault 5 "inverter overloaded"
fault 11 "motor too hot"
fault 70 "no telegrams from the communication board"
fault 71 "no USS telegrams on RS-232"
fault 72 "no USS telegrams on RS-485"
fault 85 "external fault"
