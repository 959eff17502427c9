with

years as (
    select coverage, bool_or(is_used) as has_year, count(weight) > 0 as has_weight,
        arg_max_null(on_level_premium, year_ending) as latest_premium,
    from {{ ref('rate_premiums') }}
    group by coverage
),

aged as (
    select
        *,
        count(years.losses) over (partition by coverage, part, year_ending) > 0 as has_losses,
        if(has_losses, basis || ' losses', 'losses') as wanted,
    from {{ ref('rate_losses') }} as years
),

lacking as (
    select
        coverage,
        first(format(
            'The year ending {}{} has no {}estimate: {}.',
            year_ending,
            if(part = 'all', '', ' of part ' || part),
            if(has_losses, lacking_method || ' ', ''),
            case
                when losses is null and is_part_year then format('it is a part year, whose {} must be in the losses file', wanted)
                when losses is null then format(
                    'neither the losses file nor the triangle has its {} at {} months, which is its age on the evaluation_date, {}',
                    wanted, age_months, evaluation_date
                )
                when factor_to_ultimate is null then format('it has no factor to ultimate, so select factor_to_ultimate_{}', age_months)
                else 'it has no expected losses, so select expected_' || indication_method
            end
        ) order by year_ending desc, part) as lacking_estimate,
    from (select * from {{ ref('int_rate_losses_projected') }} where sensitivity = '' and ultimate_losses is null)
    inner join aged using (coverage, part, year_ending)
    cross join {{ ref('stg_rate_settings') }}
    where starts_with(lacking_method, basis)
    group by coverage
),

ratios as (
    select coverage, min(words) as lacking_ratio,
    from (
        select coverage, format('The history of the load {} gives no usable ratio, so select its loss_load.', load) as words,
        from {{ ref('rate_loads') }}
        where not coalesce(ratio > -1, false)
        union all
        select coverage, format('The history of the expense {} has no premium, so select its expense_ratio.', category),
        from {{ ref('rate_expenses') }}
        where expense_ratio is null
    )
    group by coverage
),

judged as (
    select
        coverage,
        sensitivity is not null as has_indication,
        case
            when has_indication then null
            when has_year is null then 'It has no year that is complete at the evaluation date.'
            when not has_year and indication_method = 'pure_premium' then 'No complete year has exposure above 0.'
            when not has_year and current_average_premium is not null
                then 'No complete year has both premium and exposure above 0, which current_average_premium needs.'
            when not has_year then 'No complete year has premium above 0.'
            when not has_weight then 'The years that it has all have a year_weight of 0.'
            when coverage not in (select coverage from {{ ref('stg_rate_parts') }})
                then 'It has no rows in the triangles or the losses file.'
            else coalesce(lacking_estimate, lacking_ratio)
        end as why_not,
        latest_premium,
    from {{ ref('rate_assumptions') }}
    left join (select coverage, sensitivity from {{ ref('int_rate_indications_worked') }} where sensitivity = '') using (coverage)
    left join years using (coverage)
    left join lacking using (coverage)
    left join ratios using (coverage)
),

reasons as (
    select
        bool_or(has_indication) as has_any,
        list(if(coverage = 'all', '', coverage || ': ') || why_not order by coverage) as sentences,
    from judged
)

select judged.*
from judged
cross join reasons
where case
    -- A class plan with no experience needs no indication.
    when has_any is not false or exists (from {{ source('raw', 'rating_factors') }} anti join judged using (coverage))
        then true
    else {{ refuse('No coverage has data that can give an indication.{}', ["chr(10) || array_to_string(sentences[:20], chr(10))"]) }}
end
