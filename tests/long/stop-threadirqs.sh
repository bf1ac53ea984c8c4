# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# guest: clock=counted timeout=600 boot=threadirqs host=../guest/support/stop.host.sh
# As stop-hung, with interrupt threads on a kernel that is not PREEMPT_RT.
. /tests/hung.sh
