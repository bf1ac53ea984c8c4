#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# The five promises, on random histories. The work is in ../histories.
PYTHONPATH=$(dirname "$0")/.. exec /usr/bin/python3 -B -m histories
