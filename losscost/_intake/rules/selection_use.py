"""Holds the selections in force against what the review will look up: none missing, at odds, or idle in silence."""

import math

from losscost._base.finding import NOTICE, STOP
from losscost._base.wording import listed, quoted
from losscost._engine.selections import Address

from ..declarations.selections import WHOLE_REVIEW
from ..kind_inputs import KindInputs
from ..review import Review
from .look_ups import Choice, Chosen, LookUps, Needs, for_whom


def check_use(review: Review, kind: KindInputs, chosen: Chosen) -> None:
    # A selection may seem idle only because a mistake kept its table out.
    asked, was_sound = kind.look_ups(review), not review.findings.has_mistakes
    _check_weights(review, kind, chosen, asked)
    _check_limits(review, kind, chosen, asked)
    if review.has_whole("selections"):
        _check_needed(review, kind, chosen, asked)
    kind.check_selections(review, chosen, asked)
    if was_sound and not review.broken:
        for choice in sorted(chosen.choices, key=lambda each: (not each.is_what_if, each.row_id)):
            if choice.value is not None and (cause := _why_idle(review, kind, chosen, asked, choice)):
                report_idle(review, choice, cause, NOTICE if _is_for_another_book(chosen, asked, choice) else STOP)
        if kind.has_empty_selections:
            _check_empty(review, chosen, asked)


def _is_for_another_book(chosen: Chosen, asked: LookUps, choice: Choice) -> bool:
    """Tell whether a row is for codes that the review lacks, and all those that it has have rows of their own."""
    addresses = asked.by_scope[choice.declared.scope]
    if choice.is_what_if or not any(choice.address[:2]) or asked.reached(choice.declared.scope, choice.address):
        return False
    scope, (outer, inner, _) = choice.declared.scope, choice.address
    if scope is WHOLE_REVIEW or outer not in ("", *(scope.lines or [outer])):
        return False
    if inner not in ("", *(scope.coverages or [inner])):
        return False
    rows = (chosen.row(choice.name, each) for each in addresses)
    return all(row and sum(map(bool, row.address)) >= sum(map(bool, choice.address)) for row in rows)


def report_idle(review: Review, choice: Choice, cause: str, level: str = "") -> None:
    said = f"{choice.place}: {choice.label} is not used: {cause}"
    review.findings.warn("unused_selection", choice.label, said, level=level)


def _check_empty(review: Review, chosen: Chosen, asked: LookUps) -> None:
    """An empty value may mean that a wider selection does not hold here, or that it is still to be filled in."""
    empty = [each for each in chosen.choices if each.value is None and any(each.address)]
    if not empty:
        return
    filled = Chosen(each for each in chosen.choices if each.value is not None)
    for choice in empty:
        own = (
            each for each in sorted(asked.by_scope[choice.declared.scope]) if chosen.row(choice.name, each) is choice
        )
        if wider := next(filter(None, (filled.row(choice.name, each) for each in own)), None):
            said = f"{choice.place}: {choice.label} is empty, so {quoted(wider.value)} ({wider.place}) does not apply."
            review.findings.warn("empty_selection", choice.label, said)


def _check_weights(review: Review, kind: KindInputs, chosen: Chosen, asked: LookUps) -> None:
    for plan in (each for each in kind.selections if each.adds_to_one):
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


def _check_limits(review: Review, kind: KindInputs, chosen: Chosen, asked: LookUps) -> None:
    for least in (each for each in kind.selections if each.at_most):
        for address in sorted(asked.by_scope[least.scope]):
            low, high = chosen.row(least.name, address), chosen.row(least.at_most, address)
            if low and high and low.value is not None and high.value is not None and low.value > high.value:
                review.findings.refuse(
                    f"{low.place}, column value: {low.label} is {quoted(low.value)}, which is above {high.label}, "
                    f"{quoted(high.value)} ({high.place}). A minimum cannot be above its maximum."
                )


def _check_needed(review: Review, kind: KindInputs, chosen: Chosen, asked: LookUps) -> None:
    missing: dict[str, list[Address]] = {}
    for name, addresses in _needed(review, kind, chosen, asked):
        missing.setdefault(name, []).extend(each for each in sorted(addresses) if chosen.value(name, each) is None)
    for name, lacking in missing.items():
        if lacking:
            whom = listed((" ".join(filter(None, address)) for address in lacking), "and", most=4)
            review.findings.refuse(
                f"{review.origins['selections'][0].name}: the selection {name} is missing{' for ' if whom else ''}"
                f"{whom}. Add a row with its value and your reason."
            )


def _needed(review: Review, kind: KindInputs, chosen: Chosen, asked: LookUps) -> Needs:
    """Those that are needed whatever the figures turn out to be. The models refuse the rest when they reach them."""
    for selection in kind.selections:
        if selection.is_always_needed and selection.is_read_by(review.settings.form):
            yield selection.name, asked.by_scope[selection.scope] - asked.optional
    yield from kind.needs(review, chosen, asked)


def _why_idle(review: Review, kind: KindInputs, chosen: Chosen, asked: LookUps, choice: Choice) -> str | None:
    declared, (outer, inner, _) = choice.declared, choice.address
    scope = declared.scope
    if scope.coverages and inner not in ("", *scope.coverages):
        return f"it is looked up under {listed(scope.coverages)}."
    if scope.lines and outer not in ("", *scope.lines):
        return f"it is looked up under {listed(scope.lines)}. For every line, leave line empty."
    if scope is WHOLE_REVIEW and inner:
        return "it holds for the whole review, so leave coverage empty."
    if not declared.is_read_by(review.settings.form):
        if declared.is_for_the_record and not choice.is_what_if:
            return None
        sources = (kind.other_forms[form].table if form in kind.other_forms else form for form in declared.forms)
        return f"only a review of {listed(sources)} reads it."
    reached = asked.reached(scope, choice.address)
    if not reached:
        is_general = not any(choice.address) and not choice.is_what_if and not scope.needs_address
        return None if is_general else "this review has nothing that it applies to."
    if declared.name.endswith("_AGE") and scope in asked.listed_ages:
        ages = sorted({age for each in reached for age in asked.listed_ages[scope].get(each, ())})
        if choice.number not in ages:
            return f"it is looked up at {listed(ages)} months." if ages else "it is looked up at no age."
    elif declared.name.endswith("_AGE") and not any(_has_age(chosen, asked, each, choice.number) for each in reached):
        youngest = min((asked.ages[each][0] for each in reached if each in asked.ages), default=None)
        grid = f" Its ages run {youngest}, {youngest + 12} and so on, to the last." if youngest else ""
        return f"no triangle has the age {choice.number}.{grid}"
    if declared.is_list:
        earlier = [f"{declared.stem}_{number}" for number in range(1, choice.number)]
        if not any(all(chosen.value(name, each) is not None for name in earlier) for each in reached):
            return "the list ends at an earlier number, which is missing or empty."
    winners = [chosen.row(choice.name, address) for address in sorted(reached)]
    if choice.is_what_if and choice not in winners and winners[0]:
        return f"wherever it applies, a more specific row of the what-if comes first, such as {winners[0].place}."
    return None


def _has_age(chosen: Chosen, asked: LookUps, address: Address, age: int) -> bool:
    if address not in asked.ages:
        return False
    youngest, oldest = asked.ages[address]
    last = max(oldest, int(chosen.value("ultimate_age_months", address) or 0))
    return age in range(youngest, last + 1, 12)
