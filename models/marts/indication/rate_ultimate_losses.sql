select
    coverage,
    part,
    year_ending,
    method,
    basis,
    estimate as ultimate_losses,
    coalesce(selected.weight, 0) as weight,
    cape_cod_rate,
from {{ ref('int_rate_ultimates_estimated') }}
left join {{ ref('rate_ultimate_weights') }} as selected using (coverage, part, year_ending, method)
semi join (select * from {{ ref('rate_coverages') }} where has_indication) using (coverage)
where sensitivity = ''
