"""Territory indexes."""

from ..plausibility import TOTALS_APART
from ..rules import Check, between, control_total, credibility, no_rows, stop_if, warning
from .scope import AUTO

CHECKS = [
    Check(
        "int_auto_territories_indexed",
        [credibility(), between("An index to the state is 0 or more.", "index_to_state", 0, None)],
        applies=AUTO,
    ),
    no_rows(
        "int_auto_territories_indexed",
        "Territory indexes balance to 1, to within their rounding.",
        """
        select line, coverage, sum(weight * index_to_state) / sum(weight) as average_index
        from int_auto_territories_indexed cross join raw.review
        group by line, coverage, rounding, statewide_formula_ratio
        having not coalesce(
            abs(average_index - 1) <= 1e-9 + if(rounding = 'filing', 0.0005 + 0.0005 / abs(statewide_formula_ratio), 0),
            false
        )
        """,
        applies=AUTO,
    ),
    control_total(
        "auto_territory_totals",
        "The statewide car years are the sum of the territories'.",
        "line, coverage",
        "select line, coverage, earned_car_years as amount from auto_territory_experience",
        "select line, coverage, earned_car_years as amount from auto_territory_totals",
    ),
    warning(
        "totals_differ",
        "int_auto_territories_indexed",
        "The territories' loss costs differ by over 1% from the latest year's statewide.",
        f"""
        select line, coverage, territories, statewide, territories / statewide - 1 as difference,
            {stop_if(f"difference {TOTALS_APART}")}
        from (select line, coverage, sum(weight) as territories from int_auto_territories_indexed group by all)
        join (
            select line, coverage, arg_max(trended_loss_costs, year_ending) as statewide
            from auto_statewide_experience group by all
        ) using (line, coverage)
        where abs(difference) > 0.01
        """,
        applies=AUTO,
    ),
]
