with

steps as (
    {{ development_steps(ref('auto_triangles'), source('raw', 'link_ratio_exclusions')) }}
)

select
    line,
    coverage,
    scope,
    year_ending,
    age_months,
    earlier_losses,
    later_losses,
    link_ratio,
    is_volume_weighted,
    status,
    exclusion_reason,
from steps
