{#
    A triangle's cells beside the review's dates. The ages that are used run through `grid_age`, the latest year's, in
    steps of 12 months. A triangle that no review needs goes by its own years.
#}
{% macro cells_against_the_grid(triangles, review) -%}
select
    *,
    coalesce(latest_year_ending, latest_given, year_ending) as grid_year,
    {{ age_months('grid_year', 'evaluation_date') }} as grid_age,
    (age_months - grid_age) % 12 = 0 as is_on_grid,
from (select *, {{ reviewed_coverage('coverage') }} as reviewed_coverage from {{ triangles }})
left join (
    select line, coverage as reviewed_coverage, max(year_ending) as latest_given,
    from {{ source('raw', 'statewide_experience') }}
    group by all
) using (line, reviewed_coverage)
cross join {{ review }}
{%- endmacro %}
