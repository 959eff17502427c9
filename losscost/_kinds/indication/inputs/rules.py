"""What the tables of a rate indication must say of one another, and of the dates."""

from collections.abc import Collection, Iterator

from losscost._base.finding import NOTICE, STOP
from losscost._base.spellings import twin, unknown_code
from losscost._base.wording import listed, quoted
from losscost._engine.compiler import unrounded
from losscost._intake.declarations.tables import RECORDS
from losscost._intake.levels import PLAN
from losscost._intake.review import Review
from losscost._intake.rules.triangles import check_latest_year, check_triangles
from losscost._intake.settings import SETTINGS_FILE
from losscost._kinds.far_dates import check_far_dates

from ..codes import ALL, LOSS_RATIO
from .class_rules import check_classes
from .contents import coverages_of, is_of_records, is_slip, parts_of, premium_table
from .latest_diagonal import take_as_losses
from .previews import setting, settings_query
from .record_rules import check_records
from .tables import CLASS_TABLES, TABLES

_OF_ONE_COVERAGE = ("experience", "triangles", "losses", "link_ratio_exclusions", "claim_transactions")
_OF_ANY_COVERAGE = ("rate_changes", "trend_points", "loss_loads", "expenses")


def missing_tables(form: str, given: Collection[str]) -> Iterator[str]:
    missing = "is missing (or .csv.gz, .tsv, .xlsx, .parquet)"
    of_classes = [table.name for table in CLASS_TABLES if table.name in given and table.is_read_by(form)]
    if of_classes and PLAN not in given:
        yield f"{PLAN}.csv {missing}. It names the variables and levels of {listed(of_classes, 'and')}."
    if form != RECORDS and of_classes and "class_experience" not in given:
        yield f"class_experience.csv {missing}. It holds the losses and exposure of the classes in {PLAN}."
    if form != RECORDS and of_classes and not any(table.name in given for table in TABLES):
        return
    if "selections" not in given:
        yield f"selections.csv {missing}. The actuary's judgments."
    if form != RECORDS and "experience" not in given:
        yield f"experience.csv {missing}. Each year's premium, exposure and claim count."
    if form != RECORDS and "triangles" not in given and "losses" not in given:
        yield "triangles.csv and losses.csv are both missing (or .xlsx, .tsv, .parquet). One must give the losses."


def check_tables(review: Review) -> None:
    take_as_losses(review)
    check_far_dates(review)
    check_triangles(review, "company")
    if is_of_records(review):
        check_records(review)
    else:
        _check_dates(review)
        _check_base(review)
        _check_years(review)
    if review.has_whole(premium_table(review)):
        _check_coverages(review)
    check_classes(review)
    if not review.broken:
        _check_parts(review)
        _check_names(review)
        if not is_of_records(review):
            _check_matches(review)


def _given_settings(review: Review, condition: str) -> str:
    """Wrap a condition so that it can name the settings."""
    return f"(select {condition} from ({settings_query(review)}))"


def _check_dates(review: Review) -> None:
    evaluation, effective = review.settings.evaluation_date, review.settings.effective_date
    if evaluation and effective and effective < evaluation:
        review.findings.warn(
            "dates_out_of_order",
            f"{effective} before {evaluation}",
            f"{SETTINGS_FILE}: effective_date, {effective}, is before evaluation_date, {evaluation}. "
            "It should be the day on which the new rates will start.",
        )
    review.report(
        "experience",
        "year_ending",
        _given_settings(review, f"not {unrounded().macro('is_complete_year')}"),
        lambda row: f"the year ending {row['year_ending']} is not complete at {evaluation}, and is left out.",
        warn="incomplete_year",
    )
    is_by_policy = setting(review, "year_basis") == "policy"
    check_latest_year(review, "experience", int(setting(review, "policy_term_months")) * is_by_policy)
    review.report(
        "rate_changes",
        "effective_date",
        _given_settings(review, "this.effective_date >= effective_date"),
        lambda row: (
            f"the change on {row['effective_date']} is not before the new rates, which start on {effective}, "
            "so it is left out."
        ),
        warn="late_rate_change",
    )


def _check_base(review: Review) -> None:
    if setting(review, "indication_method") == LOSS_RATIO:
        column, base = "earned_premium", "coalesce(earned_premium, on_level_premium)"
        advice = 'the loss ratio method needs it. With exposures alone, set indication_method = "pure_premium".'
    else:
        column, base, advice = "earned_exposure", "earned_exposure", "the pure premium method needs it."
    if not review.has("experience") or review.findings.has_mistakes:
        return
    if review.values(f"select count({base}) from raw.experience") == [0]:
        review.findings.refuse(f"{review.file_of('experience')} has no {column}; {advice}")
    else:
        review.report(
            "experience", column, f"{base} is null", lambda row: "it is empty, so the year is not used.", "missing_year"
        )


def _check_years(review: Review) -> None:
    earlier = """(
        select max(other.year_ending) from raw.experience as other
        where other.coverage = this.coverage and other.year_ending < this.year_ending
    )"""
    review.report(
        "experience",
        "year_ending",
        f"date_diff('month', {earlier}, year_ending) < months",
        lambda row: (
            f"the {row['months']} months ending {row['year_ending']} overlap the year ending {row['earlier']}, "
            "and both are counted. For a shorter period, give its length in the column months."
        ),
        warn="overlapping_years",
        also=f"{earlier} as earlier",
    )


def _check_coverages(review: Review) -> None:
    known, where = coverages_of(review), review.file_of(premium_table(review))

    def twin_spelling(code: str) -> str | None:
        other = twin(code, known)
        return f"{quoted(code)} and {quoted(other)} are taken as two coverages." if other and other < code else None

    def total(code: str) -> str | None:
        is_total = len(known) > 1 and code.casefold() in (ALL, "total", "subtotal", "grand total")
        return f"{quoted(code)} is taken as one more coverage. If it sums the others, remove it." if is_total else None

    review.report_codes(
        premium_table(review), ("coverage",), lambda code: twin_spelling(code) or total(code), warn="similar_codes"
    )
    for table in (*_OF_ONE_COVERAGE, *_OF_ANY_COVERAGE):
        unknown = {code for (code,) in review.distinct(table, "coverage")} - known - {""}
        slips = {code: unknown_code(code, known, where) for code in unknown if is_slip(code, known) or known == {ALL}}
        if ALL in slips:
            slips[ALL] = (
                "leave it empty for every coverage."
                if table in _OF_ANY_COVERAGE
                else f"the row names no coverage; expected {listed(sorted(known))}, as in {where}."
            )
        idle = {code: f"{quoted(code)} is not in {where}, so the row is not used." for code in unknown - set(slips)}
        review.report_codes(table, ("coverage",), slips.get)
        review.report_codes(table, ("coverage",), idle.get, "unused_rows", _level_of_unknown(review, table, known))
        if slips:
            review.broken.add(table)


def _level_of_unknown(review: Review, table: str, known: set[str]) -> str:
    """Losses with no premium are missing from the overall change. Other rows matter if a coverage is left with none."""
    if table in ("triangles", "losses", "claim_transactions"):
        return ""
    given = {code for (code,) in review.distinct(table, "coverage")}
    return STOP if table != "trend_points" and "" not in given and known - given else NOTICE


def _check_parts(review: Review) -> None:
    where = "claims, triangles and losses" if is_of_records(review) else "triangles and losses"
    parts: dict[str, set[str]] = {}
    for coverage, part in parts_of(review):
        parts.setdefault(coverage, set()).add(part)

    def counted_twice(coverage: str, part: str) -> str | None:
        others = parts.get(coverage, set()) - {part}
        if others and part.casefold() in (ALL, "total"):
            return (
                f"the row is for all parts, and others are for {listed(sorted(others), 'and')}. Parts are added up, so "
                f"name the part in every row of the {where}, or in none."
            )
        other = twin(part, others)
        return f"{quoted(part)} and {quoted(other)} would be added as two parts. Spell them alike." if other else None

    def unknown(coverage: str, part: str) -> str | None:
        known = parts.get(coverage) if coverage else set().union(*parts.values())
        return unknown_code(part, known, f"the {where}") if part and known and part not in known else None

    for table in ("triangles", "losses", "claim_transactions"):
        review.report_codes(table, ("coverage", "part"), counted_twice)
    review.report_codes("loss_loads", ("coverage", "part"), unknown)


def _check_names(review: Review) -> None:
    """Two spellings of one load or expense would each be charged."""
    for table, column in (("loss_loads", "load"), ("expenses", "category")):
        names = {name for (name,) in review.distinct(table, column)}
        twins = {name: other for name in names if (other := twin(name, names)) and other < name}
        mistakes = {
            a: f"{quoted(a)} and {quoted(b)} would both be charged. Spell them alike." for a, b in twins.items()
        }
        if len(names) > 1:
            totals = (name for name in names if name.casefold() in ("total", "subtotal", "grand total"))
            mistakes |= dict.fromkeys(
                totals, "this looks like a total, and would be charged beside its parts. Remove it."
            )
        review.report_codes(table, (column,), mistakes.get)


def _check_matches(review: Review) -> None:
    reviewed = "coverage in (select coverage from raw.experience)"
    is_unmatched = f"{reviewed} and (coverage, year_ending) not in (select (coverage, year_ending) from raw.experience)"
    is_older = (
        "year_ending < (select min(known.year_ending) from raw.experience as known where coverage = this.coverage)"
    )
    for condition, level in ((is_older, NOTICE), (f"not {is_older}", STOP)):
        review.report(
            "losses",
            "year_ending",
            f"{is_unmatched} and {condition}",
            lambda row: (
                f"{review.file_of('experience')} has no year ending {row['year_ending']}, so the row is not used."
            ),
            warn="missing_year",
            level=level,
        )
    # A triangle may start earlier than the experience, or end its years in another month.
    is_lacking = """(
        select min(known.year_ending) < this.year_ending
            and min(abs(date_diff('month', known.year_ending, this.year_ending))) >= 12
        from raw.experience as known where known.coverage = this.coverage
    )"""
    review.report(
        "triangles",
        "year_ending",
        f"scope = 'company' and {is_lacking} and {_given_settings(review, unrounded().macro('is_complete_year'))}",
        lambda row: (
            f"{review.file_of('experience')} has no year ending {row['year_ending']}, so that year is not used."
        ),
        warn="missing_year",
    )
    same_year = " and ".join(
        f"cell.{name} = this.{name}" for name in ("coverage", "part", "basis", "scope", "year_ending")
    )
    is_unused = f"""{reviewed} and not coalesce((
        select bool_or(cell.age_months = this.age_months) and bool_or(cell.age_months > this.age_months)
        from raw.triangles as cell where {same_year}
    ), false)"""
    has_rolled_out = "year_ending < (select min(year_ending) from raw.triangles as cell where coverage = this.coverage)"
    for condition, level in ((has_rolled_out, NOTICE), (f"({has_rolled_out}) is not true", STOP)):
        review.report(
            "link_ratio_exclusions",
            "age_months",
            f"{is_unused} and {condition}",
            lambda row: (
                f"no {row['basis']} {row['scope']} link ratio of the year ending {row['year_ending']} starts at "
                f"{row['age_months']} months, so nothing is excluded."
            ),
            warn="unused_exclusion",
            level=level,
        )
