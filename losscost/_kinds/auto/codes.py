"""The codes of an auto review that are the product's own, and their names."""

from losscost._base import wording

NAME = "commercial_auto"

VEHICLE_LINES = ("trucks", "private_passenger")
GARAGES = ("auto_dealers", "garagekeepers")
REVIEWED_LINES = VEHICLE_LINES + GARAGES
DERIVED_LINES = ("taxis_limousines", "school_church_buses", "other_buses", "van_pools", "hired_autos")
REVIEWED_COVERAGES = ("liability", "otc", "collision")
PARTS = ("bodily_injury", "property_damage", "otc", "collision")
OTC_FORMS = ("comprehensive", "specified_causes", "limited_specified_causes", "fire", "fire_and_theft")
MANUAL_COVERAGES = ("liability", "medical_payments", "collision", *OTC_FORMS)

_LABELS = {
    "otc": "Other than collision",
    "ocn_relativity": "Original cost new",
    "taxis_limousines": "Taxis and limousines",
    "school_church_buses": "School and church buses",
}


def reviewed_coverage(code: str) -> str:
    return "liability" if code in PARTS[:2] else "otc" if code in OTC_FORMS else code


def parts_of(coverage: str) -> tuple[str, ...]:
    return PARTS[:2] if coverage == "liability" else (coverage,)


def label(code: str) -> str:
    return _LABELS.get(code) or wording.label(code)


def line_and_coverage(line: str, coverage: str) -> str:
    return f"{'All lines' if line == 'all' else label(line)}, {label(coverage).lower()}"
