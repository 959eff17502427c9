select type_of_policy, label, policy_group, current_property_pmf, current_liability_pmf, current_combined_pmf,
from {{ source('raw', 'types_of_policy') }}
