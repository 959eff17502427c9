select line, coverage, scope, year_ending, age_months, losses,
from {{ source('raw', 'triangles') }}
