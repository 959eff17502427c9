with

all_years as (
    select * from {{ ref('auto_aggregate_loss_costs') }}
    qualify case
        when max(aggregate_loss_costs) over (partition by line, coverage) > 0 then true
        else {{ refuse('{} {} has no accident year with aggregate_loss_costs above 0.', ['line', 'coverage']) }}
    end
),

years as (
    select *, row_number() over (partition by line, coverage order by year_ending desc) as recency,
    from all_years
    where aggregate_loss_costs > 0
),

volumes as (
    select
        line,
        coverage,
        if(count(*) >= 2, {{ total('claims') }} filter (recency <= 2) / 2, null) as two_year_claims,
        if(count(*) >= 3, {{ total('claims') }} filter (recency <= 3) / 3, null) as three_year_claims,
    from years
    group by line, coverage
),

two_year_test as (
    select
        *,
        coalesce(two_year_claims > {{ required_selection('full_credibility_claims', 'line', 'coverage') }}, false)
            as takes_two_years,
    from volumes
),

plans as (
    select
        line,
        coverage,
        case
            when takes_two_years then 2
            when three_year_claims > {{ required_selection(
                'three_year_claims', 'line', 'coverage', needed='not takes_two_years and three_year_claims is not null'
            ) }} then 3
            else 5
        end as plan_years,
        two_year_claims,
        three_year_claims,
    from two_year_test
),

plan_weights as (
    select
        *,
        {{ required_selection('year_weight_*yr_*', 'line', 'coverage', fills=['plan_years', 'recency']) }}
            as plan_weight,
    from (select *, unnest(generate_series(1, plan_years)) as recency from plans)
),

weight_totals as (
    select
        line,
        coverage,
        plan_years,
        count(year_ending) as years_found,
        {{ total('plan_weight') }} filter (year_ending is not null) as weight_found,
    from plan_weights
    left join years using (line, coverage, recency)
    group by line, coverage, plan_years
    having case
        when abs({{ total('plan_weight') }} - 1) > 1e-9 then {{ refuse(
            'The selections year_weight_{}yr_1 to _{} for {} {} add to {}. They must add to 1.',
            ['plan_years', 'plan_years', 'line', 'coverage', 'round(sum(plan_weight), 9)']
        ) }}
        else true
    end
)

select
    line,
    coverage,
    year_ending,
    recency::integer as recency,
    aggregate_loss_costs,
    claims,
    total_limits_loss_costs,
    if(years_found = plan_years, plan_weight, plan_weight / nullif(weight_found, 0)) as year_weight,
    plan_years,
    two_year_claims,
    three_year_claims,
from years
inner join plan_weights using (line, coverage, recency)
inner join weight_totals using (line, coverage, plan_years)
