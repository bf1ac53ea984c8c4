# SPDX-License-Identifier: GPL-2.0-or-later
"""Simulated drives, whose log is the witness, and a report in TAP."""

import gc
import os
import re
import signal
import subprocess
import time
from pathlib import Path

import pytest

import uss

LOG = Path("/tmp/drives.log")
RAMPS = "--set P1120=0.2 --set P1121=0.2"


def until(condition, seconds=10):
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end, f"still waiting; the drives took {Sim.controls()}"
        time.sleep(0.05)


def equal(got, wanted):
    assert got == wanted, f"{got!r} is not {wanted!r}"


class Sim:
    pid = None

    def start(self, options=f"{RAMPS} --pkw 4 1"):
        LOG.unlink(missing_ok=True)
        command = f"uss-sim --background --baud 115200 --log {LOG} /dev/ttyVB0p1 {options}"
        self.pid = int(subprocess.check_output(command.split()))

    def end(self):
        if self.pid:
            os.kill(self.pid, signal.SIGTERM)
            until(lambda: not os.path.exists(f"/proc/{self.pid}/fd/0"))
        self.pid = None

    def lose_replies(self, lost=True):
        os.kill(self.pid, signal.SIGRTMIN + (2 if lost else 3))

    def state(self, address=1):
        return re.findall(rf"drive {address} state (\S+)", self.log())[-1]

    @staticmethod
    def log():
        return LOG.read_text()

    @staticmethod
    def controls(address=1):
        """The control words and setpoints that a drive has taken."""
        found = re.findall(rf"drive {address} control (\w+) setpoint (\w+)", Sim.log())
        return [f"{word}/{setpoint}" for word, setpoint in found if word != "0000"]

    def running(self, address=1):
        return int((self.controls(address) or ["0000"])[-1][:4], 16) & 1 == 1

    def stops(self, seconds=0.3, address=1):
        until(lambda: not self.running(address), seconds)


@pytest.fixture
def sim():
    # An earlier test's motor would bring its news to this one's wait().
    gc.collect()
    drives = Sim()
    yield drives
    # They first answer the last fail-safe data.
    time.sleep(0.2)
    drives.end()


@pytest.fixture
def line(sim):
    with uss.Line() as opened:
        yield opened


@pytest.fixture
def pump(sim, line):
    sim.start("--family leybold-mag-integra 0")
    yield line.drive(0, "leybold-mag-integra")
    sim.lose_replies(False)
    # The hold would outlast the test.
    with uss.Line() as other:
        other.drive(0, "leybold-mag-integra").stop(keep=0, release=True)


@pytest.fixture
def drive(sim, line):
    sim.start()
    return line.drive(1, "mm4", pkw=4)


def pytest_runtest_logreport(report):
    if not report.passed:
        print(f"not ok - {report.nodeid}\n# " + report.longreprtext.replace("\n", "\n# "))
    elif report.when == "call":
        print(f"ok - {report.nodeid}", flush=True)


def pytest_collectreport(report):
    if report.failed:
        # Standard output is captured during collection.
        Path("/dev/console").write_text(f"not ok - {report.nodeid}\n{report.longreprtext}\n")
