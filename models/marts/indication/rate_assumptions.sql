with

provisions as (
    select coverage, {{ total('amount') }} as provision_sum from {{ ref('rate_provisions') }} group by coverage
),

weighted_years as (
    select coverage, max(recency) as weighted_years from {{ ref('int_rate_year_weights_listed') }} group by coverage
),

last_changes as (
    select coverage, max(effective_date) as last_change_date from {{ ref('rate_levels') }} group by coverage
),

dated as (
    select
        *,
        coalesce(prior_effective_date, last_change_date, (effective_date - interval 12 month)::date) as prior_date,
        {{ chosen_or_default('premium_trend') }} as premium_trend,
    from {{ ref('int_rate_expenses_summed') }}
    cross join {{ ref('stg_rate_settings') }}
    left join provisions using (coverage)
    left join weighted_years using (coverage)
    left join last_changes using (coverage)
)

select
    coverage,
    indication_method,
    year_basis,
    policy_term_months,
    rates_in_effect_months,
    coalesce(weighted_years, {{ chosen_or_default('experience_years') }})::integer as experience_years,
    premium_trend,
    coalesce({{ chosen('projected_premium_trend') }}, premium_trend) as projected_premium_trend,
    {{ chosen('current_average_premium') }} as current_average_premium,
    fixed_expense_ratio,
    {{ chosen('fixed_expense_per_exposure') }} as fixed_expense_per_exposure,
    variable_expense_ratio,
    profit_provision,
    variable_permissible_ratio,
    coalesce(provision_sum, 0) as provisions,
    {{ chosen('credibility') }} as selected_credibility,
    {{ chosen_or_default('full_credibility_claims') }} as full_credibility_claims,
    {{ chosen('complement_*', fills=['indication_method']) }} as selected_complement_losses,
    {{ chosen('complement_change') }} as selected_complement_change,
    {{ chosen_or_default('prior_indicated_change') }} as prior_indicated_change,
    {{ chosen_or_default('prior_selected_change') }} as prior_selected_change,
    prior_date as prior_effective_date,
    ({{ start_month('effective_date') }} - {{ start_month('prior_date') }}) / 12 as years_since_prior,
    {{ chosen('selected_change') }} as typed_change,
    {{ chosen_or_default('loss_cost_modification') }} as loss_cost_modification,
    {{ chosen('average_loss_cost') }} as average_loss_cost,
from dated
