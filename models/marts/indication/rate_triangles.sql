select coverage, part, basis, scope, year_ending, age_months, losses,
from {{ source('raw', 'triangles') }}
cross join {{ ref('stg_rate_settings') }}
where {{ is_valued_by('evaluation_date') }}
