"""The base rate, and what becomes of each policy (class plan, step 2)."""

from collections.abc import Iterator, Sequence

from losscost._base.wording import change
from losscost._exhibits import charts
from losscost._exhibits.document import Column, Exhibit, Mark, Row, Table
from losscost._exhibits.formulas import called, figure, given_or
from losscost._exhibits.styles import CHANGE, COUNT, DOLLARS, PERCENT, PROSE, Style, plain

from .coverages import Block, Plan, for_each
from .indication import of_indication

_BAND = 0.05
_REASONS_SHOWN = 4
_CELLS = Mark("C", "there are no policies, so the cells of class experience stand for them, each with its weight")


def of_base_rate(coverage: str, column: str) -> str:
    return figure("base_rates", coverage, column)


def exhibits(plans: Sequence[Plan]) -> list[Exhibit]:
    with_policies = [plan for plan in plans if plan.impact]
    return [
        Exhibit(
            "Base rate",
            "The base rate makes up for what the new factors do to the book, and then gives it the selected change.",
            [_base_rates(plans)],
        ),
        Exhibit("Rate information", "What a filing asks of the policies in force.", [_information(with_policies)]),
        for_each("Changes by policy", "The policies in force, by the change that they get.", with_policies, _bands),
        for_each(
            "Policies that move most",
            "The policies with the highest changes and those with the lowest, up to ten of each, taken together.",
            with_policies,
            lambda plan: [_movers(plan)],
        ),
    ]


def _fixed(name: str, heading: str, style: Style, note: str = "") -> Column:
    return Column(name, heading, style, is_fixed=True, note=note)


def _base_rates(plans: Sequence[Plan]) -> Table:
    rows = [plan.base_rate | {"of": plan, "name": plan.name} for plan in plans]

    def is_limited(row: Row) -> bool:
        return (row["policy_change_minimum"], row["policy_change_maximum"]) != (None, None)

    def selected(row: Row) -> str:
        plan = row["of"]
        if plan.indication.get("indicated_change") is not None:
            return of_indication(plan, "selected_change")
        return str(plan.chosen("selected_change"))

    def in_words(row: Row) -> str:
        has_indication = row["of"].indication.get("indicated_change") is not None
        return called(selected(row), "the change that the rate indication adopts") if has_indication else selected(row)

    has_limits = any(map(is_limited, rows))
    columns = [
        Column("name", "Coverage"),
        Column("current_premium", "Present premium", COUNT, mark=lambda row: None if row["has_policies"] else _CELLS),
        _fixed("new_premium", "At proposed factors", COUNT, "before the base rate moves"),
        Column("off_balance_factor", "Off-balance factor", plain(4), formula="[current_premium]/[new_premium]"),
        Column(
            "selected_change",
            "Selected change",
            CHANGE,
            formula=lambda row: given_or(in_words(row), "0"),
            source=selected,
        ),
        Column("policy_change_minimum", "Policy minimum", CHANGE, is_optional=True),
        Column("policy_change_maximum", "Policy maximum", CHANGE, is_optional=True),
        Column(
            "base_rate_change",
            "Base rate change",
            CHANGE,
            formula=lambda row: None if is_limited(row) else "(1+[selected_change])*[off_balance_factor]-1",
            note="; with limits, the change at which the limited policies add up to [selected_change]" * has_limits,
            is_fixed=has_limits,
        ),
        *[
            Column(
                "uncapped_change",
                "Once limits lapse",
                CHANGE,
                formula="(1+[base_rate_change])/[off_balance_factor]-1",
            )
        ]
        * has_limits,
    ]
    return Table("", columns, rows, "base_rates", ("coverage",))


def _information(plans: Sequence[Plan]) -> Table:
    rows = [plan.impact | {"name": plan.name} for plan in plans]
    columns = [
        Column("name", "Coverage"),
        Column("indicated_change", "Indicated change", CHANGE, is_fixed=True, is_optional=True),
        _fixed("selected_change", "Selected change", CHANGE),
        Column("current_premium", "Present premium", DOLLARS, note="for a year"),
        Column("premium_change", "Premium change", DOLLARS, formula="[current_premium]*[selected_change]"),
        Column("policies", "Policies", COUNT),
        _fixed("policies_affected", "Policies affected", COUNT),
        _fixed("largest_change", "Largest change", CHANGE),
        _fixed("smallest_change", "Smallest change", CHANGE),
        _fixed("policies_at_maximum", "Held at the maximum", COUNT),
        _fixed("policies_at_minimum", "Held at the minimum", COUNT),
    ]
    if len(rows) < 2:
        return Table("", columns, rows)
    total: Row = {name: sum(row[name] for row in rows) for name in ("current_premium", "premium_change")}
    formulas = {name: f"SUM([:{name}])" for name in total} | {"selected_change": "[premium_change]/[current_premium]"}
    total |= {"label": "Together", "selected_change": total["premium_change"] / total["current_premium"]}
    if all(row["indicated_change"] is not None for row in rows):
        indicated = sum(row["indicated_change"] * row["current_premium"] for row in rows)
        total["indicated_change"] = indicated / total["current_premium"]
        formulas["indicated_change"] = "SUMPRODUCT([:indicated_change],[:current_premium])/[current_premium]"
    note = "A policy counts once in each of its coverages, so the counts are not added."
    return Table("", columns, rows, total=total, total_formulas=formulas, notes=[note])


def _bands(plan: Plan) -> Iterator[Block]:
    rows = plan.rows("rate_impact_bands", "change_from")
    counts = {round(row["change_from"] / _BAND): row["policies"] for row in rows}
    yield charts.banded(plan.title("policies by their change"), counts, _BAND, ("Change in premium", "Policies"))
    summed = ("policies", "current_premium", "proposed_premium")
    total = {name: plan.impact[name] for name in summed} | {"label": "All policies"}

    def completed(row: Row) -> Row:
        mean = row["proposed_premium"] / row["current_premium"] - 1
        return row | {"share": row["policies"] / total["policies"], "mean": mean}

    mean = "[proposed_premium]/[current_premium]-1"
    yield Table(
        plan.title(),
        [
            Column(
                "band",
                "Change",
                value=lambda row: f"{change(row['change_from'])} to {change(row['change_from'] + _BAND)}",
            ),
            _fixed("policies", "Policies", COUNT),
            Column("share", "Share", PERCENT, formula="[policies]/[=policies]"),
            _fixed("current_premium", "Present premium", DOLLARS),
            _fixed("proposed_premium", "Proposed premium", DOLLARS),
            Column("mean", "Average change", CHANGE, formula=mean),
        ],
        list(map(completed, rows)),
        total=completed(total),
        total_formulas={name: f"SUM([:{name}])" for name in (*summed, "share")} | {"mean": mean},
        notes=["A band includes its lower end, and not its upper one."],
    )


def _movers(plan: Plan) -> Table:
    """The exhibits may be made public, so they give only totals. The policies are in `rate_policy_movers`."""
    policies = sorted(plan.rows("rate_policy_movers", "policy_id"), key=lambda row: -row["uncapped_change"])
    half = (len(policies) + 1) // 2
    ends = {"Highest changes": policies[:half], "Lowest changes": policies[half:]}
    columns = [
        Column("name", "Policies with the"),
        _fixed("policies", "Policies", COUNT),
        _fixed("limited", "Held at a limit", COUNT),
        _fixed("current_premium", "Present premium", DOLLARS),
        _fixed("proposed_premium", "Proposed premium", DOLLARS),
        Column("change", "Average change", CHANGE, formula="[proposed_premium]/[current_premium]-1"),
        Column("why", "What each variable does, on average", PROSE),
    ]
    return Table(plan.title(), columns, [_together(rows) | {"name": name} for name, rows in ends.items() if rows])


def _together(policies: Sequence[Row]) -> Row:
    present, proposed = (sum(row[name] for row in policies) for name in ("current_premium", "proposed_premium"))
    moves: dict[str, float] = {}
    for row in policies:
        for variable, move in row["factor_changes"].items():
            moves[variable] = moves.get(variable, 0) + move * row["current_premium"] / present
    largest = sorted((name for name in moves if abs(moves[name]) >= 0.0005), key=lambda name: -abs(moves[name]))
    why = [f"{name}: {change(moves[name])}" for name in largest[:_REASONS_SHOWN]]
    if rest := largest[_REASONS_SHOWN:]:
        why.append(f"{len(rest)} smaller")
    return {
        "policies": len(policies),
        "limited": sum(abs(row["change"] - row["uncapped_change"]) > 1e-9 for row in policies),
        "current_premium": present,
        "proposed_premium": proposed,
        "change": proposed / present - 1,
        "why": "; ".join(why) or "The base rate alone",
    }
