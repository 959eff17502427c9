select
    coverage,
    pass_number,
    method,
    iterations,
    residual,
    capped_types_of_policy,
    aliased_levels,
from {{ source('iterated', 'minimum_bias_passes') }}
