"""Says a spreadsheet formula in words and signs, without the rounding and the guards that only a spreadsheet needs."""

import re
from collections import deque
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from .formulas import EMPTY, NAME, in_months

# An operator or a function with its arguments, or else a number or `[the words for a figure]`.
Tree = str | tuple["Tree", ...]

TIMES = "\N{MULTIPLICATION SIGN}"
_TOKEN = re.compile(r'""|[\w.]+|[<>]=|.')
_RANKS = {"=": 1, "<": 1, ">": 1, ">=": 1, "<=": 1, "+": 2, "-": 2, "*": 3, "/": 3, "^": 4}
_TIGHTEST = 5
_OF_MANY = ("SUM", "PRODUCT", "AVERAGE", "WEIGHTED")

# In a pattern, `n` stands for a number, `s` for a selection, and another small letter for any part of a formula.
_ONLY = {"n": re.compile(r"[\d.]+"), "s": re.compile(r"\[the selected .*")}
# In both tables, the first pattern that fits is taken.
_SIMPLER = {
    "ROUND(a,n)": "a",
    "N(a)": "a",
    "IF(TRUE,a,b)": "a",
    "IF(FALSE,a,b)": "b",
    'IF(a,b,"")': "b",
    "IF(a,b,NA())": "b",
    "IF(a=a,b,c)": "b",
    "IF(a=0,0,a*NA())": "a",
    "IF(a=0,0,a/NA())": "a",
    "IF(a=0,0,a*b)": "a*b",
    "IF(a=0,0,a/b)": "a/b",
    "IF(a=0,b,c/a)": "c/a",
    "IF(SUM(a)=0,AVERAGE(b),WEIGHTED(b,a))": "WEIGHTED(b,a)",
    "MAX(a,0)/b": "a/b",
    "MAX(0,SUM(a))": "SUM(a)",
    "1+(a-1)": "a",
    "1+a-1": "a",
    "1*a": "a",
    "a*1": "a",
    # Figures that have the same words are those of several rows.
    "a+a": "SUM(a)",
    "SUM(a)+a": "SUM(a)",
    "a*a": "PRODUCT(a)",
    "PRODUCT(a)*a": "PRODUCT(a)",
    "SUMPRODUCT(a)": "SUM(a)",
    "SUMPRODUCT(a,b)": "SUM(a*b)",
    "SUM(a*b)/SUM(b)": "WEIGHTED(a,b)",
    "a*b/b": "WEIGHTED(a,b)",
}
# `{a:3}` is put in brackets if it binds less tightly than an operator of that rank.
_WORDS = {
    f"({in_months('a')}-{in_months('b')})/12": "the years from {b} to {a}",
    "IF(a=0,b,INT(b/a)/(1/a))": "{b}, rounded down to a multiple of {a}",
    "IF(a=0,b,b/a/(1/a))": "{b}, to the nearest multiple of {a}",
    "IF(ABS(a)-b<0,0,a)": "{a}, but no change if that is less than {b} either way",
    "IF(SCOPE>MIN(SCOPE),a,b)": "{a} where those are shown; otherwise {b}",
    "IF(ISNUMBER(a),a,n)": "{a}, or else {n}",
    "IF(ISNUMBER(a),a,b)": "{a} if there is one; otherwise {b}",
    "IF(ISNUMBER(a),b,c)": "{b}; or {c} where {a} is empty",
    "IF(a=0,b,c)": "{c}; or {b} if {a} is 0",
    "IF(a>0,b,0)": "{b}; 0 unless {a} is above 0",
    "IF(a,b,c)": "{b} if {a}; otherwise {c}",
    "MAX(a,IF(b,c,0))": "{a}; at least {c} if {b}",
    "MAX(0,a)": "{a}, at least 0",
    "MAX(a,b)": "{a}, at least {b}",
    "MIN(1,a)": "{a}, at most 1",
    "MIN(a,b)": "{a}, at most {b}",
    "ROUND(a,b)": "{a}, rounded",
    "WEIGHTED(a,b)": "the mean of {a:5}, weighted by {b}",
    "GROWTH(a,b,b)": "an exponential curve fitted to {a} against {b}",
    "SUM(a)": "the sum of {a:5}",
    "PRODUCT(a)": "the product of {a:5}",
    "AVERAGE(a)": "the mean of {a:5}",
    "SQRT(a)": "the square root of {a:5}",
    "-a": "-{a:5}",
    "a+b": "{a:2} + {b:2}",
    "a-b": "{a:2} - {b:3}",
    "a*b": f"{{a:3}} {TIMES} {{b:3}}",
    "a/b": "{a:3} / {b:4}",
    "a^b": "{a:5} ^ {b:5}",
    "a=b": "{a} = {b}",
    "a>b": "{a} > {b}",
    "a>=b": "{a} is at least {b}",
}


class _Said(NamedTuple):
    text: str
    rank: int

    def __format__(self, least: str) -> str:
        return f"({self.text})" if self.rank < int(least or 0) else self.text


class _Unsayable(Exception):
    """No pattern fits a part of the formula."""


def spoken(formulas: Iterable[str], words: Callable[[str], str]) -> str:
    """Says each different thing that a column's formulas do, with `words` for each name, or nothing if it cannot."""
    trees: dict[Tree, None] = {}
    is_selectable = False
    for formula in formulas:
        tree = _simplified(tuple(_tokens(formula, words)))
        while parts := _parts("IF(ISNUMBER(s),s,a)", tree):
            tree, is_selectable = parts["a"], True
        if tree not in (EMPTY, ("NA",)):
            trees[tree] = None
    # What holds for several rows' figures also holds for one.
    covered = {tree[1] for tree in trees if isinstance(tree, tuple) and tree[0] in _OF_MANY}
    worked = [tree for tree in trees if tree not in covered and not (is_selectable and _parts("s", tree))]
    if all(_parts("s", tree) for tree in worked):
        return "selected" if trees or is_selectable else ""
    try:
        text = "; or, in some rows, ".join(_said(tree).text for tree in worked)
    except _Unsayable:
        return ""
    if is_selectable and all(_parts("n", tree) for tree in worked):
        return f"selected, or else {text}"
    return f"= {text}" + f"{';' if ',' in text else ','} unless one is selected" * is_selectable


def _tokens(formula: str, words: Callable[[str], str] = str) -> Iterable[str]:
    for position, piece in enumerate(NAME.split(formula)):
        if position % 2:
            yield "SCOPE" if piece[0] == "^" else f"[{words(piece)}]"
        else:
            yield from _TOKEN.findall(piece)


def _parsed(tokens: deque[str], node: Callable[[tuple[Tree, ...]], Tree] = tuple, rank: int = 0) -> Tree:
    tree: Tree = tokens.popleft()
    if tree == "(":
        tree, _ = _parsed(tokens, node), tokens.popleft()
    elif tree == "-":
        tree = ("NEGATIVE", _parsed(tokens, node, _TIGHTEST))
    elif tokens and tokens[0] == "(":
        arguments = []
        while tokens.popleft() != ")":
            arguments += [] if tokens[0] == ")" else [_parsed(tokens, node)]
        tree = node((tree, *(dict.fromkeys(arguments) if tree in (*_OF_MANY, "MIN") else arguments)))
    while tokens and _RANKS.get(tokens[0], 0) > rank:
        sign = tokens.popleft()
        tree = node((sign, tree, _parsed(tokens, node, _RANKS[sign])))
    return tree


@lru_cache(maxsize=256)
def _pattern(formula: str) -> Tree:
    return _parsed(deque(_tokens(formula)))


def _fits(pattern: Tree, tree: Tree, parts: dict[str, Tree]) -> bool:
    if isinstance(pattern, tuple):
        is_alike = isinstance(tree, tuple) and tree[0] == pattern[0] and len(tree) == len(pattern)
        return is_alike and all(_fits(*pair, parts) for pair in zip(pattern[1:], tree[1:], strict=True))
    if pattern in _ONLY and not (isinstance(tree, str) and _ONLY[pattern].fullmatch(tree)):
        return False
    return tree == (parts.setdefault(pattern, tree) if pattern.islower() else pattern)


def _parts(pattern: str, tree: Tree) -> dict[str, Tree]:
    """Gives what each letter of the pattern stands for, or nothing if it does not fit."""
    parts: dict[str, Tree] = {}
    return parts if _fits(_pattern(pattern), tree, parts) else {}


@lru_cache(maxsize=1024)
def _simplified(tokens: tuple[str, ...]) -> Tree:
    def filled(pattern: Tree, parts: dict[str, Tree]) -> Tree:
        return parts.get(pattern, pattern) if isinstance(pattern, str) else tuple(filled(p, parts) for p in pattern)

    def simpler(tree: Tree) -> Tree:
        for pattern, replacement in _SIMPLER.items():
            if parts := _parts(pattern, tree):
                return filled(_pattern(replacement), parts)
        return tree

    return _parsed(deque(tokens), simpler)


@lru_cache(maxsize=1024)
def _said(tree: Tree) -> _Said:
    if isinstance(tree, str) and (tree[0] == "[" or tree[0].isdigit()):
        return _Said(tree[1:-1] if tree[0] == "[" else f"{float(tree):,.15g}", _TIGHTEST)
    for pattern, words in _WORDS.items():
        if parts := _parts(pattern, tree):
            rank = _RANKS.get(str(tree[0]), _TIGHTEST if words.endswith(":5}") else 0)
            return _Said(words.format_map({name: _said(part) for name, part in parts.items()}), rank)
    raise _Unsayable
