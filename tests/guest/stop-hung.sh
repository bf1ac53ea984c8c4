# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# guest: clock=counted timeout=600 host=support/stop.host.sh
# On the kernel's own serial drivers, an owner that hangs is stopped in time, or has been told.
. /tests/hung.sh
