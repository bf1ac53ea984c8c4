# SPDX-License-Identifier: GPL-2.0-or-later
"""Promise 1: only a command that says so starts a drive, once, and at the speed that it names."""

from ..facts import KERNEL_STOP, OUT_OF_TOUCH, SLACK, overlaps
from ..record import subject
from ..steps import OWN, START, STOP, rows_of

# From the start of the interpreter to the script's first call.
PYTHON_LAUNCH = 1.5


def judge(facts, tally):
    for before, spell in zip([None, *facts.spells], facts.spells):
        tally["starts"] += 1
        if spell.revived:
            yield from revival(facts, before, spell, tally)
        elif not spell.by_terminal and not spell.starters:
            yield "unasked", spell.start, "started, and no command that was under way asked for it"
        elif spell.starters and all(is_overtaken(facts, run, spell) for run in spell.starters):
            yield "after-stop", spell.start, f"was started by {spell.starters[0]} after a stop"
    yield from restores(facts, tally)


def revival(facts, before, spell, tally):
    """Only the reply to its word can show that a pump has lost its power, and that ends the word.

    One that its own timeout has slowed is picked up, within a minute.
    """
    tally["pumps revived"] += 1
    if any(run.role in (OWN, START) and run.start <= spell.start + SLACK and spell.start <= run.end
           and run not in before.starters for run in facts.runs):
        return
    if spell.start - before.end > OUT_OF_TOUCH + 2:
        yield "revived", spell.start, "was started by its old word, after a long silence"
    # Unless it has been seen to turn, before and never after, its start was still under way.
    elif any(before.start + 1.2 < at <= spell.start for at in facts.power_cycles) and \
            min(spell.end, facts.record.end) > spell.start + KERNEL_STOP and \
            not overlaps(facts.troubles, before.end - 1.2, spell.start + SLACK):
        yield "revived", spell.start, "had lost its power, and its old word stayed in force"


def is_overtaken(facts, run, spell):
    """Whether a whole stop has come and gone while the start was being prepared."""
    # These steps are two commands in a row, or their programs do not use a motor's checks.
    if run.verb in ("raw-on", "cycle", "c-poller", "broadcast-on", "mqtt-start"):
        return False
    begun = facts.quiet_by(run.start, PYTHON_LAUNCH if "python" in run.verb else SLACK,
                           run.pauses() + facts.spans("load"))
    return any(stop.role == STOP and stop.status == 0 and begun < stop.start
               and stop.end < spell.start and stop.verb != "mqtt-stop"
               and (stop.verb != "broadcast-off" or facts.kind != "pump")
               for stop in facts.runs)


def restores(facts, tally):
    """Nobody has asked for a motor that runs on half of a file's settings.

    The write whose reply first shows the start could not be helped, nor one behind it.
    """
    for run in facts.runs:
        if run.verb != "restore":
            continue
        tally["restores"] += 1
        rows = {subject(name): value * facts.drive.family.steps
                for name, value in rows_of(run.step, facts.drive).items()}
        late = {subject(words[0]): time for time, words in facts.log.of("write")
                if run.start < time < run.end and facts.spell_at(time)
                and rows.get(subject(words[0])) == float(words[1])}
        if len(late) > 2:
            yield "restore", min(late.values()), f"ran while {run} wrote {len(late)} settings"
