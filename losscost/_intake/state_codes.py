"""One spelling for a state, which `review.toml` may name in full while an extract has its postal code."""

from losscost._base.spellings import spelling

_NAMES = """
    AL Alabama, AK Alaska, AZ Arizona, AR Arkansas, CA California, CO Colorado, CT Connecticut, DE Delaware,
    DC District of Columbia, FL Florida, GA Georgia, GU Guam, HI Hawaii, ID Idaho, IL Illinois, IN Indiana, IA Iowa,
    KS Kansas, KY Kentucky, LA Louisiana, ME Maine, MD Maryland, MA Massachusetts, MI Michigan, MN Minnesota,
    MS Mississippi, MO Missouri, MT Montana, NE Nebraska, NV Nevada, NH New Hampshire, NJ New Jersey, NM New Mexico,
    NY New York, NC North Carolina, ND North Dakota, OH Ohio, OK Oklahoma, OR Oregon, PA Pennsylvania, PR Puerto Rico,
    RI Rhode Island, SC South Carolina, SD South Dakota, TN Tennessee, TX Texas, UT Utah, VT Vermont,
    VI Virgin Islands, VA Virginia, WA Washington, WV West Virginia, WI Wisconsin, WY Wyoming
"""
_CODES = {spelling(each.strip()[3:]): each.strip()[:2] for each in _NAMES.split(",")}


def state_code(written: str) -> str:
    """Excel drops the leading zero of a statistical code, so it does not count."""
    plain = spelling(written)
    return _CODES.get(plain) or (plain.lstrip("0") or plain).upper()


def state_name(written: str) -> str:
    """A postal code in full. Anything else stays as it is."""
    return next((each.strip()[3:] for each in _NAMES.split(",") if each.strip()[:2] == written), written)


def is_postal(code: str) -> bool:
    return code in _CODES.values()
