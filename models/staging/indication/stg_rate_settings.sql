with

given as (
    select map(list(name), list(value)) as setting from {{ source('raw', 'settings') }} where key = ''
)

select
    evaluation_date,
    effective_date,
    prior_effective_date,
    setting['trend_pivot_date']::date as trend_pivot_date,
    coalesce(setting['policy_term_months']::integer, {{ rate_default('policy_term_months') }}) as policy_term_months,
    coalesce(setting['rates_in_effect_months']::integer, {{ rate_default('rates_in_effect_months') }})
        as rates_in_effect_months,
    coalesce(setting['indication_method'], '{{ rate_default("indication_method") }}') as indication_method,
    coalesce(setting['year_basis'], '{{ rate_default("year_basis") }}') as year_basis,
    coalesce(setting['minimum_bias_method'], '{{ rate_default("minimum_bias_method") }}') as minimum_bias_method,
from {{ source('raw', 'review') }}
cross join given
