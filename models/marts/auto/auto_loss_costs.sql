{#
    Each derivation takes parent rows that already carry their new line, coverage and factor. It makes no row where
    the factor is missing or `existing` has the key.
#}
{% set derivations = [
    ('specified_causes_parents', 'revised', 'with_specified_causes'),
    ('public_auto_parents', 'with_specified_causes', 'with_public_autos'),
    ('medical_payments_parents', 'with_public_autos', 'with_medical_payments'),
] %}

with

changes as (
    select line, coverage as reviewed_coverage, filed_change, from {{ ref('auto_statewide_indications') }}
),

indexes as (
    select line, coverage as reviewed_coverage, territory, capped_index, from {{ ref('auto_territory_relativities') }}
),

present as (
    select *, {{ required_selection('loss_cost_decimals', 'line', 'reviewed_coverage') }} as decimals,
    from {{ ref('stg_auto_present_loss_costs') }}
    left join changes using (line, reviewed_coverage)
    left join indexes using (line, reviewed_coverage, territory)
),

revised as (
    select
        line,
        coverage,
        territory,
        rating_class,
        reviewed_coverage,
        present_loss_cost,
        case
            when coalesce(filed_change, 0) = 0 then present_loss_cost
            else {{ revised_loss_cost('present_loss_cost', 'coalesce(capped_index, 1)', 'filed_change', 'decimals') }}
        end as revised_loss_cost,
        false as is_derived,
        null::varchar as parent_line,
        null::varchar as parent_coverage,
        null::double as parent_factor,
    from present
),

{% for parents, existing, extended in derivations %}
{{ parents }} as (
    {% if parents == 'specified_causes_parents' %}
    select
        * replace ('specified_causes' as coverage, line as parent_line, coverage as parent_coverage),
        {{ selection('specified_causes_relativity', 'line', 'reviewed_coverage') }} as factor,
    from {{ existing }}
    where coverage = 'comprehensive'
    {% elif parents == 'public_auto_parents' %}
    select
        parent.* replace (public_line as line, line as parent_line, coverage as parent_coverage),
        {{ selection('public_auto_differential', 'public_line', 'reviewed_coverage') }} as factor,
    from {{ existing }} as parent
    cross join (
        select distinct outer_code as public_line
        from {{ selections_named('public_auto_differential') }}
        where outer_code <> ''
    )
    where line = 'trucks' and coverage <> 'medical_payments'
    {% else %}
    select
        parent.* replace (
            'medical_payments' as coverage,
            'medical_payments' as reviewed_coverage,
            parent.line as parent_line,
            parent.coverage as parent_coverage
        ),
        relativities.relativity as factor,
    from {{ existing }} as parent
    inner join {{ source('raw', 'relativities') }} as relativities
        on parent.line = relativities.line and parent.territory = relativities.level
    where parent.coverage = 'liability' and relativities.coverage = 'medical_payments' and variable = 'territory'
    {% endif %}
),

{{ extended }} as materialized (
    select * from {{ existing }}
    union all
    select
        line,
        coverage,
        territory,
        rating_class,
        reviewed_coverage,
        if(new_coverage = 1, null, {{ round_half_away('present_loss_cost * factor', 'decimals') }}),
        {{ round_half_away('revised_loss_cost * factor', 'decimals') }},
        true,
        parent_line,
        parent_coverage,
        factor,
    from (
        select
            *,
            {{ required_selection('loss_cost_decimals', 'line', 'reviewed_coverage', needed='factor is not null') }}
                as decimals,
            {{ selection('new_coverage', 'line', 'coverage') }} as new_coverage,
        from {{ parents }}
        anti join {{ existing }} using (line, coverage, territory, rating_class)
    )
    where factor is not null
),
{% endfor %}

hired_auto_bases as (
    select
        underlying_loss_cost * (1 + filed_change) as trucks_loss_cost,
        {{ selection('hired_auto_ratio', "'hired_autos'", 'coverage') }} as hired_auto_ratio,
        coverage,
    from {{ ref('auto_territory_totals') }}
    inner join {{ ref('auto_statewide_indications') }} using (line, coverage)
    where line = 'trucks' and coverage = 'liability' and exists (from present)
),

hired_autos as (
    select
        'hired_autos' as line,
        coverage,
        'all' as territory,
        'base' as rating_class,
        trucks_loss_cost * hired_auto_ratio as hired_loss_cost,
    from hired_auto_bases
    where hired_auto_ratio is not null
),

all_rows as (
    select
        *,
        {{ required_selection('loss_cost_decimals', 'line', 'coalesce(reviewed_coverage, coverage)') }} as decimals,
        {{ selection('loss_cost_multiplier', 'line', 'coalesce(reviewed_coverage, coverage)') }} as multiplier,
    from with_medical_payments
    full join hired_autos using (line, coverage, territory, rating_class)
),

finished as (
    select * replace (coalesce({{ round_half_away('hired_loss_cost', 'decimals') }}, revised_loss_cost) as revised_loss_cost)
    from all_rows
)

select
    line,
    coverage,
    territory,
    rating_class,
    present_loss_cost,
    revised_loss_cost,
    {{ r(3, 'revised_loss_cost / nullif(present_loss_cost, 0) - 1') }} as loss_cost_change,
    {{ round_half_away('revised_loss_cost * multiplier', 'decimals') }} as rate,
    coalesce(is_derived, true) as is_derived,
    parent_line,
    parent_coverage,
    parent_factor,
from finished
