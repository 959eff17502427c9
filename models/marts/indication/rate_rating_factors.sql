select coverage, variable, level, factor from {{ source('raw', 'rating_factors') }}
