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
from ._errors import (Closed, Error, Invalid, MotorStopped, NoReply, StopUnconfirmed, recast,
                      unconfirmed)
from ._handle import Handle, Resource
from ._values import Status, make_status

T = TypeVar("T")
Keep = Union[int, str, Iterable[str]]
Stop = Literal["ramp", "quick", "coast"]
STOPS = ("ramp", "quick", "coast")

# libuss polls a motor's drive at this period.
PERIOD = 0.05

log = logging.getLogger("uss")


# Unlike a WeakSet, this can be copied while another thread adds to it.
_started: set[weakref.ref[Motor]] = set()


def _list_motors(drive: object = None, thread: object = None) -> list[Motor]:
    """The motors of a drive, and those that a thread has started."""
    return [motor for each in _started.copy() if (motor := each()) and not motor._handle.inherited
            and (motor._source is drive or motor._thread is thread)]


def show_life(drive: object) -> None:
    for motor in _list_motors(drive, threading.current_thread()):
        motor._seen = time.monotonic()


def follow_stops(drive: object) -> None:
    """Lets the drive's motors see the end of a stop, before a close can hide it from them."""
    for motor in _list_motors(drive):
        motor._turn()
        if motor._cause:
            motor._await_stop()


def report_stops(drive: object = None, thread: object = None) -> None:
    for motor in _list_motors(drive, thread):
        motor._turn()
        motor._report_once()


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


def has_tripped(motor: int, error: Error) -> bool:
    """After any other failure, the state may be that of an old reply."""
    return error.errno == errno.EREMOTEIO and _c.motor_get_state(motor) == _c.MOTOR_FAULT


def _feed(reference: weakref.ref[Motor]) -> None:
    """Holds the motor only during a turn, so that one which the script has dropped is stopped."""
    while (motor := reference()) and motor._turn():
        del motor
        time.sleep(PERIOD)


class Motor(Resource):
    """A motor that Drive.run() has started. Once it has stopped unasked, each use raises."""

    # With slots, a misspelt `motor.Hz = 0` does not pass as done.
    __slots__ = ("_address", "_profile", "_watchdog", "_leave", "_seen", "_thread", "_block",
                 "_running", "_stopping", "_confirmed", "_cause", "_failure", "_told", "_notes")

    def __init__(self, drive: Resource, address: int, handle: Handle, root: Handle, profile: int,
                 watchdog: float, leave: bool) -> None:
        super().__init__(handle, drive, root)
        # The profile outlives the handle, so it is good inside the handle's calls.
        self._address, self._profile = address, profile
        self._watchdog, self._leave = math.inf if leave else watchdog, leave
        self._seen = time.monotonic()
        # The thread that has started it, and the one that is in its `with` block.
        self._thread = threading.current_thread()
        self._block: threading.Thread | None = None
        self._running = self._stopping = self._confirmed = False
        # Why it is stopping unasked; and what to raise, once the stop has come to an end.
        self._cause: Error | None = None
        self._failure: Error | None = None
        # Who has had the failure: False for any thread, and True for the block's.
        self._told: set[bool] = set()
        self._notes: list[str] = []

    def __del__(self) -> None:
        if self._running and not (self._stopping or self._leave or self._handle.inherited):
            log.warning("drive %d gets the stop word: the script did not keep what run() returned",
                        self._address)

    def _start(self, begin: Callable[[int], object], keep: Keep | None, stop: int) -> None:
        def start(motor: int) -> None:
            try:
                if keep is not None:
                    set_kept(motor, self._profile, keep)
                _c.motor_leave_running(motor, self._leave)
                _c.motor_set_stop(motor, stop)
                begin(motor)
            finally:
                self._notes += take_notes(motor)

        started = False
        try:
            self._handle.call(start)
            started = True
            self._seen = time.monotonic()
            _started.add(weakref.ref(self, _started.discard))
            threading.Thread(target=_feed, args=(weakref.ref(self),), daemon=True,
                             name=f"uss drive {self._address}").start()
            while not self._use(lambda motor: self._running):
                time.sleep(PERIOD)
        except BaseException:
            # Before its start, a stop would reach a drive that another program runs.
            if started:
                self._turn(stop=not self._leave)
            self._end()
            raise

    def _blame(self, cause: Error) -> None:
        """The motor is stopping, although the script has not asked for that."""
        self._stopping, self._cause = True, cause
        self._notes.append(str(cause))

    def _finish(self, confirmed: bool, error: Error | None = None) -> None:
        """The stop has come to an end. Only this decides what the script is told."""
        cause = self._cause or error
        if error and (self._cause or confirmed):
            self._notes.append(str(error))
        if cause and not confirmed:
            self._failure = unconfirmed(cause, self._address, asked=not self._cause)
            self._notes.append(str(self._failure))
        elif cause:
            self._failure = recast(cause, MotorStopped) if self._cause else cause
        self._confirmed = confirmed
        self._close()

    def _fail(self, motor: int, error: Error) -> None:
        """After a first failure, the stop that libuss has begun is followed."""
        self._notes += take_notes(motor)
        if self._stopping:
            self._finish(has_tripped(motor, error), error)
        elif has_tripped(motor, error):
            self._blame(error)
        elif _c.motor_get_state(motor) == _c.MOTOR_STOPPING:
            self._blame(error)
            # This waits for the answer, which gives a silent drive time to come back.
            self._send_stop(motor)
        elif self._leave:
            # No stop is due: the pump's word stands, and only our watch of it has ended.
            self._stopping, self._failure = True, error
            self._notes.append(str(error))
            self._close()
        else:
            self._blame(error)
            self._finish(False)

    def _send_stop(self, motor: int) -> None:
        self._stopping, self._leave = True, False
        try:
            _c.motor_stop(motor)
        except Error as error:
            self._fail(motor, error)

    def _step(self, motor: int, stop: bool) -> None:
        try:
            _c.motor_step(motor, 0)
        except Error as error:
            self._fail(motor, error)
            return
        state = _c.motor_get_state(motor)
        if self._stopping:
            # Once a stop is under way, libuss ends it with the drive's word or with a failure.
            if state != _c.MOTOR_STOPPING:
                self._notes += note_coasting(motor, self._address)
                self._finish(True)
        elif stop:
            self._send_stop(motor)
        elif time.monotonic() - self._seen > self._watchdog:
            self._blame(Error(
                errno.ECANCELED, f"drive {self._address} was given the stop word: the script gave "
                f"no sign of life for {self._watchdog:g} s (see run()'s watchdog)"))
            self._send_stop(motor)
        else:
            self._running |= state == _c.MOTOR_RUNNING
        self._notes += take_notes(motor)

    def _turn(self, stop: bool = False) -> bool:
        """Feed and watch the motor. Returns False once it has been given up."""
        try:
            self._handle.call(self._step, stop)
            return True
        except Closed:
            if self._failure or self._handle.inherited:
                return False
            if not self._stopping and not self._leave:
                self._cause = Error(errno.ECANCELED, f"drive {self._address} was given the stop "
                                    "word: its Drive or Line was closed")
            if self._cause:
                self._finish(False)
            return False
        finally:
            self._tell()

    def _await_stop(self) -> None:
        while self._turn():
            show_life(self._source)
            time.sleep(PERIOD)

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

    def _report(self) -> None:
        if self._cause:
            self._await_stop()
        if self._failure:
            self._told |= {False, threading.current_thread() is self._block}
            raise self._failure.with_traceback(None)

    def _report_once(self) -> None:
        """A thread that only watches the drive must not take the news away from the block."""
        if (threading.current_thread() is self._block) not in self._told:
            self._report()

    def _use(self, function: Callable[..., T], *arguments: Any) -> T:
        def use(motor: int) -> T:
            if self._stopping:
                raise Closed(errno.EBADF, "the motor is closed")
            try:
                return function(motor, *arguments)
            except Invalid:
                raise
            except Error as error:
                self._fail(motor, error)
                raise

        self._turn()
        show_life(self._source)
        self._report()
        try:
            return self._handle.call(use)
        except Error:
            # Outside the lock, so that another thread can make the stop stronger on the ramp.
            self._turn()
            self._report()
            raise

    def _look(self, function: Callable[[int], T]) -> T:
        """A pump's motor rides out silence, and its last reply is then too old to show."""
        def look(motor: int) -> list[T]:
            return [] if _c.motor_get_state(motor) == _c.MOTOR_UNKNOWN else [function(motor)]

        heard = self._use(look)
        if not heard:
            raise NoReply(errno.ETIMEDOUT, f"drive {self._address}: no reply")
        return heard[0]

    def _get_speed(self, unit: int) -> float:
        speed = c_double()
        self._look(lambda motor: _c.motor_get_speed(motor, unit, speed))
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
        return self._look(lambda motor: make_status(self._profile, _c.motor_get_pzd(motor)[0]))

    def keep(self, bits: Keep) -> None:
        """Set these of a pump's kept bits, such as "purge", and clear the others."""
        self._use(lambda motor: set_kept(motor, self._profile, bits))

    def wait(self, seconds: float = 0) -> None:
        """Let the motor run for a time, and watch all that this thread has started."""
        end = time.monotonic() + _c.seconds("a wait", seconds)
        while True:
            self._use(lambda motor: None)
            report_stops(thread=threading.current_thread())
            left = end - time.monotonic()
            if left <= 0:
                return
            time.sleep(min(left, PERIOD))

    def _strengthen(self, motor: int, how: Stop | None) -> None:
        if how not in STOPS:
            return
        try:
            _c.motor_set_stop(motor, STOPS.index(how))
        except Error as error:
            self._fail(motor, error)
            return
        # A motor that is on its ramp already is given no stop by the next turn.
        if self._stopping:
            self._send_stop(motor)

    def _stop(self, wait: bool) -> None:
        try:
            if self._turn(stop=True) and wait:
                self._await_stop()
                if not self._confirmed and not self._failure:
                    self._finish(False, Closed(errno.EBADF, "the motor was closed on its ramp"))
        finally:
            self._end()

    def stop(self, how: Stop | None = None, *, wait: bool = True) -> None:
        """Stop the motor, and wait for its ramp, or else only for the answer to the stop word.

        Without `how`, it is the stop that run() was given. A wrong name stops it so, and raises.
        """
        missed = False
        try:
            self._handle.call(self._strengthen, how)
        except Closed:
            missed = not self._confirmed and (self._leave or how in STOPS[1:])
        finally:
            self._stop(wait)
        if isinstance(self._failure, StopUnconfirmed):
            self._report()
        if missed:
            raise unconfirmed(Closed(errno.EBADF, "the motor is closed, so use the drive's stop()"),
                              self._address, asked=True)
        self._report_once()
        if how is not None:
            find_stop(how)

    def close(self) -> None:
        """As the end of the block: stop the motor, unless it is a pump to be left running."""
        if self._leave:
            self._turn()
        if self._leave and not self._stopping:
            self._end()
        else:
            self._stop(wait=True)
        self._report_once()

    def __enter__(self) -> Motor:
        self._block = threading.current_thread()
        return self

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
