"""The share of the machine's cores and memory that one process gives DuckDB."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from .errors import ReviewError
from .system import IS_WINDOWS

MEMORY_VARIABLE = "LOSSCOST_MEMORY_GB"

_MEGABYTE = 10**6
# The libraries take about 1 GB, and DuckDB overshoots its limit a little, so a process stays under 4 GB.
_MOST_MEMORY = 2_000 * _MEGABYTE
_LIBRARIES = 1_000 * _MEGABYTE
# With less than this for each thread, DuckDB runs out of memory where it could have spilled.
_THREAD_MEMORY = 250 * _MEGABYTE
_LEAST_MEMORY = 2 * _THREAD_MEMORY
# Windows cannot wait on more pipes than about this.
_MOST_PROCESSES = 60 if IS_WINDOWS else sys.maxsize
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


@dataclass(frozen=True)
class Share:
    threads: int
    memory_bytes: int


@dataclass(frozen=True)
class Machine:
    cores: int
    memory_bytes: int

    @classmethod
    def here(cls) -> "Machine":
        """What this process may use, which in a container is less than the hardware has."""
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        limits = [_installed_memory()]
        for path in _CONTAINER_LIMITS:
            with suppress(ValueError, OSError):
                limits.append(int(Path(path).read_text(encoding="ascii")))
        return cls(cores, min(limits))

    @property
    def most_processes(self) -> int:
        return min(max(1, self.memory_bytes // (_LIBRARIES + _LEAST_MEMORY)), _MOST_PROCESSES)

    def share(self, processes: int) -> Share:
        spare = self.memory_bytes * 4 // 5 // processes - _LIBRARIES
        memory = _memory_asked_for() or min(_MOST_MEMORY, max(_LEAST_MEMORY, spare))
        return Share(max(1, min(self.cores // processes, memory // _THREAD_MEMORY)), memory)


def _installed_memory() -> int:
    if IS_WINDOWS:
        import psutil

        return int(psutil.virtual_memory().total)
    return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")


def _memory_asked_for() -> int | None:
    text = os.environ.get(MEMORY_VARIABLE)
    if not text:
        return None
    with suppress(ValueError):
        if 0.1 <= float(text) <= 1e6:
            return round(float(text) * 1000) * _MEGABYTE
    raise ReviewError(f"{MEMORY_VARIABLE} must be a number of gigabytes, 0.1 or more, not {text!r}.")


_processes = 1


def share_among(processes: int) -> None:
    """Tell this process how many work side by side, itself included."""
    global _processes
    _processes = processes


def own_share() -> Share:
    return Machine.here().share(_processes)


@contextmanager
def collecting_rarely() -> Iterator[None]:
    """The libraries make millions of long-lived objects; collecting at the usual rate costs a fifth of a run."""
    before = gc.get_threshold()
    gc.set_threshold(200_000, 50, 100)
    try:
        yield
    finally:
        gc.set_threshold(*before)
