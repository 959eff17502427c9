"""Territory indexes, and the relativities of minimum bias."""

from .rules import AUTO, PACKAGE, Check, between, control_total, credibility, no_rows, positive, warn, zero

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
    Check(
        "int_auto_territories_indexed",
        [
            warn(
                zero(
                    "The territories' loss costs differ by over 1% from the latest year's statewide.",
                    "difference",
                    0.01,
                )
            )
        ],
        """
        select line, coverage, territories, statewide, territories / statewide - 1 as difference
        from (select line, coverage, sum(weight) as territories from int_auto_territories_indexed group by all)
        join (
            select line, coverage, arg_max(trended_loss_costs, year_ending) as statewide
            from auto_statewide_experience group by all
        ) using (line, coverage)
        """,
        applies=AUTO,
    ),
    Check(
        "iterated.minimum_bias",
        [credibility(nullable=True), positive("Every level has a balanced relativity above 0.", "balanced_relativity")],
        applies=PACKAGE,
    ),
    no_rows(
        "iterated.minimum_bias",
        "Relativities balance to 1 on the weights of the last re-run, to within their rounding.",
        """
        select coverage, variable, sum(weight * balanced_relativity) / sum(weight) as average_relativity
        from iterated.minimum_bias join raw.coverages using (coverage) cross join raw.review
        group by coverage, variable, method, rounding
        -- The one-way method rounds four times on the way.
        having not coalesce(
            abs(average_relativity - 1) <= 1e-9 + if(rounding = 'filing', if(method = 'one_way', 0.002, 0.0005), 0),
            false
        )
        """,
        applies=PACKAGE,
    ),
    no_rows(
        "iterated.minimum_bias",
        "Every level with experience has a relativity.",
        "select coverage, variable, level from int_package_levels_listed "
        "anti join iterated.minimum_bias using (coverage, variable, level)",
        applies=PACKAGE,
    ),
    Check(
        "iterated.minimum_bias_passes",
        [between("Minimum bias has converged.", "residual", 0, 1e-10)],
        applies=PACKAGE,
    ),
    no_rows(
        "iterated.minimum_bias_passes",
        "The cells cannot tell these levels' relativities apart: their variables are aliased, or fall into "
        "disconnected groups. The split between them depends on where minimum bias starts, and not on experience.",
        "select distinct coverage, aliased_levels from iterated.minimum_bias_passes where aliased_levels <> ''",
        blocking=False,
        applies=PACKAGE,
    ),
    no_rows(
        "int_package_cells_weighted",
        "These coverages have no monoline loss costs in the latest year, so the monoline relativity that their "
        "packages are compared with has no weight behind it.",
        "select coverage from int_package_cells_weighted where is_monoline and method <> 'none' "
        "group by coverage having sum(latest_year_loss_costs) = 0",
        blocking=False,
        applies=PACKAGE,
    ),
    no_rows(
        "int_package_levels_listed",
        "These given relativities are not used: the level has no experience, or its coverage is not fitted.",
        """
        select coverage, variable, level from raw.given_relativities
        anti join (from int_package_levels_listed where given_relativity is not null) using (coverage, variable, level)
        """,
        blocking=False,
        applies=PACKAGE,
    ),
]
