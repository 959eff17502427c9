with

balanced as (
    select coverage, variable, level, balanced_relativity, from {{ ref('package_relativities') }}
),

cells as (
    select
        coverage,
        class_group,
        territory,
        coalesce({{ selection('statewide_change', inner='coverage') }}, 0) as statewide_change,
        monoline_relativity,
        class_group_relativity,
        territory_relativity,
    from (select distinct coverage, class_group, territory from {{ ref('package_cells') }})
    semi join (select coverage from {{ source('raw', 'coverages') }} where method in ('least_squares', 'bailey')) using (coverage)
    inner join (
        select coverage, balanced_relativity as monoline_relativity,
        from balanced
        where variable = 'type_of_policy'
            and level in (select type_of_policy from {{ source('raw', 'types_of_policy') }} where policy_group = 'monoline')
    ) using (coverage)
    {% for variable in ('class_group', 'territory') %}
    left join (
        select coverage, level as {{ variable }}, balanced_relativity as {{ variable }}_relativity,
        from balanced
        where variable = '{{ variable }}'
    ) using (coverage, {{ variable }})
    {% endfor %}
)

select
    *,
    {{ r(3, '(1 + statewide_change) * monoline_relativity * coalesce(class_group_relativity, 1) * coalesce(territory_relativity, 1) - 1') }}
        as indicated_change,
from cells
