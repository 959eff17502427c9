with

factors as (
    {{ development_factors(ref('auto_triangles'), ref('int_auto_triangles_paired')) }}
)

select
    line,
    coverage,
    age_months,
    state_average,
    multistate_average,
    state_credibility,
    computed_factor,
    selected_factor,
    is_selected,
    multistate_factor_to_ultimate,
    factor_to_ultimate,
    ultimate_age as ultimate_age_months,
    state_losses,
from factors
