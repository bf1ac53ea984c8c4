# SPDX-License-Identifier: LGPL-2.1-or-later
uss-profile 1
base mm4
warning 501 "the belt is jammed"
state warning 0001 0001
state reverse 4000 0000
timeout-fault 3
role minimum P1080
role setpoint-source P1000 5 25+ 55*2

backup range none
backup range 771 2001-2002
backup commands none
backup commands 771
backup commands 3950 3981
backup live 2001
backup unlock none
backup unlock P0003 3 hides
backup warn "mind the belt"
