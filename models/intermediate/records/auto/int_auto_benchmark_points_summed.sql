with

{{ trend_period_months() }},

claims as (
    {{ valued_claims(ref('stg_benchmark_transactions')) }}
)

select 'all' as line, coverage, 'severity' as measure, 'multistate' as scope, 0 as deductible, period_ending, severity as value,
from ({{ settled_claims('claims') }})
