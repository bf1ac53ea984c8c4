# SPDX-License-Identifier: LGPL-2.1-or-later
# Stöber POSIDRIVE FAS 4000.
uss-profile 1
model fas
base stoeber

# For one drive. A ring needs this much for each of its nodes.
timeout-ms 200
