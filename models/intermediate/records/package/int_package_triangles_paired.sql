with

steps as (
    {{ development_steps(
        "(select * from " ~ ref('int_triangles_summed') ~ " where line = '')", source('raw', 'link_ratio_exclusions'), exact=true
    ) }}
)

select line, coverage, scope, year_ending, age_months, earlier_losses, later_losses, link_ratio, is_volume_weighted, status,
from steps
