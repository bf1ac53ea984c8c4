# SPDX-License-Identifier: LGPL-2.1-or-later
# Leybold MAG.DRIVE digital, from manual 17200148_002_A1. The texts are model-written.
uss-profile 1
base leybold

pzd 2
counts 1
# Given again, so that only the bits below are kept.
control stop 0400
control run 0401
control ack 0480
keep 0800 P214=2
keep 1000 P214=1
keep 0100 P303&0020
role start-delay P36
backup stopped
# The manual's section 4.4: readings, and values that are for Leybold's own use.
backup live 10 12-15 30-31 33 39-43 50-121 129 144-145 148-149 154-157 160-166 169-170 175
backup live 207-208 212-213 215-216 231 243-244 300-302 305-306 311 320-324 340-341 347 351
backup live 357-386 400-455 500-508 800-803 1019-1020

control-bit 11 "purge"
control-bit 12 "vent"
status 8 "cooling water too hot"
status 14 "no purge gas"

parameter P4    u16 "Link voltage" unit=V scale=0.1 access=ro
parameter P6    u16 "Power" unit=W scale=0.1 access=ro
parameter P8    i16 "Save all settings" access=action,volatile
parameter P11   i16 "Converter temperature" unit=°C access=ro
parameter P16   u16 "Motor temperature that warns" unit=°C access=ro
parameter P17   u16 "Rated motor current" unit=A scale=0.1 access=ro
parameter P18   u16 "Highest frequency" unit=Hz access=ro
parameter P19   u16 "Lowest frequency" unit=Hz access=ro
parameter P20   u16 "Internal setpoint" unit=Hz access=ro
parameter P22   u16 "Purge and vent function" max=3
parameter P23   u16 "Pump type" access=ro
parameter P24   u16 "Frequency setpoint, written at standstill" unit=Hz max=1050
parameter P25   u16 "Normal operation from" unit=% min=35 max=99
parameter P26   u16 "Bearing temperature for the relay" unit=°C max=200
parameter P27   u16 "Motor current for the relay" unit=A scale=0.1 max=25
parameter P28   u16 "Frequency for the relay" unit=Hz max=1050
parameter P29   u16 "Function of relay 6" max=11
parameter P32   u16 "Longest run-up or overload" unit=s max=10000
parameter P35   u16 "Display language" max=1
parameter P36   u16 "Start delay" unit=s
parameter P37   u16 "Bus address" max=31 access=bus
parameter P38   u16 "Start commands" access=ro
parameter P39   u16 "TMS faults" access=ro
parameter P40   u16 "Faults" access=ro
parameter P41   u16 "Overload faults" access=ro
parameter P42   u16 "Motor temperature faults" access=ro
parameter P43   u16 "Mains failures" access=ro
parameter P44   i32 "Pump's operating hours" unit=h scale=0.1 access=ro
parameter P102  u16 "Unbalance limit PVW13" unit=% access=ro
parameter P103  u16 "Unbalance limit PVW24" unit=% access=ro
parameter P104  u16 "Unbalance limit PZ12" unit=% access=ro
parameter P122  u16 "TMS setpoint" unit=°C max=140
parameter P123  u16 "TMS temperature" unit=°C access=ro
parameter P125  u16 "Bearing temperature" unit=°C access=ro
parameter P126  u16 "Bearing temperature that warns" unit=°C access=ro
parameter P127  u16 "Cooling water temperature" unit=°C access=ro
parameter P128  u16 "Water temperature that warns" unit=°C access=ro
parameter P131  u16 "Bearing temperature that trips" unit=°C access=ro
parameter P132  u16 "Water temperature that trips" unit=°C access=ro
parameter P133  u16 "Motor temperature that trips" unit=°C access=ro
parameter P146  u16 "Standby cycles" access=ro
parameter P147  u32 "Start and standby cycles" access=ro
parameter P150  u16 "Standby frequency, written at standstill" unit=Hz max=1050
parameter P151  u16 "Standby, apart from control bit 8" max=1 access=volatile
parameter P158  u16 "Trip at the limits of cycles and hours" max=1
parameter P167  u16 "Time, hhmm" access=ro
parameter P168  u32 "Date, yymmdd" access=ro
parameter P171  u16 "Fault codes" index=0-19 access=ro
parameter P172  u32 "Date of each fault" index=0-19 access=ro
parameter P173  u16 "Time of each fault" index=0-19 access=ro
parameter P174  u16 "Frequency at each fault" unit=Hz index=0-19 access=ro
parameter P176  u32 "Operating hours at each fault" unit=h scale=0.01 index=0-19 access=ro
parameter P179  hex "Control word after the timeout" access=bus
parameter P182  u16 "Telegram timeout" unit=s scale=0.1 access=bus
parameter P200  i16 "Unbalance PZ12" unit=% scale=0.01 access=ro
parameter P201  i16 "Unbalance PV13" unit=% scale=0.01 access=ro
parameter P204  i16 "Unbalance PW24" unit=% scale=0.01 access=ro
parameter P209  u16 "Analog input 1" unit=% scale=0.01 access=ro
parameter P210  u16 "Analog input 2" unit=% scale=0.01 access=ro
parameter P214  u16 "State of the valves" access=ro
parameter P220  u16 "Peak of PVW13" unit=mV scale=0.305 access=ro
parameter P221  u16 "Peak of PVW24" unit=mV scale=0.305 access=ro
parameter P222  u16 "Peak of PZ12" unit=mV scale=0.305 access=ro
parameter P227  u16 "Warnings 1" access=ro
parameter P228  u16 "Warnings 2" access=ro
parameter P229  u16 "TMS heating current" unit=A scale=0.1 access=ro
parameter P230  u16 "Warnings 3" access=ro
parameter P240  u16 "Function of relay 7" max=11
parameter P241  u16 "Function of input X14.45" max=2
parameter P242  u16 "Function of input X14.46" max=2
parameter P245  u16 "Highest converter firmware" access=ro
parameter P246  u16 "Lowest converter firmware" access=ro
parameter P303  u16 "Operating state" access=ro
parameter P312  u16 "Converter's catalogue number, ASCII" index=0-10 access=ro
parameter P313  u16 "Converter's name, ASCII" index=0-10 access=ro
parameter P315  u16 "Converter's serial number, ASCII" index=0-10 access=ro
parameter P316  u16 "Converter's hardware version" access=ro
parameter P318  u16 "Function of relay 8" max=11
parameter P319  u16 "Function of relay 9" max=11
parameter P325  u16 "Parameter for fault memory 1" access=ro
parameter P326  u16 "Parameter for fault memory 2" access=ro
parameter P327  u16 "Parameter for fault memory 3" access=ro
parameter P328  u16 "Parameter for fault memory 4" access=ro
parameter P329  u16 "Parameter for fault memory 5" access=ro
parameter P330  u16 "Values in fault memory 1" index=0-19 access=ro
parameter P331  u16 "Values in fault memory 2" index=0-19 access=ro
parameter P332  u16 "Values in fault memory 3" index=0-19 access=ro
parameter P333  u16 "Values in fault memory 4" index=0-19 access=ro
parameter P334  u16 "Values in fault memory 5" index=0-19 access=ro
parameter P335  u16 "Parameters in fault memory 1" index=0-19 access=ro
parameter P336  u16 "Parameters in fault memory 2" index=0-19 access=ro
parameter P337  u16 "Parameters in fault memory 3" index=0-19 access=ro
parameter P338  u16 "Parameters in fault memory 4" index=0-19 access=ro
parameter P339  u16 "Parameters in fault memory 5" index=0-19 access=ro
parameter P348  u16 "Scale of the analog output" unit=% scale=0.01 max=100
parameter P349  u16 "Version of the bearing's data" access=ro
parameter P350  u16 "Pump's catalogue number, ASCII" index=0-10 access=ro
parameter P352  u16 "Pump identifier's software version" access=ro
parameter P353  u16 "Pump identifier's hardware version" access=ro
parameter P354  u16 "Version of the pump identifier's data" access=ro
parameter P355  u16 "Pump's serial number, ASCII" index=0-10 access=ro
parameter P356  u16 "Parameter on the analog output" max=1023
parameter P397  u16 "Pump's type, ASCII" index=0-2 access=ro
parameter P398  u16 "Pump's size" access=ro
parameter P399  u16 "Pump's name, ASCII" index=0-13 access=ro

choice P22 0 "purge off"
choice P22 1 "purge on"
choice P22 2 "vent"
choice P22 3 "by X14 or the bus"
choice P35 0 "German"
choice P35 1 "English"
choice P214 0 "closed"
choice P214 1 "venting"
choice P214 2 "purging"
choice P241 0 "none"
choice P241 1 "standby"
choice P241 2 "reset"
choice P242 0 "none"
choice P242 1 "standby"
choice P242 2 "reset"
choice P29 0 "bearing temperature"
choice P29 1 "motor current"
choice P29 2 "frequency"
choice P29 3 "no cooling water"
choice P29 4 "no purge gas"
choice P29 5 "TMS at temperature"
choice P29 6 "venting"
choice P29 7 "standstill"
choice P29 8 "start command"
choice P29 9 "supply is good"
choice P29 10 "mains failure"
choice P29 11 "standby"
choice P240 0 "bearing temperature"
choice P240 1 "motor current"
choice P240 2 "frequency"
choice P240 3 "no cooling water"
choice P240 4 "no purge gas"
choice P240 5 "TMS at temperature"
choice P240 6 "venting"
choice P240 7 "standstill"
choice P240 8 "start command"
choice P240 9 "supply is good"
choice P240 10 "mains failure"
choice P240 11 "standby"
choice P318 0 "bearing temperature"
choice P318 1 "motor current"
choice P318 2 "frequency"
choice P318 3 "no cooling water"
choice P318 4 "no purge gas"
choice P318 5 "TMS at temperature"
choice P318 6 "venting"
choice P318 7 "standstill"
choice P318 8 "start command"
choice P318 9 "supply is good"
choice P318 10 "mains failure"
choice P318 11 "standby"
choice P319 0 "bearing temperature"
choice P319 1 "motor current"
choice P319 2 "frequency"
choice P319 3 "no cooling water"
choice P319 4 "no purge gas"
choice P319 5 "TMS at temperature"
choice P319 6 "venting"
choice P319 7 "standstill"
choice P319 8 "start command"
choice P319 9 "supply is good"
choice P319 10 "mains failure"
choice P319 11 "standby"

bit P303 0 "normal operation"
bit P303 1 "ready"
bit P303 2 "accelerating"
bit P303 3 "decelerating"
bit P303 4 "generating"
bit P303 5 "standby"
bit P227 0 "motor hot"
bit P227 1 "converter hot"
bit P227 2 "bearing hot"
bit P227 3 "cooling water hot"
bit P227 4 "TCU hot"
bit P227 5 "link to the pump identifier"
bit P227 6 "overspeed"
bit P227 7 "TCU warning"
bit P227 8 "no flow"
bit P227 9 "magnetic bearing code"
bit P227 10 "unbalance PVW13"
bit P227 11 "unbalance PVW24"
bit P227 12 "unbalance PZ12"
bit P227 13 "no purge gas"
bit P227 14 "too much purge gas"
bit P227 15 "running without purge gas"
bit P228 0 "TMS heater failed"
bit P228 1 "TMS too slow"
bit P228 2 "TMS sensor faulty"
bit P228 3 "TMS current too high"
bit P228 4 "TMS fuse blown"
bit P228 6 "pump identifier not read"
bit P228 7 "pump identifier not written"
bit P228 8 "pump identifier silent at power-up"
bit P228 9 "ABS off"
bit P228 10 "ABS on"
bit P228 11 "magnetic bearing off"
bit P228 12 "magnetic bearing overloaded"
bit P228 13 "internal overload"
bit P228 14 "SPI from the bearing"
bit P228 15 "SPI to the bearing"
bit P230 0 "bad data from the pump identifier"
bit P230 1 "protocol error of the pump identifier"
bit P230 2 "pump identifier silent"
bit P230 3 "wrong TMS temperature"
bit P230 5 "cycles at their limit"
bit P230 6 "hours at their limit"
bit P230 7 "EEPROM contents"

fault 1 "overload"
fault 2 "motor too hot"
fault 3 "mains failure"
fault 4 "converter too hot"
fault 5 "overspeed"
fault 6 "overload, below the shutdown frequency"
fault 7 "normal speed not reached in time"
fault 8 "no link to the pump identifier"
fault 9 "bearing too hot"
fault 10 "cooling water too hot"
fault 11 "warning of the TMS"
fault 12 "warning of unbalance PVW13"
fault 13 "warning of unbalance PVW24"
fault 14 "warning of unbalance PZ12"
fault 15 "warning of the magnetic bearings"
fault 16 "overloaded for too long"
fault 17 "no motor current"
fault 18 "faulty connection to the pump"
fault 19 "P20 not reached in time"
fault 20 "TMS fault"
fault 21 "TMS fault"
fault 22 "TMS fault"
fault 23 "TMS fault"
fault 24 "TMS fault"
fault 26 "bearing sensor shorted"
fault 27 "cooling water sensor shorted"
fault 28 "motor sensor shorted"
fault 29 "bearing sensor open"
fault 30 "cooling water sensor open"
fault 31 "faulty internal connection"
fault 32 "faulty internal connection"
fault 33 "bearing PZ12 overloaded"
fault 34 "bearing PV13 overloaded"
fault 35 "bearing PW24 overloaded"
fault 37 "warning of the flow"
fault 38 "warning of running without purge gas"
fault 39 "magnetic bearing fault"
fault 40 "magnetic bearing, with purge gas off"
fault 41 "magnetic bearing, with purge gas on"
fault 42 "wrong magnetic bearing code"
fault 43 "internal fault, for Leybold to check"
fault 44 "internal fault, for Leybold to check"
fault 45 "internal fault, for Leybold to check"
fault 46 "internal fault, for Leybold to check"
fault 47 "internal fault, for Leybold to check"
fault 48 "internal fault, for Leybold to check"
fault 49 "internal fault, for Leybold to check"
fault 50 "internal fault, for Leybold to check"
fault 51 "internal fault, for Leybold to check"
fault 52 "internal fault, for Leybold to check"
fault 53 "internal fault, for Leybold to check"
fault 54 "internal fault, for Leybold to check"
fault 55 "internal fault, for Leybold to check"
fault 56 "external emergency contact open"
fault 57 "internal fault"
fault 58 "internal fault"
fault 59 "internal fault"
fault 60 "internal fault"
fault 61 "internal fault"
fault 62 "internal fault"
fault 63 "SPI communication failed"
fault 64 "the bearing's data is faulty"
fault 65 "internal communication timed out"
fault 66 "magnetic bearing overloaded"
fault 67 "internal overload"
fault 68 "rotor not lifted"
fault 69 "warning that ABS is off"
fault 70 "warning that ABS is on"
fault 71 "parameter download failed"
fault 72 "firmware download failed"
fault 73 "too many cycles"
fault 74 "too many operating hours"
fault 75 "faulty configuration"
fault 76 "the firmware needs an update"
