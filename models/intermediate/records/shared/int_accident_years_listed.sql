with

candidates as (
    select
        *,
        unnest(generate_series(0, date_diff('year', history_start_date, latest_year_ending)))::integer as years_back,
        last_day(latest_year_ending - to_years(years_back)) as year_ending,
        last_day(latest_year_ending - to_years(years_back + 1)) + 1 as year_start,
    from {{ source('raw', 'review') }}
)

select
    year_ending,
    year_start,
    years_back,
    {{ age_months('year_ending', 'evaluation_date') }} as age_months,
from candidates
where year_start >= history_start_date
