"""What a package review's tables must say of one another."""

from collections.abc import Callable

from losscost._base.spellings import twin, unknown_code
from losscost._base.wording import listed, quoted
from losscost._intake.review import Review
from losscost._intake.rules.claims import check_claims
from losscost._intake.rules.records import check_extracts
from losscost._intake.rules.triangles import check_even_years, check_latest_year
from losscost._kinds.far_dates import check_far_dates

from ..codes import RATING_VARIABLES
from .look_ups import cell_table
from .tables import EXTRACTS

# By coverage, the codes that the cells have for one rating variable.
_Levels = dict[str, set[str]]


def check_tables(review: Review) -> None:
    check_far_dates(review)
    _check_cells(review)
    _check_years(review)
    if review.settings.form == "records":
        check_extracts(review, EXTRACTS)
        # One loss may be paid under several coverages, and each is reviewed apart.
        check_claims(review, "coverage", RATING_VARIABLES)


def _check_years(review: Review) -> None:
    check_latest_year(review, "yearly_experience")
    if end := review.settings.evaluation_date:
        review.report(
            "yearly_experience",
            "year_ending",
            f"year_ending > date '{end}' + 1",
            lambda row: f"{row['year_ending']} is after experience_end_date, {end}. The year is used all the same.",
            warn="stale_data",
        )
    check_even_years(review, "yearly_experience", "coverage")


def _check_cells(review: Review) -> None:
    cells = cell_table(review)
    if review.has_whole("types_of_policy"):
        _check_monoline(review, cells)
    if not review.has_whole(cells):
        return
    levels: dict[str, _Levels] = {variable: {} for variable in RATING_VARIABLES}
    for variable, by_coverage in levels.items():
        for coverage, level in review.distinct(cells, "coverage", variable):
            by_coverage.setdefault(coverage, set()).add(level)
    _check_given_relativities(review, levels, review.file_of(cells))
    _check_spelling(review, "class_groups", "class_group", levels["class_group"])
    if review.settings.form == "records":
        for variable in ("class_group", "territory"):
            _check_spelling(review, "claim_transactions", variable, levels[variable])
            review.report_codes(cells, ("coverage", variable), _lost_zeros(levels[variable]), warn="similar_codes")


def _check_monoline(review: Review, cells: str) -> None:
    monoline = review.values("select type_of_policy from raw.types_of_policy where policy_group = 'monoline'")
    if len(monoline) != 1:
        found = f"{listed(monoline, 'and')} have" if monoline else "no type of policy has"
        review.findings.refuse(
            f"{review.file_of('types_of_policy')}, column policy_group: {found} the group monoline; "
            "expected exactly one."
        )
        return
    review.report(
        "types_of_policy",
        "type_of_policy",
        "lower(type_of_policy) = 'multiline'",
        lambda _: "'multiline' stands for all package types together; expected a code of your own.",
    )
    for side in ("property", "liability"):
        review.report(
            "types_of_policy",
            f"current_{side}_pmf",
            f"""current_{side}_pmf is null and type_of_policy in (
                select type_of_policy from raw.implicit_factors join raw.coverages using (coverage)
                where side = '{side}'
            )""",
            lambda row: f"it is empty, and {row['type_of_policy']} has implicit factors; expected one.",
        )
    if review.has_whole(cells, "coverages"):
        reviewed = {code for code, method in review.distinct("coverages", "coverage", "method") if method != "none"}
        found_in = review.distinct(cells, "coverage", "type_of_policy")
        known = {code for (code,) in review.distinct("types_of_policy", "type_of_policy")} | {"multiline"}
        # A coverage with an unknown type of policy has been refused for that.
        sound = {coverage for coverage, _ in found_in} - {coverage for coverage, code in found_in if code not in known}
        for coverage in sorted(reviewed & sound):
            if (coverage, monoline[0]) not in found_in:
                review.findings.refuse(
                    f"{review.file_of(cells)}: {coverage} has no monoline cells (type of policy {monoline[0]}), so "
                    "there is nothing to compare its packages with."
                )


def _check_given_relativities(review: Review, levels: dict[str, _Levels], where: str) -> None:
    types = {code for (code,) in review.distinct("types_of_policy", "type_of_policy")} | {"multiline"}

    def why_wrong(coverage: str, variable: str, level: str) -> str | None:
        if variable == "type_of_policy" and level not in types and review.has_whole("types_of_policy"):
            return unknown_code(level, types, review.file_of("types_of_policy"))
        known = levels[variable].get(coverage, set())
        return unknown_code(level, known, where) if level not in known and twin(level, known) else None

    review.report_codes("given_relativities", ("coverage", "variable", "level"), why_wrong)


def _check_spelling(review: Review, table: str, variable: str, levels: _Levels) -> None:
    """A code that the cells lack is no mistake, unless they have the same code spelled another way."""
    own, where = review.distinct(table, "coverage", variable), review.file_of(cell_table(review))

    def why_wrong(coverage: str, code: str) -> str | None:
        known = levels.get(coverage, set())
        other = None if code in known else twin(code, known)
        is_slip = other and (table == "claim_transactions" or (coverage, other) not in own)
        return unknown_code(code, known, where) if is_slip else None

    review.report_codes(table, ("coverage", variable), why_wrong)


def _lost_zeros(levels: _Levels) -> Callable[[str, str], str | None]:
    def why_unusual(coverage: str, code: str) -> str | None:
        padded = (zeros + code for zeros in ("0", "00", "000") if code)
        other = next((each for each in padded if each in levels[coverage]), None)
        return other and f"{quoted(code)} counts apart from {quoted(other)}. Excel may have dropped its leading zeros."

    return why_unusual
