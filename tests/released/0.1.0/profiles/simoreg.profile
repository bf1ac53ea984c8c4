# SPDX-License-Identifier: LGPL-2.1-or-later
# Siemens SIMOREG 6RA24 and 6RA70. The texts are model-translated, and no row was
# tried on a real drive. The rows are a 6RA70's. P782, P792 and P802 are from an
# excerpt of its manual; the others are from general knowledge of the series, and
# were not checked against a manual. For a 6RA24's numbers see the drive's manual.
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
role telegram-timeout none
role fault-code r947[1]
role fault-log r947

error 107 "the text cannot be changed"
error 108 "the count of values is wrong"

parameter P051 u16 "Key parameter" access=action
parameter P644 hex "Source of the main setpoint" index=1-4
parameter P648 hex "Source of control word 1" index=1-2
parameter P649 hex "Source of control word 2" index=1-2
parameter P780 u16 "G-SST1 protocol" access=bus
parameter P781 u16 "G-SST1 PZD length" access=bus
parameter P782 u16 "G-SST1 PKW length" access=bus
parameter P783 u16 "G-SST1 rate code" access=bus
parameter P784 hex "G-SST1 process data sent" index=1-16
parameter P786 u16 "G-SST1 address" access=bus
parameter P787 u16 "G-SST1 telegram timeout, unscaled" access=bus
parameter P790 u16 "G-SST2 protocol" access=bus
parameter P791 u16 "G-SST2 PZD length" access=bus
parameter P792 u16 "G-SST2 PKW length" access=bus
parameter P793 u16 "G-SST2 rate code" access=bus
parameter P794 hex "G-SST2 process data sent" index=1-16
parameter P796 u16 "G-SST2 address" access=bus
parameter P797 u16 "G-SST2 telegram timeout, unscaled" access=bus
parameter P800 u16 "G-SST3 protocol" access=bus
parameter P801 u16 "G-SST3 PZD length" access=bus
parameter P802 u16 "G-SST3 PKW length" access=bus
parameter P803 u16 "G-SST3 rate code" access=bus
parameter P804 hex "G-SST3 process data sent" index=1-16
parameter P806 u16 "G-SST3 address" access=bus
parameter P807 u16 "G-SST3 telegram timeout, unscaled" access=bus
parameter P927 u16 "Interfaces that may change parameters" access=bus
parameter r947 u16 "Fault codes" index=1-64 access=ro
