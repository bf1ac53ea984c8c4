# SPDX-License-Identifier: LGPL-2.1-or-later
# Leybold MAG integra (MAG.DRIVE iM), from manual 300336926_002_A1. The texts are model-written.
uss-profile 1
base leybold

# Given again, so that only the bits below are kept.
control stop 0400
control run 0401
control ack 0480
keep 0100 P303&0020
cannot-keep 1800
setpoint-word 2
setpoint-bits 0040
role maximum P18
role minimum P19
role start-delay P36
timeout-fault 81
backup stopped
backup address P254

control-bit 6 "setpoint in PZD2"
control-bit 11 "purge"
control-bit 12 "vent"
status 12 "a wear counter is at its limit"
actual 5 "not used"
actual 6 "link voltage" 0.1 V

parameter P2    i32 "Software version" access=ro
parameter P4    u16 "Link voltage" unit=V scale=0.1 access=ro
parameter P8    i32 "Save all settings" access=action,volatile
parameter P11   u16 "Converter temperature" unit=°C access=ro
parameter P16   u16 "Motor temperature that warns" unit=°C access=ro
parameter P17   u16 "Rated motor current" unit=A scale=0.1 access=ro
parameter P18   u16 "Highest frequency" unit=Hz max=650 access=ro
parameter P19   u16 "Lowest frequency" unit=Hz access=ro
parameter P20   u16 "Frequency to reach within P183" unit=Hz access=ro
parameter P21   u16 "Current that counts as overload" unit=A scale=0.1 access=ro
parameter P23   u16 "Pump type" access=ro
parameter P24   u16 "Frequency setpoint" unit=Hz max=650
parameter P25   u16 "Normal operation from" unit=% min=35 max=99
parameter P32   u16 "Longest run-up" unit=s max=3600
parameter P36   u16 "Start delay" unit=s max=3600
parameter P38   u16 "Starts from standstill" access=ro
parameter P44   i32 "Pump's operating hours" unit=h scale=0.01 access=ro
parameter P45   i16 "Highest frequency of this type" unit=Hz access=ro
parameter P50   i32 "Pump's catalogue number" access=ro
parameter P52   i32 "Pump's serial number" access=ro
parameter P54   i32 "Date of manufacture, DDMMYY" access=ro
parameter P56   i32 "Date of the last service, DDMMYY" access=ro
parameter P60   i32 "Hours at the last service" unit=h scale=0.01 access=ro
parameter P62   i32 "Date of the last repair, DDMMYY" access=ro
parameter P66   i32 "Hours at the last repair" unit=h scale=0.01 access=ro
parameter P86   u16 "Repairs" access=ro
parameter P105  u16 "Touchdowns" access=ro
parameter P106  i32 "Time in touchdowns" unit=s scale=0.01 access=ro
parameter P109  u16 "Touchdowns allowed" access=ro
parameter P110  i32 "Time allowed in touchdowns" unit=s scale=0.01 access=ro
parameter P125  u16 "Bearing temperature" unit=°C access=ro
parameter P126  u16 "Bearing temperature that warns" unit=°C access=ro
parameter P131  u16 "Bearing temperature that trips" unit=°C access=ro
parameter P133  u16 "Motor temperature that trips" unit=°C access=ro
parameter P143  i16 "Motor voltage" unit=V scale=0.1 access=ro
parameter P144  u16 "Run-ups that warn" access=ro
parameter P145  u16 "Run-ups that trip" access=ro
parameter P146  u16 "Run-ups from standby" access=ro
parameter P147  u16 "Run-ups" access=ro
parameter P150  u16 "Standby frequency" unit=Hz max=650
parameter P154  i32 "Hours that warn" unit=h scale=0.01 access=ro
parameter P155  i32 "Hours that trip" unit=h scale=0.01 access=ro
parameter P157  i32 "Hours that block a start" unit=h scale=0.01 access=ro
parameter P176  i32 "Operating hours at each fault" unit=h scale=0.01 index=0-39 access=ro
parameter P181  u16 "Fieldbus timeout" unit=s scale=0.1 max=20 access=bus
parameter P182  u16 "Telegram timeout" unit=s scale=0.1 max=20 access=bus
parameter P183  u16 "Longest time to reach P20" unit=s access=ro
parameter P184  u16 "Converter's operating hours" unit=h access=ro
parameter P220  u16 "Peak orbit in plane 1" access=ro
parameter P221  u16 "Peak orbit in plane 2" access=ro
parameter P222  u16 "Peak axial deflection" access=ro
parameter P227  u16 "Warnings 1" access=ro
parameter P228  u16 "Warnings 2" access=ro
parameter P230  u16 "Warnings 3" access=ro
parameter P232  u16 "Warnings 4" access=ro
parameter P233  u16 "Warnings 5" access=ro
parameter P243  u16 "Time to ride through a mains dip" unit=s max=9999
parameter P254  u16 "RS-485 address after the next power-up" max=31 access=bus
parameter P263  u16 "Touchdowns while generating" access=ro
parameter P264  u16 "Touchdowns allowed while generating" access=ro
parameter P265  u16 "Lowest frequency for generating" unit=Hz access=ro
parameter P266  u16 "Touchdowns at a full shutdown, by the pump" access=ro
parameter P267  u16 "Touchdowns at a full shutdown, by the converter" access=ro
parameter P268  u16 "Touchdowns allowed at a full shutdown" access=ro
parameter P303  i32 "Operating state" access=ro
parameter P312  u16 "Converter's catalogue number, ASCII" index=0-10 access=ro
parameter P315  u16 "Converter's serial number, ASCII" index=0-10 access=ro
parameter P343  u16 "Run-up current" access=ro
parameter P346  u16 "START and STOP keys locked" max=1
parameter P350  u16 "Pump's catalogue number, ASCII" index=0-18 access=ro
parameter P354  u16 "Revision of the pump's data, ASCII" index=0-28 access=ro
parameter P390  u16 "Heat sink temperature" unit=°C access=ro
parameter P398  u16 "Pumping speed" unit=l/s access=ro
parameter P399  u16 "Pump's name, ASCII" index=0-18 access=ro
parameter P772  u16 "Further index of the pump's data" access=ro
parameter P774  u16 "Voltage of the valve outputs" unit=V scale=0.1 access=ro
parameter P775  u16 "Safety system's faults 1" index=0-7 access=ro
parameter P776  u16 "Safety system's faults 2" index=0-7 access=ro
parameter P777  u16 "Safety system's faults 3" index=0-7 access=ro
parameter P778  u16 "Motor type" access=ro
parameter P779  i16 "Highest braking current" unit=A scale=0.01 access=ro
parameter P780  u16 "Bearing stage temperature that trips" unit=°C access=ro
parameter P781  u16 "Bearing stage temperature that warns" unit=°C access=ro
parameter P782  u16 "Longest overload" unit=s access=ro
parameter P783  u16 "Longest high load" unit=s access=ro
parameter P786  u16 "Heat sink temperature that trips" unit=°C access=ro
parameter P787  u16 "Converter air temperature that trips" unit=°C access=ro
parameter P796  u16 "Control board's revision" access=ro
parameter P797  u16 "Control board's variant" access=ro
parameter P798  u16 "Transfer board's revision" access=ro
parameter P799  u16 "Power board's revision" access=ro
parameter P801  i16 "Bearing currents 1a, 2a, 1b, 2b and Z" unit=A scale=0.01 index=0-4 access=ro
parameter P804  u16 "Supply voltage" unit=V scale=0.1 access=ro
parameter P815  i16 "Bearing current 1a" unit=mA access=ro
parameter P816  i16 "Bearing current 2a" unit=mA access=ro
parameter P817  i16 "Bearing current 1b" unit=mA access=ro
parameter P818  i16 "Bearing current 2b" unit=mA access=ro
parameter P819  i16 "Bearing current Z" unit=mA access=ro
parameter P824  u16 "Function of output X200" max=199
parameter P825  u16 "Function of output X201" max=199
parameter P826  u16 "Function of output X202" max=199
parameter P827  u16 "Force output X200" max=2 access=volatile
parameter P828  u16 "Force output X201" max=2 access=volatile
parameter P829  u16 "Force output X202" max=2 access=volatile
parameter P833  u16 "Bearing stage temperature" unit=°C access=ro
parameter P834  u16 "Flange temperature" unit=°C access=ro
parameter P848  u16 "Bus adapter's version" index=0-9 access=ro
parameter P872  i16 "Bearing current 1c" unit=mA access=ro
parameter P873  i16 "Bearing current 2c" unit=mA access=ro
parameter P880  u16 "Flange temperature that warns" unit=°C access=ro
parameter P881  u16 "Flange temperature that trips" unit=°C access=ro
parameter P882  u16 "Heat sink temperature that warns" unit=°C access=ro
parameter P883  u16 "Converter air temperature that warns" unit=°C access=ro
parameter P918  u16 "Fieldbus address" access=bus
parameter P923  u16 "Fieldbus address in force" access=ro
parameter P924  u16 "Take the fieldbus address from P918" max=1 access=bus

choice P824 0 "always off"
choice P824 1 "fault"
choice P824 2 "no fault"
choice P824 3 "warning"
choice P824 4 "no warning"
choice P824 5 "at speed"
choice P824 6 "not at speed"
choice P824 7 "turning"
choice P824 8 "not turning"
choice P824 9 "setpoint reached"
choice P824 10 "supply low"
choice P824 11 "supply high"
choice P824 12 "motor hot"
choice P824 13 "power stage hot"
choice P824 14 "converter air hot"
choice P824 15 "bearing hot"
choice P824 16 "overspeed"
choice P824 17 "overload"
choice P824 18 "set by the bus"
choice P824 19 "always on"
choice P824 20 "RS-485 direction"
choice P824 21 "optional vent valve"
choice P824 22 "purge valve off"
choice P824 23 "purge valve on"
choice P824 24 "vent valve off"
choice P824 25 "vent valve on"
choice P824 26 "cooling valve off"
choice P824 27 "cooling valve on"
choice P825 0 "always off"
choice P825 1 "fault"
choice P825 2 "no fault"
choice P825 3 "warning"
choice P825 4 "no warning"
choice P825 5 "at speed"
choice P825 6 "not at speed"
choice P825 7 "turning"
choice P825 8 "not turning"
choice P825 9 "setpoint reached"
choice P825 10 "supply low"
choice P825 11 "supply high"
choice P825 12 "motor hot"
choice P825 13 "power stage hot"
choice P825 14 "converter air hot"
choice P825 15 "bearing hot"
choice P825 16 "overspeed"
choice P825 17 "overload"
choice P825 18 "set by the bus"
choice P825 19 "always on"
choice P825 20 "RS-485 direction"
choice P825 21 "optional vent valve"
choice P825 22 "purge valve off"
choice P825 23 "purge valve on"
choice P825 24 "vent valve off"
choice P825 25 "vent valve on"
choice P825 26 "cooling valve off"
choice P825 27 "cooling valve on"
choice P826 0 "always off"
choice P826 1 "fault"
choice P826 2 "no fault"
choice P826 3 "warning"
choice P826 4 "no warning"
choice P826 5 "at speed"
choice P826 6 "not at speed"
choice P826 7 "turning"
choice P826 8 "not turning"
choice P826 9 "setpoint reached"
choice P826 10 "supply low"
choice P826 11 "supply high"
choice P826 12 "motor hot"
choice P826 13 "power stage hot"
choice P826 14 "converter air hot"
choice P826 15 "bearing hot"
choice P826 16 "overspeed"
choice P826 17 "overload"
choice P826 18 "set by the bus"
choice P826 19 "always on"
choice P826 20 "RS-485 direction"
choice P826 21 "optional vent valve"
choice P826 22 "purge valve off"
choice P826 23 "purge valve on"
choice P826 24 "vent valve off"
choice P826 25 "vent valve on"
choice P826 26 "cooling valve off"
choice P826 27 "cooling valve on"
choice P827 0 "as P824 says"
choice P827 1 "on"
choice P827 2 "off"
choice P828 0 "as P825 says"
choice P828 1 "on"
choice P828 2 "off"
choice P829 0 "as P826 says"
choice P829 1 "on"
choice P829 2 "off"

bit P303 0 "normal operation"
bit P303 1 "ready"
bit P303 2 "accelerating"
bit P303 3 "decelerating"
bit P303 4 "generating"
bit P303 5 "standby"
bit P227 0 "motor hot"
bit P227 1 "converter hot"
bit P227 2 "bearing hot"
bit P227 6 "overspeed"
bit P227 10 "unbalance at the upper bearing"
bit P227 11 "unbalance at the lower bearing"
bit P227 12 "oscillation at the axial bearing"
bit P228 11 "rotor not lifted"
bit P228 12 "magnetic bearing overloaded, level 1"
bit P228 13 "power stage hot"
bit P230 4 "magnetic bearing overloaded, level 2"
bit P230 5 "run-ups at their limit"
bit P230 6 "operating hours at their limit"
bit P230 8 "high load"
bit P230 9 "axial bearing overloaded"
bit P230 11 "overload"
bit P230 12 "rotor displaced radially"
bit P230 14 "supply voltage out of range"
bit P230 15 "start locked"
bit P232 0 "bearing overload 0"
bit P232 1 "bearing overload 1"
bit P232 2 "bearing overload 2"
bit P232 3 "bearing overload 3"
bit P232 4 "bearing overload 4"
bit P232 5 "bearing overload 5"
bit P232 6 "bearing overload 6"
bit P232 8 "displaced in X1"
bit P232 9 "displaced in Y1"
bit P232 10 "displaced in X2"
bit P232 11 "displaced in Y2"
bit P232 12 "displaced in Z"
bit P232 13 "many touchdowns"
bit P232 14 "long in touchdowns"
bit P232 15 "many run-downs on the touchdown bearings"
bit P233 0 "flange hot"

fault 2 "motor too hot"
fault 3 "supply voltage failed"
fault 4 "converter too hot"
fault 5 "overload, below the minimum speed"
fault 6 "normal speed not reached in time"
fault 7 "run-up time exceeded"
fault 9 "bearing too hot"
fault 12 "rotor deflected at the high-vacuum bearing"
fault 13 "rotor deflected at the forevacuum bearing"
fault 14 "rotor deflected at the axial bearing"
fault 16 "overloaded for too long"
fault 17 "motor current too low"
fault 19 "minimum speed not reached in time"
fault 26 "bearing temperature sensor faulty"
fault 28 "motor temperature sensor faulty"
fault 31 "high load for too long"
fault 39 "the bearing cannot lift the rotor"
fault 43 "overspeed"
fault 63 "stored parameters do not match"
fault 65 "internal communication failed"
fault 66 "magnetic bearing current too high"
fault 67 "internal overload"
fault 71 "first set-up of the parameters failed"
fault 73 "too many run-ups"
fault 74 "too many operating hours"
fault 75 "the pump could not be initialised"
fault 77 "too many touchdowns"
fault 78 "too long in touchdowns"
fault 79 "internal communication failed"
fault 80 "invalid combination of interface modules"
fault 81 "USS telegram timeout (P182)"
fault 82 "fieldbus timeout"
fault 90 "setpoint above P45"
fault 200 "pump identifier too hot"
fault 201 "unknown fault of the control board"
fault 203 "self-test failed"
fault 204 "too little memory for the scope"
fault 206 "the pump's parameters are faulty"
fault 209 "the pump could not be initialised"
fault 210 "transfer to the pump identifier broke off"
fault 213 "link overvoltage"
fault 914 "P893 is not initialised"
fault 915 "link undervoltage"
fault 916 "sensor Z out of alignment"
fault 917 "sensor Y2 out of alignment"
fault 918 "sensor X2 out of alignment"
fault 919 "sensor Y1 out of alignment"
fault 920 "sensor X1 out of alignment"
fault 921 "the current controller did not start"
fault 922 "the MM module did not start"
fault 923 "position task 2 did not start"
fault 924 "position task 1 did not start"
fault 925 "the software does not suit the board"
fault 926 "floating-point fault"
fault 927 "system stack overflow"
fault 928 "user stack overflow"
fault 929 "system stack overflow"
fault 930 "system stack underflow"
fault 931 "illegal word access"
fault 932 "undefined instruction"
fault 933 "faulty memory access"
fault 934 "undefined instruction"
fault 935 "a safety processor found a fault"
fault 936 "current offset or gain has drifted"
fault 937 "sensor offsets out of range"
fault 938 "cable parameters are still as shipped"
fault 939 "the pump identifier's checksum was not finished"
fault 940 "the converter's checksum was not finished"
fault 941 "the bus adapter's version does not fit"
fault 949 "wrong checksum of the settings"
fault 950 "wrong checksum of the self-saved parameters"
fault 951 "a text could not be stored"
fault 952 "the parameter memory could not be read"
fault 953 "the parameter memory could not be written"
fault 955 "internal bus timeout"
fault 956 "the bus adapter got no opcode"
fault 957 "the bus adapter got an invalid opcode"
fault 958 "the bus adapter could not read a parameter"
fault 959 "the bus adapter could not write a parameter"
fault 979 "floating-point fault"
fault 980 "too little memory for module parameters"
fault 982 "generator mode did not start"
fault 983 "the speed controller did not start"
fault 984 "the speed calculation did not start"
fault 985 "the current controller did not start"
fault 986 "the controller did not start"
fault 987 "fault of the state machine"
fault 988 "motor protection did not start"
fault 989 "fault of a number format"
fault 990 "internal parameter access failed"
fault 991 "a stored value could not be loaded"
fault 992 "user stack overflow"
fault 994 "an auxiliary parameter failed its check"
fault 995 "exception"
fault 996 "unknown access level"
fault 997 "an auxiliary parameter could not be enabled"
