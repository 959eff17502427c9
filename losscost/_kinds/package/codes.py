"""The codes of a package review that are the product's own."""

NAME = "commercial_package"

RATING_VARIABLES = ("type_of_policy", "class_group", "territory")

# A selection for one of these is no slip, even in a review that leaves the coverage out.
STANDARD_COVERAGES = (
    *("basic_group_1", "basic_group_2", "special_causes", "crime", "inland_marine", "fidelity"),
    *("owners_landlords_tenants", "manufacturers_contractors", "local_products", "products"),
)
