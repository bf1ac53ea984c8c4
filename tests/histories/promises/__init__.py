# SPDX-License-Identifier: GPL-2.0-or-later
"""The checker: a module for each promise. It knows the record, and nothing of the product.

Each module's judge() yields (rule, time, text) for every breach at one drive, and counts in
its second argument what it has had the chance to judge.
"""

from dataclasses import dataclass

from ..facts import Facts
from . import looking, reports, starts, stop_causes, stop_delivery

PROMISES = {
    1: ("Nothing starts unasked", starts),
    2: ("The stop gets through", stop_delivery),
    3: ("Looking changes nothing", looking),
    4: ("Nothing stops without a cause", stop_causes),
    5: ("What is reported is true", reports),
}


@dataclass
class Breach:
    promise: int
    rule: str
    kind: str       # of the drive
    address: int
    time: float     # from the start of the history
    text: str

    @property
    def key(self):
        return self.promise, self.rule, self.kind

    def __str__(self):
        return (f"promise {self.promise}, {PROMISES[self.promise][0]} ({self.rule}, {self.kind}): "
                f"at {self.time:.3f} s, drive {self.address} {self.text}")


def judge(record, tally):
    zero = min((run.start - run.step.at / 1000 for run in record.runs), default=0)
    breaches = []
    for drive in record.script.drives:
        facts = Facts(record, drive)
        breaches += [Breach(number, rule, facts.kind, drive.address, time - zero, text)
                     for number, (_, module) in PROMISES.items()
                     for rule, time, text in module.judge(facts, tally)]
    return sorted(breaches, key=lambda breach: breach.time)
