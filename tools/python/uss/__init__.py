# SPDX-License-Identifier: LGPL-2.1-or-later
"""Drives that speak Siemens' USS protocol, through libuss. The manual is uss-python(3).

    with uss.Line() as line:
        drive = line.drive(1, "mm4")
        print(drive["P1082"])
        with drive.run(hz=40) as motor:
            motor.hz = 30
"""

from ._drive import Drive, FaultRecord, Speed
from ._errors import (BadReply, Busy, Closed, Error, Fault, Invalid, Mismatch, MotorStopped,
                      NoReply, Refused, StopUnconfirmed)
from ._line import Line
from ._monitor import Event, EventKind, Monitor
from ._motor import Motor
from ._poller import Poller
from ._values import Status, Value

__version__ = "0.2.0"

__all__ = [
    "BadReply", "Busy", "Closed", "Drive", "Error", "Event", "EventKind", "Fault", "FaultRecord",
    "Invalid", "Line", "Mismatch", "Monitor", "Motor", "MotorStopped", "NoReply", "Poller",
    "Refused", "Speed", "Status", "StopUnconfirmed", "Value",
]

# Tracebacks and help() then show the names that a script uses.
for _name in __all__:
    globals()[_name].__module__ = __name__
