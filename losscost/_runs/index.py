"""`exhibits/index.html`: where every review stands."""

import os
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

import duckdb

from losscost._base.calendar import quarter_before
from losscost._base.database import Connection
from losscost._base.errors import ReviewError
from losscost._base.finding import Finding, gathered
from losscost._base.paths import BASE_SCENARIO, SEEDS, Home, RunKey
from losscost._base.turns import turn
from losscost._base.wording import by_size
from losscost._exhibits.files import INDEX, REPORT, WORKBOOK, put
from losscost._exhibits.index import Quarter, Standing, render_index
from losscost._exhibits.results import grouped
from losscost._intake.declarations.tables import RECORDS
from losscost._kinds import KINDS
from losscost._warehouse.locks import locked_runs
from losscost._warehouse.read import NoWarehouse, open_warehouse

from .exhibits import renew_notices
from .failures import last_failures
from .refresh.timetable import quarter_due
from .reviews import known_reviews, watched_reviews
from .written import is_stale

# Summed inputs are often brought up to date once a year.
_QUARTERS_OF_GRACE = 4
_BASE = f"scenario = '{BASE_SCENARIO}'"


def show_standing(home: Home, review: str, scenario: str = BASE_SCENARIO) -> list[str]:
    """Bring a review's reports and the list up to date, after a failure was noted or forgotten, or a lock changed."""
    renew_notices(home, review, scenario)
    return write_index(home) if scenario == BASE_SCENARIO else []


def write_index(home: Home) -> list[str]:
    """Gives a message if the page could not be put in place. The one there is then still whole."""
    path, now = home.exhibits / INDEX, datetime.now(UTC)
    try:
        # The warehouse is read under the lock, so of two runs at once, the last to write lists both.
        with turn(home.logs / "index.lock", "listing the reviews"):
            problem = put(path, render_index(_standings(home, now), now).encode())
    except (ReviewError, OSError, duckdb.Error) as error:
        problem = f"{path} could not be brought up to date: {error}"
    return [str(problem)] if problem else []


def _standings(home: Home, now: datetime) -> list[Standing]:
    found = {folder.name: Standing(folder.name, overdue="Not run yet") for folder in watched_reviews(home)}
    with suppress(NoWarehouse), open_warehouse(home) as warehouse:
        found |= {each.review: each for each in _stored(home, warehouse, quarter_due(now))}
    for review, failure in last_failures(home).items():
        # A folder that never ran, and has since been renamed or removed, is no review.
        if review in found or Path(failure.folder).is_dir():
            standing = found.setdefault(review, Standing(review))
            standing.failure, standing.failed_at = failure.error, failure.at
    return sorted(found.values(), key=lambda standing: by_size(standing.review.casefold()))


def _stored(home: Home, warehouse: Connection, due: str) -> Iterator[Standing]:
    changes: dict[tuple[str, str], tuple[float | None, float | None]] = {}
    for each in KINDS:
        with suppress(duckdb.CatalogException):  # A warehouse of an earlier release may lack the kind's tables.
            changes |= {row[:2]: row[3:] for row in warehouse.sql(f"from ({each.overall}) where {_BASE}").fetchall()}
    runs = defaultdict(list)
    listing = f"select review, quarter, kind, form, state, title from runs where {_BASE} order by quarter"
    for review, *row in warehouse.sql(listing).fetchall():
        runs[review].append(row)
    warnings, locked, folders = _open_warnings(warehouse), locked_runs(warehouse), known_reviews(home)
    for review, rows in runs.items():
        quarter, name, form, state, title = rows[-1]
        key, kind = RunKey(review, quarter), next((each for each in KINDS if each.name == name), None)
        files = [file for file in (REPORT, WORKBOOK) if os.access(home.exhibits_of(key) / file, os.R_OK)]
        stale = is_stale(home, warehouse, key)
        yield Standing(
            review,
            title,
            state,
            kind.title if kind else name,
            kind.adopted if kind else "",
            [Quarter(row[0], *changes.get((review, row[0]), (None, None))) for row in rows if row[1] == name],
            warnings.get(review, []),
            key in locked,
            [] if stale else files,
            stale,
            _overdue(quarter, form, due, folders.get(review)),
        )


def _open_warnings(warehouse: Connection) -> dict[str, list[str]]:
    """Give the summary of each, by review."""
    found = warehouse.sql("from latest.run_warnings")
    rows = grouped((dict(zip(found.columns, row, strict=True)) for row in found.fetchall()), "review")
    return {
        review: [each.summary for each in gathered(map(Finding.stored, own)) if each.is_open]
        for review, own in rows.items()
    }


def _overdue(quarter: str, form: str, due: str, folder: Path | None) -> str:
    if folder and folder.is_relative_to(SEEDS):
        return ""
    expected = due
    for _ in range(0 if form == RECORDS else _QUARTERS_OF_GRACE):
        expected = quarter_before(expected)
    return "" if quarter >= expected else f"{due} is due" if form == RECORDS else "Over a year old"
