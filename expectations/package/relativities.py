"""The relativities of minimum bias."""

from ..rules import Check, between, credibility, no_rows, positive, warning
from .scope import PACKAGE

CHECKS = [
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
    warning(
        "aliased_levels",
        "iterated.minimum_bias_passes",
        "The cells cannot tell these levels' relativities apart: their variables are aliased, or fall into "
        "disconnected groups. The split between them depends on where minimum bias starts, and not on experience.",
        "select distinct coverage, aliased_levels from iterated.minimum_bias_passes where aliased_levels <> ''",
        applies=PACKAGE,
    ),
    warning(
        "no_weight",
        "int_package_cells_weighted",
        "These coverages have no monoline loss costs in the latest year, so the monoline relativity that their "
        "packages are compared with has no weight behind it.",
        "select coverage from int_package_cells_weighted where is_monoline and method <> 'none' "
        "group by coverage having sum(latest_year_loss_costs) = 0",
        applies=PACKAGE,
    ),
    warning(
        "unused_rows",
        "int_package_levels_listed",
        "These given relativities are not used: the level has no experience, or its coverage is not fitted.",
        """
        select coverage || ' ' || variable as whose, level as code from raw.given_relativities
        anti join (from int_package_levels_listed where given_relativity is not null) using (coverage, variable, level)
        """,
        applies=PACKAGE,
    ),
]
