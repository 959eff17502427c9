"""The parallelogram method (method, step 1)."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from losscost._base.wording import change
from losscost._exhibits import charts
from losscost._exhibits.document import Chart, Column, Exhibit, Row, Table
from losscost._exhibits.formulas import figure
from losscost._exhibits.results import grouped
from losscost._exhibits.styles import CHANGE, FACTOR, PERCENT, PERIOD, plain

from .coverages import YEAR, Block, Coverage, for_each

_LEVEL = plain(4)
_APPLIES_TO = {"renewals": "Policies written from that day", "all_policies": "All cover from that day"}
_CHANGE_KEY = ("coverage", "effective_date", "applies_to")
_LEVEL_KEY = ("coverage", "renewals_changes", "all_policies_changes")


def on_level_factor(coverage: Coverage, year: Row) -> str | None:
    has_changes = bool(coverage.rows("rate_levels"))
    return figure("on_level", coverage.code, year["year_ending"], "factor") if has_changes else None


def exhibit(coverages: Sequence[Coverage]) -> Exhibit:
    return for_each(
        "Rate level",
        "Each record earns by the day, and is brought through the changes that came after it."
        if any(coverage.is_of_records for coverage in coverages)
        else "Policies are taken to be written evenly, and to earn evenly over their term.",
        coverages,
        _blocks,
    )


def _of_change(row: Row, column: str) -> str:
    return figure("rate_changes", *(row[name] for name in _CHANGE_KEY), column)


def _product(changes: Sequence[Row]) -> str:
    return "*".join(f"(1+{_of_change(row, 'change')})" for row in changes) or "1"


def _blocks(coverage: Coverage) -> Iterator[Block]:
    changes = coverage.rows("rate_levels", *_CHANGE_KEY)
    years = [row for row in coverage.rows("rate_premiums", "year_ending") if not row["is_on_level_given"]]
    if not changes:
        return
    history = [
        Column("effective_date", "Effective date", PERIOD),
        Column("applies", "Applies to", value=lambda row: _APPLIES_TO[row["applies_to"]]),
        Column("change", "Change", CHANGE),
        Column(
            "rate_level",
            "Rate level",
            _LEVEL,
            formula=lambda row: _product(changes[: changes.index(row) + 1]),
            note="to date",
        ),
    ]
    if years:
        yield _parallelogram(coverage, changes, years)
    yield Table(coverage.title("rate changes"), history, changes, "rate_changes", _CHANGE_KEY)
    yield _shares(coverage, changes, years)
    factors = [
        YEAR,
        Column(
            "mean_rate_level",
            "Average level",
            _LEVEL,
            source=lambda row: figure("levels", coverage.code, f"in_{row['year_ending']:%Y%m%d}"),
        ),
        Column("present_rate_level", "Present level", _LEVEL, source=lambda row: _of_change(changes[-1], "rate_level")),
        Column(
            "factor",
            "On-level factor",
            FACTOR,
            value=lambda row: row["on_level_factor"],
            formula="[present_rate_level]/[mean_rate_level]",
        ),
    ]
    yield Table(coverage.title("on-level factors"), factors, years, "on_level", ("coverage", "year_ending"))


def _shares(coverage: Coverage, changes: Sequence[Row], years: Sequence[Row]) -> Table:
    """A row for each rate level, and a column for each year."""
    by_kind = grouped(changes, "applies_to")
    columns = {year["year_ending"]: f"in_{year['year_ending']:%Y%m%d}" for year in years}
    shares = (row for row in coverage.rows("rate_level_shares", *_LEVEL_KEY) if row["year_ending"] in columns)
    rows = []
    for found in grouped(shares, *_LEVEL_KEY).values():
        made = [each for kind in _APPLIES_TO for each in by_kind.get(kind, [])[: found[0][f"{kind}_changes"]]]
        latest = {each["applies_to"]: each["effective_date"] for each in made}
        words = (f"{'written' if kind == 'renewals' else 'in force'} from {day}" for kind, day in latest.items())
        label = ", ".join(words).capitalize() or "Before any change"
        rows.append(found[0] | {"label": label, "made": made} | {columns[e["year_ending"]]: e["share"] for e in found})
    total = {"label": "Average level", "coverage": coverage.code}
    total |= {columns[year["year_ending"]]: year["mean_rate_level"] for year in years}
    return Table(
        coverage.title("share of each year at each level"),
        [
            Column("label", "Policies"),
            Column(
                "rate_level",
                "Rate level",
                _LEVEL,
                formula=lambda row: _product(row["made"]),
                note="to date" * any(row["made"] for row in rows),
            ),
            *(
                Column(name, str(day), PERCENT, row_style=lambda row: _LEVEL if row is total else PERCENT)
                for day, name in columns.items()
            ),
        ],
        rows,
        "levels",
        _LEVEL_KEY,
        total=total,
        total_key=("coverage",),
        total_formulas={name: f"SUMPRODUCT([:rate_level],[:{name}])" for name in columns.values()},
    )


def _month(day: date) -> float:
    """Where a day is drawn."""
    return 12 * day.year + day.month + (day.day - 1) / 30


def _parallelogram(coverage: Coverage, changes: Sequence[Row], years: Sequence[Row]) -> Chart:
    term, basis = coverage.assumptions["policy_term_months"], coverage.assumptions["year_basis"]
    ends = [_month(year["year_ending"] + timedelta(1)) for year in years]
    return charts.parallelogram(
        coverage.title(f"rate changes across the {basis} years"),
        [(end - year["months"], end, str(year["year_ending"].year)) for end, year in zip(ends, years, strict=True)],
        term if basis == "policy" else 0,
        [
            (_month(row["effective_date"]), term * (row["applies_to"] == "renewals"), change(row["change"]))
            for row in changes
        ],
    )
