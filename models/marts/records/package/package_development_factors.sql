with

factors as (
    {{ development_factors(
        "(select * from " ~ ref('int_triangles_summed') ~ " where line = '')", ref('int_package_triangles_paired'), exact=true
    ) }}
)

select
    coverage,
    age_months,
    computed_factor,
    selected_factor,
    is_selected,
    factor_to_ultimate,
    ultimate_age as ultimate_age_months,
from factors
