# SPDX-License-Identifier: GPL-2.0-or-later
"""However a script ends, its motor stops; however a motor stops, its script is told."""

import errno
import math
import os
import signal
import subprocess
import sys
import time

import pytest
from conftest import RAMPS, equal, until

import uss

EXAMPLE = """
import uss

with uss.Line() as line:
    drive = line.drive(1, "mm4", pkw=4)     # or a remembered name
    print(drive["P1082"])
    with drive.run(hz=40) as motor:         # entered once it runs; stopped however the block ends
        motor.hz = 30
"""


def script(more=""):
    return subprocess.Popen([sys.executable, "-uc", EXAMPLE + more], text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def test_a_whole_script(sim):
    sim.start()
    with script() as child:
        equal(child.stdout.readline(), "50.0\n")
        assert "P2014" in child.stdout.read()
    equal(child.returncode, 0)
    # 4000 hex is 50 Hz. The stop may overtake the second speed.
    equal([word for word in sim.controls() if word != "047F/2666"],
          ["047E/3333", "047F/3333", "047E/0000"])


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL], ids=["Ctrl-C", "SIGKILL"])
def test_a_signal_stops_it(sim, number):
    sim.start()
    with script("        import time; time.sleep(9)") as child:
        until(lambda: "047F/2666" in sim.controls())
        child.send_signal(number)
        sim.stops()
    equal(child.returncode, -number)


def test_an_exception_stops_all_at_once(sim, line):
    sim.start("--set P1120=0.1 --set P1121=20 1 2")
    with pytest.raises(KeyError):
        with line.drive(1, "mm4").run(hz=40) as first, line.drive(2, "mm4").run(percent=-50):
            first.wait(0.3)
            equal([sim.running(1), sim.running(2)], [True, True])
            raised = time.monotonic()
            raise KeyError
    assert time.monotonic() - raised < 0.5
    equal([sim.running(1), sim.running(2)], [False, False])


def test_speeds_and_a_sleeping_script(sim, drive):
    with drive.run(hz=40) as motor:
        assert motor.status().running
        time.sleep(5)
        equal((round(motor.hz), round(motor.percent), round(drive.speed().value)), (40, 80, 40))
        with pytest.raises(uss.Invalid):
            motor.hz = 51
        with pytest.raises(AttributeError):
            motor.Hz = 0
        with pytest.raises(uss.Busy):
            drive.run(hz=1)
        motor.percent = 50
        motor.wait(0.3)
        equal(motor.hz, 25)
    equal((drive.status().running, drive.speed().value), (False, 0))
    equal(sim.controls(), ["047E/3333", "047F/3333", "047F/2000", "047E/0000"])
    with pytest.raises(uss.Closed):
        motor.hz = 10


def test_a_hung_script(sim, drive, caplog):
    with pytest.raises(uss.MotorStopped, match="no sign of life for 0.5 s"):
        with drive.run(hz=40, watchdog=0.5) as motor:
            motor.wait(0.8)
            for _ in range(4):
                drive["r0021"]
                time.sleep(0.2)
            alive = sim.running()
            time.sleep(0.6)
            seen = alive, sim.running(), "no sign of life" in caplog.text
    equal(seen, (True, False, True))


def test_the_default_watchdog(sim, drive):
    motor = drive.run(hz=40)
    time.sleep(9.5)
    assert sim.running()
    time.sleep(0.8)
    assert not sim.running()
    for _ in range(2):
        with pytest.raises(uss.MotorStopped):
            motor.hz = 20
    assert not sim.running()


def test_a_frozen_interpreter(sim, drive):
    with pytest.raises(uss.MotorStopped, match="held up") as caught:
        with drive.run(hz=40, watchdog=math.inf):
            os.system(f"kill -STOP {os.getpid()}; sleep 1.3; cp /tmp/drives.log /tmp/frozen.log;"
                      f"kill -CONT {os.getpid()}")
    equal(caught.value.errno, errno.ECANCELED)
    with open("/tmp/frozen.log") as log:
        assert "state stopping" in log.read()


def test_stopped_by_another_program(sim, drive):
    with drive.run(hz=40):
        subprocess.run("ussctl -p mm4 stop 1".split(), check=True)
        with pytest.raises(uss.MotorStopped, match="another program"):
            drive["r0021"]
        equal(drive["r0021"], 0)


def test_a_trip_ends_the_wait_for_another_motor(sim, line):
    sim.start(f"{RAMPS} 1 2")
    drive = line.drive(1, "mm4")
    with drive.run(hz=40), line.drive(2, "mm4").run(hz=40) as other:
        with pytest.raises(uss.MotorStopped, match="drive 1 has tripped: fault 72"):
            drive["P2014[0]"] = 10
            other.wait(2)
        equal([sim.running(1), sim.running(2)], [False, True])


def test_a_silent_drive(sim, drive):
    with pytest.raises(uss.StopUnconfirmed) as caught:
        with drive.run(hz=40) as motor:
            os.kill(sim.pid, signal.SIGSTOP)
            try:
                motor.wait(5)
            finally:
                os.kill(sim.pid, signal.SIGCONT)
    equal((caught.value.errno, caught.value.fault), (errno.ETIMEDOUT, uss.Fault.TIMEOUT))
    sim.stops(2)


def test_a_pump(sim, line):
    sim.start("--family leybold-mag-integra 7")
    pump = line.drive(7, "leybold-mag-integra")
    with pytest.raises(uss.Error) as caught:
        pump.run()
    equal(caught.value.errno, errno.ENODATA)
    with pytest.raises(uss.Invalid, match="standby, purge, vent"):
        pump.run(keep="prge")
    with pump.run(hz=400, keep="purge", leave_running=True, watchdog=0.5) as motor:
        time.sleep(0.7)
        motor.keep(["purge", "standby"])
        motor.wait(0.2)
    time.sleep(1.2)
    equal(sim.controls(7), ["0C41/0190", "0D41/0190"])
    with pump.run(keep=0x0800, leave_running=True) as motor:
        motor.stop()
    equal(sim.controls(7)[2:], ["0C01/0000", "0C00/0000"])
    pump.stop(keep=["purge", "vent"])
    equal(sim.controls(7)[-1], "1C00/0000")
    pump.stop(release=True)


def test_a_stoeber(sim, line):
    sim.start("--family stoeber-fds --strict 8")
    drive = line.drive(8, "stoeber-fds")
    with drive.run(percent=10) as motor:
        until(lambda: round(motor.percent) == 10)
    equal(drive.speed().value, 0)


def test_the_three_stops(sim, line, caplog):
    sim.start("--set P1120=0.1 --set P1121=60 --set P1135=0.2 1")
    drive = line.drive(1, "mm4")
    with pytest.raises(uss.Invalid):
        drive.run(hz=40, stop="fast")
    equal(sim.controls(), [])
    with drive.run(hz=40, stop="quick"):
        pass
    equal(sim.controls()[-1], "047A/0000")
    drive.run(hz=40).stop("coast")
    equal(sim.controls()[-1], "047C/0000")
    assert "may be coasting" in caplog.text

    motor = drive.run(hz=40)
    motor.wait(0.3)
    motor.stop(wait=False)
    with pytest.raises(uss.Closed):
        motor.stop("quick")
    drive.stop("quick")
    equal(sim.controls()[-2:], ["047E/0000", "047A/0000"])
    assert not drive.status().running


def test_a_misspelt_stop_still_stops(sim, drive):
    for stopper in (lambda motor: motor, lambda motor: drive):
        motor = drive.run(hz=40)
        with pytest.raises(uss.Invalid):
            stopper(motor).stop("fast")
        assert not sim.running()
