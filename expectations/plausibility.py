"""The queries behind warnings that every kind has. Each takes a query of the kind's own rows."""

from losscost._base.finding import CAUTION, NOTICE, STOP

from .rules import stop_if

# How surprising it must be that there are no claims: the logarithm of the odds against it. There are many years to
# try, and more classes, whose volume is a rougher guide.
_RUN_OF_YEARS, _ONE_YEAR, _ONE_CLASS = 7, 10, 14


def _surprise(volume: str) -> str:
    """Of a group's claims, none fell on this much of its volume."""
    return f"-all_claims * ln(greatest(1 - {volume} / all_volume, 1e-300))"


def years_without_claims(years: str, of_classes: bool = False) -> str:
    """`years` has `whose`, `year_ending`, `volume` and `claims`. It finds those with implausibly none, or few."""
    one_year, run = (_ONE_CLASS, _ONE_CLASS) if of_classes else (_ONE_YEAR, _RUN_OF_YEARS)
    return f"""
        select whose, year_ending, claims, round(volume * usual) as about_expected,
            '{CAUTION if of_classes else STOP}' as finding_level
        from (
            select *, sum(volume) over (partition by whose, is_early, is_late) as run_volume
            from (
                select *, sum(claims) over one as all_claims, sum(volume) over one as all_volume,
                    sum(claims) over (one order by year_ending) = 0 as is_early,
                    sum(claims) over (one order by year_ending desc) = 0 as is_late,
                    year_ending = max(year_ending) over one as is_latest,
                    count(nullif(claims, 0)) over one as years_with_claims,
                    median(nullif(claims, 0) / volume) over one as usual,
                    min(nullif(claims, 0) / volume) over one > 0.8 * max(claims / volume) over one as is_steady
                from ({years}) where volume > 0 and claims is not null
                window one as (partition by whose)
            )
        )
        where claims = 0 and (
                {_surprise("volume")} > {one_year}
                or (is_early or is_late) and {_surprise("run_volume")} > {run}
                or {not of_classes} and is_steady and years_with_claims >= 3 and volume * usual > 1.9
            )
            or years_with_claims >= 3 and volume * usual > 40 and claims < volume * usual / if(is_latest, 10, 4)
    """


def years_without_losses(years: str) -> str:
    """`years` has `whose`, `year_ending`, `volume`, `losses` and `claims`, which may be null or a wider count."""
    return f"""
        select whose, year_ending, losses from ({years}) where volume > 0
        window one as (partition by whose)
        qualify losses = 0 and max(losses) over one > 0 and (
            claims >= 50
            or count(nullif(losses, 0)) over one >= greatest(count(*) over one / 2, 2 + (claims is null)::integer)
                and min(nullif(losses, 0) / volume) over one > 0.4 * max(losses / volume) over one
                and coalesce(claims >= 5, true)
            -- The year in which the claims stopped may have some.
            or count(nullif(losses, 0)) over one >= 4
                and quantile_disc(nullif(losses, 0) / volume, 0.3) over one > 0.6 * max(losses / volume) over one
        )
    """


def classes_without_claims(classes: str, surprise: float = _ONE_CLASS) -> str:
    """`classes` has `whose`, `code`, `volume` and `claims`."""
    return f"""
        select whose, code, round(all_claims * volume / all_volume) as about_expected, '{CAUTION}' as finding_level
        from (
            select *, sum(claims) over one as all_claims, sum(volume) over one as all_volume
            from ({classes}) where volume > 0 and claims is not null
            window one as (partition by whose)
        )
        where claims = 0 and {_surprise("volume")} > {surprise}
    """


def losses_without_counts(years: str) -> str:
    """`years` is as for `years_without_losses`, and its counts set the credibility."""
    return f"select whose, year_ending, losses, losses as size from ({years}) where claims = 0 and losses > 0"


def unmatched_exclusions(exclusions: str, link_ratios: str, keys: str) -> str:
    """Find the exclusions that match no link ratio. One whose year has rolled out of the triangle is no mistake."""
    return f"""
        select {keys}, year_ending, age_months,
            {stop_if(f"(year_ending < (select min(year_ending) from {link_ratios})) is not true", NOTICE)}
        from {exclusions} anti join {link_ratios} using ({keys}, year_ending, age_months)
    """


def graded(whose: str, change: str) -> str:
    """Give a large change's subject. A mistake that shrinks premium also shrinks its size, which then cannot tell."""
    times = f"greatest(1 + {change}, 1 / greatest(1 + {change}, 0.001))"
    return (
        f"{whose} || if({times} < 5, '', format(', a factor of {{:.0f}} or more', 5 * 2 ** floor(log2({times} / 5))))"
    )


def ages_without_ratios(factors: str, keys: str) -> str:
    """`factors` has `has_ratio`. Ages past the end of a triangle are no matter if its losses had stopped moving."""
    last_known = "max(age_months) filter (not is_lacking)"
    last_move = "abs(arg_max(selected_factor, age_months) filter (not is_lacking) - 1)"
    return f"""
        select {keys}, min(age_months) filter (is_lacking) as first_age, count(*) filter (is_lacking) as ages,
            {stop_if(f"coalesce({last_move} >= 0.02 or {last_known} > first_age, true)")}
        from (select *, not (has_ratio or is_selected) as is_lacking from ({factors})
            where age_months < ultimate_age_months)
        group by all
        having ages > 0 and not coalesce({last_known} < first_age and {last_move} <= 0.005, false)
    """


def factors_far_from_average(factors: str, link_ratios: str, keys: str) -> str:
    """`factors` has the `keys`, `selected_factor` and its `average`. One that some year has shown is not far."""
    return f"""
        select {keys}, selected_factor, average from ({factors})
        left join (
            select {keys}, min(link_ratio) as lowest, max(link_ratio) as highest from {link_ratios} group by all
        ) using ({keys})
        where if(
            lowest is null,
            selected_factor < 0.7,
            abs(selected_factor / average - 1) > 0.15 and selected_factor not between lowest and highest
        )
    """


FAR_FACTORS = "These selected factors are over 15% from their average, and beyond every year's link ratio."
NO_CLAIMS = "These years have exposure, and implausibly few claims or none."
NO_LOSSES = "These years have no losses at all, unlike the others."
NO_COUNTS = "These years have losses, and a claim count of 0."
# A change beyond these is more likely a mistake that no other rule knows than a need of the book.
BACKSTOP = "not between -0.6 and 1.5"
# Totals that differ only shift weights, unless one is twice the other.
TOTALS_APART = "not between -0.5 and 1"
# The share of a series' variation that a fit explains, below which it is poor.
POOR_FIT = 0.3
