select line, coverage, year_ending, losses, wind_water_losses,
from {{ source('raw', 'reported_losses') }}
