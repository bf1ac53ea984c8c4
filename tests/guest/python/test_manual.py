# SPDX-License-Identifier: GPL-2.0-or-later
"""Each example of python.rst, as it is printed, on drives with their factory's lengths."""

import contextlib
import re
import signal
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from conftest import RAMPS, equal, until

import uss

MANUAL = Path(__file__).with_name("python.rst").read_text()
EXAMPLES = [textwrap.dedent(block) for block in re.findall(r"::\n\n((?:  .*\n|\n)+)", MANUAL)]

# What the text around an example has introduced.
GIVEN = """
import uss
line = uss.Line()
drive = belt = line.drive(1, "mm4")
fan = line.drive(2, "mm4")
def next_words(status):
    return [0x047F if poller[belt][0] & 0x0007 else 0x047E, 0x2000]
"""


@contextlib.contextmanager
def start(example):
    script = example if "import uss" in example else GIVEN + example
    with subprocess.Popen([sys.executable, "-uc", script], text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE) as child:
        try:
            yield child
        finally:
            child.kill()


def run(example):
    with start(example) as child:
        said, complaints = child.communicate(timeout=40)
    assert child.returncode == 0, complaints
    return said


def first(sim, example):
    sim.start(f"{RAMPS} 1")
    equal(run(example), "50.0\n")
    equal(sim.controls(), ["047E/3333", "047F/3333", "047F/2666", "047E/0000"])


def parameters(sim, example):
    sim.start(f"{RAMPS} 1")
    run(example)
    equal(sim.log().count("eeprom"), 1)


def stops(sim, example):
    sim.start(f"{RAMPS} 1")
    run(example)
    # The coast adds its bit to the quick stop's.
    equal((sim.controls()[-1], "047A/0000" in sim.controls()), ("0478/0000", True))


def server(sim, example):
    sim.start(f"{RAMPS} 1")
    subprocess.run("ussctl -p mm4 drives add 1 belt".split(), check=True)
    try:
        equal(re.sub(r"(19\.9|20\.0)\d*", "20", run(example)), "Speed(value=20, unit='Hz')\n" * 5)
    finally:
        subprocess.run("ussctl drives remove belt".split(), check=True)
    equal(sim.controls(), ["047E/199A", "047F/199A", "047E/0000"])


def pump(sim, example):
    sim.start("--family leybold-mag-integra 0")
    assert run(example).startswith("running ")
    # A stop may first go out with the valves as they were.
    equal([word for word in sim.controls(0) if word != "0C00/0000"],
          ["0C01/0000", "0C41/0190", "1C00/0000", "0400/0000"])
    equal(re.findall(r"control (\w+)", sim.log())[-1], "0000")


def polling(sim, example):
    sim.start(f"{RAMPS} 1 2")
    with start(example) as child:
        until(sim.running, 20)
        child.send_signal(signal.SIGINT)
        equal(child.wait(5), -signal.SIGINT)
    sim.stops()


def monitor(sim, example):
    sim.start("1")
    with start(example) as child, subprocess.Popen("ussctl -p mm4 poll 1".split()) as poll:
        try:
            assert re.match(r"\d+ (SENT|RECEIVED) 1 02 ", child.stdout.readline())
        finally:
            poll.terminate()


CHECKS = first, parameters, stops, server, pump, polling, monitor


def test_no_example_is_left_out():
    equal(len(EXAMPLES), len(CHECKS))


@pytest.mark.parametrize("check, example", zip(CHECKS, EXAMPLES),
                         ids=[check.__name__ for check in CHECKS][:len(EXAMPLES)])
def test_example(sim, check, example):
    check(sim, example)


def test_the_docstring(sim):
    sim.start(f"{RAMPS} 1")
    equal(run("import uss\n" + textwrap.dedent(uss.__doc__.split("\n", 1)[1])), "50.0\n")
    assert "047F/3333" in sim.controls()
