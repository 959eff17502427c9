"""The `losscost` command: its arguments, and its exit status."""

import io
import os
import sys
from contextlib import suppress
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from losscost._base.calendar import parse_quarter
from losscost._base.errors import ReviewError, in_words
from losscost._base.paths import DEFAULT_HOME, HOME_VARIABLE, Home
from losscost._base.system import IS_WINDOWS
from losscost._base.version import VERSION
from losscost._base.waiting import ATTENDED_SECONDS, WAIT_VARIABLE
from losscost._kinds import KINDS
from losscost._runs.refresh.timetable import DAY_VARIABLE, DEFAULT_DAY, LAST_DAY

app = typer.Typer(
    help="An open ratemaking warehouse. Start with `losscost run`, which runs the two sample reviews.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

HomeOption = Annotated[
    Path | None,
    typer.Option(
        "--home",
        metavar="DIR",
        help=f"The folder that holds the warehouse. Default: ${HOME_VARIABLE}, or else ./{DEFAULT_HOME}.",
    ),
]
Reviews = Annotated[
    list[Path] | None,
    typer.Argument(metavar="[REVIEW]...", help="Review folders. Default: all under ./reviews, or else the samples."),
]


class OutputFormat(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


_EDITORS = ("run", "lock", "remove", "moved")
_KINDS = {kind.word: kind for kind in KINDS}


def _kind(word: str) -> str:
    if word not in _KINDS:
        raise typer.BadParameter(f"{word!r} is not one of {', '.join(map(repr, _KINDS))}.")
    return _KINDS[word].name


def _quarter(text: str | None) -> str | None:
    if text is None:
        return None
    quarter = parse_quarter(text)
    if quarter is None:
        raise typer.BadParameter(f"{text!r} is not a quarter. Write it as 2026Q2.")
    return quarter


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"losscost {VERSION}")
        raise typer.Exit


@app.callback()
def _before_any_command(
    context: typer.Context,
    home: Annotated[Path, typer.Option(envvar=HOME_VARIABLE, hidden=True)] = DEFAULT_HOME,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    context.obj = home
    # NUL passes for a terminal on Windows, but only a real one has a size.
    with suppress(OSError, ValueError):
        if context.invoked_subcommand in _EDITORS and os.get_terminal_size(sys.stdout.fileno()):
            os.environ.setdefault(WAIT_VARIABLE, str(ATTENDED_SECONDS))


def _home(context: typer.Context, given: Path | None) -> Home:
    """`--home` may come before the command or after it."""
    return Home.at(given or context.obj)


def _folders(named: list[Path] | None) -> list[Path]:
    from losscost._runs.reviews import default_reviews, named_reviews

    return named_reviews(named) if named else default_reviews()


@app.command()
def run(
    context: typer.Context,
    reviews: Reviews = None,
    quarter: Annotated[
        str | None, typer.Option(metavar="2026Q2", callback=_quarter, help="Default: the review's own quarter.")
    ] = None,
    what_if: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Selections to try. Stored as a scenario beside base.")
    ] = None,
    jobs: Annotated[int, typer.Option(metavar="N", min=1, help="How many reviews to run side by side.")] = 1,
    force: Annotated[bool, typer.Option("--force", help="Replace the results even of a locked quarter.")] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Take every open warning for a stop.")] = False,
    watch: Annotated[bool, typer.Option("--watch", help="Run again at each save, and say what moved.")] = False,
    home: HomeOption = None,
) -> None:
    """Run reviews, and publish their results to the warehouse."""
    from losscost._runs.request import Request

    from .run import run_reviews

    if watch and (force or jobs > 1):
        why = "it would replace a locked quarter at every save" if force else "it runs one review at a time"
        raise typer.BadParameter(f"it cannot go with {'--force' if force else '--jobs'}: {why}.", param_hint="--watch")
    tried = what_if and what_if.expanduser().absolute()
    asked = partial(Request, quarter=quarter, what_if=tried, force=force, strict=strict)
    requests = [asked(folder, must_be_due=not reviews and not quarter) for folder in _folders(reviews)]
    if watch:
        from .watch import watch_reviews

        watch_reviews(_home(context, home), requests)
    elif not run_reviews(_home(context, home), requests, jobs):
        raise typer.Exit(1)


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")],
    kind: Annotated[str, typer.Option(metavar=f"[{'|'.join(_KINDS)}]", callback=_kind, help="The kind of review.")],
    records: Annotated[bool, typer.Option("--records", help="Simulate policy and claim records.")] = False,
    rows: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, help="With --records: about how many rows of cover. Default: 100,000."),
    ] = None,
    blank: Annotated[
        bool, typer.Option("--blank", help="Write headers, settings and selections, and no figures.")
    ] = False,
    home: HomeOption = None,
) -> None:
    """Write a working review to edit."""
    if rows is not None and not records:
        raise typer.BadParameter("it needs --records.", param_hint="--rows")
    if rows is not None and blank:
        raise typer.BadParameter("--blank writes no rows.", param_hint="--rows")
    from .init import run_init

    run_init(folder, kind, (rows or 100_000) if records else None, blank)


@app.command()
def check(
    context: typer.Context,
    review: Annotated[Path, typer.Argument(metavar="REVIEW", help="A review folder.")],
    quarter: Annotated[
        str | None, typer.Option(metavar="2026Q2", callback=_quarter, help="Default: the review's own quarter.")
    ] = None,
    what_if: Annotated[Path | None, typer.Option(metavar="FILE", help="Selections to check with it.")] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Take every open warning for a stop.")] = False,
    home: HomeOption = None,
) -> None:
    """Find what a run would refuse or warn of. Print each file's rows and control totals, and what is not used."""
    from losscost._runs.request import Request
    from losscost._runs.reviews import named_folder

    from .check import run_check

    run_check(
        _home(context, home),
        Request(named_folder(review), quarter, what_if and what_if.expanduser().absolute(), strict=strict),
    )


@app.command()
def accept(
    context: typer.Context,
    review: Annotated[Path, typer.Argument(metavar="REVIEW", help="A review folder.")],
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why they may stand. The report shows it.")],
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[NAME]...", help='Warnings, as no_tail or "no_tail: Umbrella".')
    ] = None,
    every: Annotated[bool, typer.Option("--all", help="Accept every open finding.")] = False,
    quarter: Annotated[
        str | None, typer.Option(metavar="2026Q2", callback=_quarter, help="Default: the review's own quarter.")
    ] = None,
    what_if: Annotated[Path | None, typer.Option(metavar="FILE", help="Selections to check with it.")] = None,
    home: HomeOption = None,
) -> None:
    """Record in review.toml why a review's open stops and cautions may stand."""
    if bool(names) == every:
        raise typer.BadParameter("give either the warnings' names or --all.", param_hint="NAME")
    if not any(map(str.isalnum, reason)):
        raise typer.BadParameter("say in words why the figures are right.", param_hint="--reason")
    from losscost._runs.request import Request
    from losscost._runs.reviews import named_folder

    from .accept import run_accept

    request = Request(named_folder(review), quarter, what_if and what_if.expanduser().absolute())
    run_accept(_home(context, home), request, names or [], reason.strip())


@app.command()
def reconcile(context: typer.Context, reviews: Reviews = None, home: HomeOption = None) -> None:
    """Compare the warehouse with each review's published figures."""
    from .reconcile import run_reconcile

    if not run_reconcile(_home(context, home), _folders(reviews), named=bool(reviews)):
        raise typer.Exit(1)


@app.command()
def diff(
    context: typer.Context,
    review: Annotated[str, typer.Argument(metavar="REVIEW", help="A review's folder, or its name in the warehouse.")],
    before: Annotated[str, typer.Option("--from", metavar="A", help="A quarter, a scenario, or 2026Q2/scenario.")],
    after: Annotated[str, typer.Option("--to", metavar="B", help="The same, for the other side.")],
    home: HomeOption = None,
) -> None:
    """Show what moved between two quarters or two scenarios, and why."""
    from .diff import run_diff

    run_diff(_home(context, home), review, before, after)


@app.command()
def sql(
    context: typer.Context,
    query: Annotated[str | None, typer.Argument(help="With none, the tables are listed.")] = None,
    output_format: Annotated[
        OutputFormat, typer.Option("--format", help="How to print the rows.")
    ] = OutputFormat.table,
    home: HomeOption = None,
) -> None:
    """Query the warehouse, read-only."""
    from .sql import run_sql

    run_sql(_home(context, home), query, output_format.value)


@app.command()
def lock(
    context: typer.Context,
    review: Annotated[Path, typer.Argument(metavar="REVIEW", help="A review's folder, or its name in the warehouse.")],
    quarter: Annotated[str, typer.Option(metavar="2026Q2", callback=_quarter, help="The quarter that was filed.")],
    undo: Annotated[bool, typer.Option("--undo", help="Lift the lock.")] = False,
    home: HomeOption = None,
) -> None:
    """Protect a filed quarter's base results from later runs."""
    from .lock import run_lock

    run_lock(_home(context, home), review, quarter, undo)


@app.command()
def remove(
    context: typer.Context,
    review: Annotated[Path, typer.Argument(metavar="REVIEW", help="A review's folder, or its name in the warehouse.")],
    quarter: Annotated[str, typer.Option(metavar="2026Q2", callback=_quarter, help="The quarter to remove.")],
    home: HomeOption = None,
) -> None:
    """Remove a quarter that was run by mistake, with its what-ifs. Its results and exhibits are set aside."""
    from .remove import run_remove

    run_remove(_home(context, home), review, quarter)


@app.command()
def moved(
    context: typer.Context,
    reviews: Annotated[list[Path], typer.Argument(metavar="REVIEW...", help="Review folders, where they are now.")],
    home: HomeOption = None,
) -> None:
    """Say that a stored review's folder has moved, so that it can be run from its new place."""
    from .moved import run_moved

    run_moved(_home(context, home), _folders(reviews))


@app.command()
def ui(
    context: typer.Context,
    port: Annotated[int, typer.Option(metavar="N", min=1, max=65535, help="The port on 127.0.0.1.")] = 3000,
    day: Annotated[
        int,
        typer.Option(
            metavar="N", min=1, max=LAST_DAY, envvar=DAY_VARIABLE, help="Refresh on this day after each quarter's end."
        ),
    ] = DEFAULT_DAY,
    home: HomeOption = None,
) -> None:
    """Start the Dagster UI, and the schedule that refreshes the reviews under ./reviews."""
    from losscost.orchestration import ui

    ui.run_ui(_home(context, home), port, day)


@app.command()
def worker(
    context: typer.Context,
    jobs: Annotated[int, typer.Option(metavar="N", min=1, help="How many reviews to run at once.")] = 1,
    home: HomeOption = None,
) -> None:
    """Run reviews for a UI on another machine. Needs Redis, PostgreSQL and a shared home."""
    from losscost.orchestration import worker

    worker.run_worker(_home(context, home), jobs)


def _unraisable(problem: "sys.UnraisableHookArgs") -> None:
    """After Ctrl-C, dbt's pool of threads may complain as it is collected. Nothing is amiss."""
    if getattr(problem.object, "__qualname__", "") != "Pool.__del__":
        sys.__unraisablehook__(problem)


def main() -> None:
    sys.unraisablehook = _unraisable
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would write a file or a pipe in the computer's code page, which lacks most letters.
            is_ours = IS_WINDOWS and not os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding="utf-8" if is_ours else None, errors="backslashreplace")
    try:
        # On Windows, typer would otherwise expand wildcards and variables in every argument, a query too.
        app(prog_name="losscost", windows_expand_args=False)
    except ReviewError as error:
        typer.echo(str(error), err=True)
        raise SystemExit(1) from None
    except OSError as error:
        typer.echo(in_words(error), err=True)
        raise SystemExit(1) from None
