"""Guesses which of a file's headers are meant for the columns that it lacks. A guess is shown, and never applied."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher

from losscost._base.spellings import spelling

from ..cells import dates
from ..declarations.tables import Column
from .header import Header

# Each word, after the others that exports use for it. The last are words that say nothing.
_SAME = {
    word: meaning
    for meaning, words in {
        "paid": "pd pay payment payments",
        "reserve": "res rsv reserves case outstanding os",
        "expense": "alae dcc lae exp expenses legal",
        "loss": "losses indemnity ind indem",
        "reported": "incurred incur inc rptd",
        "recovered": "recovery recoveries recov salvage subrogation subro",
        "premium": "prem premiums prm",
        "earned": "earn",
        "written": "writ",
        "change": "chg movement delta",
        "date": "dt day",
        "year": "yr years",
        "id": "no nbr num number ref reference key",
        "claim": "clm claims",
        "policy": "pol",
        "coverage": "cov cvg cover",
        "territory": "terr",
        "accident": "acc acdt",
        "transaction": "trans txn tran",
        "valuation": "val eval evaluation",
        "development": "dev",
        "effective": "eff",
        "exposure": "exposures expo",
        "vehicles": "vehicle veh",
        "count": "cnt counts",
        "factor": "fctr fct rel relativity",
        "": "of the to amt amount cum cumulative total code cd",
    }.items()
    for word in words.split()
}
# What else a column is often called.
_ALSO = {
    "year_ending": "accident year, year, ay, origin, origin year, loss year, policy year, period, accident period",
    "period_ending": "period, quarter, date, year",
    "age_months": "age, months, maturity, development months, development age",
    "lag": "development lag, development, development period",
    "valuation_date": "valuation, as of, as of date, as at, development year, run date, calendar year",
    "losses": "reported loss, reported, paid loss, value",
    "reported_losses": "reported",
    "paid_losses": "paid",
    "earned_premium": "premium, ep, earned premium net",
    "written_premium": "premium, wp, gwp",
    "earned_exposure": "exposure, car years, house years, ee",
    "claims": "claim count, count, reported claim count",
    "occurrences": "claim, claim count, count",
    "line": "lob, line business, product",
    "coverage": "line, lob, peril, product",
    "territory": "zone, region",
    "claim_id": "claim",
    "policy_id": "policy",
    "occurrence_id": "occurrence, event, event id, accident id",
    "start_date": "effective date, inception, inception date, start, from, from date, begin date",
    "end_date": "expiry, expiry date, expiration, expiration date, exp date, end, thru",
    "accident_date": "loss date, dol, occurrence date",
    "transaction_date": "date, booked, booked date, posting date, accounting date, paid date",
    "indemnity_paid": "paid",
    "indemnity_paid_to_date": "paid, paid loss",
    "indemnity_reserve_change": "reserve change, reserve",
    "indemnity_reserve": "reserve",
    "expense_paid": "expense",
    "expense_paid_to_date": "expense paid, expense",
    "indemnity_recovered": "recovered",
    "indemnity_recovered_to_date": "recovered",
    "type_of_loss": "cause, cause loss, peril, loss type",
    "is_catastrophe": "cat, catastrophe, cat flag, is cat",
    "vehicles": "units, vehicles count, exposure",
    "units": "exposure, vehicles, written exposure",
    "change": "rate change",
    "rating_factor": "factor, class factor, rate factor",
    "increased_limit_factor": "ilf, limit factor",
    "deviation_factor": "lcm, loss cost multiplier, multiplier, deviation",
    "wind_water_losses": "cat, catastrophe, cat loss, storm, storm loss, wind, wind hail, wind loss",
    "effective_date": "date, effective",
}
_NEEDED, _OPTIONAL = 0.5, 0.79
# For Python and SQL alike.
FIGURE = "[-+(\\s$€£]*[\\d.,' \xa0]*\\d([eE][-+]?\\d+)?[.)%\\s$€£-]*"


def words_of(heading: str) -> set[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).casefold()
    return {_SAME.get(word, word) for word in re.findall(r"[^\W\d_]+", spaced)} - {""}


def is_figure(cell: str) -> bool:
    return bool(re.fullmatch(FIGURE, cell))


def filled_cells(header: Header, place: int) -> list[str]:
    cells = (row[place] for row in header.below if place < len(row) and header.keeps(row))
    return [cell for cell in cells if cell.casefold() not in dates.NO_VALUE]


def likely_headers(header: Header) -> dict[str, str]:
    """Our name for each of the file's spare headers that seems meant for a column that it lacks."""
    table, given = header.table, {column.name for column in header.given}
    replaced = {
        name for each in table.stand_ins if any(c.name in given for c in each.columns) for name in each.replaces
    }
    open_to = {column.name for column in header.columns} - given
    rivals = [each for each in table.stand_ins if each.replaces[-1] in open_to - replaced]
    columns = [each for each in header.columns if each.name in open_to and each.name not in header.ages]
    columns += [column for each in rivals for column in each.columns if column.name != "year_starting"]
    needed = {each.name for each in header.missing} | {column.name for each in rivals for column in each.columns}
    ignored = set(map(spelling, table.layout.ignore))
    scores = [
        (score, column, cell)
        for place, cell in header.spare.items()
        for column in columns
        if spelling(cell) not in ignored
        and (score := _likeness(column, cell)) >= (_NEEDED if column.name in needed else _OPTIONAL)
        and _could_hold(column, filled_cells(header, place))
    ]
    chosen: dict[str, str] = {}
    closed: set[str] = set()
    for _, column, cell in sorted(scores, key=lambda each: -each[0]):
        if column.name in closed or cell in chosen.values():
            continue
        chosen[column.title] = cell
        closed.add(column.name)
        own = next((each for each in rivals if column in each.columns), None)
        target = own.replaces[-1] if own else column.name
        closed.update(
            c.name for each in rivals if each is not own and each.replaces[-1] == target for c in each.columns
        )
        closed.update(own.replaces if own else ())
    return {column.title: chosen[column.title] for column in columns if column.title in chosen}


def _likeness(column: Column, cell: str) -> float:
    theirs = words_of(cell)
    best = SequenceMatcher(None, spelling(column.title), spelling(cell[:100])).ratio()
    best *= best >= 0.82
    for rank, name in enumerate([column.title, *filter(None, _ALSO.get(column.title, "").split(", "))]):
        ours = words_of(name)
        best = max(best, 2 * len(ours & theirs) / (len(ours) + len(theirs) or 1) - 0.001 * rank)
    return best


def _could_hold(column: Column, cells: Sequence[str]) -> bool:
    if not cells or not (column.is_numeric or column.type == "date"):
        return True
    if column.type == "date":
        fits = [
            bool(dates.readings(cell.split(" ")[0]) or dates.readings(cell) or re.match(r"\d{4}", cell))
            for cell in cells
        ]
    elif column.type == "integer":
        fits = [cell.isdecimal() and (column.name not in ("lag", "age_months") or len(cell) < 4) for cell in cells]
    else:
        fits = list(map(is_figure, cells))
    return sum(fits) > len(cells) / 2
