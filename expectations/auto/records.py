"""The sums that an auto review builds from records."""

from ..rules import RECORDS, no_rows, stop_if, warning

_YEARS_OF_STORMS = 10

CHECKS = [
    warning(
        "year_without_exposure",
        "auto_aggregate_loss_costs",
        "These accident years have no exposure, so the statewide indication passes over them and their claims.",
        f"""
        select line, coverage, year_ending, claims,
            {stop_if("claims > 0 and year_ending > latest_year_ending - interval 5 year")}
        from auto_aggregate_loss_costs cross join raw.review
        where aggregate_loss_costs <= 0 and (claims > 0 or year_ending = latest_year_ending)
        """,
        applies=RECORDS,
    ),
    warning(
        "negative_amounts",
        "auto_wind_water",
        "Recoveries leave these years' other losses below 0, so they get no storm provision.",
        "select line, year_ending, other_losses from auto_wind_water where other_losses < 0",
        applies=RECORDS,
    ),
    warning(
        "short_storm_history",
        "auto_wind_water",
        f"The normal amount of storms in these lines rests on fewer than {_YEARS_OF_STORMS} years.",
        f"""
        select line, count(wind_water_ratio) as years from auto_wind_water group by line
        having years < {_YEARS_OF_STORMS}
        """,
        applies=RECORDS,
    ),
    warning(
        "unused_rows",
        "auto_wind_water",
        "These years of storm_history overlap the accident years, whose storms come from the records.",
        """
        select distinct line, year_ending, 'notice' as finding_level from raw.storm_history
        where year_ending >= (select min(year_start) from int_accident_years_listed)
        """,
        applies=RECORDS,
    ),
    no_rows(
        "int_auto_territories_summed",
        "Every territory with claims has a base loss cost.",
        """
        select distinct line, coverage, territory
        from (select line, reviewed_coverage as coverage, territory from int_losses_summed)
        semi join int_auto_territories_summed using (line, coverage)
        anti join int_auto_territories_summed using (line, coverage, territory)
        """,
        applies=RECORDS,
    ),
    warning(
        "claims_without_exposure",
        "int_auto_territories_summed",
        "These territories have claims but no exposure in the latest year, so their experience has no weight.",
        """
        select line, coverage, territory, claims, 'caution' as finding_level from int_auto_territories_summed
        semi join (
            select line, reviewed_coverage as coverage, territory from int_losses_summed cross join raw.review
            where claims > 0 and year_ending = latest_year_ending
        ) using (line, coverage, territory)
        where earned_car_years = 0
        """,
        applies=RECORDS,
    ),
]
