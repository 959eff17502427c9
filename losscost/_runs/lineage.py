"""One kind's graph, cut down to what an actuary knows by name: its files, its Python steps and its result tables."""

from functools import cache

import yaml

from losscost._exhibits.lineage import Node
from losscost._intake.declarations.tables import RECORDS
from losscost._kinds.kind import Kind
from losscost._models.templates import Templates, models_of


def lineage(kind: Kind, form: str) -> dict[str, Node]:
    """By table. The selections reach nearly every step, so they are left out, and so is an edge that others imply."""
    templates = Templates({"kind": kind.name, "form": form})
    models = models_of(kind.word, form == RECORDS)
    reads = {name: templates.tables_read(name) for name in models}
    forms = [form] if form == RECORDS else [form, *kind.inputs.other_forms]
    shown = {
        f"raw.{table.name}": ("input", table.help)
        for table in kind.inputs.tables[1:]
        if any(map(table.is_read_by, forms)) and not table.stands_for
    }
    for step in kind.iterated():
        reads |= {f"iterated.{table}": list(step.reads) for table in step.writes}
        shown |= {f"iterated.{table}": ("python", "Worked out by iteration.") for table in step.writes}
    for name, path in models.items():
        if "marts" in path.parts[-4:] and path.parts[-3:-1] != ("marts", "shared"):
            [described] = yaml.safe_load(path.with_suffix(".yml").read_text(encoding="utf-8"))["models"]
            shown[name] = "result", described["description"]

    @cache
    def upstream(table: str) -> frozenset[str]:
        parents = reads.get(table, [])
        return frozenset(shown.keys() & set(parents)).union(*map(upstream, parents))

    used = {name for name in shown if upstream(name)}
    used = used.union(*map(upstream, used))
    return {
        name: Node(*shown[name], sorted(upstream(name).difference(*map(upstream, upstream(name)))))
        for name in sorted(used)
    }
