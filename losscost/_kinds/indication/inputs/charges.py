"""Expenses and loads have names of the actuary's own, and each name is charged. So none may be there twice."""

import re
from difflib import SequenceMatcher
from itertools import combinations

from losscost._base.wording import quoted
from losscost._intake.review import Review
from losscost._intake.rules.look_ups import LookUps

from . import selections as scopes

# Each word, after the others that are used for it. The last are words that say nothing.
_SAME = {
    word: meaning
    for meaning, words in {
        "commission": "comm",
        "general": "gen ga overhead admin administration administrative",
        "acquisition": "acq",
        "tax": "taxe tlf",
        "fee": "license licence",
        "unallocated": "ulae ao aoe",
        "adjustment": "lae adjusting",
        "catastrophe": "cat",
        "profit": "contingencie contingency",
        "": "and of expense exp ratio load provision cost other premium loss agent",
    }.items()
    for word in words.split()
}
# As in "unallocated adjustment expense", "taxes, licenses and fees" and "commission and brokerage".
_GOES_WITH = {"unallocated": "adjustment", "tax": "fee", "commission": "brokerage"}
_TOTAL = r"(all|(grand|sub)?[\W_]*total)([\W_]+(underwriting[\W_]+)?expenses?)?"


def check_charges(review: Review, asked: LookUps) -> None:
    # By coverage, each charge's part, name and sort. Adjustment expense may be given as a load or as an expense.
    charges: dict[str, set[tuple[str, str, str]]] = {}
    for what, scope in (("expense", scopes.EXPENSE), ("load", scopes.LOAD), ("load", scopes.LOAD_HISTORY)):
        for coverage, part, name in asked.by_scope[scope]:
            charges.setdefault(coverage, {("", "profit", "provision for")}).add((part, name, what))
    pairs = {
        (first[1:], second[1:])
        for each in charges.values()
        for first, second in combinations(sorted(each), 2)
        if not first[0] or first[0] == second[0]
    }
    for (first, one), (second, other) in sorted(pairs):
        has_total = one == other and any(re.fullmatch(_TOTAL, name.casefold()) for name in (first, second))
        if has_total or _may_be_one(first, second):
            review.findings.warn(
                "charged_twice",
                f"{first} and {second}",
                f"The {one} {quoted(first)} and the {other} {quoted(second)} are both charged. A selection replaces a "
                "history only under the same name.",
            )


def _may_be_one(first: str, second: str) -> bool:
    one, other = _meaning(first), _meaning(second)
    if not one or not other:
        return False
    is_apart = one[0] != other[0] or re.search(r"\d|\bnon\b", f"{one} {other}")
    is_slip = not is_apart and SequenceMatcher(None, one, other).ratio() > 0.9
    return one == other or is_slip or {one, other} == {"adjustment", "unallocated"}


def _meaning(name: str) -> str:
    words = (
        word.removesuffix("s") if word != "loss" else word
        for word in re.findall(r"non|[^\W_]+", name.casefold().replace("&", ""))
    )
    found = {_SAME.get(word, word) for word in words} - {""}
    return " ".join(sorted(found - {_GOES_WITH.get(word) for word in found}))
