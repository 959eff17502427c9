"""The product's own codes."""

VEHICLE_LINES = ("trucks", "private_passenger")
GARAGES = ("auto_dealers", "garagekeepers")
REVIEWED_LINES = VEHICLE_LINES + GARAGES
DERIVED_LINES = ("taxis_limousines", "school_church_buses", "other_buses", "van_pools", "hired_autos")
REVIEWED_COVERAGES = ("liability", "otc", "collision")
PARTS = ("bodily_injury", "property_damage", "otc", "collision")
OTC_FORMS = ("comprehensive", "specified_causes", "limited_specified_causes", "fire", "fire_and_theft")
MANUAL_COVERAGES = ("liability", "medical_payments", "collision", *OTC_FORMS)
RATING_VARIABLES = ("type_of_policy", "class_group", "territory")

# A selection for one of these is no slip, even in a review that leaves the coverage out.
STANDARD_PACKAGE_COVERAGES = (
    *("basic_group_1", "basic_group_2", "special_causes", "crime", "inland_marine", "fidelity"),
    *("owners_landlords_tenants", "manufacturers_contractors", "local_products", "products"),
)
