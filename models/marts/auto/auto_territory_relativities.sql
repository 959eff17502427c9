with

base_loss_costs as (
    select line, reviewed_coverage as coverage, territory, present_loss_cost,
    from {{ ref('stg_auto_present_loss_costs') }}
    where is_base
),

territories as (
    select
        * replace (
            coalesce(present_loss_cost, if(not has_manual, null, {{ refuse(
                'present_loss_costs has no row for {} {}, territory {}, rating_class base, which has territory experience.',
                ['line', base_form('coverage'), 'territory']
            ) }})) as present_loss_cost
        ),
        {{ required_selection('loss_cost_decimals', 'line', 'coverage', needed='has_manual') }} as decimals,
    from {{ ref('int_auto_territories_indexed') }}
    inner join {{ source('iterated', 'territory_limits') }} using (line, coverage, territory)
    left join base_loss_costs using (line, coverage, territory)
    -- With no present loss costs at all, the territories get their indexes and no loss costs.
    cross join (select count(*) > 0 as has_manual from {{ ref('stg_auto_present_loss_costs') }})
)

select
    line,
    coverage,
    territory,
    earned_car_years,
    underlying_loss_cost,
    experience_loss_cost,
    claims,
    experience_ratio,
    credibility,
    formula_ratio,
    index_to_state,
    capped_index,
    is_capped,
    present_loss_cost,
    {{ revised_loss_cost('present_loss_cost', 'index_to_state', 'statewide_change', 'decimals') }}
        as indicated_loss_cost,
    if(filed_change = 0, present_loss_cost, {{ revised_loss_cost('present_loss_cost', 'capped_index', 'filed_change', 'decimals') }})
        as revised_loss_cost,
    {{ r(3, 'revised_loss_cost / nullif(present_loss_cost, 0) - 1') }} as loss_cost_change,
from territories
