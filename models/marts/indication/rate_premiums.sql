select * exclude (sensitivity) from {{ ref('int_rate_premiums_projected') }} where sensitivity = ''
