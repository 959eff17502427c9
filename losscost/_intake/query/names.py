"""What a query names, and what it does with each name, as DuckDB parses it."""

import json
import re
from collections.abc import Iterator
from typing import Any

from losscost._base.database import Connection, literal

from ..declarations.tables import spelling
from ..findings import Unreadable

_SORTING = ("min", "max", "least", "greatest", "arg_min", "arg_max", "min_by", "max_by")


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
        self.aliases = {spelling(node["alias"]) for node in nodes if node.get("alias")}
        self.has_star = any(node.get("class") == "STAR" for node in nodes)
        # These take columns by a pattern, or all that are left.
        stars = [node for node in nodes if node.get("class") == "STAR" and node["columns"]]
        stars += [node["star_expr"] for node in nodes if (node.get("star_expr") or {}).get("class") == "STAR"]
        self.patterns = [str(e["expr"].get("value", {}).get("value")) if e["expr"] else "" for e in stars]
        self.within = {
            function: set(map(spelling, _columns([node for node in nodes if node.get("function_name") == function])))
            for function in ("amount", "as_date")
        }
        self.has_amounts, self.has_dates = (any(e.get("function_name") == name for e in nodes) for name in self.within)
        tests = (node for node in nodes if re.fullmatch("OPERATOR_(IS(_NOT)?_NULL|COALESCE)", str(node.get("type"))))
        self.tested_for_null = _bare([child for node in tests for child in node["children"]])
        # The order in which the query's own rows come out moves no figure.
        outermost = tree["statements"][0]["node"]["modifiers"]
        idle = outermost[0].get("orders", []) if len(outermost) == 1 else []
        sorted_by = [node["expression"] for node in nodes if "null_order" in node and node not in idle]
        sorted_by += [e["children"][-1] for e in nodes if e.get("function_name") in _SORTING and e["children"]]
        compared = (node for node in nodes if re.match("COMPARE_(LESS|GREATER|(NOT_)?BETWEEN)", str(node.get("type"))))
        sorted_by += [each for node in compared for each in node.values()]
        self.sorted = _bare(sorted_by) - self.aliases

    def uses(self, heading: str) -> bool:
        by_pattern = any(re.search(each, heading, re.IGNORECASE) for each in self.patterns)
        return by_pattern or spelling(heading) in map(spelling, self.named)


def _nodes(tree: Any) -> Iterator[dict[str, Any]]:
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
