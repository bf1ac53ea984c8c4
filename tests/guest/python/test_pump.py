# SPDX-License-Identifier: GPL-2.0-or-later
"""A pump's word stands, whatever the script reads and whenever it ends."""

import errno
import re
import subprocess
import sys
import threading
import time

import pytest
from conftest import equal, until

import uss


def words(sim):
    """From the first start on, with the zeros that Sim.controls() leaves out."""
    taken = " ".join(map("/".join, re.findall(r"control (\w+) setpoint (\w+)", sim.log())))
    return re.sub("^(0000/0000 ?)*", "", taken).split()


def test_it_outlasts_its_script_and_every_read(sim, pump):
    equal(pump.hold, "free")
    subprocess.run([sys.executable, "-c", "import uss\n"
                    "uss.Line().drive(0, 'leybold-mag-integra').start(keep='purge')"], check=True)
    time.sleep(1.2)
    pump["P3"], pump.speed(), pump.faults()
    equal((pump.hold, pump.status().running, words(sim)), ("running", True, ["0C01/0000"]))


def test_changes_keep_the_rest(sim, pump):
    pump.start(hz=400, keep="purge")
    pump.start(keep=["purge", "standby"])
    pump.start(hz=450)
    for wrong in {"hz": 5000}, {"hz": -1}, {"keep": "prge"}:
        pytest.raises(uss.Invalid, pump.start, **wrong)
    pump.start()
    equal(words(sim), ["0C41/0190", "0D41/0190", "0D41/01C2"])


def test_stop_and_release(sim, pump):
    pump.start(keep="purge")
    pump.stop()
    equal((pump.hold, pump.status().running, words(sim)[1:]), ("stopped", False, ["0C00/0000"]))
    pump.stop(release=True)
    equal((pump.hold, words(sim)[2:]), ("free", ["0000/0000"]))


def test_a_motor_is_no_pump(sim, drive):
    with pytest.raises(uss.Invalid) as caught:
        drive.start(hz=10)
    equal((caught.value.errno, drive.hold, sim.controls()), (errno.ENOTSUP, "free", []))


def test_a_start_delay(sim, pump):
    pump["P36"] = 5
    began = time.monotonic()
    pump.start(keep=0)
    assert time.monotonic() - began > 4.5 and pump.status().running


@pytest.mark.parametrize("how, error", [("stop", uss.MotorStopped), ("close", uss.Closed)])
def test_a_start_is_called_off_in_its_delay(sim, pump, how, error):
    pump["P36"] = 5
    other = threading.Timer(1, getattr(pump, how))
    other.start()
    pytest.raises(error, pump.start, keep=0)
    other.join()
    sim.stops(address=0)
    assert "state running" not in sim.log()


def test_ack(sim, line):
    sim.start("--family leybold-mag-integra --set P1998=6 0")
    pump = line.drive(0, "leybold-mag-integra")
    with pump.run(keep=0, ack=True):
        assert pump.status().running
    pump.stop(release=True)


def test_a_closed_motor_cannot_stop_what_it_has_left_running(sim, pump):
    with pump.run(keep=0, leave_running=True) as rotor:
        pass
    pytest.raises(uss.StopUnconfirmed, rotor.stop)
    equal(pump.hold, "running")


def test_silence(sim, pump):
    rotor = pump.run(keep="purge", leave_running=True)
    sim.lose_replies()
    time.sleep(1.5)
    pytest.raises(uss.NoReply, rotor.status)
    pytest.raises(uss.NoReply, lambda: rotor.hz)
    sim.lose_replies(False)
    rotor.wait(0.5)
    assert rotor.status().running

    sim.lose_replies()
    with pytest.raises(uss.Error) as caught:
        rotor.wait(70)
    assert not isinstance(caught.value, (uss.MotorStopped, uss.StopUnconfirmed)), caught.value
    until(lambda: pump.hold == "unknown")
    sim.lose_replies(False)
    with pytest.raises(uss.Error) as caught:
        pump["P3"]
    equal(caught.value.errno, errno.ENOLINK)
    pump.start()
    equal((pump.hold, words(sim)), ("running", ["0C01/0000"]))
