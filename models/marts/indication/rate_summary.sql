with

overall as (
    {{ overall_change(ref('rate_indications')) }}
)

select * from overall
-- Without a coverage that matters, the mean of the others is no overall change.
where (
    select coalesce({{ total('greatest(latest_premium, 0)') }}, 0) from {{ ref('rate_coverages') }} where not has_indication
) <= 0.01 * on_level_premium
