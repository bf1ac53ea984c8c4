# SPDX-License-Identifier: GPL-2.0-or-later
"""A motor among threads; what is said of its stop; and a start that first acknowledges."""

import errno
import logging
import os
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from conftest import RAMPS, equal, until

import uss

PORT = Path("/sys/class/tty/ttyVB0p0")
SLOW = "--set P1120=0.1 --set P1121=2"
FAULTED = [("mm4", f"{RAMPS} --set r947=3"),
           ("stoeber-fds", "--family stoeber-fds --strict --set E82=41")]


def elsewhere(call, *arguments, **options):
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(call, *arguments, **options).result()


def repeat(call, seconds):
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        call()
        time.sleep(0.1)


@pytest.fixture
def unplug(line):
    def pull():
        # A hangup alone would let the line's last stop word out.
        (PORT / "stall").write_text("1")
        (PORT / "hangup").write_text("1")
        until(lambda: not os.path.exists("/dev/uss0"))

    yield pull
    line.close()
    (PORT / "stall").write_text("0")
    if not os.path.exists("/dev/uss0"):
        subprocess.run("ussctl attach /dev/ttyVB0p0 --baud 115200".split(), check=True)


def test_any_thread_shows_life(sim, drive):
    motor = elsewhere(drive.run, hz=20, watchdog=0.5)
    repeat(lambda: elsewhere(drive.speed), 1.5)
    assert sim.running()
    sim.stops(1)
    with pytest.raises(uss.MotorStopped, match="no sign of life"):
        elsewhere(drive.speed)
    equal(elsewhere(drive.speed).value, 0)
    elsewhere(motor.stop)


def test_a_thread_keeps_its_own_motors_alive_and_no_others(sim, line):
    sim.start(f"{RAMPS} 1 2 3")
    neglected = elsewhere(line.drive(3, "mm4").run, hz=20, watchdog=1)
    fan, watched = line.drive(2, "mm4"), line.drive(3, "mm4")
    with line.drive(1, "mm4").run(hz=20, watchdog=0.5), fan.run(hz=20, watchdog=0.5) as motor:
        motor.wait(0.8)
        repeat(lambda: (fan.speed(), watched.speed()), 0.8)
        equal([sim.running(address) for address in (1, 2, 3)], [True, True, False])
    pytest.raises(uss.MotorStopped, neglected.wait)


def test_a_watcher_leaves_the_news_to_the_block_too(sim, drive):
    with pytest.raises(uss.MotorStopped, match="another program"), drive.run(hz=20):
        subprocess.run("ussctl -p mm4 stop 1".split(), check=True)
        pytest.raises(uss.MotorStopped, elsewhere, drive.speed)
        equal(elsewhere(drive.speed).value, 0)
    equal(elsewhere(drive.speed).value, 0)


@pytest.mark.parametrize("use", [
    lambda drive, motor: motor.wait(), lambda drive, motor: drive.speed(),
    lambda drive, motor: motor.close(), lambda drive, motor: drive.run(hz=10),
], ids=["motor", "drive", "close", "run"])
def test_stopped_is_not_said_on_the_ramp(sim, line, use):
    sim.start(f"{SLOW} 1")
    drive = line.drive(1, "mm4")
    motor = drive.run(hz=40, watchdog=0.5)
    until(lambda: sim.state() == "stopping")
    with pytest.raises(uss.MotorStopped, match="no sign of life"):
        use(drive, motor)
    equal(sim.state(), "ready")


def test_a_stronger_stop_gets_past_a_call_that_waits_for_the_ramp(sim, line):
    sim.start("--set P1120=0.1 --set P1121=60 --set P1135=0.2 1")
    motor = line.drive(1, "mm4").run(hz=40, watchdog=0.5)
    until(lambda: sim.state() == "stopping")
    with ThreadPoolExecutor(1) as thread:
        waiting = thread.submit(motor.wait)
        time.sleep(0.2)
        try:
            motor.stop("quick")
        except uss.MotorStopped:
            pass
        assert isinstance(waiting.exception(2), uss.MotorStopped)
    equal(sim.controls()[-1], "047A/0000")


def test_a_stop_that_does_not_wait_cannot_say_stopped(sim, line):
    sim.start(f"{SLOW} 1")
    motor = line.drive(1, "mm4").run(hz=40, watchdog=0.5)
    until(lambda: sim.state() == "stopping")
    with pytest.raises(uss.StopUnconfirmed, match="no sign of life"):
        motor.stop(wait=False)


def test_the_motor_learns_of_its_drives_stop(sim, line, drive):
    motor = drive.run(hz=40)
    drive.stop()
    line.close()
    pytest.raises(uss.MotorStopped, motor.wait)


def test_a_close_on_the_ramp(sim, line):
    sim.start(f"{SLOW} 1")
    motor = line.drive(1, "mm4").run(hz=40)
    motor.wait(0.2)
    threading.Timer(0.3, line.close).start()
    pytest.raises(uss.StopUnconfirmed, motor.stop)


def test_an_unplugged_adapter(sim, drive, unplug, caplog):
    with pytest.raises(uss.StopUnconfirmed, match="may still be running") as caught:
        with drive.run(hz=40) as motor:
            unplug()
            drive.speed()
    assert not isinstance(caught.value, uss.MotorStopped)
    equal((caught.value.errno, sim.state()), (errno.ENODEV, "running"))
    assert "may still be running" in caplog.text
    for use in motor.wait, motor.stop, motor.stop, drive.stop:
        pytest.raises(uss.StopUnconfirmed, use)


def test_an_adapter_unplugged_on_the_ramp(sim, line, unplug):
    sim.start(f"{SLOW} 1")
    motor = line.drive(1, "mm4").run(hz=40, watchdog=0.5)
    until(lambda: sim.state() == "stopping")
    unplug()
    pytest.raises(uss.StopUnconfirmed, motor.wait)


def test_a_drive_that_comes_back_confirms(sim, drive, caplog):
    with pytest.raises(uss.MotorStopped, match="no reply"), drive.run(hz=40) as motor:
        sim.lose_replies()
        end = time.monotonic() + 5
        while "no reply" not in caplog.text and "047E/0000" not in sim.controls():
            assert time.monotonic() < end
            time.sleep(0.005)
        sim.lose_replies(False)
        motor.wait(2)
    equal(sim.state(), "ready")


def test_a_stop_of_a_silent_drive_is_still_no_reply(sim, drive):
    drive.status()
    sim.lose_replies()
    with pytest.raises(uss.NoReply, match="may still be running") as caught:
        drive.stop()
    sim.lose_replies(False)
    assert isinstance(caught.value, uss.StopUnconfirmed)
    equal(caught.value.fault, uss.Fault.TIMEOUT)


def test_fail_safe_data_with_no_answer(sim, line, drive):
    with line.poll([drive], period=0.05) as poller:
        poller.claim(drive, [0x047E, 0], watchdog=0.3)
        poller.set(drive, [0x047E, 0x2000])
        poller.send()
        sim.lose_replies()
        time.sleep(0.5)
        pytest.raises(uss.StopUnconfirmed, poller.send)
        sim.lose_replies(False)
        pytest.raises(uss.MotorStopped, poller.send)


@pytest.mark.parametrize("profile, options", FAULTED, ids=dict(FAULTED))
def test_ack(sim, line, caplog, profile, options):
    sim.start(f"{options} 1")
    drive = line.drive(1, profile)
    pytest.raises(uss.Refused, drive.run, percent=10)
    for _ in range(2):
        with drive.run(percent=10, ack=True):
            equal(sim.state(), "running")
    equal(caplog.text.count("is acknowledged"), 1)


@pytest.mark.parametrize("profile, options", FAULTED, ids=dict(FAULTED))
def test_a_stop_after_the_ack_wins(sim, line, profile, options):
    def stop(record):
        if "is acknowledged" in record.getMessage():
            subprocess.run(f"ussctl -p {profile} stop 1".split(), check=True)
        return True

    sim.start(f"{options} 1")
    logging.getLogger("uss").addFilter(stop)
    try:
        with pytest.raises(uss.MotorStopped, match="was not started"):
            line.drive(1, profile).run(percent=10, ack=True)
    finally:
        logging.getLogger("uss").removeFilter(stop)
    assert "state running" not in sim.log()
