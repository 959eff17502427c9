"""The tables in which a build says what run it is, and what the run has noted."""

from collections.abc import Iterator
from datetime import UTC, datetime

from losscost._base.database import Connection, rows_query
from losscost._base.paths import RunKey
from losscost._base.version import VERSION
from losscost._intake.calendar import Calendar
from losscost._intake.load import Inputs
from losscost._intake.settings import Settings

# What no figure depends on is kept out of raw.review, which most models read: a warm run would rebuild them all.
SHAPES = {
    "raw.review": """
        kind varchar, form varchar, rounding varchar, evaluation_date date, effective_date date,
        prior_effective_date date, latest_year_ending date, history_start_date date, records_through date,
        rating_variables integer
    """,
    "raw.run": """
        review varchar, quarter varchar, scenario varchar, state varchar, title varchar, source varchar,
        run_at timestamp, run_id varchar, product_version varchar
    """,
    "raw.settings": "name varchar, key varchar, value varchar",
    "raw.input_files": "file varchar, input_table varchar, sha256 varchar, row_count bigint",
    "run_warnings": "table_name varchar, message varchar",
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


def describe_run(connection: Connection, key: RunKey, run_id: str, inputs: Inputs, dates: Calendar) -> dict[str, Rows]:
    """Make each of the tables anew. Gives their rows."""
    settings = inputs.settings
    review = (
        *(settings.kind, settings.form, settings.rounding),
        *(dates.evaluation_date, dates.effective_date, dates.prior_effective_date),
        *(dates.latest_year_ending, dates.history_start_date, dates.records_through),
        inputs.rating_variables,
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
        "run_warnings": [("inputs", warning) for warning in dict.fromkeys(inputs.warnings)],
        "run_checks": [],
    }
    made = (f"create or replace table {name} as {rows_query(SHAPES[name], rows)}" for name, rows in tables.items())
    connection.execute(f"begin; create schema if not exists iterated; {'; '.join(made)}; commit")
    return tables


def add_rows(connection: Connection, table: str, rows: Rows) -> None:
    if rows:
        connection.execute(f"insert into {table} {rows_query(SHAPES[table], rows)}")


def _settings(settings: Settings) -> Iterator[tuple[object, ...]]:
    for name, value in settings.given.items():
        for key, each in value.items() if isinstance(value, dict) else [("", value)]:
            yield name, key, str(each)
