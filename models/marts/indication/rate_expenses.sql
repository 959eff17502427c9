with

averages as (
    select
        coverage,
        category,
        {{ ratio_of_totals('amount', 'premium') }} as historical_ratio,
    from {{ ref('rate_expense_history') }}
    where is_used
    group by coverage, category
),

named as (
    select coverage, category from averages
    union
    select coverage, selection_key from {{ rows_chosen(ref('stg_rate_coverages'), 'expense_ratio') }}
),

ratios as (
    select
        *,
        coalesce({{ chosen('expense_ratio', key='category') }}, historical_ratio) as expense_ratio,
        {{ chosen_or_default('fixed_share', key='category') }} as fixed_share,
    from named
    left join averages using (coverage, category)
)

select *, expense_ratio * fixed_share as fixed_ratio, expense_ratio * (1 - fixed_share) as variable_ratio from ratios
