# SPDX-License-Identifier: LGPL-2.1-or-later
# Siemens SINAMICS V20 and G110, which number their parameters as a MICROMASTER 4
# does; a model lacks some of its rows. A G120 has other units: use sinamics-g120.
# The texts are model-translated, and no row was tried on a real drive. The errors,
# P2012 and P2013 are from manual excerpts; P2023 was not checked against a manual.
uss-profile 1
base mm4

request-words 3
indexed-read-task 6
word-probe none
role board-diagnosis none

error 9 "the parameter has no description"
error 10 "the access group is wrong"
error 18 "an error that the drive does not name"
error 20 "the value is not allowed"

parameter r0947 u16 "Fault codes" index=0-63 access=ro
parameter P1900 u16 "Identify the motor data" access=action
parameter P2023 u16 "Protocol on RS-485" access=bus
