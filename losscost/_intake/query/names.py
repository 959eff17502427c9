"""What a query names, and what it does with each name, as DuckDB parses it."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from losscost._base.database import Connection, literal
from losscost._base.spellings import spelling

from ..findings import Unreadable

_SORTING = ("min", "max", "least", "greatest", "arg_min", "arg_max", "min_by", "max_by")

Node = dict[str, Any]


class Names:
    """`named` has the columns as they are typed, and the other sets have spellings. `within` is by function."""

    def __init__(self, connection: Connection, query: str) -> None:
        [(text,)] = connection.execute(f"select json_serialize_sql({literal(query)})").fetchall()
        tree = json.loads(text)
        if tree.get("error_type") == "parser":
            raise Unreadable(f"cannot be run: {tree['error_message']}.")
        if len(tree.get("statements", ())) != 1:
            raise Unreadable("must be one select, such as select * from file. A pivot must list its values with in.")
        nodes, self.named = list(_nodes(tree)), _columns(tree)
        made = [(node["alias"], node) for node in nodes if node.get("alias") and "class" in node]
        made += [(each["key"], each["value"]) for node in nodes for each in node.get("replace_list", ())]
        renamed = (each for node in nodes for each in node.get("rename_list", ()))
        made += [(each["value"], {"column_names": [each["key"]["column"]]}) for each in renamed]
        self.aliases = {spelling(name) for name, _ in made}
        self.has_star = any(node.get("class") == "STAR" for node in nodes)
        # These take columns by a pattern, or all that are left.
        stars = [node for node in nodes if node.get("class") == "STAR" and node["columns"]]
        stars += [node["star_expr"] for node in nodes if (node.get("star_expr") or {}).get("class") == "STAR"]
        self.patterns = [str(e["expr"].get("value", {}).get("value")) if e["expr"] else "" for e in stars]
        self.within = {
            function: set(map(spelling, _columns([node for node in nodes if node.get("function_name") == function])))
            for function in ("amount", "as_date")
        }
        self.has_dates = any(node.get("function_name") == "as_date" for node in nodes)
        tests = [node for node in nodes if re.fullmatch("OPERATOR_(IS(_NOT)?_NULL|COALESCE)", str(node.get("type")))]
        self.tested_for_null = _bare([child for node in tests for child in node["children"]])
        for first, *rest in (node["children"] for node in tests if node["type"] != "OPERATOR_IS_NOT_NULL"):
            if first.get("function_name") == "amount" and (not rest or _columns(rest)):
                raise Unreadable("tests amount() for null, but it is 0 for an empty cell. Test the column itself.")
        self.sorted = _sorted(tree["statements"][0]["node"], nodes, made)

    def uses(self, heading: str) -> bool:
        # DuckDB says what is wrong with a pattern.
        with suppress(re.error):
            return spelling(heading) in map(spelling, self.named) or any(re.search(e, heading) for e in self.patterns)
        return False


def _sorted(query: Node, nodes: list[Node], made: list[tuple[str, Node]]) -> set[str]:
    """Give the columns that are sorted or compared as they stand, under their own names or others."""
    # The order in which the query's own rows come out moves no figure.
    idle = query["modifiers"][0].get("orders", []) if len(query["modifiers"]) == 1 else []
    sorted_by = [node["expression"] for node in nodes if "null_order" in node and node not in idle]
    sorted_by += [node["children"][-1] for node in nodes if node.get("function_name") in _SORTING and node["children"]]
    compared = (node for node in nodes if re.match("COMPARE_(LESS|GREATER|(NOT_)?BETWEEN)", str(node.get("type"))))
    names = _bare(sorted_by + [each for node in compared for each in node.values()])
    # An inner select may give a column that it has read under the column's own name.
    inner = [(spelling(name), node) for name, node in made if node not in query.get("select_list", ())]
    is_read = re.compile(r"'function_name': '(amount|as_date|strptime)'|'class': 'CAST'").search
    names -= {name for name, node in inner if is_read(str(node)) and node.get("function_name") not in _SORTING}
    for _ in made:
        names |= _bare([node for name, node in made if spelling(name) in names])
    return names


def _nodes(tree: Any) -> Iterator[Node]:
    if isinstance(tree, dict):
        yield tree
    for branch in tree.values() if isinstance(tree, dict) else tree if isinstance(tree, list) else ():
        yield from _nodes(branch)


def _columns(tree: Any) -> list[str]:
    found = []
    for node in _nodes(tree):
        found += [*node.get("column_names", ())[-1:], *node.get("exclude_list", ()), *node.get("using_columns", ())]
        found += [each["key"]["column"] for each in node.get("rename_list", ())]
        if node.get("unpivot_names") and "entries" in node:
            found += [str(each.get("value")) for entry in node["entries"] for each in entry["values"]]
    return found


def _bare(nodes: list[Any]) -> set[str]:
    """Those that are just a column."""
    return {spelling(node["column_names"][-1]) for node in nodes if isinstance(node, dict) and "column_names" in node}
