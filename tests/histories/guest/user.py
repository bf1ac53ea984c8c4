# SPDX-License-Identifier: GPL-2.0-or-later
"""The Python programs of a history, which print what ussctl and history-user would:

    user.py get ADDR PARAMETER
    user.py start ADDR [KEEP]
    user.py run ADDR PERCENT MS stop|exit|hang ramp|quick|coast
"""

import os
import sys
import time

sys.path.append("/usr/lib/python3/dist-packages")
import uss  # noqa: E402


def run(drive, percent, ms, how, stop):
    try:
        with drive.run(percent=int(percent), watchdog=1, stop=stop) as motor:
            motor.wait(int(ms) / 1000)
            print(f'{{"ending":"{how}"}}', flush=True)
            if how == "exit":
                os._exit(0)
            if how == "hang":
                time.sleep(2.5)
    except uss.MotorStopped:
        print('{"stopped":true}', flush=True)
        raise
    print('{"stopped":true}')


def start(drive, keep=None):
    drive.start(keep=0 if keep == "0" else keep)


def get(drive, name):
    print(f'{{"parameter":"{name}","value":{drive[name]}}}')


try:
    with uss.Line() as line:
        verb = {"run": run, "start": start, "get": get}[sys.argv[1]]
        verb(line.drive(int(sys.argv[2])), *sys.argv[3:])
except uss.Error as error:
    sys.exit(f"{type(error).__name__}: {error}")
except KeyboardInterrupt:
    sys.exit("interrupted")
