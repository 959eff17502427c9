select * exclude (sensitivity) from {{ ref('int_rate_experience_summed') }} where sensitivity = ''
