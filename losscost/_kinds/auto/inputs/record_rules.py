"""What an auto review's records must say."""

from collections.abc import Collection, Iterator

from losscost._intake.declarations.tables import RECORDS
from losscost._intake.findings import SHOWN
from losscost._intake.review import Review
from losscost._intake.rules.records import CLAIMS, check_claims, check_extracts, disagreement

from ..codes import VEHICLE_LINES
from .records import EXTRACTS
from .rules import BASE_ROWS, check_territories


def missing_tables(form: str, given: Collection[str]) -> Iterator[str]:
    if form == RECORDS and "exposures" not in given and "premiums" not in given:
        yield f"{RECORDS}/exposures.csv is missing. A review needs exposures, premiums or both."
    if form == RECORDS and "exposures" in given and "present_loss_costs" not in given:
        yield "present_loss_costs.csv is missing. Exposures are priced at the present loss costs."


def check_records(review: Review) -> None:
    check_extracts(review, EXTRACTS)
    check_territories(review, "exposures")
    check_territories(review, CLAIMS, among=f"line in {VEHICLE_LINES} and exists ({BASE_ROWS})")
    check_claims(review, "line", ("territory",))
    _check_claims_across_lines(review)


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
        if not is_one_claim:
            examples = [f"{example} They count as two claims." for example in examples]
        review.findings.add("lines", examples, split[0]["count"], warn=not is_one_claim)
