"""What makes the exhibits a filing: its summary in sentences, its earlier revisions, and an account of its data."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from losscost._base.finding import CAUTION, NOTICE, STOP
from losscost._base.paths import BASE_SCENARIO
from losscost._base.wording import counted, label
from losscost._warehouse.locks import locked_runs
from losscost._warehouse.read import stored_kind, stored_runs

from .document import Column, Exhibit, FrontMatter, Row, Table
from .results import Results, file_name, grouped
from .styles import COUNT, DATE, FACTOR, PROSE, Style, long_date

_HASH_DIGITS = 12
_STAGES = {"doubts": "Plausibility of the data", "keys": "Uniqueness of rows", "cautions": "Strength of the answer"}


class Figure(NamedTuple):
    style: Style
    value: float | None


@dataclass(frozen=True)
class Filing:
    """What a kind says of a run. `changes` and `factors` are also asked of earlier runs."""

    # What changes and by how much, in sentences.
    summary: Callable[[Results], str]
    # What the experience is, to follow "It rests on".
    experience: Callable[[Results], str]
    # The overall changes, by their headings.
    changes: Callable[[Results], Mapping[str, Figure]]
    # The trends and factors, by whose they are and then by their headings.
    factors: Callable[[Results], Mapping[str, Mapping[str, Figure]]]
    # Each adjustment that the data has had, and a sentence on it.
    adjustments: Callable[[Results], Mapping[str, str]]


def front_matter(results: Results, filing: Filing) -> FrontMatter:
    earlier = _earlier_runs(results)
    locked = locked_runs(results.connection)
    filed = [run for run in earlier if run.key in locked]
    prior = next(reversed(filed or earlier), None)
    exhibits = [_revisions(filed, filing), _beside_prior(results, prior, bool(filed), filing), _data(results, filing)]
    return FrontMatter(" ".join([filing.summary(results), *_when_and_on_what(results, filing)]), exhibits)


def _when_and_on_what(results: Results, filing: Filing) -> list[str]:
    day, is_what_if = results.run["effective_date"], results.key.scenario != BASE_SCENARIO
    return [
        f"The effective date is {long_date(day)}." if day else "No effective date is stated.",
        f"The review rests on {filing.experience(results)}.",
        *[f"These are the results of the what-if {results.key.scenario}, and not of the base review."] * is_what_if,
    ]


def years_of(rows: Sequence[Row], results: Results, kind: str = "accident") -> str:
    """For `Filing.experience`."""
    ends = sorted({row["year_ending"] for row in rows})
    span = f"years ending {long_date(ends[0])} to" if ends[1:] else "year ending"
    source = "policy and claim records" if results.has_records else "summed experience"
    valued = f", with losses valued at {long_date(day)}" if (day := results.run["evaluation_date"]) else ""
    return f"{source} of the {kind} {span} {long_date(ends[-1])}{valued}"


def _earlier_runs(results: Results) -> list[Results]:
    """Oldest first. A folder's name can be used again for another kind of review."""
    connection, key = results.connection, results.key
    return [
        Results(connection, run, results.conventions)
        for run in sorted(stored_runs(connection, key.review))
        if run.scenario == BASE_SCENARIO and run.quarter < key.quarter
        if stored_kind(connection, run) == results.run["kind"]
    ]


def _revisions(filed: Sequence[Results], filing: Filing) -> Exhibit:
    title = "Earlier revisions"
    if not filed:
        return Exhibit(title, "No earlier quarter of this review is locked as filed, so there is none on record.", [])
    changes = [filing.changes(run) for run in filed]
    styles = {heading: figure.style for each in changes for heading, figure in each.items()}
    rows = [
        run.run | {"quarter": run.key.quarter} | {heading: figure.value for heading, figure in each.items()}
        for run, each in zip(filed, changes, strict=True)
    ]
    columns = [
        Column("quarter", "Quarter"),
        Column("filing_number", "Filing number", is_optional=True),
        Column("effective_date", "Effective date", DATE, is_optional=True),
        *(Column(heading, heading, style, is_optional=True) for heading, style in styles.items()),
    ]
    return Exhibit(
        title, "The earlier quarters of this review that are locked as filed.", [Table("", columns, rows[::-1])]
    )


def _beside_prior(results: Results, prior: Results | None, is_filed: bool, filing: Filing) -> Exhibit:
    now, before = filing.factors(results), filing.factors(prior) if prior else {}
    whom = list(dict.fromkeys([*now, *before]))
    headings = dict.fromkeys(heading for each in (*now.values(), *before.values()) for heading in each)
    sides = {"Present": now, "Prior": before} if prior else {"": now}

    def column(heading: str, side: str) -> Column:
        def value(row: Row) -> float | None:
            return sides[side].get(row["whose"], {}).get(heading, Figure(FACTOR, None)).value

        style = next(each[heading].style for each in (*now.values(), *before.values()) if heading in each)
        return Column(f"{heading} {side}", side or heading, style, value, group=heading if side else "")

    used = [
        heading
        for heading in headings
        if any(column(heading, s).of({"whose": w}) is not None for s in sides for w in whom)
    ]
    columns = [Column("whose", results.conventions.compared_by), *(column(h, side) for h in used for side in sides)]
    which = "that was filed" if is_filed else "earlier quarter, which is not locked as filed"
    against = (
        f", beside those of {prior.key.quarter}, the last {which}."
        if prior
        else ". No earlier quarter is stored, so there are no prior ones to set beside them."
    )
    table = Table("", columns, [{"whose": whose} for whose in whom])
    return Exhibit("Trends and factors", f"The main trends and factors of this review{against}", [table])


def _data(results: Results, filing: Filing) -> Exhibit:
    files = results.rows("run_inputs", "input_table", "file") or [
        {"file": file, "sha256": content} for file, content in results.run["input_hashes"].items()
    ]
    sources = [
        Column("file", "File", value=lambda row: file_name(row["file"])),
        Column("input_table", "Table", is_optional=True),
        Column("row_count", "Rows", COUNT, lambda row: row.get("row_count") or None, is_optional=True),
        Column("sha256", "SHA-256 begins", value=lambda row: row["sha256"][:_HASH_DIGITS]),
    ]
    adjustments = [{"what": what, "how": how} for what, how in filing.adjustments(results).items()]
    checks = [
        {"stage": _STAGES.get(suite) or label(suite)} | _outcomes(rows)
        for suite, rows in grouped(results.rows("run_checks", "suite"), "suite").items()
    ]
    counts = {"blocking": "Rules that must hold", "held": "Held", "doubts": "Tests that only warn", "warned": "Warned"}
    warnings = counted(len(results.warnings(STOP, CAUTION)), "warning")
    notices = [{"name": each.name, "what": each.headline, "reason": each.reason} for each in results.warnings(NOTICE)]
    of_notices = [
        Column("name", "Name"),
        Column("what", "What was done", PROSE),
        Column("reason", "Reason", PROSE, is_optional=True),
    ]
    return Exhibit(
        "Data",
        "Where the figures come from, how they were adjusted, and how they were checked."
        + (f" Their stated source is: {source}" if (source := results.run["source"]) else ""),
        [
            Table(
                "Sources",
                sources,
                files,
                notes=["The rows are those kept for this review. The hash is of the whole file."],
            ),
            Table("Notices", of_notices, notices),
            Table("Adjustments", [Column("what", "Adjustment"), Column("how", "What was done", PROSE)], adjustments),
            Table(
                "Checks",
                [Column("stage", "Stage"), *(Column(name, heading, COUNT) for name, heading in counts.items())],
                checks,
                notes=[
                    "Each file was also checked as it was read. The checks are of form and consistency, and are no "
                    f"audit of the data. In all, the run gave {warnings}."
                ],
            ),
        ],
    )


def _outcomes(checks: Sequence[Row]) -> Row:
    blocking, doubts = ([row["passed"] for row in checks if row["is_blocking"] == side] for side in (True, False))
    return {"blocking": len(blocking), "held": sum(blocking), "doubts": len(doubts), "warned": doubts.count(False)}
