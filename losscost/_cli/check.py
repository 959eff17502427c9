"""`losscost check`: what a run would read, with rows and control totals, and nothing kept."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from losscost._base.database import connect
from losscost._base.paths import Home
from losscost._base.wording import counted
from losscost._intake.calendar import run_calendar
from losscost._intake.findings import printable
from losscost._intake.load import load_review
from losscost._intake.table_reader import InputFile
from losscost._kinds import INPUTS
from losscost._runs.request import Request


def run_check(home: Home, request: Request) -> None:
    scenario = request.scenario
    with _scratch(home) as scratch, connect(scratch / "check.duckdb") as connection:
        inputs = load_review(request.folder, INPUTS, connection, request.what_if)
        dates = run_calendar(request.folder.name, inputs, connection, request.quarter)
        connection.execute("pragma disable_checkpoint_on_shutdown")

    print(printable(f"{request.folder.name}: {inputs.settings.kind}, {dates.quarter}, scenario {scenario}"))
    if dates.records_through:
        print(
            f"The records reach to {dates.records_through}. The latest accident year ends {dates.latest_year_ending}."
        )
    print()
    _print_files([file for file in inputs.files if file.table])
    print()
    for warning in inputs.warnings:
        print(f"Warning: {warning}")
    print(f"No mistakes found{', with ' + counted(len(inputs.warnings), 'warning') if inputs.warnings else ''}.")


def _print_files(files: list[InputFile]) -> None:
    lines = [("file", "rows", "control total of", "")]
    for file in files:
        totals = [(column, f"{round(total, 2) + 0:,.2f}".removesuffix(".00")) for column, total in file.totals.items()]
        lines.append((printable(file.name), f"{file.rows:,}", *(totals[0] if totals else ("", ""))))
        lines += [("", "", *total) for total in totals[1:]]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for name, rows, column, total in lines:
        print(f"  {name:<{widths[0]}}  {rows:>{widths[1]}}  {column:<{widths[2]}}  {total:>{widths[3]}}".rstrip())


@contextmanager
def _scratch(home: Home) -> Iterator[Path]:
    """A folder under the home. If the home had to be made for it, that goes too."""
    made = [folder for folder in (home.root, *home.root.parents) if not folder.exists()]
    try:
        home.root.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix="check-", dir=home.root) as scratch:
            yield Path(scratch)
    finally:
        for folder in made:
            with suppress(OSError):
                folder.rmdir()
