select coverage, provision, {{ chosen('provision', key='provision') }} as amount,
from (select distinct coverage, selection_key as provision from {{ rows_chosen(ref('stg_rate_coverages'), 'provision') }})
