# SPDX-License-Identifier: LGPL-2.1-or-later
"""The exceptions."""

from __future__ import annotations

import enum
import errno
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._values import Value


class Fault(enum.IntEnum):
    """How an exchange failed on the line."""

    NONE = 0
    TIMEOUT = 1
    BCC = 2
    PARITY = 3
    FRAMING = 4
    OVERRUN = 5
    STX = 6
    LENGTH = 7
    RESIDUAL = 8
    ADDRESS = 9
    EARLY = 10
    MIRROR = 11
    ECHO = 12
    BUSY = 13
    PORT = 14


class Error(OSError):
    """A failure, with libuss's errno and its message in strerror."""

    fault: Fault = Fault.NONE
    #: The number that the drive refused with.
    drive_error: int | None = None
    #: The PKW and PZD lengths of a reply that did not fit the ones in use.
    lengths: tuple[int, int] | None = None

    def __str__(self) -> str:
        return self.strerror or super().__str__()


class NoReply(Error):
    """The drive is silent, or never answers the task."""


class BadReply(Error):
    """The reply was damaged, or was not the one asked for."""


class Refused(Error):
    """The drive refused, has a fault, or does not follow this bus."""


class Busy(Error):
    """The drive or the polling list has another owner."""


class Invalid(Error, ValueError):
    """A name or a value cannot be used."""


class Closed(Error):
    """The object, or the one that it came from, has been closed."""


class Mismatch(Error):
    """The drive answered a write with another value."""

    #: What the drive holds now: one value, or each element of an array.
    values: tuple[Value, ...] = ()


class MotorStopped(Error):
    """A motor has stopped unasked, and its drive has confirmed that it is switched off."""


class StopUnconfirmed(Error):
    """A motor was to stop, but its drive has not confirmed that. It may still be running."""


def recast(cause: Error, kind: type[Error], more: str = "") -> Error:
    error = kind(cause.errno, f"{cause}{more}")
    vars(error).update(vars(cause))
    return error


def unconfirmed(cause: Error, address: int, asked: bool = False) -> Error:
    """A stop that was asked for stays of its cause's class too: scripts catch NoReply there."""
    kind: type[Error] = StopUnconfirmed
    if asked and type(cause) is not Error:
        kind = type(kind.__name__, (kind, type(cause)), {"__module__": kind.__module__})
    return recast(cause, kind,
                  f"; drive {address} has not confirmed the stop, and may still be running")


BY_ERRNO: dict[int, type[Error]] = {
    errno.ETIMEDOUT: NoReply, errno.ETIME: NoReply,
    errno.EBADMSG: BadReply, errno.EPROTO: BadReply,
    errno.EREMOTEIO: Refused, errno.EPERM: Refused,
    errno.EBUSY: Busy,
    errno.EINVAL: Invalid, errno.ERANGE: Invalid, errno.EDOM: Invalid, errno.EROFS: Invalid,
    errno.ENOTSUP: Invalid, errno.EMSGSIZE: Invalid,
}
