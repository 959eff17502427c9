"""Declares the tables that describe a run and record its findings, and reads the findings back."""

from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from losscost._base.database import Connection, columns_of
from losscost._base.errors import Stopped
from losscost._base.finding import STOP, Finding, gathered, told
from losscost._base.paths import RunKey
from losscost._base.system import as_typed
from losscost._base.version import VERSION
from losscost._base.wording import listed
from losscost._intake.intake import Inputs
from losscost._intake.settings import Settings
from losscost._kinds import kind_named

from .calendar import Calendar
from .request import Request

# What no figure depends on is kept out of raw.review, which most models read: a warm run would rebuild them all.
SHAPES = {
    "raw.review": """
        kind varchar, form varchar, rounding varchar, evaluation_date date, effective_date date,
        prior_effective_date date, latest_year_ending date, history_start_date date, records_through date,
        transactions_start_date date, loss_run_dates date[], rating_variables integer, has_corrected_dates boolean
    """,
    "raw.run": """
        review varchar, quarter varchar, scenario varchar, state varchar, title varchar, source varchar,
        run_at timestamp, run_id varchar, product_version varchar
    """,
    "raw.settings": "name varchar, key varchar, value varchar",
    "raw.input_files": "file varchar, input_table varchar, sha256 varchar, row_count bigint",
    # The checks read this in place of raw.input_files, so that a new selection does not redo them.
    "raw.data_files": "file varchar, input_table varchar, row_count bigint",
    "run_warnings": """
        table_name varchar, message varchar, name varchar, accepted_reason varchar, level varchar, subject varchar,
        size double, summary varchar, rows varchar[], row_count bigint
    """,
    "run_checks": """
        suite varchar, table_name varchar, rule varchar, is_blocking boolean, passed boolean, failing_rows bigint
    """,
}
DESCRIPTIONS = {
    "raw.review": "The review's kind and form, with the run's dates. One row.",
    "raw.run": "What the run is filed under, and when it was made. One row.",
    "raw.settings": "Each key of review.toml, as text. A key with a heading has a row for each line under it.",
    "raw.input_files": "Each file that was read, with its hash.",
}

Rows = list[tuple[object, ...]]
_ROWS_SHOWN = 12


def describe_run(key: RunKey, run_id: str, inputs: Inputs, dates: Calendar) -> tuple[dict[str, Any], dict[str, Rows]]:
    """Give the columns of `raw.review` and `raw.run` by name, and the rows of each table that describes the run."""
    settings = inputs.settings
    review = (
        *(settings.kind, settings.form, settings.rounding),
        *(dates.evaluation_date, dates.effective_date, dates.prior_effective_date),
        *(dates.latest_year_ending, dates.history_start_date, dates.records_through),
        *(dates.transactions_start_date, dates.loss_run_dates, inputs.rating_variables, inputs.has_corrected_dates),
    )
    run = (
        *(key.review, key.quarter, key.scenario, settings.state, settings.title, settings.source),
        *(datetime.now(UTC).replace(tzinfo=None), run_id, VERSION),
    )
    tables: dict[str, Rows] = {
        "raw.review": [review],
        "raw.run": [run],
        "raw.settings": list(_settings(settings)),
        "raw.input_files": [(file.name, file.table, file.sha256, file.rows) for file in inputs.files],
        "raw.data_files": [(f.name, f.table, f.rows) for f in inputs.files if f.table not in ("", "selections")],
    }
    names = (name for table in ("raw.review", "raw.run") for name, _ in columns_of(SHAPES[table]))
    return dict(zip(names, (*review, *run), strict=True)), tables


def finding_row(each: Finding) -> tuple[object, ...]:
    shape = each.level, each.subject, each.size, each.summary, each.rows, each.row_count
    return each.table, each.text(), each.name, each.reason, *shape


def stored_warnings(connection: Connection, where: str = "true") -> list[Finding]:
    """Give every finding of a build, or of a stored run."""
    found = connection.sql(f"from run_warnings where {where} order by message")
    return [Finding.stored(dict(zip(found.columns, row, strict=True))) for row in found.fetchall()]


def open_warnings(connection: Connection, where: str = "true") -> list[Finding]:
    """Give the stops and cautions that are not accepted, as they are shown."""
    return gathered(each for each in stored_warnings(connection, where) if each.is_open)


def refuse_open_warnings(connection: Connection, request: Request) -> None:
    """Refuse a build that has an open stop. With `strict`, a caution is one too."""
    warnings = open_warnings(connection)
    if stops := [each for each in warnings if each.level == STOP or request.strict]:
        lines = [told(each, _ROWS_SHOWN) for each in warnings]
        names = list(dict.fromkeys(each.name for each in stops))
        why = "--strict takes every warning for a stop." if any(each.level != STOP for each in stops) else ""
        options = [f"--quarter {request.quarter}"] if request.quarter else []
        options += [f"--what-if {as_typed(_nearby(request.what_if))}"] if isinstance(request.what_if, Path) else []
        accept = " ".join(["losscost accept", as_typed(_nearby(request.folder)), *names, *options, '--reason "..."'])
        opening = f"The review stops for {listed(names, 'and', most=99)}. {why}".strip()
        closing = f"Mend each. Where the figures are right as they are, record why:\n  {accept}"
        raise Stopped("\n".join([opening, *lines, closing]))


def _nearby(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


def model_variables(review: Mapping[str, Any]) -> dict[str, str]:
    """Give the columns of `raw.review` that change the models' SQL, as dbt variables."""
    names = ("rounding", "kind", "form", "rating_variables", "has_corrected_dates")
    variables = {name: str(review[name]) for name in names}
    return variables | {"kind_folder": kind_named(review["kind"]).word}


def _settings(settings: Settings) -> Iterator[tuple[object, ...]]:
    for name, value in settings.given.items():
        for key, each in value.items() if isinstance(value, dict) else [("", value)]:
            yield name, key, str(each)
