"""Holds the selections in force against what the review will look up: none missing, at odds, or idle in silence."""

import math
from collections.abc import Iterator

from . import selections as scopes
from .declaration import AUTO
from .findings import listed, quoted
from .look_ups import Address, LookUps, covers, look_ups, reviewed_coverage
from .review import Review
from .selection_rules import Choice, Chosen, for_whom
from .selections import SELECTIONS

_LIMITS = (("territory_change_minimum", "territory_change_maximum"), ("ipmf_minimum", "ipmf_maximum"))


def check_use(review: Review, chosen: Chosen) -> None:
    asked = look_ups(review)
    _check_weights(review, chosen, asked)
    _check_limits(review, chosen, asked)
    if review.has_whole("selections"):
        _check_needed(review, chosen, asked)
    if not review.broken:
        for choice in sorted(chosen.choices, key=lambda each: (not each.is_what_if, each.row_id)):
            if choice.value is not None and (idle := _why_idle(review, chosen, asked, choice)):
                kind, cause = idle
                review.findings.warn(f"{choice.place}: {choice.label} is not used: {cause}", ("idle", kind))


def _check_weights(review: Review, chosen: Chosen, asked: LookUps) -> None:
    plans = [each for each in SELECTIONS[review.settings.kind] if each.name.startswith("year_weight")]
    for plan in plans:
        for address in sorted(asked.by_scope[plan.scope]):
            found = [chosen.row(f"{plan.stem}_{number}", address) for number in range(1, plan.last + 1)]
            rows = [row for row in found if row and row.value is not None]
            added = math.fsum(row.value or 0 for row in rows)
            if len(rows) == plan.last and abs(added - 1) > 1e-9:
                nearest = max(rows, key=lambda row: (row.is_what_if, sum(map(bool, row.address))))
                review.findings.refuse(
                    f"{nearest.place}, column value: the weights {plan.stem}_1 to _{plan.last}"
                    f"{for_whom(nearest.address)} are {listed((quoted(row.value) for row in rows), 'and')}, "
                    f"which add to {added:.9g}. They must add to 1."
                )


def _check_limits(review: Review, chosen: Chosen, asked: LookUps) -> None:
    scope_of = {each.name: each.scope for each in SELECTIONS[review.settings.kind]}
    for least, most in _LIMITS:
        for address in sorted(asked.by_scope[scope_of[least]]) if least in scope_of else ():
            low, high = chosen.row(least, address), chosen.row(most, address)
            if low and high and low.value is not None and high.value is not None and low.value > high.value:
                review.findings.refuse(
                    f"{low.place}, column value: {low.label} is {quoted(low.value)}, which is above {high.label}, "
                    f"{quoted(high.value)} ({high.place}). A minimum cannot be above its maximum."
                )


def _check_needed(review: Review, chosen: Chosen, asked: LookUps) -> None:
    missing: dict[str, list[Address]] = {}
    for name, addresses in _needed(review, chosen, asked):
        missing.setdefault(name, []).extend(each for each in sorted(addresses) if chosen.value(name, each) is None)
    for name, lacking in missing.items():
        if lacking:
            whom = listed((" ".join(filter(None, address)) for address in lacking), "and", most=4)
            review.findings.refuse(
                f"{review.origins['selections'][0].name}: the selection {name} is missing{' for ' if whom else ''}"
                f"{whom}. Add a row with its value and your reason."
            )


def _needed(review: Review, chosen: Chosen, asked: LookUps) -> Iterator[tuple[str, set[Address]]]:
    """Those that are needed whatever the figures turn out to be. The models refuse the rest when they reach them."""
    by_scope = asked.by_scope
    for selection in SELECTIONS[review.settings.kind]:
        if selection.is_always_needed and review.settings.form in selection.forms:
            yield selection.name, {each for each in by_scope[selection.scope] if each[2] != "multiline"}
    developing = {address for address, (youngest, oldest) in asked.ages.items() if youngest < oldest}
    yield "link_ratio_years", developing
    yield "link_ratios_trimmed", developing
    if review.settings.kind != AUTO:
        yield "credibility_constant", by_scope[scopes.VARIABLE] & asked.variables
        yield "full_credibility_occurrences", by_scope[scopes.BAILEY_VARIABLE] & asked.variables
        return
    may_fit = review.settings.form == "records" or review.has("trend_points") or "trend_points" in review.broken
    yield "severity_trend", by_scope[scopes.PHYSICAL_DAMAGE if may_fit else scopes.PART]
    drifting = {each for each in by_scope[scopes.PHYSICAL_DAMAGE] if chosen.value("ocn_trend", each) is not None}
    yield "ocn_trend_months_past_effective", drifting
    manual = review.distinct("present_loss_costs", "line", "coverage")
    yield "loss_cost_decimals", {(line, reviewed_coverage(form), "") for line, form in manual}


def _why_idle(review: Review, chosen: Chosen, asked: LookUps, choice: Choice) -> tuple[str, str] | None:
    declared, (line, coverage, _) = choice.declared, choice.address
    scope, is_auto = declared.scope, review.settings.kind == AUTO
    if is_auto and coverage not in ("", *scope.coverages):
        return "scope", f"it is looked up under {listed(scope.coverages)}."
    if is_auto and line not in ("", *scope.lines):
        return "scope", f"it is looked up under {listed(scope.lines)}. For every line, leave line empty."
    if scope is scopes.WHOLE_REVIEW and coverage:
        return "scope", "it holds for the whole review, so leave coverage empty."
    if review.settings.form not in declared.forms:
        # An auto review's sums were made with these, so its selections may keep them for the record.
        source = "records" if declared.forms == ("records",) else "records or yearly_experience"
        return None if is_auto and not choice.is_what_if else ("form", f"only a review of {source} reads it.")
    reached = [address for address in asked.by_scope[scope] if covers(choice.address, address)]
    if not reached:
        is_general = not any(choice.address) and not choice.is_what_if and scope is not scopes.PUBLIC_AUTO
        return None if is_general else ("lacks", "this review has nothing that it applies to.")
    if declared.name.endswith("_AGE") and not any(_has_age(chosen, asked, each, choice.number) for each in reached):
        youngest = min((asked.ages[each][0] for each in reached if each in asked.ages), default=None)
        grid = f" Its ages run {youngest}, {youngest + 12} and so on, to the last." if youngest else ""
        return "age", f"no triangle has the age {choice.number}.{grid}"
    if scope is scopes.SERIES:
        earlier = [f"{declared.stem}_{number}" for number in range(1, choice.number)]
        if not any(all(chosen.value(name, each) is not None for name in earlier) for each in reached):
            return "list", "the list ends at an earlier number, which is missing or empty."
    winners = [chosen.row(choice.name, address) for address in sorted(reached)]
    if choice.is_what_if and choice not in winners and winners[0]:
        return "beaten", f"wherever it applies a more specific row comes first, such as {winners[0].place}."
    return None


def _has_age(chosen: Chosen, asked: LookUps, address: Address, age: int) -> bool:
    if address not in asked.ages:
        return False
    youngest, oldest = asked.ages[address]
    last = max(oldest, int(chosen.value("ultimate_age_months", address) or 0))
    return age in range(youngest, last + 1, 12)
