with

kept as not materialized (
    select * from {{ ref('int_rate_cells_summed') }} where weight > 0
),

-- A level's number is its own, so whichever variable a row is summed by has the only one that is not null.
sums as (
    select
        coalesce({{ each_variable('number_?,') }} 0) as level_number,
        {{ long_total('weight') }} as level_weight,
        {{ long_total('counted_losses') }} as level_losses,
        {{ long_total('earned_exposure') }} as level_exposure,
        {{ long_total('claims') }} as level_claims,
    from kept
    group by grouping sets ({{ each_variable('(number_?),') }} ())
),

variables as (
    select
        coverage,
        variable,
        coalesce({{ chosen('hold_factors', key='variable') }}, 0) = 1 as is_held,
        {{ chosen('class_credibility_exposure', key='variable') }} as full_credibility_exposure,
        {{ chosen_or_default('class_credibility_claims', key='variable') }} as full_credibility_claims,
        {{ chosen('relativity_change_minimum', key='variable') }} as change_minimum,
        {{ chosen('relativity_change_maximum', key='variable') }} as change_maximum,
        {{ chosen('relativity_decimals', key='variable') }} as decimals,
    from (select distinct coverage, variable from {{ ref('int_rate_levels_numbered') }})
    semi join {{ ref('int_rate_plans_listed') }} using (coverage)
),

levels as (
    select
        *,
        coalesce(level_weight, 0) as weight,
        coalesce(level_losses, 0) as losses,
        if(count(level_exposure) over (partition by coverage) > 0, coalesce(level_exposure, 0), null) as earned_exposure,
        if(count(level_claims) over (partition by coverage) > 0, coalesce(level_claims, 0), null) as claims,
    from {{ ref('int_rate_levels_numbered') }}
    inner join variables using (coverage, variable)
    left join sums using (level_number)
)

select
    * exclude (level_weight, level_losses, level_exposure, level_claims),
    case
        when is_held or losses = 0 then 0
        when full_credibility_exposure is null
            then {{ square_root_credibility('coalesce(claims, 0)', 'full_credibility_claims', 0) }}
        else {{ square_root_credibility('coalesce(earned_exposure, 0)', 'full_credibility_exposure', 0) }}
    end as credibility,
    -- Weights that differ only by noise are tied.
    row_number() over (partition by coverage, variable order by current_factor = 1 desc, format('{:.11e}', weight)::double desc, level) = 1
        as is_base_level,
    {{ chosen('selected_relativity', key="variable || '=' || level") }} as selected_factor,
    (select minimum_bias_method from {{ ref('stg_rate_settings') }}) as method,
from levels
