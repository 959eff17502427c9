{%- set rate = '({} + provisions + fixed_expense) / variable_permissible_ratio' %}
with

means as (
    select
        sensitivity,
        coverage,
        {{ mean_of_years('projected_losses / base') }} as experience_losses,
        nullif(greatest({{ mean_of_years('projected_premium / if(earned_exposure > 0, earned_exposure, null)') }}, 0), 0)
            as average_premium,
        if(count(years.claims) = count(*), {{ total('years.claims') }}, null) as claims,
        arg_max_null(years.on_level_premium, year_ending) as on_level_premium,
    from {{ ref('int_rate_experience_summed') }} as years
    group by sensitivity, coverage
),

parts as (
    select sensitivity, coverage, future_trend, greatest({{ total('projected_losses') }}, 0) as size,
    from {{ ref('int_rate_losses_projected') }}
    group by sensitivity, coverage, part, future_trend
),

trends as (
    select
        sensitivity,
        coverage,
        coalesce({{ weighted_mean('future_trend', 'size') }}, {{ mean('future_trend') }}) as projected_loss_trend,
    from parts
    group by sensitivity, coverage
),

priced as (
    select
        *,
        if(indication_method = 'loss_ratio', 1, average_premium) as present_rate,
        case
            when coalesce(fixed_expense_per_exposure, fixed_expense_ratio) = 0 then 0
            when fixed_expense_per_exposure is null then fixed_expense_ratio * present_rate
            else fixed_expense_per_exposure / if(indication_method = 'loss_ratio', average_premium, 1)
        end as fixed_expense,
        coalesce(
            selected_credibility,
            if(claims is null, 1, {{ square_root_credibility('claims', 'full_credibility_claims', 0) }})
        ) as credibility,
        coalesce(
            selected_complement_change,
            (1 + prior_indicated_change) / (1 + prior_selected_change) * pow(
                (1 + projected_loss_trend) / (1 + projected_premium_trend + premium_trend_shift), years_since_prior
            ) - 1
        ) as complement_change,
    from means
    inner join trends using (sensitivity, coverage)
    inner join {{ ref('rate_assumptions') }} using (coverage)
    inner join {{ ref('int_rate_sensitivities_listed') }} using (sensitivity)
),

blended as (
    select
        *,
        coalesce(
            selected_complement_losses,
            (1 + complement_change) * present_rate * variable_permissible_ratio - fixed_expense - provisions
        ) as complement_losses,
        if(
            credibility = 1,
            experience_losses,
            {{ credibility_weighted('credibility', 'experience_losses', 'complement_losses') }}
        ) as weighted_losses,
        if(fixed_expense = 0, 0, fixed_expense / present_rate) as fixed_share_of_rate,
    from priced
)

select
    sensitivity,
    coverage,
    indication_method,
    experience_losses,
    claims,
    credibility,
    projected_loss_trend,
    complement_change,
    complement_losses,
    weighted_losses,
    provisions,
    fixed_expense,
    variable_expense_ratio,
    profit_provision,
    average_premium,
    {{ rate.format('experience_losses') }} / present_rate - 1 as experience_change,
    {{ rate.format('weighted_losses') }} / present_rate - 1 as indicated_change,
    coalesce(typed_change, indicated_change) as selected_change,
    {{ rate.format('weighted_losses') }} * if(indication_method = 'loss_ratio', average_premium, 1)
        as indicated_average_rate,
    variable_permissible_ratio - fixed_share_of_rate as permissible_loss_ratio,
    loss_cost_modification / if(permissible_loss_ratio > 1e-9, permissible_loss_ratio, null) as loss_cost_multiplier,
    if(fixed_expense <> 0, loss_cost_modification / variable_permissible_ratio, null) as variable_multiplier,
    if(
        fixed_expense <> 0 and permissible_loss_ratio > 1e-9,
        average_loss_cost * (1 / permissible_loss_ratio - 1 / variable_permissible_ratio),
        null
    ) as expense_constant,
    on_level_premium,
from blended
