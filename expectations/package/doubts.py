"""Claims that seem to be missing, figures in other units, and doubtful judgment."""

from .. import doubts
from ..rules import RECORDS, warning
from .scope import PACKAGE

_YEARLY = f"{PACKAGE} and form <> 'sums'"
_YEARS = """
    select coverage as whose, year_ending, sum(loss_costs) as volume, sum(losses) as losses, sum(occurrences) as claims
    from package_yearly_experience semi join (from raw.coverages where method <> 'none') using (coverage) group by all
"""
_YEARS_OF_LEVELS = """
    select concat_ws(' ', coverage, variable, code) as whose, year_ending, sum(loss_costs) as volume,
        sum(losses) as losses, sum(occurrences) as claims
    from (unpivot package_yearly_experience on type_of_policy, class_group, territory into name variable value code)
    semi join (from raw.coverages where method <> 'none') using (coverage)
    where code <> '' group by all
"""
# Where occurrences are not given, each cell that has losses stands for one, and so does each 25,000 of losses.
_LEVELS = """
    select coverage || ' ' || variable as whose, code, sum(experience_period_loss_costs) as volume,
        coalesce(sum(coalesce(occurrences, 1 + experience_ratio * experience_period_loss_costs / 25000))
            filter (experience_ratio > 0), 0) as claims
    from (unpivot package_cells on type_of_policy, class_group, territory into name variable value code)
    semi join (from raw.coverages where method <> 'none') using (coverage)
    where code <> '' group by all
"""

CHECKS = [
    warning(
        "missing_claims",
        "package_yearly_experience",
        doubts.NO_CLAIMS,
        doubts.years_without_claims(_YEARS),
        applies=_YEARLY,
    ),
    warning(
        "missing_claims",
        "package_yearly_experience",
        doubts.NO_LOSSES,
        doubts.years_without_losses(f"from ({_YEARS}) where claims is null or claims > 0"),
        applies=_YEARLY,
    ),
    warning(
        "missing_claims",
        "package_yearly_experience",
        "These levels have years with loss costs, and implausibly few claims or none.",
        doubts.years_without_claims(_YEARS_OF_LEVELS, of_classes=True),
        applies=_YEARLY,
    ),
    warning(
        "out_of_scale",
        "package_yearly_experience",
        "These levels' losses and loss costs look to be in different units.",
        doubts.out_of_scale(f"from ({_YEARS_OF_LEVELS}) where claims is not null"),
        applies=_YEARLY,
    ),
    warning(
        "missing_year",
        "package_yearly_experience",
        "These coverages have no loss costs in a year that is later than their first, and that other coverages have.",
        f"""
        select whose as coverage, years.year_ending
        from (select whose, min(year_ending) as first from ({_YEARS}) where volume > 0 group by all) as firsts
        inner join (select distinct year_ending from ({_YEARS})) as years on year_ending > first
        where not exists (
            from ({_YEARS}) as own
            where own.whose = firsts.whose and volume > 0 and abs(own.year_ending - years.year_ending) < 360
        )
        """,
        applies=_YEARLY,
    ),
    warning(
        "level_without_claims",
        "package_cells",
        "These levels have loss costs, and implausibly no losses.",
        doubts.classes_without_claims(_LEVELS, surprise=7),
        applies=PACKAGE,
    ),
    warning(
        "out_of_scale", "package_yearly_experience", doubts.OUT_OF_SCALE, doubts.out_of_scale(_YEARS), applies=_YEARLY
    ),
    warning(
        "out_of_scale",
        "package_cells",
        "These coverages' experience ratios, or their two columns of loss costs, look to be in other units.",
        """
        select coverage,
            sum(experience_ratio * experience_period_loss_costs) / sum(experience_period_loss_costs) as ratio,
            sum(experience_period_loss_costs) / sum(latest_year_loss_costs) as years_of_loss_costs
        from package_cells group by all
        having ratio > 0 and ratio not between 0.02 and 20 or years_of_loss_costs not between 0.5 and 100
        """,
        applies=f"{PACKAGE} and form = 'sums'",
    ),
    warning(
        "far_from_experience",
        "package_development_factors",
        doubts.FAR_FACTORS,
        doubts.factors_far_from_average(
            "select *, computed_factor as average from package_development_factors where is_selected",
            "int_package_triangles_paired",
            "coverage, age_months",
        ),
        applies=f"{PACKAGE} and {RECORDS}",
    ),
]
