"""Expenses and loads have names of the actuary's own, and each name is charged. So none may be there twice."""

import re
from difflib import SequenceMatcher
from itertools import combinations

from losscost._intake.findings import quoted
from losscost._intake.review import Review
from losscost._intake.rules.look_ups import LookUps

from . import selections as scopes

# Each word, after the others that are used for it. The last are words that say nothing.
_SAME = {
    word: meaning
    for meaning, words in {
        "commission": "comm brokerage",
        "general": "gen overhead admin administration administrative",
        "acquisition": "acq",
        "tax": "taxe tlf",
        "fee": "license licence",
        "unallocated": "ulae ao aoe",
        "adjustment": "lae adjusting",
        "catastrophe": "cat",
        "": "and of expense exp ratio load provision cost other premium loss agent",
    }.items()
    for word in words.split()
}
_TOTAL = r"(all|(grand|sub)?[\W_]*total)([\W_]+(underwriting[\W_]+)?expenses?)?"


def check_charges(review: Review, asked: LookUps) -> None:
    for what, scopes_of in (("expenses", [scopes.EXPENSE]), ("loads", [scopes.LOAD, scopes.LOAD_HISTORY])):
        names: dict[tuple[str, str], set[str]] = {}
        for coverage, part, name in (each for scope in scopes_of for each in asked.by_scope[scope]):
            names.setdefault((coverage, part), set()).add(name)
        pairs = {pair for each in names.values() for pair in combinations(sorted(each), 2)}
        for first, second in sorted(pair for pair in pairs if _may_be_one(*pair)):
            review.findings.warn(
                "charged_twice",
                f"{first} and {second}",
                f"The {what} {quoted(first)} and {quoted(second)} are both charged. A selection replaces a history "
                "only under the same name.",
            )


def _may_be_one(first: str, second: str) -> bool:
    if any(re.fullmatch(_TOTAL, name.casefold()) for name in (first, second)):
        return True
    one, other = _meaning(first), _meaning(second)
    if not one or not other:
        return False
    is_near = not re.search(r"\d", one + other) and SequenceMatcher(None, one, other).ratio() >= 0.92
    return one == other or (is_near and {one, other} != {"allocated", "unallocated"})


def _meaning(name: str) -> str:
    words = (word.removesuffix("s") if word != "loss" else word for word in re.findall(r"[^\W_]+", name.casefold()))
    found = {_SAME.get(word, word) for word in words} - {""}
    # As in "unallocated adjustment expense" and "taxes, licenses and fees".
    found -= {"adjustment"} if "unallocated" in found else {"fee"} if "tax" in found else set()
    return " ".join(sorted(found))
