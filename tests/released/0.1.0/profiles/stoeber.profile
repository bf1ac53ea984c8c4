# SPDX-License-Identifier: LGPL-2.1-or-later
# Stöber FAS, FDS and SDS 4000, firmware 4.5: the table that stoeber-fas, stoeber-fds and
# stoeber-sds share. By itself it has only the rows that are alike on all three.
# The texts are model-translated, and no row was tried on a real drive.
# Documentation/drives/stoeber.rst explains at= and per=.
uss-profile 1
family stoeber

# There is no control word: what process data means is set in the drive.
pzd 6
pause-chars 10
timeout-ms 600
# The longest wait for an action.
task-timeout-ms 60000

error 18 "the drive does not have this service"
error 19 "there is no value at this block and address"
error 20 "the value is too small"
error 21 "the value is too large"
error 22 "the value is within the limits, but not allowed"
error 23 "the value conflicts with other settings"
error 24 "the value cannot be reached through this interface"
error 25 "not possible in the drive's present state; check its enable input"

parameter A00 u8 "Save the parameters" at=13:0 max=1 access=action
parameter A80 u8 "Serial address" at=14:9 max=30 access=bus
parameter A81 u8 "Serial rate code" at=14:8 max=3 access=bus
parameter A82 u8 "CAN rate code" at=55:24 access=bus
parameter A83 u8 "Fieldbus address" at=55:25 max=125 access=bus
parameter A84 u8 "PROFIBUS rate code" at=33:120 access=ro

parameter B10 u8 "Motor poles" at=42,43:26 sets=2 scale=2 min=2 max=16
parameter B11 i16 "Rated motor power" at=42,43:6 sets=2 unit=W scale=10 min=120
parameter B12 i16 "Rated motor current" at=42,43:4 sets=2 unit=A scale=0.01 min=0
parameter B13 i16 "Rated motor speed" at=42,43:8 sets=2 unit=Hz scale=400/32768 models=fas,fds
parameter B13 i16 "Rated motor speed" at=42,43:8 sets=2 unit=rpm min=0 max=6000 models=sds
parameter B14 i16 "Rated motor voltage" at=42,43:2 sets=2 unit=V scale=0.1 min=0 max=480 models=fas,fds
parameter B15 i16 "Rated motor frequency" at=42,43:0 sets=2 unit=Hz scale=400/32768 min=9.99755859375 max=330.0048828125 models=fas,fds
parameter B16 u8 "Motor power factor" at=42,43:27 sets=2 scale=0.01 min=0.5 max=1 models=fas,fds
parameter B17 i16 "Standstill torque" at=42,43:60 sets=2 unit=Nm scale=0.01 min=0 models=sds

parameter C00 i16 "Minimum speed" at=38,39:4 sets=2 unit=Hz scale=400/32768 min=0 models=fas,fds
parameter C00 i16 "Minimum speed" at=38,39:4 sets=2 unit=rpm min=0 models=sds
parameter C01 i16 "Maximum speed" at=38,39:2 sets=2 unit=Hz scale=400/32768 models=fas,fds
parameter C01 i16 "Maximum speed" at=38,39:2 sets=2 unit=rpm max=6000 models=sds
parameter C02 u8 "Permitted direction" at=38,39:31 sets=2 max=2
parameter C03 i16 "Torque limit 1" at=40,41:2 sets=2 unit=% scale=400/32768
parameter C04 i16 "Torque limit 2" at=40,41:4 sets=2 unit=% scale=400/32768
parameter C53 text "Display text" at=38,39:38+9 sets=2

parameter D00 i16 "Setpoint acceleration, in 0.1 s x D98 per 150 Hz" at=48,49:0 sets=2 unit=ticks min=0 max=30000 models=fas,fds
parameter D00 i16 "Setpoint acceleration, per 3000 rpm" at=48,49:0 sets=2 unit=ms min=0 max=30000 models=sds
parameter D01 i16 "Setpoint deceleration, in 0.1 s x D98 per 150 Hz" at=48,49:2 sets=2 unit=ticks min=0 max=30000 models=fas,fds
parameter D01 i16 "Setpoint deceleration, per 3000 rpm" at=48,49:2 sets=2 unit=ms min=0 max=30000 models=sds
parameter D02 i16 "Speed at the highest setpoint" at=53,54:18 sets=2 unit=Hz scale=400/32768 min=0 max=398.876953125 models=fas,fds
parameter D02 i16 "Speed at the highest setpoint" at=53,54:18 sets=2 unit=rpm min=0 max=6000 models=sds
parameter D03 i16 "Highest setpoint" at=53,54:22 sets=2 unit=% scale=400/32768 max=398.876953125
parameter D04 i16 "Speed at the lowest setpoint" at=53,54:16 sets=2 unit=Hz scale=400/32768 min=0 max=398.876953125 models=fas,fds
parameter D04 i16 "Speed at the lowest setpoint" at=53,54:16 sets=2 unit=rpm min=0 max=6000 models=sds
parameter D05 i16 "Lowest setpoint" at=53,54:20 sets=2 unit=% scale=400/32768 min=0
parameter D06 i16 "Setpoint offset" at=53,54:14 sets=2 unit=% scale=400/32768 min=-398.9013671875 max=398.876953125
parameter D07 u8 "Setpoint function" at=53,54:25 sets=2
parameter D08 u8 "Setpoint monitoring" at=53,54:28 sets=2
parameter D09 u8 "Fixed setpoint number" at=53,54:34 sets=2 max=7

parameter E00 i16 "Motor current" at=33:14 unit=% scale=400/32768 per=current access=ro
parameter E01 i16 "Motor power" at=33:12 unit=% scale=400/32768 access=ro
parameter E02 i16 "Motor torque" at=33:6 unit=% scale=400/32768 access=ro
parameter E03 i16 "DC link voltage" at=33:28 unit=V scale=0.1 access=ro
parameter E04 i16 "Motor voltage, peak" at=33:30 unit=V scale=0.1 access=ro models=fas,fds
parameter E05 i16 "Motor frequency" at=33:10 unit=Hz scale=400/32768 access=ro models=fas,fds
parameter E06 i16 "Speed setpoint" at=33:32 unit=Hz scale=400/32768 access=ro models=fas,fds
parameter E06 i16 "Speed setpoint" at=33:32 unit=rpm scale=0.25 access=ro models=sds
parameter E07 i16 "Speed after the ramp" at=33:34 unit=Hz scale=400/32768 access=ro models=fas,fds
parameter E07 i16 "Speed after the ramp" at=33:34 unit=rpm scale=0.25 access=ro models=sds
parameter E08 i16 "Motor speed" at=33:2 unit=Hz scale=400/32768 access=ro models=fas,fds
parameter E08 i16 "Motor speed" at=33:2 unit=rpm scale=0.25 access=ro models=sds
parameter E09 i32 "Rotor position, unscaled" at=33:144 access=ro
parameter E80 u8 "Operating state" at=33:62 access=ro
parameter E81 u8 "Event level" at=33:64 access=ro
parameter E82 u8 "Event code" at=33:63 access=ro
parameter E83 u8 "Warning time" at=33:65 unit=s access=ro
parameter E84 u8 "Active parameter set" at=33:61 access=ro
parameter E100 u32 "Status bits" at=33:104 access=ro
parameter E101 u32 "Control bits" at=52:40 access=volatile
parameter E102 i16 "Torque limit" at=52:44 unit=% scale=400/32768 access=doubtful,volatile
parameter E103 i16 "Power limit" at=52:46 unit=% scale=400/32768 access=doubtful,volatile
parameter E104 i16 "Added setpoint" at=52:48 unit=Hz scale=400/32768 access=volatile models=fas,fds
parameter E104 i16 "Added setpoint" at=52:48 unit=rpm min=0 max=6000 access=volatile models=sds
parameter E105 i16 "Setpoint factor" at=52:50 unit=% scale=400/32768 access=volatile
parameter E106 i16 "Override" at=52:52 unit=% scale=400/32768 access=volatile
parameter E107 i32 "Position offset" at=52:54 unit=increments access=volatile
parameter E108 i16 "Winding diameter" at=52:74 unit=mm access=volatile models=fds,sds
parameter E109 i16 "Field torque limit" at=52:76 unit=% scale=400/32768 access=volatile

parameter U22 text "Overload, text" at=57,58:4+17 sets=2

parameter X998 u8 "Restart the serial port" at=13:8 max=1 access=action,bus
parameter X999 u8 "Result of the last action" at=33:66 access=ro

bit E100 0 "at rest"
bit E100 1 "setpoint reached"
bit E100 2 "on a ramp"
bit E100 3 "ramp at zero"
bit E100 4 "ramp at the setpoint"
bit E100 5 "ramp rising"
bit E100 6 "at the torque limit"
bit E100 7 "overload on acceleration"
bit E100 8 "overload on deceleration"
bit E100 9 "ready relay closed"
bit E100 10 "turning clockwise"
bit E100 11 "catching a turning motor"
bit E100 12 "in a skipped speed range"
bit E100 13 "heavy start"
bit E100 14 "parameter set 2 active"
bit E100 15 "parameters in effect"
bit E100 16 "homed"
bit E100 17 "within the electronic cam"
bit E100 18 "within the operating range"
bit E100 19 "process block moving"
bit E100 20 "torque positive"
bit E100 21 "switch memory 1"
bit E100 22 "switch memory 2"
bit E100 23 "switch memory 3"
bit E100 24 "selection echo 0"
bit E100 25 "selection echo 1"
bit E100 26 "selection echo 2"
bit E100 27 "selection echo 3"
bit E100 28 "selection echo 4"
bit E100 30 "positioning idle"
bit E100 31 "ready for a setpoint"

bit E101 0 "halt"
bit E101 1 "quick stop"
bit E101 2 "external fault"
bit E101 3 "fault reset"
bit E101 4 "take the initial diameter"
bit E101 5 "parameter set 2"
bit E101 6 "additional enable"
bit E101 7 "torque limit 2"
bit E101 8 "selection 0"
bit E101 9 "selection 1"
bit E101 10 "selection 2"
bit E101 11 "selection 3"
bit E101 12 "PID control off"
bit E101 13 "reverse"
bit E101 14 "motor potentiometer up"
bit E101 15 "motor potentiometer down"
bit E101 16 "Posi.start"
bit E101 17 "Posi.step"
bit E101 18 "Posi.next"
bit E101 19 "selection 4"
bit E101 20 "start homing"
bit E101 21 "jog positive"
bit E101 22 "jog negative"
bit E101 23 "release the brake"
bit E101 24 "positive limit switch"
bit E101 25 "negative limit switch"
bit E101 26 "home switch"
bit E101 27 "synchronous free run"
bit E101 28 "synchronous reset"

choice A81 0 "4800 baud"
choice A81 1 "9600 baud"
choice A81 2 "19200 baud"
choice A81 3 "38400 baud"
choice E81 0 "no event"
choice E81 3 "fault"
choice X999 0 "no error"

# Named after the counters Z31 to Z56. For 42, the manual's text and table disagree.
fault 31 "short circuit"
fault 32 "internal short circuit"
fault 33 "overcurrent"
fault 34 "hardware fault"
fault 35 "watchdog"
fault 36 "overvoltage"
fault 37 "feedback"
fault 38 "inverter too hot"
fault 39 "inverter's thermal model"
fault 40 "invalid data"
fault 41 "motor too hot"
fault 42 "braking resistor or motor too hot"
fault 43 "setpoint wire broken"
fault 44 "external fault"
fault 45 "motor's thermal model"
fault 46 "undervoltage"
fault 47 "overload"
fault 48 "overload on acceleration"
fault 49 "overload on deceleration"
fault 50 "outside the operating range"
fault 51 "refused"
fault 52 "communication"
fault 53 "limit switch"
fault 54 "feedback error"
fault 55 "option board"
fault 56 "overspeed"
