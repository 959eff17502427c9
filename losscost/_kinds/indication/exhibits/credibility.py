"""Credibility and its complement (method, step 6)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from losscost._exhibits.document import Exhibit
from losscost._exhibits.forms import Line, form
from losscost._exhibits.formulas import EMPTY, called, given_or, span, weighted_mean
from losscost._exhibits.styles import CHANGE, COUNT, PERCENT

from .coverages import YEARS, Coverage, for_each, indicated
from .indication import of_indication
from .premium import of_year
from .trend import loss_trend, premium_trend
from .ultimates import projected


def exhibit(coverages: Sequence[Coverage]) -> Exhibit:
    return for_each(
        "Credibility",
        "How much weight a coverage's own experience takes, and what takes the rest.",
        indicated(coverages),
        lambda each: [form(each.title(), "credibility", [each.code], [*_credibility(each), *_complement(each)])],
    )


def _selected_or(coverage: Coverage, name: str, line: Line) -> Line:
    chosen = coverage.chosen(name)
    note = line.note * (coverage.selected(name) is None)
    return replace(line, formula=given_or(chosen, line.formula or EMPTY), source=chosen, note=note)


def _credibility(coverage: Coverage) -> Iterator[Line]:
    found = coverage.indication
    rule, note = "1", "as there is no claim count"
    if found["claims"] is not None:
        counts = [of_year(row, "claims") for row in coverage.rows("rate_experience", "year_ending")]
        yield Line("claims", "Claims in the years used", COUNT, found["claims"], "+".join(counts), counts[0])
        yield coverage.line("full_credibility_claims", "Claims for full credibility", COUNT)
        rule, note = "MIN(1,SQRT([claims]/[full_credibility_claims]))", ""
    yield _selected_or(
        coverage, "credibility", Line("credibility", "Credibility", PERCENT, found["credibility"], rule, note=note)
    )


def _projected_loss_trend(coverage: Coverage) -> str:
    cells = [loss_trend(part, "projected_loss_trend") for part in coverage.parts]
    if len(cells) == 1:
        return cells[0]
    trends = [called(cell, "the projected trend") for cell in cells]
    years = (coverage.rows("rate_projected_losses", "year_ending", part=part["part"]) for part in coverage.parts)
    sizes = [f"MAX(0,SUM({span([projected(row, 'projected_losses') for row in rows])}))" for rows in years]
    return f"IF({'+'.join(sizes)}=0,AVERAGE({span(trends)}),{weighted_mean(trends, sizes)})"


def _complement(coverage: Coverage) -> Iterator[Line]:
    found, assumed = coverage.indication, coverage.assumptions
    name = f"complement_{assumed['indication_method']}"
    heading = f"Complement, as a {coverage.measure}"
    if found["indicated_change"] is None:
        if found["complement_losses"] is not None:
            yield _selected_or(
                coverage, name, Line("complement_losses", heading, coverage.per_base, found["complement_losses"])
            )
        return
    yield coverage.line("prior_indicated_change", "Change that the last review indicated", CHANGE)
    yield coverage.line("prior_selected_change", "Change that was taken", CHANGE)
    yield Line(
        "loss_trend",
        "Projected loss trend",
        CHANGE,
        found["projected_loss_trend"],
        _projected_loss_trend(coverage),
        loss_trend(coverage.parts[0], "projected_loss_trend"),
        "of each part" * (len(coverage.parts) > 1),
    )
    source = premium_trend(coverage, "projected_premium_trend")
    yield Line("premium_trend", "Projected premium trend", CHANGE, assumed["projected_premium_trend"], source=source)
    since = f"from {assumed['prior_effective_date']} to the new rates"
    yield Line("years", "Years that present rates will have run", YEARS, assumed["years_since_prior"], note=since)
    trended = Line(
        "complement_change",
        "Complement, as a change",
        CHANGE,
        found["complement_change"],
        "(1+[prior_indicated_change])/(1+[prior_selected_change])*((1+[loss_trend])/(1+[premium_trend]))^[years]-1",
    )
    yield _selected_or(coverage, "complement_change", trended)
    permissible = called(of_indication(coverage, "permissible"), "the share left for losses and fixed expense")
    fixed, provisions = (of_indication(coverage, each) for each in ("fixed_expense", "provisions"))
    present = "" if coverage.is_loss_ratio else "*" + of_indication(coverage, "average_premium")
    losses = Line(
        "complement_losses",
        heading,
        coverage.per_base,
        found["complement_losses"],
        f"(1+[complement_change]){present}*{permissible}-{fixed}-{provisions}",
    )
    yield _selected_or(coverage, name, losses)
