"""What an auto review's records must say."""

import re
from collections.abc import Collection, Iterator

from losscost._base.finding import CAUTION, NOTICE, catalogue
from losscost._base.spellings import unknown_code
from losscost._base.wording import listed, quoted
from losscost._engine.compiler import unrounded
from losscost._intake.declarations.records import CLAIMS
from losscost._intake.declarations.tables import RECORDS, Table
from losscost._intake.findings import SHOWN
from losscost._intake.layouts import inline
from losscost._intake.levels import PLAN, check_levels
from losscost._intake.review import Review
from losscost._intake.rules.claims import check_claims, disagreement
from losscost._intake.rules.records import check_extracts

from ..codes import VEHICLE_LINES, parts_of
from .look_ups import reviewed_pairs
from .records import EXTRACTS
from .rules import BASE_ROWS, check_storm_losses, check_territories
from .states import BENCHMARK_STATES, has_benchmark

_STORM_WORDS = {
    "hail": r"hail|\bhl\b",
    "water": r"water|flood|\b(fld|wtr)\b|\brain|surge|^0*7\.0*$|^00+7$",
    "wind": r"wind(?!\W?(shield|screen)|ow)|storm|hurric|tornad|cyclon|typhoon|derecho"
    r"|\b(wnd|wndstm|w/h)\b|^0*6\.0*$|^00+6$",
}
_MAY_BE_STORM = r"weather|\bcat(\b|astr)|storm|wind\b|water|hail"
# As in "non-hail", "firestorm" or "water pump".
_NOT_SURE = r"\b(non?|not|ex|excl\w*|other than)\b|fire|ice|snow|winter|pump|leak"


def missing_tables(form: str, given: Collection[str]) -> Iterator[str]:
    if form == RECORDS and "exposures" not in given and "premiums" not in given:
        yield f"{RECORDS}/exposures.csv is missing. A review needs exposures, premiums or both."
    if form == RECORDS and "exposures" in given and "present_loss_costs" not in given:
        yield "present_loss_costs.csv is missing. Exposures are priced at the present loss costs."


def check_records(review: Review) -> None:
    check_extracts(review, EXTRACTS)
    check_territories(review, "exposures")
    check_territories(review, CLAIMS, among=f"line in {VEHICLE_LINES} and exists ({BASE_ROWS})")
    is_paid_only = unrounded().macro("commercial_auto__is_paid_only")
    check_claims(review, "line", ("territory",), has_reserve=f"not ({is_paid_only})")
    _check_claims_across_lines(review)
    _check_plan(review)
    _check_storm_history(review)
    _check_benchmark(review)


def _check_plan(review: Review) -> None:
    check_levels(review, "exposures", keys=("line", "coverage"), plan=unrounded().macro("manual_factors"))
    if "exposures" not in review.broken:
        review.report(
            PLAN,
            "",
            "not exists (from raw.exposures as rated where this.line in (rated.line, '') "
            "and this.coverage in (rated.coverage, ''))",
            lambda _: "it is not used: no exposure has its line and coverage.",
            warn="unused_rows",
            level=NOTICE,
        )


def _check_storm_history(review: Review) -> None:
    table = "storm_history"
    check_storm_losses(review, table, "true")
    same_year = "other.line = this.line and abs(other.year_ending - this.year_ending) < 300"
    review.report(
        table,
        "year_ending",
        f"exists (from raw.{table} as other where {same_year} and other.year_ending < this.year_ending)",
        "{year_ending} is less than a year after another; expected years that do not overlap.".format_map,
    )
    review.report(
        table,
        "territory",
        "territory in ('', 'all') and "
        f"exists (from raw.{table} as other where {same_year} and other.territory <> this.territory)",
        lambda _: "this row is for the whole state, and its year has other rows too, so the losses would count twice.",
    )
    pairs = reviewed_pairs(review)
    review.report_codes(
        table,
        ("line",),
        lambda line: None if (line, "otc") in pairs else f"it is not used: {line} otc is not reviewed.",
        warn="unused_rows",
        level=NOTICE,
    )
    base = review.distinct("present_loss_costs", "line", "coverage", "rating_class", "territory")

    def unknown(line: str, territory: str) -> str | None:
        known = {row[3] for row in base if row[:3] == (line, "comprehensive", "base")}
        if territory in ("", "all", *known) or not known or line not in VEHICLE_LINES:
            return None
        return f"{unknown_code(territory, known, review.file_of('present_loss_costs'))} It counts only statewide."

    review.report_codes(table, ("line", "territory"), unknown, "unused_rows", CAUTION)


def _check_benchmark(review: Review) -> None:
    if not has_benchmark(review.settings):
        return
    said = f"{BENCHMARK_STATES} builds these from the records. Remove the rows, or that setting."
    review.report("triangles", "scope", "scope = 'multistate'", lambda _: said)
    built = f"scope = 'multistate' and measure = 'severity' and coverage in {parts_of('liability')}"
    review.report("trend_points", "scope", built, lambda _: said)


def name_storms(review: Review, table: Table) -> None:
    """Read a type of loss such as Windstorm as the storm that it is. Words such as CAT may mean more than storms."""
    if table.name != CLAIMS or not review.has(CLAIMS):
        return
    is_storm = unrounded().macro("commercial_auto__is_storm")
    codes = review.values(f"""
        select distinct written from (
            select distinct coverage, type_of_loss as written, lower(written) as folded from raw.{CLAIMS}
            where coverage = 'otc' and written <> ''
        )
        where not (select {is_storm} from (select folded as type_of_loss)) order by all
    """)
    where, findings = f"{review.file_of(CLAIMS)}, column {review.title(CLAIMS, 'type_of_loss')}", review.findings
    storms = {code: storm for code in codes if (storm := _storm_in(code))}
    if others := [code for code in codes if code not in storms]:
        findings.list_unused(f"{where}, as storms: {listed(map(quoted, others), 'and', most=20)}")
    for code, storm in storms.items():
        findings.warn("storm_labels", table.title, f"{where}: {quoted(code)} is read as {storm}.", level=NOTICE)
        review.connection.execute(
            f"update raw.{CLAIMS} set type_of_loss = ? where coverage = 'otc' and type_of_loss = ?", [storm, code]
        )
    for code in (code for code in others if re.search(_MAY_BE_STORM, code.casefold())):
        findings.warn(
            "storm_labels",
            review.subject(CLAIMS, code),
            f"{where}: {quoted(code)} is not smoothed as a storm. Add under {review.heading(CLAIMS)}: "
            f'codes = {{ type_of_loss = {inline({code: "wind"})} }}, or "other" if it is none.',
        )


def _storm_in(code: str) -> str | None:
    if re.search(_NOT_SURE, code.casefold()):
        return None
    return next((storm for storm, words in _STORM_WORDS.items() if re.search(words, code.casefold())), None)


def _check_claims_across_lines(review: Review) -> None:
    """Lines may number their claims apart. So one id in two lines is one claim only if its accident is the same, and
    either the book's ids are otherwise distinct or a reserve is taken down under the line that never set it up.
    """
    [(claims, shared)] = review.connection.execute(f"""
        select count(*), count(*) filter (is_shared)
        from (select min(hash(line)) < max(hash(line)) as is_shared from raw.{CLAIMS} where line is not null
            group by hash(claim_id))
    """).fetchall()
    if not shared:
        return
    split = review.rows(f"""
        select
            count(*) over () as count,
            count(*) filter (min(reserve) < -0.005) over () as overdrawn,
            min(first_row) as first_row,
            max(first_row) as other_row,
            {{claim_id: claim_id, line: arg_min(line, first_row)}} as first,
            {{line: arg_max(line, first_row)}} as other,
        from (
            select claim_id, accident_date, line, min(rowid) as first_row, sum(indemnity_reserve_change) as reserve
            from raw.{CLAIMS} where line is not null group by all
        )
        group by claim_id, accident_date having count(*) > 1
        order by min(reserve) >= -0.005, other_row limit {SHOWN}
    """)
    # A few accidents fall on the same day by chance.
    if split and split[0]["count"] >= shared / 2:
        is_one_claim = shared <= claims / 10 or split[0]["overdrawn"]
        examples = [disagreement(review, row, "claim", ["line"]) for row in split]
        if is_one_claim:
            review.findings.add("lines", examples, split[0]["count"])
        else:
            level = catalogue()["claim_in_two_lines"].level_at(split[0]["count"] / claims)
            said = (f"{example} They count as two claims." for example in examples)
            review.findings.warn(
                "claim_in_two_lines", review.subject(CLAIMS), *said, level=level, count=split[0]["count"]
            )
