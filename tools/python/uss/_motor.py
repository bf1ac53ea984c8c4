# SPDX-License-Identifier: LGPL-2.1-or-later
"""A running motor, and the thread that feeds its watchdog while the script shows signs of life."""

from __future__ import annotations

import contextlib
import errno
import logging
import math
import threading
import time
import weakref
from ctypes import c_double
from typing import Any, Callable, Iterable, Literal, TypeVar, Union

from . import _c
from ._errors import Closed, Error, Invalid, MotorStopped
from ._handle import Handle, Resource
from ._values import Status, make_status

T = TypeVar("T")
Keep = Union[int, str, Iterable[str]]
Stop = Literal["ramp", "quick", "coast"]
STOPS = ("ramp", "quick", "coast")

# libuss polls a motor's drive at this period.
PERIOD = 0.05

log = logging.getLogger("uss")


class _Started(threading.local):
    def __init__(self) -> None:
        self.motors: weakref.WeakSet[Motor] = weakref.WeakSet()


_started = _Started()


def attend(report: Callable[[Motor], bool] | None = None) -> None:
    """Tell this thread's motors that it is alive, and raise news of those that report() picks."""
    for motor in list(_started.motors):
        motor._seen = time.monotonic()
        if report and report(motor):
            motor._report()


def set_kept(motor: int, profile: int, keep: Keep) -> None:
    """Takes the bits themselves, or their names in the profile, whole or by the first word."""
    if isinstance(keep, int):
        _c.motor_set_kept(motor, _c.unsigned("a word of kept bits", keep, 0xffff))
        return
    mask = (_c.profile_get_keep_mask(profile, _c.COMMAND_RUN) |
            _c.profile_get_keep_mask(profile, _c.COMMAND_STOP))
    texts = {1 << bit: _c.decode(_c.profile_get_control_text(profile, bit, True))
             for bit in range(16) if mask >> bit & 1}
    bits = 0
    for name in [keep] if isinstance(keep, str) else keep:
        found = [bit for bit, text in texts.items()
                 if text and f"{text} ".lower().startswith(f"{name} ".lower())]
        if len(found) != 1:
            raise Invalid(errno.EINVAL, f"{name!r} does not name one kept bit; this profile has "
                          + (", ".join(filter(None, texts.values())) or "none"))
        bits |= found[0]
    _c.motor_set_kept(motor, bits)


def find_stop(name: Stop) -> int:
    if name not in STOPS:
        raise Invalid(errno.EINVAL, f"a stop is 'ramp', 'quick' or 'coast', not {name!r}")
    return STOPS.index(name)


def note_coasting(motor: int, address: int) -> list[str]:
    if _c.motor_get_state(motor) != _c.MOTOR_COASTING:
        return []
    return [f"drive {address} is switched off, and its motor may be coasting"]


def take_notes(motor: int) -> list[str]:
    notes = []
    while note := _c.motor_take_note(motor, None):
        notes.append(_c.decode(note))
    return notes


def _feed(reference: weakref.ref[Motor]) -> None:
    """Holds the motor only during a turn, so that one which the script has dropped is stopped."""
    while (motor := reference()) and motor._turn():
        del motor
        time.sleep(PERIOD)


class Motor(Resource):
    """A motor that Drive.run() has started. Once it has stopped unasked, each use raises."""

    # With slots, a misspelt `motor.Hz = 0` does not pass as done.
    __slots__ = ("_address", "_profile", "_watchdog", "_leave", "_seen", "_running", "_stopping",
                 "_ended", "_reported", "_failure", "_notes")

    def __init__(self, drive: Resource, address: int, handle: Handle, root: Handle, profile: int,
                 watchdog: float, leave: bool) -> None:
        super().__init__(handle, drive, root)
        # The profile outlives the handle, so it is good inside the handle's calls.
        self._address, self._profile = address, profile
        self._watchdog, self._leave = math.inf if leave else watchdog, leave
        self._seen = time.monotonic()
        self._running = self._stopping = self._ended = self._reported = False
        self._failure: Error | None = None
        self._notes: list[str] = []

    def __del__(self) -> None:
        if self._running and not (self._stopping or self._leave or self._handle.inherited):
            log.warning("drive %d was stopped: the script did not keep what run() returned",
                        self._address)

    def _start(self, speed: float, unit: int, keep: Keep | None, stop: int) -> None:
        def start(motor: int) -> None:
            try:
                if keep is not None:
                    set_kept(motor, self._profile, keep)
                _c.motor_leave_running(motor, self._leave)
                _c.motor_set_stop(motor, stop)
                _c.motor_start(motor, speed, unit)
            finally:
                self._notes += take_notes(motor)

        started = False
        try:
            self._handle.call(start)
            started = True
            self._seen = time.monotonic()
            _started.motors.add(self)
            threading.Thread(target=_feed, args=(weakref.ref(self),), daemon=True,
                             name=f"uss drive {self._address}").start()
            while not self._use(lambda motor: self._running):
                time.sleep(PERIOD)
        except BaseException:
            # Before its start, a stop would reach a drive that another program runs.
            if started:
                self._turn(stop=True)
            self._end()
            raise

    def _fail(self, cause: Error) -> None:
        if not self._stopping:
            failure = MotorStopped(*cause.args)
            vars(failure).update(vars(cause))
            cause = failure
        self._stopping = True
        if not self._failure:
            self._failure = cause
            self._notes.append(str(cause))

    def _step(self, motor: int, stop: bool) -> None:
        ending = self._stopping
        try:
            _c.motor_step(motor, 0)
            if not ending and not stop and time.monotonic() - self._seen > self._watchdog:
                stop = True
                self._fail(Error(
                    errno.ECANCELED, f"drive {self._address} was stopped: the script gave no sign "
                    f"of life for {self._watchdog:g} s; use motor.wait(), or a longer watchdog"))
            if stop and not ending:
                self._stopping = ending = True
                _c.motor_stop(motor)
            state = _c.motor_get_state(motor)
            self._running |= state == _c.MOTOR_RUNNING
            self._ended = ending = ending and state != _c.MOTOR_STOPPING
        except Error as error:
            # libuss has sent the stop word. After a first failure, the ramp is still followed.
            self._fail(error)
        self._notes += take_notes(motor)
        if ending:
            self._notes += note_coasting(motor, self._address)
            self._close()

    def _turn(self, stop: bool = False) -> bool:
        """Feed and watch the motor. Returns False once it has been given up."""
        try:
            self._handle.call(self._step, stop)
            return True
        except Closed:
            if not self._stopping and not self._leave and not self._handle.inherited:
                self._fail(Error(errno.ECANCELED, f"drive {self._address} was stopped: "
                                 "its Drive or Line was closed"))
            return False
        finally:
            self._tell()

    def _tell(self) -> None:
        """Outside the lock, so that a log which blocks delays no stop."""
        with contextlib.suppress(IndexError):
            while True:
                log.warning("%s", self._notes.pop(0))

    def _end(self) -> None:
        def end(motor: int) -> None:
            self._stopping = True
            self._close()

        # Inside a call, so that the drive is free for the next start when this returns.
        with contextlib.suppress(Closed):
            self._handle.call(end)
        self._tell()

    def _report(self, again: bool = False) -> None:
        if self._failure and (again or not self._reported):
            self._reported = True
            raise self._failure.with_traceback(None)

    def _use(self, function: Callable[..., T], *arguments: Any) -> T:
        def use(motor: int) -> T:
            self._report(again=True)
            if self._stopping:
                raise Closed(errno.EBADF, "the motor is closed")
            try:
                return function(motor, *arguments)
            except Invalid:
                raise
            except Error as error:
                self._fail(error)
                self._report(again=True)
                raise

        self._turn()
        self._seen = time.monotonic()
        attend()
        try:
            return self._handle.call(use)
        except Closed:
            self._report(again=True)
            raise

    def _get_speed(self, unit: int) -> float:
        speed = c_double()
        self._use(_c.motor_get_speed, unit, speed)
        return speed.value

    @property
    def hz(self) -> float:
        """Reading gives the actual speed, and assigning changes the setpoint."""
        return self._get_speed(_c.UNIT_HZ)

    @hz.setter
    def hz(self, speed: float) -> None:
        self._use(_c.motor_set_speed, c_double(speed), _c.UNIT_HZ)

    @property
    def percent(self) -> float:
        """As hz, in percent of the drive's reference."""
        return self._get_speed(_c.UNIT_PERCENT)

    @percent.setter
    def percent(self, speed: float) -> None:
        self._use(_c.motor_set_speed, c_double(speed), _c.UNIT_PERCENT)

    @property
    def rpm(self) -> float:
        """As hz, for a drive whose reference is in 1/min."""
        return self._get_speed(_c.UNIT_RPM)

    @rpm.setter
    def rpm(self, speed: float) -> None:
        self._use(_c.motor_set_speed, c_double(speed), _c.UNIT_RPM)

    def status(self) -> Status:
        """The status word of the latest reply."""
        return self._use(lambda motor: make_status(self._profile, _c.motor_get_pzd(motor)[0]))

    def keep(self, bits: Keep) -> None:
        """Set these of a pump's kept bits, such as "purge", and clear the others."""
        self._use(lambda motor: set_kept(motor, self._profile, bits))

    def wait(self, seconds: float = 0) -> None:
        """Let the motor run for a time. Raises as soon as any motor of this thread stops."""
        end = time.monotonic() + _c.seconds("a wait", seconds)
        while True:
            self._use(lambda motor: None)
            attend(lambda motor: True)
            left = end - time.monotonic()
            if left <= 0:
                return
            time.sleep(min(left, PERIOD))

    def _strengthen(self, motor: int, stop: int) -> None:
        try:
            _c.motor_set_stop(motor, stop)
            # A motor that is on its ramp already is given no stop by the next turn.
            if self._stopping:
                _c.motor_stop(motor)
        except Error as error:
            self._fail(error)

    def stop(self, how: Stop | None = None, *, wait: bool = True) -> None:
        """Stop the motor, and wait for its ramp, or else only for the answer to the stop word.

        Without `how`, it is the stop that run() was given. A wrong name stops it so, and raises.
        """
        missed = False
        try:
            try:
                if how in STOPS:
                    self._handle.call(self._strengthen, STOPS.index(how))
            except Closed:
                missed = how != "ramp" and not self._ended
            self._turn(stop=True)
            while wait and self._turn():
                attend()
                time.sleep(PERIOD)
        finally:
            self._end()
        self._report()
        if missed:
            raise Closed(errno.EBADF, f"the motor is closed; use the drive's stop({how!r})")
        if how is not None:
            find_stop(how)

    def close(self) -> None:
        """As the end of the block: stop the motor, unless it is a pump to be left running."""
        if self._leave:
            self._turn()
            self._end()
            self._report()
        else:
            self.stop()

    def __exit__(self, *exception: object) -> None:
        if exception[0] is None:
            self.close()
            return
        # Outer blocks' motors must not wait for this one's ramp. A failure is only logged,
        # because a script that retries after an Error would otherwise swallow Ctrl-C.
        try:
            self._turn(stop=not self._leave)
        finally:
            self._end()
