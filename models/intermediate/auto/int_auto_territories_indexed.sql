with

territories as (
    select
        line,
        coverage,
        territory,
        coalesce(earned_car_years, 0) as earned_car_years,
        coalesce(underlying_loss_cost, 0) as underlying_loss_cost,
        coalesce(experience_loss_cost, 0) as experience_loss_cost,
        coalesce(claims, 0) as claims,
        coalesce(earned_car_years * underlying_loss_cost, 0) as weight,
    from {{ ref('auto_territory_experience') }}
),

statewide as (
    select
        line,
        coverage,
        {{ r(2, weighted_mean('underlying_loss_cost', 'earned_car_years')) }} as statewide_underlying_loss_cost,
        {{ r(2, weighted_mean('experience_loss_cost', 'earned_car_years')) }} as statewide_experience_loss_cost,
    from territories
    group by line, coverage
),

rules as (
    select
        statewide.*,
        coalesce(
            {{ r(3, 'statewide_experience_loss_cost / nullif(statewide_underlying_loss_cost, 0)') }},
            {{ refuse(
                'No territory of {} {} has both earned_car_years and an underlying_loss_cost, so none has any weight.',
                ['line', 'coverage']
            ) }}
        ) as statewide_experience_ratio,
        coalesce(filed_change, {{ refuse(
            'territory_experience has {} {}, which is not in statewide_experience.', ['line', 'coverage']
        ) }}) as filed_change,
        if(filed_change = 0, indicated_change, filed_change) as statewide_change,
        {{ selection('full_credibility_claims', 'line', 'coverage') }} as standard,
        {{ selection('credibility_step', 'line', 'coverage') }} as step,
        {{ selection('territory_change_minimum', 'line', 'coverage') }} as change_minimum,
        {{ selection('territory_change_maximum', 'line', 'coverage') }} as change_maximum,
    from statewide
    left join {{ ref('auto_statewide_indications') }} using (line, coverage)
),

blended as (
    select
        *,
        if(weight = 0, null, {{ r(3, 'experience_loss_cost / underlying_loss_cost') }}) as experience_ratio,
        if(weight = 0, 0, {{ square_root_credibility('claims', 'standard', 'step') }}) as credibility,
        {{ r(3, credibility_weighted('credibility', 'coalesce(experience_ratio, 0)', 'statewide_experience_ratio')) }}
            as formula_ratio,
    from territories
    inner join rules using (line, coverage)
),

statewide_formula as (
    select line, coverage, {{ r(3, weighted_mean('formula_ratio', 'weight')) }} as statewide_formula_ratio,
    from blended
    group by line, coverage
)

select
    line,
    coverage,
    territory,
    earned_car_years,
    underlying_loss_cost,
    experience_loss_cost,
    claims,
    weight,
    experience_ratio,
    credibility,
    formula_ratio,
    if(statewide_formula_ratio = 0, 1, {{ r(3, 'formula_ratio / statewide_formula_ratio') }}) as index_to_state,
    statewide_underlying_loss_cost,
    statewide_experience_loss_cost,
    statewide_experience_ratio,
    statewide_formula_ratio,
    statewide_change,
    filed_change,
    change_minimum,
    change_maximum,
from blended
inner join statewide_formula using (line, coverage)
