"""Whether the tables are all of one book, by what their unused columns and the setting `keep` say of it."""

from collections.abc import Iterator

from losscost._base.spellings import spelling
from losscost._base.wording import listed, quoted

from ..files.column_meanings import books_named
from ..layouts import inline
from ..review import Review
from ..settings import SETTINGS_FILE
from ..state_codes import is_postal, state_code


def check_one_book(review: Review) -> None:
    _check_books(review)
    _check_coverages(review)


def _columns(review: Review) -> Iterator[tuple[str, str, frozenset[str]]]:
    """Give a table, one of its columns that is not read, and the codes on the rows that are."""
    for name in filter(review.has, review.tables):
        yield from ((name, title, frozenset(codes)) for title, codes in review.layout(name).keep.items())
        yield from ((name, title, codes) for title, codes in review.origins[name][0].spare.items())


def _check_books(review: Review) -> None:
    found: dict[str, dict[str, frozenset[str]]] = {}
    for table, title, codes in _columns(review):
        what, spelled = books_named(title, codes), frozenset(map(state_code, codes))
        # A state may be a number in one system and letters in another.
        if what in ("currencies", "companies") or (what == "states" and all(map(is_postal, spelled))):
            found.setdefault(f"{what} in {spelling(title)}" if what == "companies" else what, {})[table] = spelled
    if is_postal(own := state_code(review.settings.state)) and "states" in found:
        # A review may pool other states with its own.
        pooled = next((codes for codes in found["states"].values() if own in codes), frozenset([own]))
        found["states"][SETTINGS_FILE] = pooled
    for what, by_table in found.items():
        if len(set(by_table.values())) > 1:
            has = (f"{review.subject(name)} has {listed(sorted(codes), 'and')}" for name, codes in by_table.items())
            named = " ".join(sorted(frozenset[str]().union(*by_table.values())))
            said = f"The tables differ in their {what}: {'; '.join(has)}."
            review.findings.warn("different_books", f"{what} {named}", said)


def _check_coverages(review: Review) -> None:
    """Find a column that holds the coverages that other tables name, in a table that names none."""
    tables = [name for name, table in review.tables.items() if table.has("coverage") and review.has(name)]
    unnamed = [(name, each) for name in tables for each in review.origins[name] if "coverage" not in each.columns]
    if not any(origin.spare for _, origin in unnamed):
        return
    known = {spelling(code) for name in tables for (code,) in review.distinct(name, "coverage")} - {"", "all"}
    for name, origin in unnamed if len(known) > 1 else ():
        for title, codes in origin.spare.items():
            if sum(spelling(code) in known for code in codes) > len(codes) / 2:
                said = f"{origin.name}: the column {quoted(title)} is ignored, though it names coverages."
                mend = f"Add under {review.heading(name)}: columns = {inline({'coverage': title})}"
                review.findings.warn("unused_column", review.subject(name, title), f"{said} {mend}")
