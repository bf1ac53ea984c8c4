# SPDX-License-Identifier: LGPL-2.1-or-later
# Siemens SIMOVERT MASTERDRIVES MC and VC. The texts are model-translated, and no
# row was tried on a real drive. The rows are from the compendium's USS chapter,
# except r947 and the status bits, which are those common to Siemens' drives, and
# P115, P366 and P970 to P972, which are from general knowledge of the series.
uss-profile 1
base generic

pkw 127
pzd 2
letters 1
max-parameter 3999
first-index 1
text-arrays 1
change-reports 1
faults-per-trip 8

word-probe none
role command-source none
role setpoint-source none
role source-override none
role reference none
role absolute-scale none
role maximum none
role telegram-timeout P704[1]
role fault-code r947[1]
role fault-log r947
actual 4 "status word 2, if it is connected there"

parameter P053 u16 "Interfaces that may change parameters" access=bus
parameter P060 u16 "Menu" access=action
parameter P115 u16 "Calculate or identify the motor data" access=action
parameter P366 u16 "Choose the factory setting" access=action
parameter P428 hex "Source of a setpoint" index=1-2
parameter P433 hex "Source of additional setpoint 1" index=1-2
parameter P438 hex "Source of additional setpoint 2" index=1-2
parameter P443 hex "Source of the main setpoint" index=1-2
parameter P554 hex "Source of ON/OFF1" index=1-2
parameter P555 hex "Source 1 of OFF2" index=1-2
parameter P556 hex "Source of a bit of control word 1" index=1-2
parameter P557 hex "Source of a bit of control word 1" index=1-2
parameter P558 hex "Source of a bit of control word 1" index=1-2
parameter P559 hex "Source of a bit of control word 1" index=1-2
parameter P560 hex "Source of a bit of control word 1" index=1-2
parameter P561 hex "Source of a bit of control word 1" index=1-2
parameter P562 hex "Source of a bit of control word 1" index=1-2
parameter P563 hex "Source of a bit of control word 1" index=1-2
parameter P564 hex "Source of a bit of control word 1" index=1-2
parameter P565 hex "Source 1 of the acknowledgement" index=1-2
parameter P566 hex "Source of a bit of control word 1" index=1-2
parameter P567 hex "Source of a bit of control word 1" index=1-2
parameter P568 hex "Source of a bit of control word 1" index=1-2
parameter P569 hex "Source of a bit of control word 1" index=1-2
parameter P570 hex "Source of a bit of control word 1" index=1-2
parameter P571 hex "Source of a bit of control word 1" index=1-2
parameter P572 hex "Source of a bit of control word 1" index=1-2
parameter P573 hex "Source of a bit of control word 1" index=1-2
parameter P574 hex "Source of a bit of control word 1" index=1-2
parameter P575 hex "Source of a bit of control word 1" index=1-2
parameter P576 hex "Source of function data set bit 0" index=1-2
parameter P577 hex "Source of function data set bit 1" index=1-2
parameter P578 hex "Source of a bit of control word 2" index=1-2
parameter P579 hex "Source of a bit of control word 2" index=1-2
parameter P580 hex "Source of a bit of control word 2" index=1-2
parameter P581 hex "Source of a bit of control word 2" index=1-2
parameter P582 hex "Source of a bit of control word 2" index=1-2
parameter P583 hex "Source of a bit of control word 2" index=1-2
parameter P584 hex "Source of a bit of control word 2" index=1-2
parameter P585 hex "Source of a bit of control word 2" index=1-2
parameter P586 hex "Source of a bit of control word 2" index=1-2
parameter P587 hex "Source of a bit of control word 2" index=1-2
parameter P588 hex "Source of a bit of control word 2" index=1-2
parameter P589 hex "Source of a bit of control word 2" index=1-2
parameter P590 hex "Source of a bit of control word 2"
parameter P591 hex "Source of a bit of control word 2"
parameter P682 u16 "Protocol of the SCB2 board" access=bus
parameter P700 u16 "USS address" index=1-3 min=0 max=31 access=bus
parameter P701 u16 "USS rate code" index=1-3 access=bus
parameter P702 u16 "USS PKW length" index=1-3 min=0 max=127 access=bus
parameter P703 u16 "USS PZD length" index=1-3 min=0 max=16 access=bus
parameter P704 u16 "USS telegram timeout" unit=ms index=1-3 min=0 max=6500 access=bus
parameter P706 hex "Process data sent by the SCB2 board" index=1-16
parameter P707 hex "Process data sent on SCom1" index=1-16
parameter P708 hex "Process data sent on SCom2" index=1-16
parameter P713 u16 "Protocol of the CBP2 board" index=1-2 access=bus
parameter P718 u16 "USS rate code of the CBP2 board" index=1-2 access=bus
parameter P719 u16 "PKW length of the CBP2 board" index=1-2 access=bus
parameter P720 u16 "PZD length of the CBP2 board" index=1-2 access=bus
parameter P722 u16 "Telegram timeout of the CBP2 board" unit=ms index=1-2 access=bus
parameter P918 u16 "Address of the CBP2 board" index=1-2 access=bus
parameter r947 u16 "Fault codes" index=1-64 access=ro
parameter P970 u16 "Factory reset" access=action
parameter P971 u16 "Copy RAM to EEPROM" access=action
parameter P972 u16 "Restart the drive" access=action

bit P053 1 "PMU"
bit P053 2 "SCom1"
bit P053 3 "SCB2"
choice P701 7 "19200 baud"
choice P701 8 "38400 baud"
choice P702 127 "variable"
