select
    coverage,
    regexp_extract(selection_name, '[0-9]+')::integer as recency,
    selection_value as selected_weight,
from {{ rows_chosen(ref('stg_rate_coverages'), 'year_weight_*') }}
qualify selection_rank = min(selection_rank) over (partition by coverage)
