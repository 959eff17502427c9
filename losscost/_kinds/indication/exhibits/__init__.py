"""The exhibits of a rate indication, in a filing's order."""

from dataclasses import replace

from losscost._exhibits.bridge import bridge_exhibit
from losscost._exhibits.document import Document
from losscost._exhibits.filing import front_matter
from losscost._exhibits.forms import with_bases
from losscost._exhibits.kind_exhibits import KindExhibits
from losscost._exhibits.records import reconciliation
from losscost._exhibits.results import Conventions, Results

from ..codes import coverage_name
from ..inputs import INPUTS
from . import (
    charges,
    credibility,
    defaults,
    development,
    impacts,
    indication,
    manual,
    multiplier,
    next_inputs,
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

_SHOWN_IN = {
    "Indication": "indications sensitivities experience assumptions cautions coverages",
    "Class plan": "relativities base_rates class_experience rating_factors policies policy_impacts "
    "policy_movers impact_bands impact_summary",
    "Premium": "premiums levels later_changes level_shares yearly_experience",
    "Losses": "losses projected_losses ultimate_losses ultimate_weights",
    "Development": "development_factors link_ratios link_ratio_averages tail_fits triangles",
    "Trend": "part_assumptions loss_trend_factors trend_fits trend_points experience_fits",
    "Loads": "loads load_history provisions",
    "Expenses": "expenses expense_history",
    "Defaults in use": "defaults",
}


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
    bridge = bridge_exhibit(results, lambda _, coverage: coverage_name(coverage))
    answer = summary.answer(results, coverages, plans)
    if bridge and len(indicated(coverages)) == 1:
        # The bridge displaces its chart, which the sensitivities have anyway.
        answer = replace(answer, chart=None)
    return with_bases(Document(answer, bridge, front_matter(results, FILING), sections), results)


EXHIBITS = KindExhibits(
    _document,
    next_inputs.CARRIED,
    Conventions(
        "rate",
        address=INPUTS.address,
        shown_in=_SHOWN_IN,
        adds_lines=("loss_load", "expense_ratio", "provision"),
        unrounded="Nothing is rounded but the proposed factors, where that is selected",
    ),
)
