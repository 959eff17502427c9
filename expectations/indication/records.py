"""The sums that a rate indication builds from records."""

from ..rules import Check, control_total, stop_if, warning
from .scope import REVIEWED, WITH_RECORDS

_WITH_PLAN = f"{WITH_RECORDS} and rating_variables > 0"
_MATERIAL = stop_if("""sum(reported_losses) >= 0.02 * (
    select sum(reported_losses) from int_rate_claims_classed as every where every.coverage = claims.coverage
)""")


def _claims(name: str, says: str, condition: str) -> Check:
    query = f"""
        select coverage as whose, sum(reported_losses)::double as size, {_MATERIAL}, format(
            '{{:,}} of them, with losses of {{:,.2f}}, such as {{}}',
            count(distinct claim_id), size, max((reported_losses, claim_id))[2]
        ) as detail
        from int_rate_claims_classed as claims where {condition} group by coverage
    """
    return warning(name, "int_rate_claims_classed", says, query, _WITH_PLAN)


def _unmatched_years(table: str, *keys: str) -> Check:
    """The years roll with the quarter, and the file's do not."""
    query = f"""
        select coverage as whose,
            'years ending ' || string_agg(distinct used.year_ending, ', ' order by used.year_ending) as detail
        from (from rate_experience inner join stg_rate_parts using (coverage)) as used
        anti join raw.{table} using ({", ".join(keys)}, year_ending)
        where exists (
            from raw.{table} as given
            where {" and ".join(f"given.{key} = used.{key}" for key in keys)}
                and abs(date_diff('month', given.year_ending, used.year_ending)) < 12
        )
        group by all
    """
    says = f"The {table} file has years that end in another month than this quarter's, so these get nothing from it."
    return warning("missing_year", "rate_experience", says, query, WITH_RECORDS)


CHECKS = [
    warning(
        "late_rate_change",
        "rate_levels",
        "These rate changes are not before the new rates, so they are left out.",
        """
        select coverage as whose, string_agg(changes.effective_date, ', ' order by changes.effective_date) as detail
        from raw.rate_changes as changes cross join raw.review where changes.effective_date >= review.effective_date
        group by all
        """,
        WITH_RECORDS,
    ),
    _unmatched_years("experience", "coverage"),
    _unmatched_years("losses", "coverage", "part"),
    _claims(
        "unmatched_claims",
        "These claims match no policy by policy_id and accident date, and lack levels of their own. They count in the "
        "overall change, but are left out of the class plan.",
        "not is_matched",
    ),
    _claims(
        "claim_levels",
        "These claims take the levels of their policy's latest row, though it had exposure in force at other levels. "
        "Give the claims their own levels.",
        "has_rivals",
    ),
    warning(
        "brief_charges",
        "rate_policies",
        "A charge for a month or less, once it is brought to a year, outweighs the rest of these policies' premium. "
        "Give a fee or an audit premium the dates of its policy.",
        f"""
        with in_force as not materialized (
            select coverage, policy_id, units, written_premium / (end_date - start_date + 1) as daily,
                coalesce(units, 0) = 0 and end_date - start_date < 31 as is_brief
            from raw.premiums
            where (select evaluation_date from raw.review) between start_date and end_date and policy_id <> ''
        )
        select coverage as whose, format('{{:,}} of them, such as {{}}', count(*), min(policy_id)) as detail
        from (
            select coverage, policy_id from in_force
            semi join (from in_force where is_brief) using (coverage, policy_id) {REVIEWED}
            group by all
            having abs(sum(daily) filter (is_brief)) > sum(if(is_brief, 0, daily)) + 1e-9
                and bool_or(units = 0 or not is_brief)
        )
        group by all
        """,
        _WITH_PLAN,
    ),
    control_total(
        "int_rate_claims_classed",
        "The claims by class hold the reported losses of the years used.",
        "coverage, part",
        "select coverage, part, losses as amount from rate_losses "
        f"semi join rate_experience using (coverage, year_ending) {REVIEWED} where basis = 'reported'",
        "select coverage, part, reported_losses as amount from int_rate_claims_classed",
        tolerance=1e-6,
        applies=_WITH_PLAN,
    ),
    control_total(
        "rate_class_experience",
        "The cells hold the exposure of the years used.",
        "coverage",
        f"select coverage, earned_exposure as amount from rate_experience {REVIEWED}",
        "select coverage, earned_exposure as amount from rate_class_experience",
        tolerance=1e-6,
        applies=_WITH_PLAN,
    ),
    control_total(
        "rate_class_experience",
        "The cells hold the losses of every claim that has its levels.",
        "coverage",
        "select coverage, losses as amount from int_rate_claims_classed where is_matched",
        "select coverage, losses as amount from rate_class_experience",
        applies=_WITH_PLAN,
    ),
]
