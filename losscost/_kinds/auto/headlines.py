"""What a run of an auto review ends with."""

from collections.abc import Sequence

from losscost._base.database import Connection
from losscost._base.paths import RunKey
from losscost._base.wording import change, filed_change
from losscost._warehouse.read import belongs_to

from .codes import line_and_coverage


def headlines(warehouse: Connection, key: RunKey) -> Sequence[tuple[str, ...]]:
    run = belongs_to(key)
    rows = warehouse.sql(f"""
        select line, coverage, indicated_change, filed_change from auto_summary
        where {run} and (not is_subtotal or (line, coverage) = ('all', 'all'))
        order by line = 'all', sum(aggregate_loss_costs) over (partition by line) desc, line,
            coverage = 'collision', coverage
    """).fetchall()
    return [("", "Indicated", "Filed")] + [
        (
            "Overall" if line == "all" else line_and_coverage(line, coverage),
            change(indicated),
            filed_change(filed),
        )
        for line, coverage, indicated, filed in rows
    ]
