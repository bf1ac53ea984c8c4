# SPDX-License-Identifier: GPL-2.0-or-later
"""From a history that breaks a promise to a short one that breaks it in the same way."""

from collections import Counter
from dataclasses import replace

from .play import play
from .promises import judge


def keep(script, steps):
    """The script with only these steps, less the signals to those that are gone."""
    names = {step.name for step in steps}
    return replace(script, steps=[step for step in steps
                                  if step.verb != "signal" or step.target in names])


def without_others(script, address):
    others = {str(drive.address) for drive in script.drives if drive.address != address}
    return keep(replace(script, drives=[script.drive(address)]),
                [step for step in script.steps if step.target not in others])


def moved_forward(script):
    lead = max(script.steps[0].at - 100, 0)
    return replace(script, steps=[replace(step, at=step.at - lead) for step in script.steps])


def shrink(script, breach, kernel):
    """Returns a script, its record and its breach; or None if the breach does not come again."""
    def attempt(candidates):
        """Those that still fail, the shortest first. One guest plays them all."""
        candidates = [candidate for candidate in candidates if candidate.steps]
        failed = [(record.script, record, again) for record in play(candidates, kernel)
                  for again in judge(record, Counter())[::-1] if again.key == breach.key]
        return sorted(failed, key=lambda result: (len(result[0].steps), len(result[0].drives)))

    early = keep(script, [step for step in script.steps if step.at <= 1000 * breach.time])
    failed = attempt([without_others(early, breach.address), early]) or attempt([script])
    if not failed:
        return None
    best, size = failed[0], len(failed[0][0].steps)
    while size > 1 or failed:
        steps, size = best[0].steps, max(size // 3, 1)
        parts = [steps[i:i + size] for i in range(0, len(steps), size)]
        failed = attempt([keep(best[0], [step for step in steps if step not in part])
                          for part in parts])
        # Parts that can each go can often go together.
        needed = [step for step in steps if all(step in found.steps for found, _, _ in failed)]
        if len(failed) > 1:
            failed = attempt([keep(best[0], needed)]) + failed
        best = failed[0] if failed else best
    return (attempt([moved_forward(without_others(best[0], breach.address))]) or [best])[0]
