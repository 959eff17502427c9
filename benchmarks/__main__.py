"""Runs the benchmarks named, or all of them. Exits 1 if a goal is missed."""

import subprocess
import sys
import tempfile
from importlib import import_module
from pathlib import Path

BENCHMARKS = [
    "samples",
    "drafts",
    "warm",
    "watch",
    "rounds",
    "intake",
    "records",
    "triangles",
    "solver",
    "many_reviews",
    "exhibits",
    "indication",
    "classes",
    "wide",
]


def main(names: list[str]) -> int:
    if unknown := set(names) - set(BENCHMARKS):
        print(f"No such benchmark: {', '.join(sorted(unknown))}. There are: {', '.join(BENCHMARKS)}.", file=sys.stderr)
        return 2
    if len(names) != 1:
        # Each in a process of its own, since a child's peak memory starts from its parent's.
        statuses = [subprocess.call([sys.executable, "-m", "benchmarks", name]) for name in names or BENCHMARKS]
        return int(any(statuses))
    missed = 0
    with tempfile.TemporaryDirectory() as scratch:
        for goal in import_module(f"benchmarks.{names[0]}").goals(Path(scratch)):
            print(goal, flush=True)
            missed += not goal.holds
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
