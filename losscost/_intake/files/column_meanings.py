"""What an unused column holds, by its heading and its cells: money, dates of cover, or the codes of several books."""

import re
from collections.abc import Collection

from ..state_codes import is_postal, state_code
from .column_profiles import Profile
from .likely_headers import words_of


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Each as `words_of` spells it.
_MONEY = _words("""
    paid reserve expense loss reported recovered premium ibnr bulk ceded fee fees cost medical refund reimbursed
    reimbursement
""")
_TIME = _words("date year month months quarter lag age term days period")
_RATIOS = _words("factor ratio percent pct rate score")
_CODES = _words("""
    id zip postal postcode phone flag type status limit deductible class territory version row line index sequence
    seq vin lat latitude lon lng longitude tier agency agent producer broker underwriter adjuster examiner vendor payee
    account fips naics sic cause category county office branch channel form built feet sqft area miles mileage weight
""")
_MEASURES = _words("location time batch count distance")
_CURRENCIES = _words("USD CAD EUR GBP AUD NZD CHF JPY MXN SEK NOK DKK ZAR INR CNY BRL SGD HKD PLN")
CLOSED = _words("closed settled finalised finalized")
_STATUSES = CLOSED | _words("open reopened active inactive cancelled canceled expired pending")
# Whose address a state may be, and not whose rates.
_ADDRESSES = _words("mailing mail billing claimant agent agency producer broker driver license licence payee vendor")
# By what several values of a column would mix: the words that say so in its heading, and those that may go with them.
_BOOKS = {
    "states": (_words("state st jurisdiction province country"), None),
    "currencies": (_words("currency ccy curr"), None),
    "companies": (_words("company co entity insurer carrier"), _words("name id legal writing underwriting naic")),
    "coverages": (_words("coverage line lob"), _words("business name type annual statement major description")),
}
_COVER = (
    r"ca?nce?l|canc|cxl|term|laps|expir|void|\b(exp|eff|off|end|thru|through|until|to|from|start|effective|inception)\b"
)
_NOT_COVER = r"orig|first|prior|birth|dob|issue|book|enter|entry|trans|audit|inspect|quote|bound|bind|creat|updat|retro"


def holds_money(title: str, profile: Profile) -> bool:
    title = re.sub(r"(?i)to[\W_]*date", "", title)
    words, least, most = words_of(title), profile.least, profile.most
    is_named = bool(words & _MONEY or re.search(r"amount|amt|total|[$€£]", title.casefold()))
    # A column that is named as money may have a word for 0.
    if not profile.numbers or profile.numbers < (0 if is_named and most >= 100 else 0.9) * profile.filled:
        return False
    last = words_of(re.split(r"[\W_]+|(?<=[a-z])(?=[A-Z])", title.strip(" _()$%#"))[-1])
    is_period = profile.are_whole and any(1900 * each <= least <= most < 2200 * each for each in (1, 10, 100, 10_000))
    if words & _TIME and (is_period or profile.holds_dates or (profile.are_whole and most < 1500)):
        return False
    if (words & _RATIOS and most < 1000) or re.search(r"(?i)co?de?$|#", title):
        return False
    if last & (_CODES | _MEASURES) or (words & _CODES and (not is_named or "cause" in words)):
        return False
    if is_named:
        return True
    if not profile.are_whole:
        return most >= 10
    # Codes have leading zeros, count the rows, are all of one length or repeat.
    is_counter = profile.distinct > 0.8 * profile.filled and most - least < 2 * profile.filled
    is_alike = (
        profile.filled >= 20 and len(f"{least:.0f}") == len(f"{most:.0f}") and profile.distinct < profile.filled / 2
    )
    return most >= 100 and not (profile.are_padded or is_period or is_counter or is_alike or profile.distinct == 1)


def holds_dates_of_cover(title: str, profile: Profile, rows: int) -> bool:
    """A date that only some policies have is most likely the day on which they were cancelled."""
    spaced = re.sub(r"[\W_]+|(?<=[a-z])(?=[A-Z])", " ", title).casefold()
    if re.search(_COVER, spaced) and not re.search("orig|first|prior", spaced):
        return profile.holds_dates
    return (
        profile.holds_dates and not profile.numbers and profile.filled < rows / 2 and not re.search(_NOT_COVER, spaced)
    )


def books_named(title: str, codes: Collection[str]) -> str | None:
    """Say whether a column's codes are states, currencies, companies or coverages."""
    words = words_of(title)
    if not codes or words & _ADDRESSES or {code.casefold() for code in codes} <= _STATUSES:
        return None
    for what, (core, rest) in _BOOKS.items():
        if words & core and (rest is None or words <= core | rest):
            return what
    if len(codes) > 1 and not words & _CODES and all(is_postal(state_code(code)) for code in codes):
        return "states"
    return "currencies" if {code.upper() for code in codes} <= _CURRENCIES else None
