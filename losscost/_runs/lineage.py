"""One kind's graph, cut down to what an actuary knows by name: its files, its Python steps and its result tables."""

from losscost._engine.compiler import compiler_with
from losscost._engine.plan import upstream
from losscost._engine.project import SHARED, models, models_of
from losscost._exhibits.lineage import Node
from losscost._intake.declarations.tables import RECORDS
from losscost._kinds.kind import Kind


def lineage(kind: Kind, form: str) -> dict[str, Node]:
    """Give each table's node. The selections, which reach nearly all, are left out, like edges that others imply."""
    compiler = compiler_with(kind=kind.name, form=form)
    reads = {name: compiler.model(name).reads for name in models_of(kind.word, form == RECORDS)}
    forms = [form] if form == RECORDS else [form, *kind.inputs.other_forms]
    shown = {
        f"raw.{table.name}": ("input", table.help)
        for table in kind.inputs.tables[1:]
        if any(map(table.is_read_by, forms)) and not table.stands_for
    }
    for name, model in ((name, models()[name]) for name in reads):
        if model.is_mart and model.folders != ("marts", SHARED):
            shown[name] = "result", model.declared["description"]
    for step in kind.iterated():
        reads |= dict.fromkeys(step.tables, step.reads)
        shown |= dict.fromkeys(step.tables, ("python", "Worked out by iteration."))
    above = {name: shown.keys() & upstream(reads.get(name, ()), lambda table: reads.get(table, ())) for name in shown}
    used = {each for name in shown if above[name] for each in (name, *above[name])}
    return {
        name: Node(*shown[name], sorted(above[name].difference(*(above[each] for each in above[name]))))
        for name in sorted(used)
    }
