select
    line,
    coverage,
    measure,
    scope,
    deductible,
    points,
    {{ r(3, 'exp(slope) - 1') }} as annual_change,
    {{ r(4, 'r_squared') }} as r_squared,
    is_main_fit,
from {{ ref('int_auto_trends_fitted') }}
