"""Runs a user's query in a process of its own, which can reach only the table's rows and ends itself at its limits."""

import os
import pickle
import re
import sys
import threading
import time
from dataclasses import dataclass
from datetime import date
from functools import cache
from pathlib import Path

import duckdb
import psutil

from losscost._base.database import connect, literal

from ..cells import dates

# What each exit code says that the query ran out of.
RAN_OUT = {11: "time", 12: "memory", 13: "disk space"}


@dataclass(frozen=True)
class Job:
    """`setup` is our own SQL, and may read the `inputs`. The rows go to `output`, and what spills goes beside it."""

    setup: str
    query: str
    inputs: list[str]
    output: Path
    seconds: float
    memory_bytes: int
    disk_bytes: int
    threads: int
    date_order: str | None
    day_zero: date | None


def run(job: Job) -> None:
    connection = connect()

    @cache
    def day(cell: str) -> date | None:
        text = re.sub(dates.TIME_OF_DAY, "", cell).strip()
        return dates.in_order(dates.readings(text), job.date_order) or dates.from_serial(text, job.day_zero or date.min)

    if job.day_zero:
        connection.create_function("read_date", lambda cell: day(cell), ["varchar"], "date", null_handling="special")  # type: ignore
    connection.execute(f"""
        set threads = {job.threads}; set memory_limit = '{job.memory_bytes}B'; set timezone = 'UTC';
        set temp_directory = {literal(job.output.parent)}; {job.setup};
        set allowed_paths = [{", ".join(map(literal, job.inputs))}]; set enable_external_access = false
    """)
    rows = connection.sql(job.query)
    # Threads would settle a tie, and order the groups, differently each time.
    if re.search("HASH|WINDOW|ORDER|AGGREGATE|JOIN|TOP_N", rows.explain()):
        connection.execute("set threads = 1")
    connection.execute("set lock_configuration = true")
    rows.to_parquet(str(job.output), compression="uncompressed")


def _watch(job: Job) -> None:
    """DuckDB can be interrupted only between rows, and does not count all of its memory."""
    start, process = time.monotonic(), psutil.Process()
    while True:
        time.sleep(0.02)
        written = job.output.stat().st_size if job.output.exists() else 0
        is_late = time.process_time() > job.seconds or time.monotonic() - start > 6 * job.seconds
        is_over = is_late, process.memory_info().rss > 1.5 * job.memory_bytes, written > job.disk_bytes
        for code in (code for code, over in zip(RAN_OUT, is_over, strict=True) if over):
            os._exit(code)


if __name__ == "__main__":
    given = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_watch, args=[given], daemon=True).start()
    try:
        run(given)
    except duckdb.OutOfMemoryException:
        sys.exit(12)
    except duckdb.Error as error:
        sys.stdout.buffer.write(str(error).encode())
        sys.exit(1)
