-- depends_on: {{ source('raw', 'policies') }}
with

{% if from_records() %}
premiums as not materialized (
    select *
    from ({{ written_premiums() }})
    where {{ run_date('evaluation_date') }} between start_date and end_date and policy_id <> ''
),

on_level_factors as (
    {{ on_level_factors('premiums') }}
),

-- Rounding, or a charge for cancelling, leaves such a policy a little premium.
cancelled as (
    select coverage, policy_id,
    from premiums
    semi join (select coverage, policy_id from premiums where units < 0) using (coverage, policy_id)
    group by coverage, policy_id
    having {{ net_total(ask_kind('units')) }} = 0
),

policies as not materialized (
    select
        *,
        written_premium * 365 / (end_date - start_date + 1) * coalesce(on_level_factor, 1) * cover_factor as premium,
    from premiums
    anti join cancelled using (coverage, policy_id)
    left join on_level_factors using (line, coverage, written_on)
    inner join (
        select * from {{ ref('int_rate_cover_levelled') }} where {{ run_date('evaluation_date') }} between since and until
    ) using (coverage)
)
{% else %}
policies as not materialized (
    select * from {{ source('raw', 'policies') }}
)
{% endif %}

select plan_number, policy_id, {{ each_variable('number_?,') }} {{ net_total('numbered.premium') }} as premium,
from ({{ with_level_numbers('policies', ref('int_rate_levels_numbered')) }}) as numbered
inner join {{ ref('int_rate_plans_listed') }} using (coverage)
group by plan_number, {{ each_variable('number_?,') }} policy_id
