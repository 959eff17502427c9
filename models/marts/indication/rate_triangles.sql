select coverage, part, basis, scope, year_ending, age_months, losses,
from {{ source('raw', 'triangles') }}
cross join {{ ref('stg_rate_settings') }}
where {{ is_valued_by('evaluation_date') }}
{% if from_records() %}
{% for basis, model in (('reported', 'int_triangles_summed'), ('paid', 'int_rate_payments_summed')) %}
union all
select line, coverage, '{{ basis }}', 'company', year_ending, age_months, losses from {{ ref(model) }}
{% endfor %}
{% endif %}
