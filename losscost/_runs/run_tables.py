"""The tables in which a build says what run it is, and what the run has noted."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from losscost._base.database import Connection, rows_query
from losscost._base.errors import Stopped
from losscost._base.finding import STOP, Finding, gathered, told
from losscost._base.paths import RunKey
from losscost._base.system import as_typed
from losscost._base.version import VERSION
from losscost._base.wording import listed
from losscost._intake.declarations.tables import RECORDS
from losscost._intake.load import Inputs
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

RUN_DATES = ("evaluation_date", "latest_year_ending")

Rows = list[tuple[object, ...]]
_ROWS_SHOWN = 12


def describe_run(connection: Connection, key: RunKey, run_id: str, inputs: Inputs, dates: Calendar) -> dict[str, Rows]:
    """Make each of the tables anew. Gives their rows."""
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
        "run_warnings": list(map(_as_row, inputs.warnings)),
        "run_checks": [],
    }
    made = (f"create or replace table {name} as {rows_query(SHAPES[name], rows)}" for name, rows in tables.items())
    connection.execute(f"begin; create schema if not exists iterated; {'; '.join(made)}; commit")
    return tables


def add_rows(connection: Connection, table: str, rows: Rows) -> None:
    if rows:
        connection.execute(f"insert into {table} {rows_query(SHAPES[table], rows)}")


def add_warnings(connection: Connection, warnings: Iterable[Finding], inputs: Inputs) -> None:
    add_rows(connection, "run_warnings", [_as_row(each.judged(inputs.settings.accepted)) for each in warnings])


def _as_row(each: Finding) -> tuple[object, ...]:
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
    """The columns of `raw.review` that the models also get as variables. Only models of records take the dates."""
    names = ("rounding", "kind", "form", "rating_variables", "has_corrected_dates")
    variables = {name: str(review[name]) for name in (*names, *(RUN_DATES if review["form"] == RECORDS else ()))}
    return variables | {"kind_folder": kind_named(review["kind"]).word}


def read_review(connection: Connection) -> dict[str, Any]:
    """The one row of `raw.review` and of `raw.run`."""
    row = connection.sql("from raw.review cross join raw.run")
    return dict(zip(row.columns, row.fetchall()[0], strict=True))


def _settings(settings: Settings) -> Iterator[tuple[object, ...]]:
    for name, value in settings.given.items():
        for key, each in value.items() if isinstance(value, dict) else [("", value)]:
            yield name, key, str(each)
