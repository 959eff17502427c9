"""Draws the exhibits as one HTML file that needs nothing else."""

import textwrap
from collections.abc import Iterable, Iterator
from itertools import groupby

from markupsafe import Markup

from losscost._base.warned import CAUTION, STOP

from .document import Chart, Document, Exhibit, Table
from .pages import render_page
from .report_tables import TableWriter, anchor
from .results import Results

# In the page header. The first page has it in full.
_LONGEST_COMPANY = 45
_SHARED_TABLES = {
    "Data": ("run_inputs", "run_checks"),
    "Records": ("record_reconciliation", "record_earned_premiums", "record_loss_cost_changes"),
}


def render_report(document: Document, results: Results) -> str:
    writer = TableWriter(document, results)

    is_long = document.is_long

    def folds(exhibit: Exhibit) -> Iterator[tuple[str, list[Markup | list[Chart]]]]:
        """The blocks by what they fold away under. Those under '' are always shown."""
        shown = (block for block in exhibit.blocks if isinstance(block, Chart) or (block and block.rows))
        for about, run in groupby(shown, key=lambda block: block.about if is_long else ""):
            yield about, list(blocks(exhibit, run))

    def blocks(exhibit: Exhibit, shown: Iterable[Table | Chart]) -> Iterator[Markup | list[Chart]]:
        """Charts that follow one another are set side by side."""
        for is_chart, run in groupby(shown, key=lambda block: isinstance(block, Chart)):
            if is_chart:
                yield [block for block in run if isinstance(block, Chart)]
            else:
                yield from (writer.table(exhibit, block) for block in run if isinstance(block, Table))

    def tables_of(title: str) -> list[str]:
        own = (
            f"{results.conventions.table_prefix}_{name}" for name in results.conventions.shown_in.get(title, "").split()
        )
        return [*own, *_SHARED_TABLES.get(title, ())]

    company = textwrap.shorten(results.run.get("company") or "", _LONGEST_COMPANY, placeholder="...")
    whose = [results.state, company, results.run.get("filing_number")]
    return render_page(
        "report.html",
        document=document,
        results=results,
        warnings=results.warnings(STOP, CAUTION),
        header=", ".join(filter(None, whose)),
        footer=f"{results.key.review}, {results.key.quarter}, {results.key.scenario}",
        folds=folds,
        tables_of=tables_of,
        anchor=anchor,
        selections=writer.selections(),
    )
