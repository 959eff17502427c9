"""Accounts for each column that is not read. One that could move a figure stops the review until it is settled."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from losscost._base.database import identifier, literal

from ..declarations.records import CLAIMS
from ..declarations.tables import spelling
from ..files.column_profiles import Profile, cell_at, kept_rows, number_in, profiles, restates_others
from ..files.likely_headers import likely_headers, words_of
from ..files.source import Source
from ..findings import listed, quoted
from ..layouts import heading, in_quotes, inline
from ..review import Review
from ..state_codes import is_postal, state_code

_NAME = "unused_column"


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Each as `words_of` spells it.
_MONEY = _words("paid reserve expense loss reported recovered premium ibnr bulk ceded fee fees cost medical refund")
_TIME = _words("date year month months quarter lag age term days period")
_RATIOS = _words("factor ratio percent pct rate score")
_CODES = _words("""
    id zip postal postcode phone flag type status limit deductible class territory version row line index sequence
    seq vin lat latitude longitude tier
""")
_COVER_DATES = r"canc|cxl|term|laps|expir|void|\b(end|thru|through|until|to|from|start|effective|inception|coverage)\b"
_CURRENCIES = _words("USD CAD EUR GBP AUD NZD CHF JPY MXN SEK NOK DKK ZAR INR CNY BRL SGD HKD PLN")
_CLOSED = _words("closed settled finalised finalized")
_STATUSES = _CLOSED | _words("open reopened active inactive cancelled canceled expired pending")
_NOT_IN_FORCE = r"void|quote|delet|not taken|declin|reject|supersed"
# By what several values of a column would mix: the words that say so in its heading, and those that may go with them.
_MIXTURES = {
    "states": (_words("state jurisdiction province country"), None),
    "currencies": (_words("currency ccy curr"), None),
    "companies": (_words("company entity insurer carrier"), _words("name id legal writing underwriting")),
    "coverages": (_words("coverage line lob"), _words("business name type annual statement major description")),
}


@dataclass
class _Column:
    """One heading, in all of a table's files. `found` has its profile in each, by the file's name."""

    title: str
    found: dict[str, tuple[Source, Profile]] = field(default_factory=dict)

    @property
    def words(self) -> set[str]:
        return words_of(self.title)

    @property
    def codes(self) -> frozenset[str]:
        return frozenset[str]().union(*(profile.codes for _, profile in self.found.values()))

    @property
    def has_several(self) -> bool:
        return len(set(map(state_code, self.codes))) > 1

    @property
    def shown(self) -> str:
        return listed(map(quoted, sorted(self.codes)), "and", most=4)


def account_for_columns(review: Review, sources: Mapping[str, Source]) -> dict[str, frozenset[str]]:
    """List the columns of a table's files that are not read, and stop for those that matter. Give the others' codes."""
    columns: dict[str, _Column] = {}
    for name, source in sources.items():
        header = source.header
        shared = set(map(spelling, header.table.layout.shared))
        if spare := [quoted(cell) for cell in header.spare.values() if spelling(cell) not in shared]:
            review.findings.list_unused(f"{name}, column{'s' if spare[1:] else ''} {listed(spare, 'and', most=99)}")
        for profile in (each for each in profiles(review.connection, source) if not each.is_void):
            title = header.cells[profile.place]
            # Notes and sums beside a table have no heading, and fill few of its rows.
            if title or profile.filled >= 0.9 * source.row_count:
                title = title or f"number {profile.place + 1}"
                columns.setdefault(spelling(title), _Column(title)).found[name] = source, profile
    causes = {key: why for key, column in columns.items() if (why := _why_it_matters(review, column))}
    for key, (name, cause, size) in causes.items():
        table = sources[name].header.table
        ignored = ", ".join(map(in_quotes, [*table.layout.ignore, *(columns[each].title for each in causes)]))
        said = f"{name}: the column {quoted(columns[key].title)} is ignored. {cause}"
        if sources[name].header.cells[columns[key].found[name][1].place]:
            said += f" If it has no bearing on the review, add under {heading(table.title)}: ignore = [{ignored}]"
        review.findings.warn(_NAME, f"{table.title}, {columns[key].title}", said, size=size)
    return {column.title: column.codes for key, column in columns.items() if key not in causes}


def _why_it_matters(review: Review, column: _Column) -> tuple[str, str, float | None] | None:
    """Give the first file in which it does, the cause with its mend, and the money in the column."""
    for name, (source, profile) in column.found.items():
        is_money = _holds_money(column, profile)
        if is_money and restates_others(review.connection, source, profile.place):
            continue
        cause = (
            _mixture(review, column, source)
            or _meant(column, source, profile)
            or (is_money and "It holds amounts. If they count, add them into the column that they belong with.")
            or _of_cover(review, column, source, profile)
            or _of_claims(review, column, source, profile)
            or _of_changes(column, source)
        )
        if cause:
            return name, cause, sum(each.size for _, each in column.found.values()) if is_money else None
    return None


def _holds_money(column: _Column, profile: Profile) -> bool:
    if profile.numbers < 0.9 * profile.filled:
        return False
    title = re.sub(r"(?i)to[\W_]*date", "", column.title)
    words, least, most = words_of(title), profile.least, profile.most
    is_named = bool(words & _MONEY or re.search(r"amount|amt|total|[$€£]", title.casefold()))
    last = words_of(re.split(r"[\W_]+|(?<=[a-z])(?=[A-Z])", title.strip(" _()$%#"))[-1])
    is_period = profile.are_whole and any(1900 * each <= least <= most < 2200 * each for each in (1, 10, 100, 10_000))
    if words & _TIME and (is_period or profile.holds_dates or (profile.are_whole and most < 1500)):
        return False
    if (
        (words & _RATIOS and most < 1000)
        or (last if is_named else words) & _CODES
        or re.search(r"(?i)co?de?$|#", title)
    ):
        return False
    # Codes repeat, or have leading zeros, or count the rows.
    is_counter = profile.are_whole and profile.distinct > 0.8 * profile.filled and most - least < 2 * profile.filled
    is_code = (
        profile.are_padded or is_period or is_counter or (profile.are_whole and least == most and profile.distinct == 1)
    )
    return is_named or (most >= (100 if profile.are_whole else 10) and not is_code)


def _mixture(review: Review, column: _Column, source: Source) -> str | None:
    table, words, codes = source.header.table, column.words, column.codes
    are_states = bool(codes) and all(is_postal(state_code(code)) for code in codes)
    own = state_code(review.settings.state)
    if are_states and is_postal(own) and words & _MIXTURES["states"][0] and own not in map(state_code, codes):
        return f"It has {column.shown}, and the review's state is {quoted(review.settings.state)}."
    if not column.has_several or {code.casefold() for code in codes} <= _STATUSES:
        return None
    mixed = [
        what for what, (core, rest) in _MIXTURES.items() if words & core and (rest is None or words <= core | rest)
    ]
    mixed += ["states"] if are_states else ["currencies"] if {code.upper() for code in codes} <= _CURRENCIES else []
    if mixed == ["coverages"] and all(profile.numbers for _, profile in column.found.values()) and words <= {"line"}:
        # A line may be a row's number.
        mixed = mixed if len(codes) < source.row_count else []
    if not mixed:
        return None
    where, kept = heading(table.title), own if own in codes else min(codes)
    mend = f"To take one, add under {where}: keep = {inline({column.title: kept})}"
    if mixed[0] == "coverages" and "coverage" in {each.name for each in source.header.columns} - set(
        source.header.positions
    ):
        mend = f"To tell them apart, add under {where}: columns = {inline({'coverage': column.title})} {mend}"
    return f"Its {mixed[0]} {column.shown} are taken together. {mend}"


def _meant(column: _Column, source: Source, profile: Profile) -> str | None:
    """Find the column that the table lacks, and that this one is by its heading or by its codes."""
    header, cell = source.header, source.header.cells[profile.place]
    if header.ages and re.search(r"\d", cell):
        return "If it is an age, head it with the months alone."
    meant = next((ours for ours, theirs in likely_headers(header).items() if theirs == cell), "")
    spelled = set(map(spelling, column.codes))
    for each in (each for each in header.columns if each.allowed and each not in header.given and each.default):
        if spelled and spelled <= set(map(spelling, each.allowed)) and spelled != {spelling(str(each.default))}:
            meant = each.title
    # One coverage needs no name, and no figure depends on these words.
    is_idle = meant in ("reason", "label", "policy_id") or (meant in ("coverage", "part") and len(spelled) == 1)
    if not meant or is_idle:
        return None
    return f"If it is meant as {meant}, add under {heading(header.table.title)}: columns = {inline({meant: cell})}"


def _of_cover(review: Review, column: _Column, source: Source, profile: Profile) -> str | None:
    header, words = source.header, column.words
    if not header.table.has("policy_id") or header.table.name == CLAIMS:
        return None
    if column.has_several and words & {"version", "revision", "ver", "rev", "image"}:
        return "If a policy's versions each restate its premium or exposure, give only the last."
    if idle := [code for code in sorted(column.codes) if re.match(_NOT_IN_FORCE, code.casefold())]:
        return f"The rows with {listed(map(quoted, idle))} count as cover. Set keep to take only those that were."
    is_of_cover = re.search(_COVER_DATES, " ".join(words)) and not words & {"original", "orig", "first", "prior"}
    if not header.table.has("end_date") or not is_of_cover or not profile.holds_dates:
        return None
    read = [each.name for each in header.columns if each.type == "date" and each.name in header.positions]
    same = " or ".join(
        f"bool_and({cell_at(profile.place)} is not distinct from trim({identifier(name)}))" for name in read
    )
    if read and review.values(f"select {same} from {kept_rows(source)}") == [True]:
        return None
    return "It holds dates of cover. If cover starts or ends on them, give the days and the premium that were in force."


def _of_claims(review: Review, column: _Column, source: Source, profile: Profile) -> str | None:
    header = source.header
    if header.table.name != CLAIMS:
        return None
    named = {word for code in column.codes if len(code) <= 40 for word in words_of(code)}
    own = {"reserve": "indemnity_reserve_change", "recovered": "indemnity_recovered"}
    if "paid" in named and any(word in named and name not in header.positions for word, name in own.items()):
        return f"Its {column.shown} are all read as payments. Give each type of amount a column of its own."
    closed = [code for code in column.codes if code.casefold() in _CLOSED]
    reserves = [name for name in header.positions if "reserve" in name]
    if not closed or not reserves:
        return None
    reserve = " + ".join(f"coalesce({number_in(identifier(name))}, 0)" for name in reserves)
    is_closed = f"{cell_at(profile.place)} in ({', '.join(map(literal, closed))})"
    [(left, whole)] = review.connection.execute(
        f"select fsum(if({is_closed}, {reserve}, 0)), fsum(abs({reserve})) from {kept_rows(source)}"
    ).fetchall()
    if left <= 0.01 * whole:
        return None
    return f"The claims that it calls settled still have reserves of {left:,.0f}, which count. Take them down."


def _of_changes(column: _Column, source: Source) -> str | None:
    of_a_part = column.words & {"business", "territory", "class", "segment", "tier", "program", "product"}
    is_split = {"new", "renewal"} <= {word.removesuffix("s") for code in column.codes for word in words_of(code)}
    if source.header.table.has("change") and column.has_several and (of_a_part or is_split):
        return f"The changes for {column.shown} are each applied to the whole book. Give each filing's overall change."
    return None


def check_spare_codes(review: Review) -> None:
    """Find a column that holds the coverages that other tables name, in a table that names none."""
    tables = [name for name, table in review.tables.items() if table.has("coverage") and review.has(name)]
    unnamed = [(name, each) for name in tables for each in review.origins[name] if "coverage" not in each.columns]
    if not any(origin.spare for _, origin in unnamed):
        return
    known = {spelling(code) for name in tables for (code,) in review.distinct(name, "coverage")} - {"", "all"}
    for name, origin in unnamed:
        for title in (title for title, codes in origin.spare.items() if _are_among(codes, known)):
            said = f"{origin.name}: the column {quoted(title)} is ignored, though it names coverages."
            mend = f"Add under {review.heading(name)}: columns = {inline({'coverage': title})}"
            review.findings.warn(_NAME, review.subject(name, title), f"{said} {mend}")


def _are_among(codes: Collection[str], known: Collection[str]) -> bool:
    return len(known) > 1 and sum(spelling(code) in known for code in codes) > len(codes) / 2
