# SPDX-License-Identifier: GPL-2.0-or-later
"""No order of closing or collecting, in any thread, uses a freed object or leaks one."""

import copy
import gc
import itertools
import os
import signal
import threading
import time

import pytest
from conftest import equal

import uss


def files():
    return len(os.listdir("/proc/self/fd"))


def test_every_order_of_closing(sim):
    sim.start()
    before = files()
    for order in itertools.permutations(range(4)):
        line = uss.Line()
        drive = line.drive(1, "mm4", pkw=4)
        poller, monitor = line.poll([drive], period=1), line.monitor()
        objects = line, drive, poller, monitor
        uses = line.monitor, drive.status, lambda: poller.wait(0), monitor.fileno
        for count, index in enumerate(order, 1):
            objects[index].close()
            for which, use in enumerate(uses):
                if {0, which} & set(order[:count]):
                    pytest.raises(uss.Closed, use)
                else:
                    use()
        equal(files(), before)


def test_collecting(sim, caplog):
    sim.start()
    before = files()
    cycle = [uss.Line().drive(1, "mm4", pkw=4).run(hz=10)]
    cycle.append(cycle)
    gc.collect()
    cycle[0].wait(0.1)
    pytest.raises(TypeError, copy.copy, cycle[0])
    del cycle
    time.sleep(0.01)
    gc.collect()
    sim.stops()
    equal(files(), before)
    assert "did not keep" in caplog.text


def test_closing_under_other_threads(sim):
    sim.start()
    before, line, ends = files(), uss.Line(), []
    drive = line.drive(1, "mm4", pkw=4)
    poller, monitor = line.poll([drive], period=0.2), line.monitor()

    def repeat(use):
        try:
            while True:
                use()
        except Exception as error:
            ends.append(type(error).__name__)

    with pytest.raises(uss.StopUnconfirmed, match="closed"), drive.run(hz=10) as motor:
        threads = [threading.Thread(target=repeat, args=[use]) for use in (
            lambda: equal(drive["P1082"], 50), lambda: equal(drive["P0700"], 5), poller.wait,
            monitor.read, lambda: motor.wait(9))]
        for thread in threads:
            thread.start()
        time.sleep(0.3)
        line.close()
        sim.stops()
        for thread in threads:
            thread.join(1)
        equal(sorted(ends), ["Closed"] * 4 + ["StopUnconfirmed"])
        motor.wait()
    equal(files(), before)


def test_closing_in_mid_call(sim):
    sim.start("--late 12 --delay-us 15000 3")
    before, line = files(), uss.Line()
    drive, during = line.drive(3, "mm4"), []

    def close(*_):
        line.close()
        during.append(files())

    signal.signal(signal.SIGALRM, close)
    signal.setitimer(signal.ITIMER_REAL, 0.05)
    # The kernel ends a task that has begun, so the handler runs as the C call returns.
    equal(drive["P1082"], 50)
    pytest.raises(uss.Closed, drive.read, "P1082")
    equal((during, files()), ([before + 1], before))


def test_a_forked_child_leaves_the_motor_alone(sim, line, drive):
    with drive.run(hz=10) as motor:
        child = os.fork()
        if not child:
            try:
                pytest.raises(uss.Closed, drive.status)
                motor.close()
                line.close()
                os._exit(0)
            finally:
                os._exit(1)
        equal(os.waitpid(child, 0)[1], 0)
        motor.wait(0.2)
        assert sim.running()
