{# True when dbt parses, so that the graph holds every edge; false in a run of summed inputs, which has no records. #}
{% macro from_records() %}{{ 'yes' if var('form', 'records') == 'records' else '' }}{% endmacro %}

{# Sums over records are decimals. Floats summed in parallel give a different total on each run. #}
{% macro amount(x) %}({{ x }})::decimal(18, 6){% endmacro %}

{# "Above 0" means at least half a cent. #}
{% macro above_zero(x) %}({{ x }} >= 0.005){% endmacro %}

{# Whole years from a day to a later month's end: 0 for a day in the 12 months to it, and negative after it. #}
{% macro years_before(day, month_end) %}
{#- Integer division is quick, but rounds toward 0. The 10,000 years keep it above 0, where that is a floor. -#}
(({{ month_number(month_end) }} + 120000 - {{ month_number(day) }}) // 12 - 10000)
{%- endmacro %}

{% macro run_date(name) %}(select {{ name }} from {{ source('raw', 'review') }}){% endmacro %}

{#
    The claim transactions, net of recoveries. Where a claim's accident date was corrected, the latest one that is known
    at the evaluation date stands. Intake says whether any of the review's own was, since finding them takes a pass.
#}
{% macro net_transactions(table='claim_transactions') -%}
{%- set has_corrections = table != 'claim_transactions' or var('has_corrected_dates', '') == 'True' -%}
select * replace (
    {% if has_corrections %}coalesce(corrected_date, accident_date) as accident_date,{% endif %}
    indemnity_paid - coalesce(indemnity_recovered, 0) as indemnity_paid
)
from {{ source('raw', table) }}
{% if has_corrections %}
left join (
    select {{ ask_kind('claims_within') }}, claim_id, arg_max(accident_date, (transaction_date, rowid)) as corrected_date,
    from {{ source('raw', table) }}
    where transaction_date <= {{ run_date('evaluation_date') }}
    group by all
    having min(accident_date) < max(accident_date)
) using ({{ ask_kind('claims_within') }}, claim_id)
{% endif %}
{%- endmacro %}

{# Every row of cover, with the extract that it is from and its amount per day. #}
{% macro cover_records() -%}
select 'premiums' as extract, line, coverage, start_date, end_date, written_premium / (end_date - start_date + 1) as per_day,
from {{ source('raw', 'premiums') }}
{{ ask_kind('other_cover') }}
{%- endmacro %}

{# Indemnity after its share of the cap on its occurrence. A null cap is no cap. #}
{% macro capped(indemnity, occurrence_indemnity, cap) -%}
if({{ occurrence_indemnity }} > {{ cap }}, {{ amount(indemnity ~ '::double * ' ~ cap ~ ' / ' ~ occurrence_indemnity) }}, {{ indemnity }})
{%- endmacro %}

{# For the first days of some policies, the factor to present level. A change on that day is already in the premium. #}
{% macro on_level_factors(premiums) -%}
select
    written.line,
    written.coverage,
    written_on,
    product(1 + change order by effective_date, change) as on_level_factor,
from (select distinct line, coverage, written_on from {{ premiums }}) as written
inner join {{ ask_kind('renewal_changes') }} as changes
    on written.coverage = changes.coverage and changes.line in (written.line, '') and effective_date > written_on
group by written.line, written.coverage, written_on
{%- endmacro %}

{% macro written_premiums() -%}
select *, coalesce(policy_effective_date, start_date) as written_on, from {{ source('raw', 'premiums') }}
{%- endmacro %}

{# A share of a 12-month period, as car years are. #}
{% macro per_year(days, period_start, period_ending) %}({{ days }})::double / ({{ period_ending }} - {{ period_start }} + 1){% endmacro %}

{#
    Earns records day by day over the complete accident years, and sums them by month. `records` has start_date and
    end_date (both covered), the `keys`, and the `rates`: what each record earns in a day.

    A record is not cut into pieces. Its rate is switched on at its first day and off after its last, so the work does
    not grow with its term. The rates are decimals, so what is switched off cancels exactly. They
    have 10 places unless `decimals` names them.
#}
{% macro earned_by_month(records, keys, rates, is_money=false, decimals={}) %}
{% set key_list = keys | join(', ') %}
{# A month of one record's premium can overflow a narrow decimal. A wide one is three times as slow. #}
{% set day_count = 'decimal(19, 0)' if is_money else 'tinyint' %}
with

history as (
    select min(year_start) as first_day, max(year_ending) as last_day, from {{ ref('int_accident_years_listed') }}
),

switches as (
    {% for sign, day in [('+', 'greatest(start_date, first_day)'), ('-', 'end_date + 1')] %}
    select
        {{ key_list }},
        last_day({{ day }}) as month_ending,
        {% for rate in rates %}
        {{ sign }}sum({{ rate }}::decimal(18, {{ decimals.get(rate, 10) }})) as {{ rate }}_switched,
        {{ sign }}sum({{ rate }}::decimal(18, {{ decimals.get(rate, 10) }}) * (day({{ day }}) - 1)::{{ day_count }}) as {{ rate }}_not_yet,
        {% endfor %}
    from {{ records }}
    cross join history
    where start_date <= last_day and end_date >= first_day
    group by {{ key_list }}, month_ending
    {{ 'union all' if loop.first }}
    {% endfor %}
),

-- The rates stay on from a month with a switch until the next. Most cells of a wide plan have few such months.
spells as (
    select
        {{ key_list }},
        month_ending as first_month,
        date_diff('month', month_ending, coalesce(lead(month_ending) over so_far, last_day + 1)) as months,
        {% for rate in rates %}
        coalesce(sum(sum({{ rate }}_switched)) over so_far, 0) as {{ rate }}_on,
        coalesce(sum({{ rate }}_not_yet), 0) as {{ rate }}_at_first,
        {% endfor %}
    from switches
    inner join history on month_ending <= last_day
    group by {{ key_list }}, month_ending, last_day
    window so_far as (partition by {{ key_list }} order by month_ending)
),

earned as (
    select
        {{ key_list }},
        last_day(first_month + to_months(months_on::integer)) as month_ending,
        {% for rate in rates %}
        {{ rate }}_on * day(month_ending)::tinyint - if(months_on = 0, {{ rate }}_at_first, 0) as {{ rate }},
        {% endfor %}
    from (select *, unnest(range(if({{ rates | join('_on <> 0 or ') }}_on <> 0, months, 1))) as months_on from spells)
)

select * from earned where {{ rates | join(' <> 0 or ') }} <> 0
{% endmacro %}
