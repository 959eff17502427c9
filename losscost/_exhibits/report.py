"""Draws the exhibits as one HTML file that needs nothing else, and abridges it if it is too long to open quickly."""

import re
import textwrap
from collections.abc import Iterable, Iterator
from functools import cache, partial
from itertools import groupby

from markupsafe import Markup

from losscost._base.finding import CAUTION, STOP

from .document import Chart, Document, Exhibit, Table
from .files import REPORT, WHOLE_REPORT
from .pages import render_page
from .report_tables import TableWriter, anchor
from .results import Results

# In the page header. The first page has it in full.
_LONGEST_COMPANY = 45
# In characters of HTML. A browser reads about ten million a second. An abridged report keeps its shorter exhibits.
_LONGEST_REPORT, _LONGEST_KEPT = 3_000_000, 100_000
_ID, _LINK = re.compile(r'<\w+ id="([^"]+)"'), re.compile(r'<a href="#([^"]+)"')
_SHARED_TABLES = {
    "Data": ("run_inputs", "run_checks"),
    "Records": ("record_reconciliation", "record_earned_premiums", "record_loss_cost_changes"),
}


def render_reports(document: Document, results: Results) -> dict[str, str]:
    """By the name of its file: the report, and the whole of it if that is abridged."""
    writer = TableWriter(document, results)

    is_long = document.is_long

    @cache
    def folds(exhibit: Exhibit) -> list[tuple[str, list[Markup | list[Chart]]]]:
        """The blocks by what they fold away under. Those under '' are always shown."""
        shown = (block for block in exhibit.blocks if isinstance(block, Chart) or (block and block.rows))
        runs = groupby(shown, key=lambda block: block.about if is_long else "")
        return [(about, list(blocks(exhibit, run))) for about, run in runs]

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
    render = partial(
        render_page,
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
        longest_kept=_LONGEST_KEPT,
    )
    whole = render(rest_in="")
    if len(whole) <= _LONGEST_REPORT:
        return {REPORT: whole}
    return {WHOLE_REPORT: whole, REPORT: _linked_to_whole(render(rest_in=WHOLE_REPORT))}


def _linked_to_whole(abridged: str) -> str:
    """A link to what was left out goes to the same place in the whole report."""
    kept = set(_ID.findall(abridged))
    return _LINK.sub(lambda link: link[0] if link[1] in kept else f'<a href="{WHOLE_REPORT}#{link[1]}"', abridged)
