"""The exhibits of a rate indication, in a filing's order."""

from dataclasses import replace

from losscost._exhibits.bridge import bridge_exhibit
from losscost._exhibits.document import Document
from losscost._exhibits.filing import front_matter
from losscost._exhibits.forms import cite_sources
from losscost._exhibits.kind_exhibits import KindExhibits
from losscost._exhibits.records import reconciliation
from losscost._exhibits.results import Conventions, Results

from ..bridge import BRIDGING
from ..codes import coverage_name
from ..inputs import INPUTS
from . import (
    carried,
    charges,
    credibility,
    defaults,
    development,
    impacts,
    indication,
    manual,
    multiplier,
    premium,
    rate_level,
    relativities,
    sensitivities,
    summary,
    trend,
    trend_fits,
    ultimates,
)
from .coverages import indicated, read_coverages
from .filing import FILING


def _document(results: Results) -> Document:
    coverages, plans = read_coverages(results)
    sections = {
        "Indication": [indication.exhibit(coverages), sensitivities.exhibit(coverages)],
        "Class plan": [relativities.exhibit(plans), *impacts.exhibits(plans)],
        "Premium": [premium.exhibit(coverages), rate_level.exhibit(coverages)],
        "Losses": ultimates.exhibits(coverages),
        "Development": development.exhibits(coverages),
        "Trend": [*trend.exhibits(coverages), *trend_fits.exhibits(coverages)],
        "Loads": [charges.loads(coverages)],
        "Expenses": [charges.expenses(coverages)],
        "Credibility": [credibility.exhibit(coverages)],
        "Loss cost multiplier": [multiplier.exhibit(coverages)],
        "Records": [reconciliation(results)],
        "Defaults in use": [defaults.exhibit(results)],
        "Manual pages": manual.manual_pages(coverages, plans),
    }
    bridge = bridge_exhibit(results, BRIDGING, lambda _, coverage: coverage_name(coverage))
    answer = summary.answer(results, coverages, plans)
    if bridge and len(indicated(coverages)) == 1:
        # The bridge displaces its chart, which the sensitivities have anyway.
        answer = replace(answer, chart=None)
    return cite_sources(Document(answer, bridge, front_matter(results, FILING), sections))


EXHIBITS = KindExhibits(
    _document,
    carried.CARRIED,
    Conventions(
        "rate",
        address=INPUTS.address,
        adds_lines=("loss_load", "expense_ratio", "provision"),
        unrounded="Nothing is rounded but the proposed factors, where that is selected",
    ),
)
