"""What the selections of a rate indication must hold, and must say of one another."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence

from losscost._base.finding import NOTICE, STOP
from losscost._base.wording import change, listed, quoted
from losscost._engine.selections import Address
from losscost._intake.review import Cells, Review
from losscost._intake.rules.look_ups import Choice, Chosen, LookUps, for_whom
from losscost._intake.rules.selection_use import report_idle

from ..codes import LOSS_RATIO, PURE_PREMIUM, named
from . import selections as scopes
from .charges import check_charges
from .class_rules import check_class_selections
from .contents import is_of_records
from .previews import preview, setting
from .record_rules import check_record_selections

_NAME_A_BASIS = ("selected_factor_AGE", "tail_factor", "factor_to_ultimate_AGE")
_NAME_A_PART = ("expected_loss_ratio", "expected_pure_premium", "selected_ultimate")
_SERIES_SHOWN = 8


def check_selections(review: Review, chosen: Chosen, asked: LookUps) -> None:
    if "selections" in review.broken:
        return
    check_class_selections(review, chosen, asked)
    if is_of_records(review):
        check_record_selections(review, chosen)
    _check_weights(review, chosen)
    _check_sharing(review, chosen, asked)
    _check_expenses(review, chosen, asked)
    check_charges(review, asked)
    _check_trends(review, chosen, asked)
    _check_displaced(review, chosen, asked)


def _check_weights(review: Review, chosen: Chosen) -> None:
    """Each list comes whole from one scope, so each must be whole."""
    lists: dict[tuple[str, str, str], list[Choice]] = {}
    for each in chosen.choices:
        if each.declared.stem in ("year_weight", "ultimate_weight"):
            name = each.name if each.declared.scope is scopes.METHOD else each.declared.stem
            lists.setdefault((name, *each.address[:2]), []).append(each)
    for (name, coverage, part), rows in lists.items():
        last = max(rows, key=lambda row: row.row_id)
        weights = f"the weights {name}{for_whom((coverage, part, ''))}"
        added = math.fsum(row.value or 0 for row in rows)
        gaps = sorted(set(range(1, max(row.number for row in rows))) - {row.number for row in rows})
        if gaps and name == "year_weight":
            review.findings.refuse(f"{last.place}, column name: {weights} lack year_weight_{gaps[0]}. It may be 0.")
        elif abs(added - 1) > 1e-9:
            terms = listed((f"{quoted(row.value)} ({row.address[2] or row.name})" for row in rows), "and")
            advice = " To take a weight away, a what-if must set it to 0." * last.is_what_if
            review.findings.refuse(
                f"{last.place}, column value: {weights} are {terms}, which add to {added:.9g}. "
                f"They must add to 1.{advice}"
            )


def _in_force(chosen: Chosen, choice: Choice, addresses: Iterable[Address]) -> list[Address]:
    return sorted(each for each in addresses if chosen.row(choice.name, each) is choice)


def _check_sharing(review: Review, chosen: Chosen, asked: LookUps) -> None:
    """One figure cannot be right for both bases, nor for each of several parts or years."""
    bases = Counter(each[:2] for each in asked.by_scope[scopes.LOSSES])
    parts = Counter(each[0] for each in asked.by_scope[scopes.PART])
    periods = () if is_of_records(review) else review.distinct("experience", "coverage", "year_ending")
    years = Counter((coverage, str(day.year)) for coverage, day in periods)
    for choice in (each for each in chosen.choices if each.declared.name in _NAME_A_BASIS + _NAME_A_PART):
        _, part, key = choice.address
        reached = asked.by_scope[choice.declared.scope]
        if choice.declared.name in _NAME_A_BASIS:
            if not key and (found := _in_force(chosen, choice, (each for each in reached if bases[each[:2]] > 1))):
                review.findings.refuse(
                    f"{choice.place}, column key: {choice.name} must name a basis, reported or paid, since "
                    f"{named(*found[0][:2]) or 'the review'} has both.",
                    "basis",
                )
        elif not part and (found := _in_force(chosen, choice, (each for each in reached if parts[each[0]] > 1))):
            review.findings.refuse(
                f"{choice.place}, column part: {choice.name} must name a part, since "
                f"{named(found[0][0]) or 'the review'} has several and each would take the whole.",
                "part",
            )
        elif _in_force(chosen, choice, (each for each in reached if years[each[0], each[2]] > 1)):
            review.findings.refuse(
                f"{choice.place}, column key: two periods end in {key}, and each would take the whole {choice.name}. "
                "Select a factor_to_ultimate_AGE for the one that you mean."
            )


def _missing(review: Review, what: str, lacking: Sequence[Address], advice: str) -> None:
    whom = listed(filter(None, (named(*each, between=" / ") for each in sorted(lacking))), "and", most=4)
    file = review.origins["selections"][0].name if review.has("selections") else "selections"
    review.findings.refuse(f"{file}: {what} is missing{f' for {whom}' if whom else ''}. {advice}")


def _check_expenses(review: Review, chosen: Chosen, asked: LookUps) -> None:
    coverages = asked.by_scope[scopes.COVERAGE]
    if without_profit := [each for each in coverages if chosen.value("profit_provision", each) is None]:
        advice = "Add a row with the name profit_provision and a value such as 0.05 for 5% of premium, or 0 for none."
        _missing(review, "the profit provision", without_profit, advice)
    charged = {coverage for coverage, _, _ in asked.by_scope[scopes.EXPENSE]}
    lacking = [each for each in coverages if each[0] not in charged]
    lacking = [each for each in lacking if chosen.value("fixed_expense_per_exposure", each) is None]
    if lacking and "expenses" not in review.broken:
        advice = (
            "Add a row with the name expense_ratio, a key such as commission, and a value such as 0.15 for 15% of "
            "premium, or 0 for none. Or give their history in expenses.csv."
        )
        _missing(review, "an expense", lacking, advice)
    if not without_profit:
        preview(review, "int_rate_expenses_summed")


def _check_trends(review: Review, chosen: Chosen, asked: LookUps) -> None:
    rows = preview(review, "rate_part_assumptions") or []
    parts = {(row["coverage"], row["part"], ""): row for row in rows}
    if lacking := [each for each, row in parts.items() if row["loss_trend"] is None]:
        advice = (
            "Add a row with the name loss_trend and a value such as 0.04 for +4% a year, or 0 for none. "
            "Or give frequency_trend and severity_trend. "
        )
        _missing(review, "a loss trend", lacking, advice + _fits(review, {coverage for coverage, _, _ in lacking}))
    for address, row in sorted(parts.items()):
        if row["loss_trend"] is not None and row["projected_loss_trend"] is None:
            given, other = (
                ("severity", "frequency") if row["projected_frequency_trend"] is None else ("frequency", "severity")
            )
            lone = chosen.row(f"projected_{given}_trend", address)
            assert lone
            review.findings.refuse(
                f"{lone.place}: {lone.label} stands alone, and the past trend is a loss_trend, which does not say how "
                f"much of it is {other}. Add projected_{other}_trend, or use projected_loss_trend."
            )
    for when in ("", "projected_"):
        pairs = {each for each, row in parts.items() if _is_pair(row, when)}
        whole, pair = f"{when}loss_trend", (f"{when}frequency_trend", f"{when}severity_trend")
        _warn_if_only_at(review, chosen, asked, (whole,), pairs, f"a more specific {listed(pair)} comes first.", NOTICE)
        _warn_if_only_at(review, chosen, asked, pair, set(parts) - pairs, f"a {whole} that is as specific comes first.")


def _is_pair(row: Cells, when: str) -> bool:
    return row[f"{when}frequency_trend"] is not None or row[f"{when}severity_trend"] is not None


def _fits(review: Review, coverages: set[str]) -> str:
    series: dict[str, list[str]] = {}
    fits = (row for row in preview(review, "rate_trend_fits") or () if row["coverage"] in coverages)
    for row in sorted(fits, key=lambda row: (row["coverage"], row["measure"], row["points"])):
        fit = f"{change(row['annual_change'])} on {row['points']} points"
        series.setdefault(named(row["coverage"]) + ", " * bool(named(row["coverage"])) + row["measure"], []).append(fit)
    if not series:
        return "With no trend_points to go by, run once with 0: the report fits a trend to your own years."
    shown = [f"{name}: {', '.join(found)}" for name, found in series.items()][:_SERIES_SHOWN]
    return f"The fits to trend_points are, a year: {'; '.join(shown)}."


def _check_displaced(review: Review, chosen: Chosen, asked: LookUps) -> None:
    """Selections that are looked up, and then give way to another."""
    coverages, method = asked.by_scope[scopes.COVERAGE], setting(review, "indication_method")
    other = PURE_PREMIUM if method == LOSS_RATIO else LOSS_RATIO
    for stem, everywhere in (("expected", asked.by_scope[scopes.PART]), ("complement", coverages)):
        cause = f"under indication_method {method}, it is {stem}_{method} that counts."
        _warn_if_only_at(review, chosen, asked, (f"{stem}_{other}",), everywhere, cause)
    priors = ("prior_indicated_change", "prior_selected_change")
    for names, winner in (
        (("experience_years",), "year_weight_1"),
        (("full_credibility_claims",), "credibility"),
        (("complement_change", *priors), f"complement_{method}"),
        (priors, "complement_change"),
    ):
        displaced = {each for each in coverages if chosen.value(winner, each) is not None}
        _warn_if_only_at(review, chosen, asked, names, displaced, f"{winner} is selected, and comes first.", NOTICE)
    variables = asked.by_scope[scopes.VARIABLE]
    by_exposure = {each for each in variables if chosen.value("class_credibility_exposure", each) is not None}
    cause = "class_credibility_exposure is selected, and comes first."
    _warn_if_only_at(review, chosen, asked, ("class_credibility_claims",), by_exposure, cause, NOTICE)


def _warn_if_only_at(
    review: Review,
    chosen: Chosen,
    asked: LookUps,
    names: Sequence[str],
    idle_at: set[Address],
    cause: str,
    level: str = STOP,
) -> None:
    for choice in (each for each in chosen.choices if each.name in names and idle_at):
        found = _in_force(chosen, choice, asked.by_scope[choice.declared.scope])
        # A what-if that is applied in part answers another question than was asked.
        if choice.is_what_if and (idle := idle_at.intersection(found)):
            whom = "" if idle == set(found) else f" for {listed(sorted(named(*each) for each in idle), 'and')},"
            report_idle(review, choice, f"{whom} {cause}".strip())
        elif found and idle_at.issuperset(found):
            report_idle(review, choice, cause, level)
