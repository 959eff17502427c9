"""`losscost check`: what a run would read, refuse and warn of, with nothing kept."""

import gc
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from losscost._base.database import Connection, connect, literal
from losscost._base.errors import ReviewError
from losscost._base.finding import HOW_TO_ACCEPT, NOTICE, gathered, told
from losscost._base.machine import collecting_rarely
from losscost._base.paths import Home
from losscost._base.text_table import text_table
from losscost._base.wording import counted, printable
from losscost._engine.compiler import compiler_with
from losscost._engine.project import models_of
from losscost._intake.declarations.tables import RECORDS
from losscost._intake.intake import Inputs
from losscost._intake.review import InputFile
from losscost._intake.settings_file import read_settings
from losscost._kinds import INPUTS, kind_named
from losscost._runs.calendar import Calendar
from losscost._runs.evaluation import Evaluation
from losscost._runs.request import Request
from losscost._runs.run_tables import refuse_open_warnings, stored_warnings
from losscost._warehouse.folders import refuse_other_folder
from losscost._warehouse.names import refuse_twin

_LINES_SHOWN = 8


def run_check(home: Home, request: Request) -> None:
    with checked(home, request, partial(_print_inputs, request)) as connection:
        findings = gathered(stored_warnings(connection))
        for notice in (each for each in findings if each.level == NOTICE):
            print(told(notice, _LINES_SHOWN), flush=True)
        refuse_open_warnings(connection, request)
    # Spares the exit a last sweep through everything that the libraries hold.
    gc.freeze()
    warnings = [each for each in findings if each.is_open]
    for warning in warnings:
        print(told(warning, _LINES_SHOWN))
    print(
        f"No mistakes found, with {counted(len(warnings), 'warning')}. {HOW_TO_ACCEPT}"
        if warnings
        else "No mistakes found."
    )


@contextmanager
def checked(
    home: Home, request: Request, on_read: Callable[[Inputs, Calendar], None] = lambda inputs, dates: None
) -> Iterator[Connection]:
    """Work the review out in a database that is not kept. It then has every figure and finding of a run."""
    refuse_other_folder(home, request.folder)
    with (
        collecting_rarely(),
        _preparing(request.folder),
        tempfile.TemporaryDirectory(prefix="losscost-check-") as scratch,
        connect(spill_to=Path(scratch, "spilled")) as connection,
    ):
        # A file keeps a big book compressed. It need not survive a crash, or the command.
        file = literal(Path(scratch, "scratch.duckdb"))
        connection.execute(f"attach {file} (recovery_mode 'no_wal_writes'); use scratch")
        connection.execute("pragma disable_checkpoint_on_shutdown")
        evaluation = Evaluation(connection, home, request)
        refuse_twin(home, evaluation.key)
        on_read(evaluation.inputs, evaluation.dates)
        evaluation.evaluate()
        yield connection


@contextmanager
def _preparing(folder: Path) -> Iterator[None]:
    """Load the kernels and compile the models on another thread, whenever this one waits for DuckDB."""

    def prepare() -> None:
        with suppress(ReviewError, OSError):
            settings = read_settings(folder, INPUTS)
            kind = kind_named(settings.kind)
            kind.iterated()
            # Jinja's own compiling is nearly all the work, and serves any variables.
            compiler = compiler_with(kind=kind.name, form=settings.form)
            for name in models_of(kind.word, settings.form == RECORDS):
                compiler.model(name)

    thread, interval = threading.Thread(target=prepare), sys.getswitchinterval()
    # By default, this thread would wait 5 ms for its turn after each of its many short queries.
    sys.setswitchinterval(0.0002)
    thread.start()
    try:
        yield
    finally:
        thread.join()
        sys.setswitchinterval(interval)


def _print_inputs(request: Request, inputs: Inputs, dates: Calendar) -> None:
    print(printable(f"{request.folder.name}: {inputs.settings.kind}, {dates.quarter}, scenario {request.scenario}"))
    if dates.records_through:
        print(
            f"The records reach to {dates.records_through}. The latest accident year ends {dates.latest_year_ending}."
        )
    print()
    _print_files([file for file in inputs.files if file.table])
    if inputs.unused:
        print("\nNot used:", *inputs.unused, sep="\n  ")
    print(flush=True)


def _print_files(files: list[InputFile]) -> None:
    lines = [("file", "rows", "control total of", "")]
    for file in files:
        totals = [(column, f"{round(total, 2) + 0:,.2f}".removesuffix(".00")) for column, total in file.totals.items()]
        lines.append((printable(file.name), f"{file.rows:,}", *(totals[0] if totals else ("", ""))))
        lines += [("", "", *total) for total in totals[1:]]
    print(text_table(lines, left=(0, 2)))
