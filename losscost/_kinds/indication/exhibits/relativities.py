"""Each variable's present, indicated and proposed factors (class plan, step 1)."""

from collections.abc import Iterator, Sequence

from losscost._exhibits import charts
from losscost._exhibits.document import Chart, Column, Exhibit, Mark, Row, Table
from losscost._exhibits.formulas import called, figure, given_or, if_given, manual, square_root_credibility
from losscost._exhibits.results import grouped
from losscost._exhibits.styles import CHANGE, COUNT, PERCENT, Style, decimals_needed, plain

from ..codes import in_words
from .coverages import Block, Plan, for_each, reason_column

_BASE = Mark("B", "the base level")
_LIMITED = Mark("L", "held at a limit")
_SELECTED = Mark("S", "selected")
_KEY = ("coverage", "variable", "level")


def exhibit(plans: Sequence[Plan]) -> Exhibit:
    return for_each(
        "Relativities",
        "Minimum bias fits a change to every level at once, so that no variable answers for another's losses. "
        "Changes are against the variable's average, and factors against its base level.",
        plans,
        _blocks,
    )


def _blocks(plan: Plan) -> Iterator[Block]:
    variables = grouped(plan.rows("rate_relativities", "variable", "level"), "variable")
    for variable, levels in variables.items():
        yield _chart(plan.title(in_words(variable)), levels)
    for variable, levels in variables.items():
        title = plan.title(in_words(variable), "held at its present factors" * levels[0]["is_held"])
        yield Table(title, _columns(plan, variable, levels), levels, "relativities", _KEY)


def _chart(title: str, levels: Sequence[Row]) -> Chart:
    volume = "weight" if levels[0]["earned_exposure"] is None else "earned_exposure"
    if len(levels) > charts.MOST_ROWS:
        title += f": the {charts.MOST_ROWS} largest levels of {len(levels):,}"
        largest = {row["level"] for row in sorted(levels, key=lambda row: -row[volume])[: charts.MOST_ROWS]}
        levels = [row for row in levels if row["level"] in largest]
    names = {"Present": "current_factor", "Indicated": "indicated_factor", "Proposed": "proposed_factor"}
    return charts.factors_over_volume(
        title,
        [row["level"] for row in levels],
        {words: [row[name] for row in levels] for words, name in names.items()},
        ("Premium" if volume == "weight" else "Exposure", [max(row[volume], 0) for row in levels]),
    )


def _columns(plan: Plan, variable: str, levels: Sequence[Row]) -> list[Column]:
    [base] = (row for row in levels if row["is_base_level"])
    lowest, highest = (f"relativity_change_{end}" for end in ("minimum", "maximum"))
    has_limits = not base["is_held"] and any(plan.selected(end, key=variable) is not None for end in (lowest, highest))
    decimals = max(int(plan.selected("relativity_decimals", key=variable) or 0), 3)
    factor = plain(max(decimals, min(decimals_needed(row["current_factor"] for row in levels), 4)))

    def rebased(change: str) -> str:
        of_base = called(figure("relativities", *map(base.get, _KEY), change), "that of the base level")
        return f"[current_factor]*(1+[{change}])/(1+{of_base})"

    rebalanced = "[multiplier]*(1+[credited_change])-1"
    limited = if_given(
        plan.chosen(lowest, key=variable), f"MAX({rebalanced},{plan.chosen(lowest, key=variable)})", rebalanced
    )
    limited = if_given(
        plan.chosen(highest, key=variable), f"MIN({limited},{plan.chosen(highest, key=variable)})", limited
    )
    limits = [
        Column("multiplier", "Rebalancing", plain(4), is_fixed=True, note="keeps the average of [limited_change] at 0"),
        Column(
            "limited_change",
            "Limited change",
            CHANGE,
            formula=limited,
            mark=lambda row: _LIMITED if row["is_limited"] else None,
        ),
    ]
    return [
        Column("level", "Level"),
        Column("earned_exposure", "Exposure", COUNT, is_optional=True),
        Column("weight", "Weight", COUNT, note="on-level premium, or else exposure * all the present factors"),
        Column("claims", "Claims", COUNT, is_optional=True),
        Column("losses", "Losses", COUNT),
        Column("current_factor", "Present factor", factor, mark=lambda row: _BASE if row is base else None),
        Column("fitted_change", "Fitted change", CHANGE, is_fixed=True, is_optional=True),
        _credibility(plan, variable, base),
        Column(
            "credited_change",
            "Credited change",
            CHANGE,
            formula=lambda row: None if row["fitted_change"] is None else "[fitted_change]*[credibility]",
        ),
        Column("indicated_factor", "Indicated factor", factor, formula=rebased("credited_change")),
        *limits * has_limits,
        _proposed(plan, variable, factor, rebased("limited_change") if has_limits else "[indicated_factor]", base),
        Column(
            "move",
            "Change in factor",
            CHANGE,
            value=lambda row: row["proposed_factor"] / row["current_factor"] - 1,
            formula="[proposed_factor]/[current_factor]-1",
        ),
        reason_column(lambda row: plan.reason("selected_relativity", key=f"{variable}={row['level']}")),
    ]


def _credibility(plan: Plan, variable: str, any_level: Row) -> Column:
    standard = plan.chosen("class_credibility_exposure", key=variable)
    formula = "0"
    if any_level["claims"] is not None:
        formula = square_root_credibility("[claims]", plan.chosen_or_default("class_credibility_claims", key=variable))
    if any_level["earned_exposure"] is not None:
        formula = if_given(standard, square_root_credibility("[earned_exposure]", standard), formula)
    if any_level["is_held"]:
        return Column("credibility", "Credibility", PERCENT)
    return Column("credibility", "Credibility", PERCENT, formula=f"IF([losses]>0,{formula},0)")


def _proposed(plan: Plan, variable: str, style: Style, worked_out: str, any_level: Row) -> Column:
    decimals = plan.chosen("relativity_decimals", key=variable)
    if any_level["is_held"]:
        worked_out = "[current_factor]"
    else:
        worked_out = if_given(decimals, manual(worked_out, decimals), worked_out)

    def chosen(row: Row) -> str:
        return plan.chosen("selected_relativity", key=f"{variable}={row['level']}")

    return Column(
        "proposed_factor",
        "Proposed factor",
        style,
        formula=lambda row: given_or(chosen(row), worked_out),
        source=chosen,
        mark=lambda row: _SELECTED if row["is_selected"] else None,
    )
