with

sums as (
    select
        coverage,
        {{ total('fixed_ratio') }} as fixed_sum,
        {{ total('variable_ratio') }} as variable_sum,
        count(*) > count(expense_ratio) as lacks_a_ratio,
    from {{ ref('rate_expenses') }}
    group by coverage
),

ratios as (
    select
        coverage,
        if(lacks_a_ratio, null, coalesce(fixed_sum, 0)) as fixed_expense_ratio,
        if(lacks_a_ratio, null, coalesce(variable_sum, 0)) as variable_expense_ratio,
        {{ required_selection('profit_provision', 'coverage') }} as profit_provision,
    from {{ ref('stg_rate_coverages') }}
    left join sums using (coverage)
)

select
    *,
    case
        when 1 - variable_expense_ratio - profit_provision <= 1e-9 then {{ refuse(
            'Variable expenses of {}% and a profit provision of {}%{} come to 100% of premium or more, which leaves '
            ~ 'nothing for losses. Write each expense_ratio and the profit_provision as a fraction, as 0.05 for 5%, '
            ~ "and give the expenses file's amount and premium in the same units.",
            ['round(100 * variable_expense_ratio, 1)', 'round(100 * profit_provision, 1)', "' for ' || nullif(coverage, 'all')"]
        ) }}
        else 1 - variable_expense_ratio - profit_provision
    end as variable_permissible_ratio,
from ratios
