{# What a rate indication answers when a shared model asks. macros/kinds.sql says what each rule means. #}

{% macro rate_indication__parts_of_coverage(coverage) -%}
(select list(part) from {{ ref('stg_rate_parts') }} as parts where parts.coverage = {{ coverage }})
{%- endmacro %}

{% macro rate_indication__occurrence_cap() %}{{ selection('large_loss_cap', 'reviewed_coverage') }}{% endmacro %}

{% macro rate_indication__is_catastrophe() %}is_catastrophe is true{% endmacro %}

{% macro rate_indication__counted_by() %}reviewed_coverage{% endmacro %}

{% macro rate_indication__renewal_changes() -%}
(select *, '' as line from {{ ref('rate_levels') }} where applies_to = 'renewals')
{%- endmacro %}

{% macro rate_indication__cut_at_changes(rows) -%}
select whole.* replace (
    greatest(start_date, since) as start_date,
    least(end_date, until) as end_date,
    on_level_loss_costs * cover_factor as on_level_loss_costs
),
from {{ rows }} as whole
inner join {{ ref('int_rate_cover_levelled') }} as spans
    on whole.coverage = spans.coverage and start_date <= until and end_date >= since
{%- endmacro %}

{% macro rate_indication__units() %}coalesce(units, 1){% endmacro %}

{# A row with no units counts 1, which is right only for a whole policy. #}
{% macro lacks_units() %}(units is null and (written_premium < 0 or policy_effective_date < start_date)){% endmacro %}

{% macro rate_indication__coverages_with_units() -%}
select coverage from {{ source('raw', 'premiums') }} group by coverage having not bool_or({{ lacks_units() }} is true)
{%- endmacro %}

{% macro rate_indication__other_outcomes() -%}
union all
select 'claims_by_class', outcome, count(distinct (coverage, claim_id)), sum(reported_losses),
from (
    select *, unnest(['read', if(is_matched, 'used', 'no_matching_policy')]) as outcome,
    from {{ ref('int_rate_claims_classed') }}
)
group by outcome
{%- endmacro %}
