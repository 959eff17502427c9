"""What a rating plan, its experience, its policies and their selections must say of one another."""

from losscost._base.database import literal
from losscost._base.finding import NOTICE
from losscost._base.spellings import twin, unknown_code
from losscost._base.wording import listed, quoted
from losscost._intake.levels import PLAN, check_levels
from losscost._intake.review import Review
from losscost._intake.rules.look_ups import Chosen, LookUps
from losscost._intake.rules.repeats import check_repeats

from ..codes import ALL
from . import selections as scopes
from .contents import coverages_of, is_of_records, is_slip, plans_of, premium_table
from .tables import CLASS_TABLES

_EXPERIENCE = "class_experience"


def check_classes(review: Review) -> None:
    if not review.has_whole(PLAN):
        return
    _check_coverages(review)
    for table in (table for table in CLASS_TABLES if table.takes_levels):
        check_repeats(review, table)
        check_levels(review, table.name)
    check_levels(review, "premiums")
    check_levels(review, "claim_transactions", may_be_empty=True)
    if not review.findings.has_mistakes:
        _check_weights(review)


def _check_coverages(review: Review) -> None:
    plans, source = plans_of(review), "premiums" if is_of_records(review) else _EXPERIENCE
    if not review.has_whole(source):
        return
    known, reviewed = {code for (code,) in review.distinct(source, "coverage")}, coverages_of(review)

    def lacking(code: str) -> str | None:
        if code in known:
            is_twin = code not in reviewed and twin(code, reviewed)
            return unknown_code(code, reviewed, review.file_of(premium_table(review))) if is_twin else None
        if code == ALL:
            return f"the row names no coverage; expected {listed(sorted(known))}, as in {review.file_of(source)}."
        return unknown_code(code, known, review.file_of(source))

    review.report_codes(PLAN, ("coverage",), lacking)
    where = review.file_of(PLAN)
    for table in (_EXPERIENCE, "policies") if plans <= known else ():
        unknown = {code for (code,) in review.distinct(table, "coverage")} - plans
        slips = {code: unknown_code(code, plans, where) for code in unknown if is_slip(code, plans) or plans == {ALL}}
        idle = {code: f"{quoted(code)} is not in {where}, so the row is not used." for code in unknown - set(slips)}
        review.report_codes(table, ("coverage",), slips.get)
        review.report_codes(table, ("coverage",), idle.get, "unused_rows", NOTICE)


def _check_weights(review: Review) -> None:
    planned = f"coverage in (select coverage from raw.{PLAN})"
    if review.has(_EXPERIENCE) and not review.values(
        f"select 1 from raw.{_EXPERIENCE} where coalesce(earned_exposure, on_level_premium) is not null limit 1"
    ):
        review.findings.refuse(
            f"{review.file_of(_EXPERIENCE)} has no earned_exposure and no on_level_premium. One must weight the rows."
        )
        return
    review.report(
        _EXPERIENCE,
        "earned_exposure",
        f"{planned} and coalesce(earned_exposure, on_level_premium) is null",
        lambda row: "it is empty, and so is on_level_premium; expected one of the two, which may be 0.",
    )
    review.report(
        _EXPERIENCE,
        "on_level_premium",
        f"""{planned} and on_level_premium is null and earned_exposure <> 0
            and coverage in (select coverage from raw.{_EXPERIENCE} where on_level_premium <> 0)""",
        lambda row: (
            "it is empty, so the row is weighted by exposure while others are weighted by premium. Unless the factors "
            "are in dollars, that spoils the relativities: give premium in every row, or in none."
        ),
        warn="mixed_weights",
    )


def check_class_selections(review: Review, chosen: Chosen, asked: LookUps) -> None:
    reviewed = coverages_of(review)
    alone = (code for code in sorted(plans_of(review) - reviewed) if not chosen.row("selected_change", (code, "", "")))
    for code in alone if reviewed and not is_of_records(review) else ():
        review.findings.warn(
            "plan_without_experience",
            code,
            f"{review.file_of(PLAN)}: the coverage {quoted(code)} is not in {review.file_of('experience')}, so its "
            f"plan is reviewed at an overall change of 0. Name it as one of {listed(sorted(reviewed))}, or give its "
            "selected_change.",
        )
    if not review.has_whole(_EXPERIENCE) or review.findings.has_mistakes:
        return
    fitted = [each for each in asked.by_scope[scopes.VARIABLE] if not chosen.value("hold_factors", each)]
    by_exposure = {each: chosen.value("class_credibility_exposure", each) is not None for each in fitted}
    for coverage in sorted({each[0] for each, is_chosen in by_exposure.items() if is_chosen}):
        _check_filled(review, coverage, "earned_exposure", "on_level_premium", "class_credibility_exposure needs it.")
    for coverage in sorted({each[0] for each, is_chosen in by_exposure.items() if not is_chosen}):
        advice = "credibility needs it, unless you select class_credibility_exposure."
        _check_filled(review, coverage, "claims", "losses", advice)


def _check_filled(review: Review, coverage: str, column: str, beside: str, advice: str) -> None:
    """An empty cell counts as 0 only where the figure beside it is 0."""
    own = f"coverage = {literal(coverage)}"
    if review.values(f"select count({column}) from raw.{_EXPERIENCE} where {own}") == [0]:
        whose = f" for {quoted(coverage)}" * (coverage != ALL)
        review.findings.refuse(f"{review.file_of(_EXPERIENCE)} has no {column}{whose}; {advice}")
    else:
        review.report(
            _EXPERIENCE, column, f"{own} and {column} is null and {beside} > 0", lambda _: f"it is empty; {advice}"
        )
