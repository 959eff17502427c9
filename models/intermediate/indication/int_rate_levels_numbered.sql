{{ numbered_levels(ref('rate_rating_factors')) }}
