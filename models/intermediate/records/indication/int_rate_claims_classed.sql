with

factors as (
    select
        coverage,
        part,
        year_ending,
        loss_trend_factor * projected.loss_adjustment * if(ultimate_losses > 0 and losses > 0, ultimate_losses / losses, 1)
            as factor,
    from {{ ref('rate_projected_losses') }} as projected
    inner join {{ ref('rate_losses') }} using (coverage, part, year_ending)
    semi join {{ ref('int_rate_plans_listed') }} using (coverage)
    where basis = 'reported'
),

valued as (
    select *, reported_losses * factor as losses,
    from (
        select line as coverage, coverage as part, claim_id, accident_date, year_ending, is_counted,
            capped_indemnity + expense as reported_losses,
        from {{ ref('int_claims_valued') }}
        where not is_catastrophe
    )
    inner join factors using (coverage, part, year_ending)
),

-- Intake has seen to it that a claim's transactions agree on these.
claims as (
    select distinct coverage, claim_id, accident_date, policy_id, {{ each_variable('level_?,') }}
    from {{ source('raw', 'claim_transactions') }}
    semi join valued using (coverage, claim_id, accident_date)
),

covering as (
    select
        claims.coverage,
        claim_id,
        if(written_premium > 0, start_date, null) as charged_from,
        written_premium,
        {{ ask_kind('units') }} as units,
        {{ each_variable('cover.level_?,') }}
    from {{ source('raw', 'premiums') }} as cover
    inner join claims
        on (cover.coverage, cover.policy_id) = (claims.coverage, claims.policy_id)
        and accident_date between start_date and end_date
    where cover.policy_id <> ''
    qualify bool_or(written_premium > 0) over (partition by claims.coverage, claim_id)
),

candidates as (
    select
        coverage,
        claim_id,
        {{ each_variable("coalesce(nullif(claims.level_?, ''), covering.level_?) as level_?,") }}
        max(charged_from) as charged_from,
        {{ net_total('written_premium') }} as written_premium,
        coalesce({{ net_total('units') }} > 0, false) as is_in_force,
    from claims
    left join covering using (coverage, claim_id)
    group by all
),

classed as (
    select
        coverage,
        claim_id,
        {{ each_variable('number_?,') }}
        {{ level_numbers() }} as numbers,
        len(numbers) = len(variables) as is_matched,
        count_if(is_in_force) over one_claim > is_in_force::integer as has_rivals,
    from ({{ with_level_numbers('candidates', ref('int_rate_levels_numbered')) }})
    inner join {{ ref('int_rate_plans_listed') }} using (coverage)
    window one_claim as (partition by coverage, claim_id)
    qualify row_number() over (
        one_claim order by charged_from desc nulls last, is_in_force desc, written_premium desc, numbers
    ) = 1
)

select
    coverage,
    part,
    claim_id,
    {{ each_variable('number_?,') }}
    is_matched,
    has_rivals,
    is_counted,
    reported_losses,
    losses,
from valued
inner join classed using (coverage, claim_id)
