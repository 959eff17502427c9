"""Claims that seem to be missing, figures in other units, and judgments that are hard to believe."""

from .. import plausibility, scale
from ..rules import RECORDS, warning
from .scope import PACKAGE

_YEARLY = f"{PACKAGE} and form <> 'sums'"
_SUMS = f"{PACKAGE} and form = 'sums'"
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
        plausibility.NO_CLAIMS,
        plausibility.years_without_claims(_YEARS),
        applies=_YEARLY,
    ),
    warning(
        "missing_claims",
        "package_yearly_experience",
        plausibility.NO_LOSSES,
        plausibility.years_without_losses(f"from ({_YEARS}) where claims is null or claims > 0"),
        applies=_YEARLY,
    ),
    warning(
        "missing_claims",
        "package_yearly_experience",
        "These levels have years with loss costs, and implausibly few claims or none.",
        plausibility.years_without_claims(_YEARS_OF_LEVELS, of_classes=True),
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
        plausibility.classes_without_claims(_LEVELS, surprise=7),
        applies=PACKAGE,
    ),
    scale.of_years("package_yearly_experience", _YEARS, _YEARLY),
    scale.of_years(
        "package_yearly_experience",
        f"from ({_YEARS_OF_LEVELS}) qualify sum(claims) over (partition by whose) >= 10",
        _YEARLY,
        of_classes=True,
    ),
    *(
        scale.of_amounts(
            "package_cells", what, f"select coverage as whose, {columns} from package_cells", *bounds, _SUMS
        )
        for what, columns, bounds in (
            (
                "These coverages' experience ratios",
                "experience_ratio * experience_period_loss_costs as amount, experience_period_loss_costs as base",
                (0.02, 20),
            ),
            (
                "These coverages' two columns of loss costs",
                "experience_period_loss_costs as amount, latest_year_loss_costs as base",
                (0.5, 100),
            ),
        )
    ),
    scale.of_amounts(
        "package_cells",
        "These cells' experience ratios",
        """
        select concat_ws(' ', coverage, type_of_policy, nullif(class_group, ''), nullif(territory, '')) as whose,
            experience_ratio * experience_period_loss_costs as amount, experience_period_loss_costs as base
        from package_cells
        -- One claim can give a small cell any ratio.
        qualify coalesce(occurrences >= 10, base > 500000)
            and median(experience_ratio) over (partition by coverage) < 20
        """,
        0,
        20,
        _SUMS,
    ),
    warning(
        "no_claim_count",
        "package_cells",
        "These cells have losses and no occurrences, which set their credibility.",
        """
        select coverage, count(*) filter (occurrences = 0) as cells,
            sum(experience_ratio * experience_period_loss_costs) filter (occurrences = 0) as size
        from package_cells semi join (from raw.coverages where method = 'bailey') using (coverage)
        where experience_ratio > 0 group by coverage
        having size > 0.01 * sum(experience_ratio * experience_period_loss_costs)
        """,
        f"{PACKAGE} and form <> 'records'",
    ),
    warning(
        "far_from_experience",
        "package_development_factors",
        plausibility.FAR_FACTORS,
        plausibility.factors_far_from_average(
            "select *, computed_factor as average from package_development_factors where is_selected",
            "int_package_triangles_paired",
            "coverage, age_months",
        ),
        applies=f"{PACKAGE} and {RECORDS}",
    ),
]
