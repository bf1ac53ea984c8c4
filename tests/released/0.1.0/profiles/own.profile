# SPDX-License-Identifier: LGPL-2.1-or-later
uss-profile 1
base mm4
pkw 4
check-idle 0
full-scale 8192
broadcasts 0
task-timeout-ms 300
word-probe P2012
role maximum none
parameter P1082 float "Top speed" unit=Hz min=0 max=60
