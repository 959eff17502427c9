with

pages (coverage, base_coverage) as (
    values ('specified_causes', 'specified_causes'), ('comprehensive', 'specified_causes'), ('collision', 'collision')
),

bases as (
    select
        pages.coverage,
        {{ reviewed_coverage('pages.coverage') }} as reviewed_coverage,
        line,
        revised_loss_cost,
    from pages
    inner join {{ ref('auto_loss_costs') }} as loss_costs on loss_costs.coverage = pages.base_coverage
    where line = 'garagekeepers' and territory = 'all' and rating_class = 'base'
),

with_selections as (
    select
        *,
        if(coverage = 'comprehensive', {{ selection('comprehensive_relativity', 'line', 'reviewed_coverage') }}, 1)
            as coverage_factor,
        {{ selection('loss_cost_decimals', 'line', 'reviewed_coverage') }} as decimals,
        {{ selection('loss_cost_multiplier', 'line', 'reviewed_coverage') }} as multiplier,
    from bases
),

relativities as (
    select line, coverage as reviewed_coverage, variable, level, relativity, from {{ source('raw', 'relativities') }}
)

select
    coverage,
    bases.level as basis,
    deductibles.level as deductible,
    limits.level as limit_of_liability,
    {{ round_half_away(
        'revised_loss_cost * coverage_factor * bases.relativity * deductibles.relativity * limits.relativity', 'decimals'
    ) }} as loss_cost,
    {{ round_half_away('loss_cost * multiplier', 'decimals') }} as rate,
    bases.relativity * deductibles.relativity * limits.relativity as relativity,
from with_selections
inner join relativities as bases using (line, reviewed_coverage)
inner join relativities as deductibles using (line, reviewed_coverage)
inner join relativities as limits using (line, reviewed_coverage)
where coverage_factor is not null
    and bases.variable = 'basis'
    and deductibles.variable = 'deductible'
    and limits.variable = 'limit'
