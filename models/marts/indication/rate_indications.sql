{%- set whose = "' of ' || nullif(coverage, 'all')" %}
select
    * exclude (sensitivity),
    coverage in (select coverage from {{ ref('rate_cautions') }} where is_weak) as is_weak,
from {{ ref('int_rate_indications_worked') }}
where sensitivity = '' and case
    when fixed_expense is null and indication_method = 'loss_ratio' then {{ refuse(
        'fixed_expense_per_exposure needs earned_exposure above 0 in each year used{}, to become a ratio to premium. '
        ~ 'Add that column to the experience file, or give the fixed expense as an expense_ratio with a fixed_share.',
        [whose]
    ) }}
    when fixed_expense is null then {{ refuse(
        'A fixed_share of an expense ratio needs premium in each year used{}, to become an amount per exposure. '
        ~ 'Add earned_premium to the experience file, or select fixed_expense_per_exposure.',
        [whose]
    ) }}
    when weighted_losses is null then {{ refuse(
        'The credibility{} is {}, and without premium in each year used there are no present rates to give its complement. '
        ~ 'Select complement_pure_premium, or add earned_premium to the experience file.',
        [whose, 'round(credibility, 3)']
    ) }}
    else true
end
