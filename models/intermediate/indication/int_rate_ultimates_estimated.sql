with

years as (
    select trended.*, basis, losses, factor_to_ultimate,
    from {{ ref('int_rate_losses_trended') }} as trended
    inner join {{ ref('rate_losses') }} using (coverage, part, year_ending)
    where losses is not null and factor_to_ultimate is not null
),

cape_cod as (
    select
        sensitivity,
        coverage,
        part,
        basis,
        {{ total('losses * loss_trend_factor * loss_adjustment') }} / {{ total('base / factor_to_ultimate') }} as cape_cod_rate,
    from years
    group by sensitivity, coverage, part, basis
),

estimates as (
    select
        sensitivity,
        coverage,
        part,
        year_ending,
        basis,
        1 - 1 / factor_to_ultimate as share_to_come,
        losses * factor_to_ultimate as chain_ladder,
        losses + share_to_come * expected_losses as bornhuetter_ferguson,
        losses + share_to_come * bornhuetter_ferguson as benktander,
        losses + share_to_come * cape_cod_rate * detrended_base as cape_cod,
        cape_cod_rate,
    from years
    inner join cape_cod using (sensitivity, coverage, part, basis)
    where is_used
)

select
    sensitivity,
    coverage,
    part,
    year_ending,
    basis || '_' || technique as method,
    basis,
    estimate,
    if(technique = 'cape_cod', cape_cod_rate, null) as cape_cod_rate,
from estimates
unpivot (estimate for technique in (chain_ladder, bornhuetter_ferguson, benktander, cape_cod))
