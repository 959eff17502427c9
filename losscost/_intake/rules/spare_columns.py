"""Accounts for each column that is not read. One that could move a figure stops the review until it is settled."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from losscost._base.database import identifier
from losscost._base.spellings import spelling
from losscost._base.wording import listed, quoted

from ..declarations.records import CLAIMS
from ..files.column_meanings import CLOSED, books_named, holds_dates_of_cover, holds_money
from ..files.column_profiles import Profile, cell_at, kept_rows, money_by_cell, profiles, restates_others
from ..files.header import TOTAL_LABEL
from ..files.likely_headers import likely_headers, words_of
from ..files.source import Source
from ..layouts import heading, in_quotes, inline, recipe
from ..review import Review
from ..state_codes import state_code

# What a row may be, other than what its table holds.
_NOT_OURS = r"void|quote|delet|not taken|declin|reject|supersed|withdr|disappr|flat.?c|ceded|reinsur"
_NOT_YET = r"pending|proposed|draft"
_AMOUNTS = (
    "It seems to hold amounts. If they count, add them into the column that they belong with. "
    f"{recipe('add or subtract columns')}"
)
_VERSIONS = {"version", "revision", "ver", "rev", "image"}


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

    def matching(self, pattern: str) -> list[str]:
        return [code for code in sorted(self.codes) if len(code) <= 40 and re.search(pattern, code.casefold())]


def account_for_columns(review: Review, sources: Mapping[str, Source]) -> dict[str, frozenset[str]]:
    """List the columns of a table's files that are not read, and stop for those that matter.

    Give the codes of each by its heading. One that has stopped is given with none.
    """
    columns: dict[str, _Column] = {}
    for name, source in sources.items():
        header = source.header
        shared = set(map(spelling, header.table.layout.shared))
        if spare := [quoted(cell) for cell in header.spare.values() if spelling(cell) not in shared]:
            review.findings.list_unused(f"{name}, column{'s' if spare[1:] else ''} {listed(spare, 'and', most=99)}")
        for profile in (each for each in profiles(review.connection, source) if not each.is_void):
            title = header.cells[profile.place]
            # Notes and sums beside a table have no heading, and fill few of its rows.
            is_among_ages = header.ages and header.positions[header.ages[0]] - 1 <= profile.place < header.width
            if title or is_among_ages or profile.filled >= 0.9 * source.row_count:
                title = title or f"number {profile.place + 1}"
                columns.setdefault(spelling(title), _Column(title)).found[name] = source, profile
    return {each.title: frozenset() if _stops(review, each) else each.codes for each in columns.values()}


def _stops(review: Review, column: _Column) -> bool:
    for name, (source, profile) in column.found.items():
        # A first column with no heading is the index that pandas and R write.
        is_money = holds_money(source.header.cells[profile.place] or ("" if profile.place else "index"), profile)
        if is_money and restates_others(review.connection, source, profile.place):
            continue
        cause = (
            _mixture(review, column, source)
            or _meant(column, source, profile)
            or (is_money and _AMOUNTS)
            or _of_other_rows(review, column, source, profile)
            or _of_cover(review, column, source, profile)
            or _of_claims(review, column, source, profile)
            or _of_changes(column, source)
        )
        if cause:
            table, said = source.header.table, f"{name}: the column {quoted(column.title)} is ignored. {cause}"
            if source.header.cells[profile.place]:
                ignored = ", ".join(map(in_quotes, [*table.layout.ignore, column.title]))
                said += (
                    f" If it has no bearing on the review, list it under {heading(table.title)}: ignore = [{ignored}]"
                )
            size = sum(each.size for _, each in column.found.values()) if is_money else _money_apart(review, column)
            review.findings.warn("unused_column", f"{table.title}, {column.title}", said, size=round(size, 2))
            return True
    return False


def _money_apart(review: Review, column: _Column) -> float:
    """Give the money on the rows that differ in a column from most of the others."""
    sizes: Counter[str] = Counter()
    for source, profile in column.found.values():
        if any(each.amount and each.is_scaled for each in source.header.given):
            sizes.update(money_by_cell(review.connection, source, profile.place))
    return sum(sizes.values()) - max(sizes.values(), default=0)


def _mixture(review: Review, column: _Column, source: Source) -> str | None:
    header, codes, what = source.header, column.codes, books_named(column.title, column.codes)
    # A line may be a row's number.
    is_numbering = column.words == {"line"} and len(codes) >= source.row_count and all(map(str.isdigit, codes))
    if not what or not column.has_several or is_numbering:
        return None
    where, said = heading(header.table.title), f"Its {what} {column.shown} are taken together."
    if column.words & {"loss", "accident", "occurrence", "injury"}:
        return f"{said} That is right if they are only where this book's accidents happened. Else take the book's rows."
    own = [code for code in sorted(codes) if state_code(code) == state_code(review.settings.state)]
    keep = f"add under {where}: keep = {inline({column.title: own[0] if own else '...'})}"
    if what == "coverages" and any(each.name == "coverage" for each in header.lacking):
        return f"{said} To tell them apart, {_mapping(source, 'coverage', column.title)}"
    return f"{said} {recipe('convert a currency')} Or {keep}" if what == "currencies" else f"{said} To take one, {keep}"


def _mapping(source: Source, ours: str, theirs: str) -> str:
    if source.header.table.layout.query:
        return f"have the query give {identifier(theirs)} as {ours}."
    return f"add under {heading(source.header.table.title)}: columns = {inline({ours: theirs})}"


def _meant(column: _Column, source: Source, profile: Profile) -> str | None:
    """Find the column that the table lacks, and that this one is by its heading or by its codes."""
    header, cell, where = source.header, source.header.cells[profile.place], heading(source.header.table.title)
    if header.ages and re.search(r"\d", cell):
        return "If it is an age, head it with the months alone."
    meant = next((ours for ours, theirs in likely_headers(header).items() if theirs == cell), "")
    spelled = set(map(spelling, column.codes))
    for each in (each for each in header.lacking if each.allowed and each.default):
        others = {word for word in each.allowed if word != each.default}
        if spelled and spelled <= set(map(spelling, each.allowed)) and spelled & set(map(spelling, others)):
            meant = each.title
        elif said := sorted(others & {word for code in column.codes for word in words_of(code)}):
            mend = f"add under {where}: values = {inline({each.title: said[0]})}"
            return f"It says {said[0]}, and every row is read as {each.default}. If all are {said[0]}, {mend}"
    # One coverage needs no name, and no figure depends on these words.
    is_idle = meant in ("reason", "label", "policy_id") or (meant in ("coverage", "part") and len(spelled) == 1)
    if not meant or is_idle:
        return None
    return f"If it is meant as {meant}, {_mapping(source, meant, cell)}" + f" {_AMOUNTS}" * holds_money(cell, profile)


def _of_other_rows(review: Review, column: _Column, source: Source, profile: Profile) -> str | None:
    """Find the rows that a column calls quotes, voided, ceded or the like. Those that net to nothing do no harm."""
    table = source.header.table
    codes = column.matching(f"{_NOT_OURS}|{_NOT_YET}" if table.has("change") else _NOT_OURS)
    # A query may sum the rows, and then nothing else would tell of a subtotal among them.
    codes += column.matching(f"^{TOTAL_LABEL}$") if table.layout.query else []
    if re.search(_NOT_OURS, column.title.casefold()) and column.has_several:
        codes += column.matching(r"^(y|yes|t|true|1)$")
    if not codes or len(column.codes) > 20 or table.name == "selections":
        return None
    if money := [each.name for each in source.header.amounts]:
        nets = [money_by_cell(review.connection, source, profile.place, name) for name in money]
        if abs(sum(net.get(code, 0) for net in nets for code in codes)) < 1:
            return None
    return f"The rows with {listed(map(quoted, codes))} count like the rest. Set keep to take only those that should."


def _of_cover(review: Review, column: _Column, source: Source, profile: Profile) -> str | None:
    header = source.header
    if not header.table.has("policy_id") or header.table.name == CLAIMS:
        return None
    if column.has_several and column.words & _VERSIONS and column.words <= {*_VERSIONS, "policy", "id", "seq", "term"}:
        said = "If a policy's versions each restate its premium or exposure, give only the last."
        return f"{said} {recipe('keep the last version')}"
    if not header.table.has("end_date") or not holds_dates_of_cover(column.title, profile, source.row_count):
        return None
    cell = cell_at(profile.place)
    # A day that is its row's last has been applied. One that is only some rows' first cancels them from the start.
    same = (
        f"bool_and({cell} {'=' if each.name == 'end_date' else 'is not distinct from'} trim({identifier(each.name)}))"
        for each in header.columns
        if each.type == "date" and each.name in header.positions
    )
    if review.values(f"select {' or '.join(['false', *same])} from {kept_rows(source)}") == [True]:
        return None
    return "It holds dates of cover. If cover starts or ends on them, give the days and the premium that were in force."


def _of_claims(review: Review, column: _Column, source: Source, profile: Profile) -> str | None:
    positions = source.header.positions
    if source.header.table.name != CLAIMS or len(column.codes) > 20:
        return None

    def net(name: str, codes: list[str]) -> float:
        sums = money_by_cell(review.connection, source, profile.place, name) if codes and name in positions else {}
        return sum(sums.get(code, 0) for code in codes)

    def naming(word: str) -> list[str]:
        return [code for code in column.codes if word in words_of(code)]

    # Recoveries that are negative lower the payments, as they should.
    has_recoveries = "indemnity_recovered" not in positions and net("indemnity_paid", naming("recovered")) > 0
    if has_recoveries or ("indemnity_reserve_change" not in positions and naming("reserve") and column.has_several):
        said = f"Its {column.shown} are all read as payments. Give each type of amount a column of its own."
        return f"{said} {recipe('route amounts by their type')}"
    closed = [code for code in column.codes if code.casefold() in CLOSED]
    left = sum(net(name, closed) for name in ("indemnity_reserve_change", "expense_reserve_change"))
    if left >= 1 and left > 0.001 * sum(money_by_cell(review.connection, source, profile.place).values()):
        return f"The claims that it calls settled still have reserves of {left:,.0f}, which count. Take them down."
    return None


def _of_changes(column: _Column, source: Source) -> str | None:
    of_a_part = column.words & {"business", "territory", "class", "segment", "tier", "program", "product"}
    is_split = column.matching(r"\b(new|nb)\b") and column.matching(r"\b(renew|rb\b)")
    if source.header.table.has("change") and column.has_several and (of_a_part or is_split):
        return f"The changes for {column.shown} are each applied to the whole book. Give each filing's overall change."
    return None
