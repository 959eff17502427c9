-- The parallelogram method. A renewals change divides the dates on which policies are written, and an all_policies
-- change the days of cover. Each rectangle of the two has one rate level, and earns where cover is within the term.
with

steps as (
    select
        coverage,
        applies_to,
        row_number() over in_order as changes_made,
        {{ start_month('effective_date') }} as since,
        product(1 + change) over in_order as factor,
    from {{ ref('rate_levels') }}
    window in_order as (partition by coverage, applies_to order by effective_date)

    union all

    select coverage, unnest(['renewals', 'all_policies']), 0, 0, 1 from {{ ref('stg_rate_coverages') }}
),

spans as (
    select *, lead(since, 1, 1e6) over (partition by coverage, applies_to order by changes_made) as until,
    from steps
),

years as (
    select
        coverage,
        year_ending,
        months,
        policy_term_months,
        middle_month - months / 2 as first_covered,
        middle_month + months / 2 as last_written,
        first_covered - if(year_basis = 'accident', policy_term_months, 0) as first_written,
        last_written + if(year_basis = 'policy', policy_term_months, 0) as last_covered,
    from {{ ref('int_rate_years_completed') }}
    cross join {{ ref('stg_rate_settings') }}
),

rectangles as (
    select
        years.*,
        written.changes_made::integer as renewals_changes,
        covered.changes_made::integer as all_policies_changes,
        written.factor * covered.factor as rate_level,
        greatest(written.since, first_written) as written_from,
        least(written.until, last_written) as written_to,
        greatest(covered.since, first_covered) as covered_from,
        least(covered.until, last_covered) as covered_to,
    from years
    inner join spans as written on (written.coverage, written.applies_to) = (years.coverage, 'renewals')
    inner join spans as covered on (covered.coverage, covered.applies_to) = (years.coverage, 'all_policies')
    where written_from < written_to and covered_from < covered_to
)

select
    coverage,
    year_ending,
    renewals_changes,
    all_policies_changes,
    rate_level,
    ({{ area_covered_after(0) }} - {{ area_covered_after('policy_term_months') }}) / (months * policy_term_months) as share,
from rectangles
where share > 1e-12
