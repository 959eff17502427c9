-- depends_on: {{ source('raw', 'class_experience') }}
with

{% if from_records() %}
years as (
    select coverage, year_start, year_ending,
    from {{ ref('rate_experience') }}
    inner join {{ ref('int_accident_years_listed') }} using (year_ending)
    semi join {{ ref('int_rate_plans_listed') }} using (coverage)
),

cover as not materialized (
    select premiums.*,
    from {{ source('raw', 'premiums') }} as premiums
    inner join (select coverage, min(year_start) as first_day, max(year_ending) as last_day from years group by coverage) as used
        on premiums.coverage = used.coverage and start_date <= last_day and end_date >= first_day
),

-- The weight is never premium, which would indicate a past change of a factor a second time.
experience as not materialized (
    select
        cover.coverage,
        {{ each_variable('number_?,') }}
        {{ per_year(
            ask_kind('units') ~ ' * (least(end_date, year_ending) - greatest(start_date, year_start) + 1)', 'year_start', 'year_ending'
        ) }} as earned_exposure,
        null::double as on_level_premium,
        0::double as losses,
        0::double as claims,
    from ({{ with_level_numbers('cover', ref('int_rate_levels_numbered')) }}) as cover
    inner join years on cover.coverage = years.coverage and start_date <= year_ending and end_date >= year_start

    union all

    select coverage, {{ each_variable('number_?,') }} 0, null, losses, is_counted::double,
    from {{ ref('int_rate_claims_classed') }}
    where is_matched
),
{% else %}
experience as not materialized (
    {{ with_level_numbers(source('raw', 'class_experience'), ref('int_rate_levels_numbered')) }}
),
{% endif %}

cells as (
    select
        plan_number,
        {{ each_variable('number_?,') }}
        {{ net_total('given.earned_exposure') }} as earned_exposure,
        {{ net_total('given.on_level_premium') }} as on_level_premium,
        {{ net_total('given.losses') }} as losses,
        {{ long_total('given.claims') }} as claims,
        {% if from_records() %}
        {{ net_total('given.earned_exposure') }} as unpriced_exposure,
        {% else %}
        {{ net_total('if(given.on_level_premium is null, given.earned_exposure, 0)') }} as unpriced_exposure,
        {% endif %}
    from experience as given
    inner join {{ ref('int_rate_plans_listed') }} using (coverage)
    group by {{ each_variable('number_?,') }} plan_number
)

select
    cells.* exclude (unpriced_exposure),
    coalesce(on_level_premium, 0) + unpriced_exposure * {{ product_of_levels('current_factor') }} as weight,
    greatest(losses, 0) as counted_losses,
from cells
{{ join_levels(ref('int_rate_levels_numbered'), 'current_factor') }}
{% if from_records() %}
where earned_exposure <> 0 or losses <> 0 or claims > 0
{% endif %}
order by {{ each_variable('number_?,') }} plan_number
