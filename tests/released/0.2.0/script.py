# SPDX-License-Identifier: GPL-2.0-or-later
"""A script of release 0.2.0. The line has the roster line.drives, and the drives of that.

Both are in fault 3. A MAG integra is at address 7, and a G120 at 4.
"""

import errno
import itertools
import select
import time
import traceback

import uss


def equal(got, wanted):
    assert got == wanted, f"{got!r} is not {wanted!r}"


def raises(kind, call, *arguments, **options):
    try:
        call(*arguments, **options)
    except kind as error:
        return error
    raise AssertionError(f"{call} did not raise {kind}")


def names(line):
    for name in "Drive Event FaultRecord Line Monitor Motor Poller Speed Status Value".split():
        assert isinstance(getattr(uss, name), type), name
    for name in "BadReply Busy Closed Invalid Mismatch MotorStopped NoReply Refused".split():
        assert issubclass(getattr(uss, name), uss.Error), name
    assert issubclass(uss.Error, OSError) and issubclass(uss.Invalid, ValueError)
    faults = """NONE TIMEOUT BCC PARITY FRAMING OVERRUN STX LENGTH RESIDUAL ADDRESS EARLY MIRROR
                ECHO BUSY PORT"""
    equal([uss.Fault[name] for name in faults.split()], list(range(15)))
    kinds = "SENT RECEIVED FAULT JUNK PROBE"
    equal([uss.EventKind[name] for name in kinds.split()], list(range(5)))


def values(line):
    belt = line.drive("belt")
    equal((belt.address, belt.pkw, belt.pzd, belt["P1082"]), (1, 4, 4, 50))
    belt["P1082"] = 45.5
    belt["P0731"] = "722.10"
    value = belt.read("P1082")
    equal((value.number, value.text, value.unit, value.type), (45.5, "45.5", "Hz", "float"))
    equal((value.label, value.scaled, belt["P0731"]), ("Maximum frequency", True, "722.10"))
    equal(belt.write("P2002", 7.25, type="float", eeprom=True).number, 7.25)
    equal(belt.read("P2002", type="u32").number, 0x40E80000)
    equal(belt.write_array("P0719", [0, 5], type="u16", eeprom=False)[1].number, 5)
    array = belt.read_array("P0719", type="u16")
    equal({index: value.number for index, value in array.items()}, {0: 0, 1: 5})


def errors(line):
    belt = line.drive("belt")
    error = raises(uss.Refused, belt.write, "P1082", 700)
    equal((error.errno, error.drive_error), (errno.EREMOTEIO, 2))
    raises(uss.Invalid, belt.read, "nonsense")
    error = raises(uss.NoReply, line.drive(9, profile="mm4", pkw=4, pzd=2).read, "P1082")
    equal((error.errno, error.fault, error.lengths), (errno.ETIMEDOUT, uss.Fault.TIMEOUT, None))
    equal(uss.Mismatch().values, ())
    belt.close()
    raises(uss.Closed, belt.status)


def faults(line):
    belt = line.drive(1)
    status, record = belt.status(), belt.faults()[0]
    equal((status.word, status.running, status.fault, status.warning), (0xFA38, False, True, False))
    assert "fault" in status.texts and "voltage" in record.text
    equal((record.code, record.active, record.seconds), (3, True, None))
    raises(uss.Refused, belt.run, hz=10)
    equal((belt.acknowledge(), belt.acknowledge()), (True, False))


def motors(line):
    belt = line.drive("belt")
    with belt.run(hz=25, watchdog=60) as motor:
        motor.wait(0.4)
        equal((motor.hz, motor.percent, motor.status().running), (25, 50, True))
        speed = belt.speed()
        equal((speed.value, speed.unit, tuple(speed)), (25, "Hz", (25, "Hz")))
        with uss.Line("/dev/uss0") as other:
            raises(uss.Busy, other.drive("belt").run, hz=10)
        motor.hz = -12.5
        motor.wait(seconds=0.4)
        equal(motor.percent, -25)
    equal(belt.status().running, False)

    motor = belt.run(percent=50)
    motor.percent = 25
    motor.wait(0.4)
    equal(motor.hz, 12.5)
    with uss.Line() as other:
        other.drive("belt").stop()
    raises(uss.MotorStopped, motor.wait, 1)
    motor.close()

    with line.drive(4, "sinamics-g120").run(rpm=750) as motor:
        motor.rpm = 375
        motor.wait(0.4)
        equal(motor.rpm, 375)
        motor.stop(wait=True)


def polling(line):
    belt = line.drive("belt")

    def hold(control):
        poller.set(belt, [control, 0x1000, 0, 0])
        for _ in range(6):
            poller.send()
            assert poller.wait(timeout=1)

    with line.poll([belt], period=0.05, backoff=0) as poller:
        poller.claim(belt, failsafe=[0x047E, 0, 0, 0], watchdog=0.5)
        poller.set(belt, [0x047E, 0, 0, 0])
        poller.resume(belt)
        hold(0x047E)
        hold(0x047F)
        equal(poller[belt][:2], (0xFB34, 0x1000))
        assert poller.cycles >= 12 and poller.overruns == 0
        time.sleep(0.7)
        raises(uss.MotorStopped, poller.send)
        poller.release(belt)


def monitor(line):
    with uss.Line(device="/dev/uss0", read_only=True) as watcher, watcher.monitor() as events:
        line.drive("Lüfter 2").status()
        assert select.select([events.fileno()], [], [], 1)[0]
        sent, reply = itertools.islice((event for event in events if event.address == 2), 2)
        equal((sent.kind, sent.data[:3], sent.lost), (uss.EventKind.SENT, b"\x02\x12\x02", 0))
        equal((reply.kind, reply.reply, reply.fault), (uss.EventKind.RECEIVED, True, 0))
        assert reply.time_ns > sent.time_ns and reply.delay_us > 0
    with line.monitor() as events:
        equal(events.read(timeout=0.1), None)


# The pump's log has the words that this sends.
def pumps(line):
    pump = line.drive(7, "leybold-mag-integra")
    equal(pump.acknowledge(keep=0), False)
    with pump.run(keep="purge", leave_running=True) as rotor:
        rotor.keep(["purge", "standby"])
        rotor.wait(0.2)
    pump.stop(keep=["purge", "vent"])


for case in names, values, errors, faults, motors, polling, monitor, pumps:
    try:
        with uss.Line() as opened:
            case(opened)
        print("ok - Python:", case.__name__)
    except Exception:
        print("not ok - Python:", case.__name__)
        traceback.print_exc()
