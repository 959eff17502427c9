with

-- Of policies with the same change, the largest comes first.
ends as (
    select
        coverage,
        {% for sign in ('+', '-') %}
        max({'move': {{ sign }}round(uncapped_change, 9), 'size': current_premium, 'id': policy_id}, 10){{ ' ||' if loop.first }}
        {% endfor %} as found,
    from {{ ref('rate_policy_impacts') }}
    group by coverage
),

movers as (
    select distinct plan_number, unnest(found).id as policy_id,
    from ends
    inner join {{ ref('int_rate_plans_listed') }} using (coverage)
),

by_variable as (
    select
        coverage,
        policy_id,
        variable,
        coalesce(string_agg(distinct level, ', ' order by level) filter (premium <> 0), '') as level,
        {{ weighted_mean('ratio', 'premium') }} - 1 as factor_change,
    from (
        select policy_id, premium, unnest({{ level_numbers() }}) as level_number,
        from {{ ref('int_rate_policies_classed') }}
        semi join movers using (plan_number, policy_id)
    )
    inner join {{ ref('int_rate_levels_numbered') }} using (level_number)
    inner join {{ level_ratios() }} using (level_number)
    group by coverage, policy_id, variable
),

reasons as (
    select
        coverage,
        policy_id,
        map(list(variable order by variable), list(level order by variable)) as levels,
        map(list(variable order by variable), list(factor_change order by variable)) as factor_changes,
    from by_variable
    group by coverage, policy_id
)

select * from {{ ref('rate_policy_impacts') }} inner join reasons using (coverage, policy_id)
