"""Runs a user's query in a process of its own, which can reach only the files named and ends itself at its limits."""

import glob
import os
import pickle
import re
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from pathlib import Path

import duckdb
from duckdb.func import SPECIAL
from duckdb.sqltypes import DATE, VARCHAR

from .database import connect, literal
from .machine import own_share

# What each exit code says that the query ran out of.
_RAN_OUT = {11: "time", 12: "memory", 13: "disk space"}


class QueryFailed(Exception):
    """It has DuckDB's own words."""


class QueryStopped(Exception):
    """It names what the query ran out of."""


@dataclass(frozen=True)
class Sandbox:
    """`setup` is our own SQL, which may read the `inputs` and call the `date_readers` by their names.

    The rows go to `output` as Parquet, and what spills goes beside it. `seconds` are of work, so a busy machine stops
    no query.
    """

    setup: str
    inputs: Sequence[Path]
    date_readers: Mapping[str, Callable[[str], date | None]]
    output: Path
    seconds: float
    memory_bytes: int
    disk_bytes: int

    def run(self, query: str) -> None:
        job = pickle.dumps((self, query, own_share().threads))
        done = subprocess.run([sys.executable, "-P", "-m", __name__], input=job, capture_output=True, check=False)
        if done.returncode in _RAN_OUT:
            raise QueryStopped(_RAN_OUT[done.returncode])
        if done.returncode:
            raise QueryFailed((done.stdout or done.stderr[-500:]).decode(errors="replace"))


def _run(box: Sandbox, query: str, threads: int) -> None:
    connection = connect()
    for name, read in box.date_readers.items():
        connection.create_function(name, _of_a_cell(cache(read)), [VARCHAR], DATE, null_handling=SPECIAL)
    # DuckDB takes every path for a pattern, and asks leave for both.
    paths = [form(str(path.absolute())) for path in box.inputs for form in (str, glob.escape)]
    connection.execute(f"""
        set threads = {threads}; set memory_limit = '{box.memory_bytes}B'; set timezone = 'UTC';
        set temp_directory = {literal(box.output.parent)}; set max_temp_directory_size = '{box.disk_bytes}B';
        {box.setup}; set allowed_paths = [{", ".join(map(literal, paths))}]; set enable_external_access = false
    """)
    rows = connection.sql(query)
    # Threads would settle a tie, and order the groups, differently each time.
    if re.search("HASH|WINDOW|ORDER|AGGREGATE|JOIN|TOP_N", rows.explain()):
        connection.execute("set threads = 1")
    connection.execute("set lock_configuration = true")
    rows.to_parquet(str(box.output), compression="uncompressed")


def _of_a_cell(read: Callable[[str], date | None]) -> Callable[[str | None], date | None]:
    return lambda cell: read(cell or "")


def _watch(box: Sandbox) -> None:
    """DuckDB can be interrupted only between rows, and does not count all of its memory."""
    import psutil

    start, process = time.monotonic(), psutil.Process()
    while True:
        time.sleep(0.02)
        written = box.output.stat().st_size if box.output.exists() else 0
        is_late = time.process_time() > box.seconds or time.monotonic() - start > 6 * box.seconds
        is_over = is_late, process.memory_info().rss > 1.5 * box.memory_bytes, written > box.disk_bytes
        for code in (code for code, over in zip(_RAN_OUT, is_over, strict=True) if over):
            os._exit(code)


if __name__ == "__main__":
    given = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_watch, args=given[:1], daemon=True).start()
    try:
        _run(*given)
    except (duckdb.OutOfMemoryException, MemoryError):
        sys.exit(12)
    except duckdb.Error as error:
        sys.stdout.buffer.write(str(error).encode())
        sys.exit(1)
