# SPDX-License-Identifier: LGPL-2.1-or-later
# Siemens SINAMICS G120, whose speeds are in 1/min. The texts are model-written, and no
# row was tried on a real drive. The errors, bits, sources and bus settings are from the
# operating instructions of the G120C, G120XA and CU230P-2. The other rows and the faults are
# from Siemens' online help, or from programs that quote the list manual, such as
# brtiberio/Sinamics_Canopen. That manual was not at hand, so most integer types and the
# index ranges have no source; the drive's answer overrules a wrong width.
uss-profile 1
base generic

pkw 127
pzd 2
eeprom-task 0
broadcasts 0
zeros-trip 1
faults-per-trip 8

word-probe none
connector-bits FC00
role command-source p0840 2090.0
role setpoint-source p1070 2050.1
role source-override none
role commissioning p0010
# The reference is the same in all data sets.
role reference none
role reference p2000
role absolute-scale none
role maximum p1082
role warning-code r2110[0]
role telegram-timeout p2040
timeout-fault 1910
data-set command r0050 command-source setpoint-source
data-set drive r0051 maximum

# Control bits 8, 9, 12 and 15 are reserved, and so is status bit 12.
control jog-right none
control jog-left none
control-bit 8 ""
control-bit 9 ""
control-bit 11 "reverse"
control-bit 13 "motor potentiometer up"
control-bit 14 "motor potentiometer down"
status 8 "at its setpoint"
status 10 "comparison speed reached"
status 11 "" "at its current or torque limit"
status 13 "" "motor hot"
status 14 "forward" "reverse"
status 15 "" "inverter overloaded"

error 9 "the parameter has no description"
error 10 "the access group is wrong"
error 18 "an error that the drive does not name"
error 20 "the value is not allowed"
error 134 "the parameter can change only while p0010 is 15"
error 135 "know-how protection is on"
error 200 "the value is below the present lower limit"
error 201 "the value is above the present upper limit"
error 204 "an access code is needed"

# The ranges, the commands, the live values and the read-only bit have no source. The
# safety parameters, from 9000 to 10999, need their own acceptance test and are left out.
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
parameter r0021 float "Actual speed" unit=1/min access=ro
parameter r0024 float "Output frequency" unit=Hz access=ro
parameter r0025 float "Output voltage" unit=V access=ro
parameter r0026 float "DC link voltage" unit=V access=ro
parameter r0027 float "Output current" unit=A access=ro
parameter r0050 u16   "Active command data set" access=ro
parameter r0051 u16   "Active drive data set" access=ro
parameter r0052 u16   "Status word 1" access=ro
parameter r0054 u16   "Control word 1" access=ro
parameter p0340 i16   "Calculate the motor data" index=0-3 access=action  # no source
parameter p0730 bico  "Source of digital output 0"
parameter p0810 bico  "Source of command data set bit 0"
parameter p0811 bico  "Source of command data set bit 1"
parameter p0820 bico  "Source of drive data set bit 0" index=0-3
parameter p0821 bico  "Source of drive data set bit 1" index=0-3
parameter p0840 bico  "Source of ON/OFF1" index=0-3
parameter p0844 bico  "Source of OFF2" index=0-3
parameter p0848 bico  "Source of OFF3" index=0-3
parameter p0852 bico  "Source that enables operation" index=0-3
parameter p0854 bico  "Source of control by the bus" index=0-3
parameter p0918 u16   "PROFIBUS address" access=bus  # no source
parameter r0947 u16   "Fault codes" index=0-63 access=ro
parameter p0970 u16   "Factory reset" access=action
parameter p0971 u16   "Save the parameters" access=action
parameter p0972 u16   "Restart the drive" access=action
parameter p1070 bico  "Source of the main setpoint" index=0-3
parameter p1080 float "Minimum speed" unit=1/min index=0-3
parameter p1082 float "Maximum speed" unit=1/min index=0-3
parameter p1113 bico  "Source that reverses" index=0-3
parameter p1120 float "Ramp-up time" unit=s index=0-3
parameter p1121 float "Ramp-down time" unit=s index=0-3
parameter p1135 float "OFF3 ramp-down time" unit=s index=0-3
parameter p1900 i16   "Identify the motor data" access=action
parameter p1910 i16   "Choose the motor identification" access=action  # no source
parameter p1960 i16   "Choose the rotating measurement" access=action  # no source
parameter p2000 float "Reference speed" unit=1/min
parameter p2020 i16   "Rate code" access=bus
parameter p2021 u16   "Address" access=bus
parameter p2022 u16   "USS PZD length" access=bus
parameter p2023 i16   "USS PKW length" access=bus
parameter p2030 i16   "Protocol" access=bus
parameter p2040 float "Telegram timeout" unit=ms access=bus
parameter r2110 u16   "Warning codes" index=0-63 access=ro
parameter p3900 i16   "End of quick commissioning" access=action  # no source

choice p2020 4 "2400 baud"
choice p2020 5 "4800 baud"
choice p2020 6 "9600 baud"
choice p2020 7 "19200 baud"
choice p2020 8 "38400 baud"
choice p2020 9 "57600 baud"
choice p2020 10 "76800 baud"
choice p2020 11 "93750 baud"
choice p2020 12 "115200 baud"
choice p2020 13 "187500 baud"
choice p2023 127 "variable"

fault 1000 "the firmware has failed"
fault 1910 "no telegrams on the bus"
fault 7011 "motor too hot"
fault 7016 "the motor's temperature sensor has failed"
fault 7220 "control bit 10 was clear while the motor ran"
fault 7801 "overcurrent in the motor"
fault 7802 "the power unit is not ready"
fault 7807 "short circuit or earth fault at the motor output"
fault 7860 "external fault 1"
fault 7900 "the motor is blocked"
fault 7901 "the motor is too fast"
fault 30001 "overcurrent in the power unit"
fault 30002 "overvoltage"
fault 30003 "undervoltage"
fault 30004 "heat sink too hot"
fault 30005 "power unit overloaded"
fault 30011 "a mains phase is missing"
fault 30012 "no signal from the heat sink's temperature sensor"
fault 30021 "earth fault"
fault 30024 "power unit too hot by its thermal model"
fault 30035 "intake air too hot"
fault 30037 "rectifier too hot"
fault 30059 "the inner fan has failed"

warning 1009 "control unit hot"
warning 1016 "the firmware has been changed"
warning 5000 "heat sink hot"
warning 7012 "motor hot by its thermal model"
warning 7015 "trouble with the motor's temperature sensor"
warning 7910 "motor hot"
warning 30034 "power unit hot inside"
