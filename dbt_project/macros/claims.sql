{#
    A raw table of claim transactions, with the amounts that count toward a claim's value. `is_set_apart` is true of one
    that shares its occurrence's cap, and yet stays out of the triangles and the counts, as a catastrophe does.
#}
{% macro staged_transactions(table, is_set_apart) %}
with

transactions as (
    select *, {{ ask_kind('is_paid_only') }} as is_paid_only,
    from ({{ net_transactions(table) }})
)

-- In the records that kinds share, `line` and `coverage` hold the kind's own two codes. The second is the loss part.
select
    {{ ask_kind('outer_code') }} as line,
    {{ ask_kind('inner_code') }} as coverage,
    {{ ask_kind('coverage_of_part', 'coverage') }} as reviewed_coverage,
    type_of_policy,
    class_group,
    territory,
    claim_id,
    if(occurrence_id = '', claim_id, occurrence_id) as occurrence_id,
    accident_date,
    transaction_date,
    {{ amount('if(is_paid_only, indemnity_paid, indemnity_paid + indemnity_reserve_change)') }} as indemnity,
    {{ amount('if(is_paid_only, 0, expense_paid + expense_reserve_change)') }} as expense,
    {{ amount(
        'indemnity_paid + if(is_paid_only, 0, indemnity_reserve_change + expense_paid + expense_reserve_change)'
    ) }} as uncapped_losses,
    {{ amount('if(is_paid_only, indemnity_reserve_change + expense_paid + expense_reserve_change, 0)') }} as not_valued,
    {{ amount('indemnity_paid') }} as indemnity_paid,
    {{ amount('indemnity_paid + expense_paid') }} as paid_losses,
    {{ is_set_apart }} as is_catastrophe,
    lower(type_of_loss) as type_of_loss,
    deductible,
    deductible_waived,
    class_factor,
    age_factor,
from transactions
{% endmacro %}

{# Each claim of those transactions, valued at the evaluation date. #}
{% macro valued_claims(transactions) %}
with

claims as (
    select
        line,
        coverage,
        reviewed_coverage,
        type_of_policy,
        class_group,
        territory,
        claim_id,
        occurrence_id,
        accident_date,
        bool_or(is_catastrophe is true) as is_catastrophe,
        sum(indemnity)::decimal(18, 6) as indemnity,
        sum(expense)::decimal(18, 6) as expense,
        sum(indemnity_paid)::decimal(18, 6) as indemnity_paid,
        max(transaction_date) filter (indemnity_paid > 0) as last_payment_date,
        -- Where a claim is recoded, its latest transaction stands.
        max({'on': transaction_date, 'code': type_of_loss}) filter (type_of_loss <> '') as latest_type,
        max({
            'is_payment': indemnity_paid > 0,
            'on': transaction_date,
            'deductible': deductible,
            'waived': deductible_waived,
            'factor': class_factor * age_factor
        }) filter ({{ ask_kind('has_terms') }}) as latest_terms,
    from {{ transactions }}
    where transaction_date <= {{ run_date('evaluation_date') }}
    group by line, coverage, reviewed_coverage, type_of_policy, class_group, territory, claim_id, occurrence_id, accident_date
),

occurrences as (
    select
        *,
        sum(indemnity) over (partition by line, reviewed_coverage, occurrence_id) as occurrence_indemnity,
        -- An occurrence counts on its largest claim.
        not is_catastrophe
            and {{ above_zero('sum(indemnity) over part') }}
            and row_number() over (part order by indemnity desc, claim_id, coverage, type_of_policy, class_group, territory) = 1
            as is_counted,
    from claims
    window part as (partition by line, {{ ask_kind('counted_by') }}, occurrence_id, is_catastrophe)
)

select
    line,
    coverage,
    reviewed_coverage,
    type_of_policy,
    class_group,
    territory,
    claim_id,
    occurrence_id,
    accident_date,
    year_ending,
    indemnity,
    {{ capped('indemnity', 'occurrence_indemnity', 'occurrence_cap') }} as capped_indemnity,
    expense,
    is_counted,
    is_catastrophe,
    if({{ above_zero('abs(indemnity - indemnity_paid)') }}, null, last_payment_date) as settled_on,
    coalesce(latest_type.code, '') as type_of_loss,
    {{ ask_kind('is_storm') }} as is_storm,
    latest_terms.deductible as deductible,
    latest_terms.waived as deductible_waived,
    latest_terms.factor as class_and_age_factor,
from occurrences
inner join {{ ref('int_parts_reviewed') }} using (line, coverage, reviewed_coverage)
inner join {{ ref('int_accident_years_listed') }} on years_back = {{ years_before('accident_date', run_date('latest_year_ending')) }}
{% endmacro %}
