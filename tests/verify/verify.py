"""Runs the comparisons of docs/verification.md, prints each figure beside its threshold, and fails on a miss."""
import argparse
import os
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from functools import partial

import calculix
import closed_forms
import contact
import holes
from figures import Figure, Verdict, judged, print_table

Comparison = Callable[[], list[Figure]]

GROUPS: dict[str, list[Comparison]] = {
    "relaxed": [calculix.relaxed],
    "steady": [calculix.steady],
    "bricks": [partial(calculix.on_bricks, ramp) for ramp in (0.0, 3.0)],
    "tetrahedra": [partial(calculix.on_tetrahedra, ramp) for ramp in calculix.KNOWN_MISSES],
    "closed-forms": [partial(closed_forms.run, program) for program in closed_forms.PROGRAMS],
    "holes": [partial(holes.compare, name) for name in holes.CASES],
    "contact": [contact.hertz, contact.partial_slip, partial(contact.dovetail, 0.0), partial(contact.dovetail, 0.3)],
}
USUAL = [group for group in GROUPS if group != "tetrahedra"]  # which alone takes longer than the rest


def attempt(group: str, comparison: Comparison) -> list[Figure]:
    """One that breaks is a miss, and does not stop the others."""
    started = time.monotonic()
    try:
        with redirect_stdout(sys.stderr):
            figures = comparison()
    except (Exception, SystemExit) as problem:
        figures = [judged(group, repr(problem), "runs to its end", False)]
    print(f"{figures[-1].name}: {time.monotonic() - started:.0f} s", file=sys.stderr, flush=True)
    return figures


def chosen_groups() -> list[str]:
    parser = argparse.ArgumentParser(prog="./dev verify", description=__doc__)
    parser.add_argument("group", nargs="*", help=f"all, or some of: {', '.join(GROUPS)}. By default, no tetrahedra.")
    asked = parser.parse_args().group or USUAL
    for group in asked:
        if group not in (*GROUPS, "all"):
            parser.error(f"there is no group '{group}'")
    return [group for group in GROUPS if group in asked or "all" in asked]


def main() -> int:
    groups = chosen_groups()
    with ProcessPoolExecutor(len(os.sched_getaffinity(0)), initializer=calculix.use_one_thread) as workers:
        runs = [workers.submit(attempt, group, comparison) for group in groups for comparison in GROUPS[group]]
        figures = [figure for run in runs for figure in run.result()]
    if "tetrahedra" not in groups:
        figures += calculix.misses_not_run()
    print_table(figures)
    counts = {verdict: sum(figure.verdict is verdict for figure in figures) for verdict in Verdict}
    print("\n" + ", ".join(f"{verdict.value}: {count}" for verdict, count in counts.items()))
    return 1 if counts[Verdict.MISSED] else 0


if __name__ == "__main__":
    sys.exit(main())
