with

coverages as (
    select * from {{ ref('rate_assumptions') }} semi join {{ ref('rate_indications') }} using (coverage)
),

complements as (
    select *
    from coverages
    semi join (select * from {{ ref('rate_indications') }} where complement_losses is not null) using (coverage)
    where selected_complement_losses is null and selected_complement_change is null
),

parts as (
    select * from {{ ref('rate_part_assumptions') }} semi join coverages using (coverage)
),

factors as (
    select * from {{ ref('rate_development_factors') }}
),

levels as (
    select * from {{ ref('int_rate_levels_credited') }}
),

plans as (
    select * from {{ ref('int_rate_plans_listed') }}
),

pivots as (
    select distinct coverage, pivot_date from {{ ref('rate_premiums') }} semi join coverages using (coverage)
),

settings (name, coverage, value) as (
    {%- for name in ('policy_term_months', 'rates_in_effect_months', 'indication_method', 'year_basis') %}
    select distinct '{{ name }}', '', '{{ rate_default(name) }}' from coverages
    union all
    {%- endfor %}
    select distinct 'minimum_bias_method', '', method from levels where not is_held
    union all
    {%- if from_records() %}
    select 'reporting_lag_months', '', date_diff('month', latest_year_ending, evaluation_date)::varchar
    from {{ source('raw', 'review') }}
    union all
    select 'effective_lead_months', '', date_diff('month', evaluation_date + 1, effective_date)::varchar
    from {{ source('raw', 'review') }}
    {%- else %}
    select distinct 'year_end_month', '', '12' from {{ ref('rate_premiums') }} where strftime(year_ending, '%m%d') = '1231'
    {%- endif %}
    union all
    select 'trend_pivot_date', coverage, pivot_date::varchar from pivots
    union all
    select 'prior_effective_date', coverage, prior_effective_date::varchar from complements
),

-- Each look-up that the run made, and what it takes if it finds nothing.
looked_up (name, coverage, part, key, value) as (
    {%- for name, part, key, rows in [
        ('experience_years', "''", "''", 'coverages anti join ' ~ ref('int_rate_year_weights_listed') ~ ' using (coverage)'),
        ('premium_trend', "''", "''", "coverages where current_average_premium is null or " ~ chosen('projected_premium_trend') ~ " is null"),
        ('frequency_trend', 'part', "''", 'parts where frequency_trend is not null'),
        ('severity_trend', 'part', "''", 'parts where severity_trend is not null'),
        ('link_ratio_years', 'part', 'basis', 'factors where not is_tail'),
        ('link_ratios_trimmed', 'part', 'basis', 'factors where not is_tail'),
        ('link_ratios_volume_weighted', 'part', 'basis', 'factors where not is_tail'),
        ('development_credibility', 'part', 'basis', 'factors where company_credibility is not null and '
            ~ chosen('development_credibility_*', 'part', 'basis', ['age_months']) ~ ' is null'),
        ('tail_factor', 'part', 'basis', 'factors'),
        ('tail_fit_from_age', 'part', 'basis', ref('rate_tail_fits')),
        ('expense_years', "''", 'category', ref('rate_expense_history')),
        ('fixed_share', "''", 'category', ref('rate_expenses')),
        ('full_credibility_claims', "''", "''", 'coverages inner join ' ~ ref('rate_indications')
            ~ ' using (coverage) where selected_credibility is null and claims is not null'),
        ('prior_indicated_change', "''", "''", 'complements'),
        ('prior_selected_change', "''", "''", 'complements'),
        ('loss_cost_modification', "''", "''", 'coverages'),
        ('class_credibility_claims', "''", 'variable', 'levels where not is_held and full_credibility_exposure is null'),
    ] %}
    select '{{ name }}', coverage, {{ part }}, {{ key }}, '{{ rate_default(name) }}' from {{ rows }}
    union
    {%- endfor %}
    select 'projected_premium_trend', coverage, '', '', 'the past trend' from coverages
    union
    select 'projected_loss_trend', coverage, part, '', 'the past trend' from parts where projected_severity_trend is null
    union
    select unnest(['projected_frequency_trend', 'projected_severity_trend']), coverage, part, '', 'the past trend'
    from parts
    where projected_severity_trend is not null
    union
    select 'load_years', coverage, part, load, 'all' from {{ ref('rate_load_history') }}
    union
    select 'credibility', coverage, '', '', if(claims is null, '1', 'the square root rule') from {{ ref('rate_indications') }}
    union
    select 'complement_change', coverage, '', '', 'present rates, trended' from complements
    union
    select 'selected_change', coverage, '', '', 'the indicated change' from {{ ref('rate_indications') }}
    where indicated_change is not null
    union
    select 'selected_change', coverage, '', '', '0' from plans anti join coverages using (coverage)
    union
    select unnest(['relativity_change_minimum', 'relativity_change_maximum']), coverage, '', variable, 'none'
    from levels
    where not is_held
    union
    select unnest(['policy_change_minimum', 'policy_change_maximum']), coverage, '', '', 'none'
    from plans
    semi join {{ ref('int_rate_policies_classed') }} using (plan_number)
    {%- if from_records() %}
    union
    select 'large_loss_cap', coverage, '', '', 'none' from coverages
    {%- endif %}
)

select name, coverage, '' as part, '' as key, value,
from settings
anti join {{ source('raw', 'settings') }} using (name)

union all

select * from looked_up where {{ chosen('*', 'part', 'key', ['name']) }} is null

union all

select distinct 'ultimate_weight', coverage, part, method, '1'
from {{ ref('rate_ultimate_weights') }}
semi join coverages using (coverage)
where selection_name is null

union all

select distinct 'rate_changes', coverage, '', '', 'none'
from {{ ref('rate_premiums') }}
semi join coverages using (coverage)
anti join {{ ref('rate_levels') }} using (coverage)
where is_used and earned_premium is not null {{ '' if from_records() else 'and not is_on_level_given' }}

union all

select 'loss_load', coverage, part, '', 'none' from parts anti join {{ ref('rate_loads') }} using (coverage, part)

union all

select 'year_weight_N', coverage, '', '', 'its share of the ' || if(indication_method = 'loss_ratio', 'premium', 'exposure')
from coverages
anti join {{ ref('int_rate_year_weights_listed') }} using (coverage)
