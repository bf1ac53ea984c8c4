# SPDX-License-Identifier: GPL-2.0-or-later
"""Promise 4: a stop has a cause that concerns the drive, and its owner is told the true one."""

import math
import re

from ..facts import SLACK, ending_of, may_stop_at, overlaps, strength_of, watchdog_of
from ..steps import OWN, START, STOP, WORD

# How long after a trouble an owner may give up.
AFTERMATH = 1.2


def causes(facts, spell, time):
    """The names of all that can have ended the spell by then."""
    found = set()
    kept = spell.owners and all(time < min(may_stop_at(run, spell), run.end)
                                for run in spell.owners)
    for run in facts.runs:
        if not run.start <= time or run.role not in (OWN, START, STOP, WORD):
            continue
        if run in spell.owners:
            if time >= may_stop_at(run, spell) or len(spell.owners) > 1:
                found.add("owner")
        elif facts.reach_of(run) >= min(time, spell.end) and (run.role == STOP or not kept):
            found.add("stop" if run.role == STOP else "command")
    for run in facts.runs:
        if run.verb in ("suspend", "detach") and run.start <= time \
                and facts.reach_of(run) >= spell.start:
            found.add(run.verb)
    if spell.revived or any(spell.start - SLACK <= at <= time + 0.005 for at in facts.power_cycles):
        found.add("power")
    if any(spell.start <= at <= time for at, _ in facts.log.of("terminal")):
        found.add("terminal")
    silence = AFTERMATH + facts.drive.timeout / 1000
    if overlaps(facts.troubles, min(time, spell.end) - silence, time):
        found.add("trouble")
    # A pump's timeout is the line's to feed.
    if facts.timed_out_at(spell.end) and ("trouble" in found if facts.kind == "pump" else not kept):
        found.add("timeout")
    return found


def was_held_up(run, time):
    ending, how = ending_of(run)
    return how == "hang" and ending < time or any(
        min(end, time) - start > watchdog_of(run) - SLACK for start, end in run.pauses())


def claims(facts, spell, run, time):
    """For each cause that a message can name, whether it is true."""
    found = causes(facts, spell, time)
    tripped = "fault" in facts.states_during(spell.start, time)
    return {
        r"watchdog ran out|sign of life": was_held_up(run, time),
        r"another program asked|stop was asked for": bool(found & {"stop", "detach"}),
        r"went to sleep": "suspend" in found,
        r"line was cut off": "trouble" in found,
        r"no reply": "trouble" in found,
        r"has tripped": tripped,
        r"stopped by itself": bool(found & {"power", "terminal", "trouble", "timeout"}),
    }


def messages(facts, spell, run, tally):
    for time, line in run.err:
        named = {words: true for words, true in claims(facts, spell, run, time).items()
                 if time > spell.start and re.search(words, line)}
        tally["causes told"] += bool(named)
        if named and not any(named.values()):
            yield "false-cause", time, f"had another cause than {run} was told: {line}"
    # An owner that sends words of its own does not look at the status.
    watches = run.verb not in ("cycle", "c-poller")
    done = min(may_stop_at(run, spell), run.end)
    if watches and run.status == 0 and spell.end + AFTERMATH < done:
        yield "untold", spell.end, f"stopped, and {run} was never told"
    if run.status and run.status > 0 and not causes(facts, spell, run.end):
        yield "false-cause", run.end, f"gave {run} no cause to fail: {run.said}"


def strongest_asked(facts, spell):
    return max((strength_of(run) for run in facts.runs if run.start <= spell.end
                and facts.reach_of(run) >= spell.start), default=0)


def judge(facts, tally):
    for spell in facts.spells:
        if (facts.strength_at_end(spell) or 0) > strongest_asked(facts, spell):
            yield "too-strong", spell.end, "got a stronger stop than anyone had asked for"
        if spell.end < math.inf and not facts.got_zeros_at(spell.end):
            tally["stops"] += 1
            found = causes(facts, spell, spell.end)
            if not found:
                said = " | ".join(run.said for run in spell.owners)
                yield "causeless", spell.end, f"stopped for no cause. {said}"
            elif facts.kind == "pump" and found <= {"trouble", "suspend", "detach"} \
                    and not spell.owners and not spell.revived:
                yield "pump-left", spell.end, f"was left running, and stopped for {found}"
        if len(spell.owners) == 1:
            yield from messages(facts, spell, spell.owners[0], tally)
