"""The cells."""

from ..rules import Check, control_total, credibility, filled, warning
from .scope import PACKAGE

CHECKS = [
    Check(
        "int_package_cells_weighted",
        [credibility("cell_credibility", nullable=True), filled("Every cell has a ratio.", "ratio")],
        applies=PACKAGE,
    ),
    warning(
        "no_experience",
        "int_package_cells_weighted",
        "These coverages get no change from experience: they have no cells or no losses, or cells and the method none.",
        """
        select coverage, coverages.method, count(type_of_policy) as cells
        from raw.coverages left join int_package_cells_weighted using (coverage) cross join raw.review
        group by coverage, coverages.method, form
        -- Records give every coverage cells, for its volume.
        having if(coverages.method = 'none', cells > 0
            and form <> 'records', count(*) filter (experience_ratio <> 0) = 0)
        """,
        applies=PACKAGE,
    ),
    control_total(
        "package_experience_totals",
        "The levels of each variable add up to the loss costs of the cells.",
        "coverage, variable",
        """
        select coverage, variable, latest_year_loss_costs + experience_period_loss_costs as amount from package_cells
        cross join (values ('total'), ('type_of_policy'), ('class_group'), ('territory')) as variables (variable)
        where case variable when 'class_group' then class_group <> '' when 'territory' then territory <> ''
            else true end
        """,
        "select *, latest_year_loss_costs + experience_period_loss_costs as amount from package_experience_totals",
    ),
]
