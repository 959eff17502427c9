with

loads as (
    select
        coverage,
        part,
        product(1 + ratio order by ratio) as load_product,
        not bool_and(coalesce(ratio > -1, false)) as lacks_a_load,
    from {{ ref('rate_loads') }}
    group by coverage, part
),

looked_up as (
    select
        *,
        {%- for when in ('', 'projected_') %}
        {%- for trend in ('loss_trend', 'frequency_trend', 'severity_trend') %}
        {{ chosen(when ~ trend, 'part') }} as chosen_{{ when }}{{ trend }},
        {%- endfor %}
        -- The first scope that has any of the three decides between the whole trend and the pair.
        {{ selection_scope(when ~ 'loss_trend', 'coverage', 'part') }} > least(
            {{ selection_scope(when ~ 'frequency_trend', 'coverage', 'part') }},
            {{ selection_scope(when ~ 'severity_trend', 'coverage', 'part') }}
        ) as is_{{ when }}pair,
        {%- endfor %}
    from {{ ref('stg_rate_parts') }}
    cross join {{ ref('stg_rate_settings') }}
    left join loads using (coverage, part)
)

select
    coverage,
    part,
    if(is_pair, coalesce(chosen_frequency_trend, {{ rate_default('frequency_trend') }}), null) as frequency_trend,
    if(is_pair, coalesce(chosen_severity_trend, {{ rate_default('severity_trend') }}), null) as severity_trend,
    if(is_pair, (1 + frequency_trend) * (1 + severity_trend) - 1, chosen_loss_trend) as loss_trend,
    if(is_projected_pair, coalesce(chosen_projected_frequency_trend, frequency_trend), null) as projected_frequency_trend,
    if(is_projected_pair, coalesce(chosen_projected_severity_trend, severity_trend), null) as projected_severity_trend,
    if(
        is_projected_pair,
        (1 + projected_frequency_trend) * (1 + projected_severity_trend) - 1,
        coalesce(chosen_projected_loss_trend, loss_trend)
    ) as projected_loss_trend,
    if(lacks_a_load, null, coalesce(load_product, 1)) as load_factor,
    {{ chosen('expected_*', 'part', fills=['indication_method']) }} as expected_losses_per_base,
from looked_up
