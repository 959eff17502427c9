"""Reads the coverage, part and key of a selection."""

import re

from losscost._base.spellings import twin, unknown_code
from losscost._base.wording import listed, quoted
from losscost._engine.selections import Address
from losscost._intake.declarations.tables import respelled
from losscost._intake.levels import PLAN
from losscost._intake.review import Review
from losscost._intake.rules.look_ups import Choice, WrongAddress

from ..codes import ALL, BASES, METHODS, RECORDED_LOADS
from . import selections as scopes
from .contents import coverages_of, is_of_records, is_slip, parts_of, plans_of

_OWN_CODES = {scopes.TRIANGLE: BASES, scopes.LOSSES: BASES, scopes.METHOD: tuple(METHODS)}


class AddressReader:
    def __init__(self, review: Review) -> None:
        self._review = review
        self._coverages = coverages_of(review) | plans_of(review)
        self._levels: dict[str, set[str]] = {}
        for variable, level in review.distinct(PLAN, "variable", "level"):
            self._levels.setdefault(variable, set()).add(level)
        self._parts = {part for _, part in parts_of(review)}
        loads = {name for (name,) in review.distinct("loss_loads", "load")}
        loads |= set(RECORDED_LOADS if is_of_records(review) else ())
        categories = {name for (name,) in review.distinct("expenses", "category")}
        # Names that the actuary makes up. Those of the selections join them as they are read.
        self._names: dict[object, set[str]] = {
            **dict.fromkeys((scopes.LOAD, scopes.LOAD_HISTORY), loads),
            **dict.fromkeys((scopes.EXPENSE, scopes.CATEGORY, scopes.EXPENSE_HISTORY), categories),
            scopes.PROVISION: set(),
        }

    def __call__(self, choice: Choice) -> Address | WrongAddress:
        coverage, part, key = choice.address
        if line := choice.cells["line"]:
            return WrongAddress("line", f"{quoted(line)} is a line; a rate indication has it under coverage.")
        is_by_part = choice.declared.scope in scopes.BY_PART
        if coverage.casefold() == ALL and coverage not in self._coverages:
            coverage = ""
        if part.casefold() == ALL and not (is_by_part and part in self._parts):
            part = ""
        if part and not is_by_part:
            return WrongAddress("part", f"{choice.name} holds for a whole coverage; leave {quoted(part)} out.")
        for column, code, known in (("coverage", coverage, self._coverages), ("part", part, self._parts)):
            if code and code not in known and not self._review.broken and is_slip(code, known):
                return WrongAddress(column, unknown_code(code, known, "the data"))
        meant = self._key(choice, key)
        return meant if isinstance(meant, WrongAddress) else (coverage, part, meant)

    def _key(self, choice: Choice, key: str) -> str | WrongAddress:
        scope = choice.declared.scope
        if not key:
            wanted = scopes.NEEDS_KEY.get(scope)
            return WrongAddress("key", f"{choice.name} needs a key: {wanted}.") if wanted else ""
        if scope in _OWN_CODES:
            if (meant := respelled(key, _OWN_CODES[scope])) in _OWN_CODES[scope]:
                return meant
            return WrongAddress("key", f"{quoted(key)} is not known here; expected {listed(_OWN_CODES[scope])}.")
        if scope is scopes.YEAR:
            year = re.fullmatch(r"([0-9]{4})(\.0+)?", key)
            return year[1] if year else WrongAddress("key", f"{quoted(key)} is not {scopes.NEEDS_KEY[scope]}.")
        if scope in (scopes.VARIABLE, scopes.LEVEL):
            return self._class_key(key, scope is scopes.LEVEL) if self._review.has_whole(PLAN) else key
        if scope not in self._names:
            return WrongAddress("key", f"{choice.name} takes no key; leave {quoted(key)} out.")
        if key not in self._names[scope] and (other := twin(key, self._names[scope])):
            return WrongAddress("key", f"{quoted(key)} is {quoted(other)} elsewhere. Spell them alike.")
        self._names[scope].add(key)
        return key

    def _class_key(self, key: str, with_level: bool) -> str | WrongAddress:
        """A variable is spelled as freely as a column's heading, and a level exactly. Either may hold an = sign."""
        where = self._review.file_of(PLAN)
        if not with_level:
            if "=" in key and key not in self._levels:
                return WrongAddress("key", f"{quoted(key)} names a level; expected {listed(sorted(self._levels))}.")
            meant = respelled(key, self._levels) if key not in self._levels else key
            return meant if meant in self._levels else WrongAddress("key", unknown_code(key, self._levels, where))
        cuts = [(respelled(key[: at.start()], self._levels), key[at.end() :]) for at in re.finditer(r"\s*=\s*", key)]
        cuts = [(variable, level) for variable, level in cuts if variable in self._levels]
        for variable, level in cuts:
            if level in self._levels[variable]:
                return f"{variable}={level}"
        if cuts:
            return WrongAddress("key", unknown_code(cuts[0][1], self._levels[cuts[0][0]], where))
        expected = f"{scopes.NEEDS_KEY[scopes.LEVEL]}. The variables are {listed(sorted(self._levels), 'and')}"
        return WrongAddress("key", f"{quoted(key)} is not {expected}.")
