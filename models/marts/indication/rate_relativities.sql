with

rebased as (
    select
        *,
        current_factor * (1 + credited_change) / (1 + max(credited_change) filter (is_base_level) over one_variable)
            as indicated_factor,
        current_factor * (1 + limited_change) / (1 + max(limited_change) filter (is_base_level) over one_variable)
            as limited_factor,
    from {{ ref('int_rate_levels_credited') }}
    inner join {{ source('iterated', 'class_changes') }} using (level_number)
    window one_variable as (partition by coverage, variable)
)

select
    coverage,
    variable,
    level,
    current_factor,
    weight,
    earned_exposure,
    claims,
    losses,
    fitted_change,
    credibility,
    credited_change,
    indicated_factor,
    multiplier,
    limited_change,
    abs(multiplier * (1 + credited_change) - 1 - limited_change) > 1e-12 as is_limited,
    case
        when selected_factor is not null then selected_factor
        when is_held then current_factor
        when decimals is null then limited_factor
        when {{ round_half_away('limited_factor', 'decimals') }} > 0 then {{ round_half_away('limited_factor', 'decimals') }}
        else {{ refuse(
            'The proposed factor of {} {}{} is {}, which rounds to 0. Select more relativity_decimals.',
            ['variable', 'level', "' in ' || nullif(coverage, 'all')", 'round(limited_factor, 9)']
        ) }}
    end as proposed_factor,
    is_base_level,
    is_held,
    selected_factor is not null as is_selected,
from rebased
