with

transactions as (
    select *, {{ ask_kind('is_paid_only') }} as is_paid_only,
    from ({{ net_transactions() }})
)

-- As in the selections, `line` and `coverage` stand for the kind's own two codes. The second is the loss part.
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
    {{ ask_kind('is_catastrophe') }} as is_catastrophe,
    lower(type_of_loss) as type_of_loss,
    deductible,
    deductible_waived,
    class_factor,
    age_factor,
from transactions
