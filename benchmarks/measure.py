"""Timing, and the line that each goal prints."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Cost:
    seconds: float
    gigabytes: float


@dataclass(frozen=True)
class Goal:
    """`measured` must be at most `limit`, or with `at_least`, no less than it."""

    name: str
    measured: float
    limit: float
    detail: str = ""
    at_least: bool = False
    unit: str = "x"

    @property
    def holds(self) -> bool:
        return self.measured >= self.limit if self.at_least else self.measured <= self.limit

    def __str__(self) -> str:
        goal = f"{'at least' if self.at_least else 'at most'} {self.limit:g}{self.unit}"
        return f"{'met ' if self.holds else 'MISS'}  {self.name}: {self.measured:.3g}{self.unit} ({goal}) {self.detail}"


def python(*arguments: str | Path) -> Cost:
    """Wall time and peak memory of a fresh interpreter."""
    with tempfile.TemporaryFile() as output:
        started = time.perf_counter()
        process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=output, stderr=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            output.seek(0)
            raise RuntimeError(output.read().decode())
    return Cost(seconds, usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6))


def losscost(home: Path, *arguments: str | Path) -> Cost:
    return python("-m", "losscost", *arguments, "--home", home)


def accepted(home: Path, folder: Path) -> Path:
    """Lets a review that is only there to be timed be published."""
    losscost(home, "accept", folder, "--all", "--reason", "A benchmark")
    return folder


def best_of(count: int, work: Callable[[], Cost]) -> Cost:
    """The quickest run has the least of other programs' noise in it."""
    return in_turns(count, work)[0]


def in_turns(count: int, *works: Callable[[], Cost]) -> list[Cost]:
    """The best of each. They take turns, so that a busy spell of the machine falls on all of them."""
    turns = [[work() for work in works] for _ in range(count)]
    return [min(costs, key=lambda cost: cost.seconds) for costs in zip(*turns, strict=True)]


def ratio(name: str, ours: Cost, baseline: Cost, limit: float) -> Goal:
    return Goal(name, ours.seconds / baseline.seconds, limit, f"{ours.seconds:.2f} s against {baseline.seconds:.2f} s")
