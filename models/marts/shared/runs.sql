select
    kind,
    form,
    state,
    title,
    source,
    rounding,
    evaluation_date,
    effective_date,
    prior_effective_date,
    latest_year_ending,
    history_start_date,
    records_through,
    run_at,
    run_id,
    product_version,
    (
        select map(list(file order by file), list(sha256 order by file))
        from (select distinct file, sha256 from {{ source('raw', 'input_files') }})
    ) as input_hashes,
    {% for name in ('company', 'filing_number', 'actuary') %}
    coalesce((select value from {{ source('raw', 'settings') }} where name = 'filing' and key = '{{ name }}'), '') as {{ name }},
    {% endfor %}
from {{ source('raw', 'run') }}
cross join {{ source('raw', 'review') }}
