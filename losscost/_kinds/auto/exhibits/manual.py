"""The revised manual pages, with rates where a loss cost multiplier is selected (method, steps 11 and 12)."""

from collections.abc import Sequence
from functools import partial
from operator import itemgetter

from losscost._base.wording import dollars, readable
from losscost._exhibits.document import Column, Exhibit, Row, Rule, Table
from losscost._exhibits.formulas import called, figure, manual, selection
from losscost._exhibits.results import Results, grouped, indexed
from losscost._exhibits.styles import FILED, Style, decimals_needed, money

from ..codes import OTC_FORMS, label
from .pairs import PAIR
from .territories import index_column, revised

_PLACE = ("line", "territory", "rating_class")
_FIGURES = {
    "present": "present_loss_cost",
    "revised": "revised_loss_cost",
    "change": "loss_cost_change",
    "rate": "rate",
}


def _reviewed(coverage: str) -> str:
    return "otc" if coverage in OTC_FORMS else coverage


def _style(results: Results, line: str, coverage: str, figures: Sequence[float | None]) -> Style:
    decimals = results.selected("loss_cost_decimals", {"line": line, "coverage": _reviewed(coverage)})
    return money(decimals_needed(figures, max(0, int(decimals or 0))))


def _rate(loss_cost: str, line: str, coverage: str) -> str:
    multiplier, decimals = (selection(f"loss_cost_{n}", line, _reviewed(coverage)) for n in ("multiplier", "decimals"))
    return manual(f"{loss_cost}*{multiplier}", decimals)


class _Pages:
    """The formula behind each row of `auto_loss_costs`."""

    def __init__(self, results: Results) -> None:
        self._results = results
        self._pairs = indexed(results.rows("auto_statewide_indications"), *PAIR)
        self._indexes = {pair: index_column(results, row) for pair, row in self._pairs.items()}
        self._territories = indexed(results.rows("auto_territory_relativities"), *PAIR, "territory")

    def _decimals(self, row: Row) -> str:
        return selection("loss_cost_decimals", row["line"], _reviewed(row["coverage"]))

    def _is_hired(self, row: Row) -> bool:
        is_the_row = row["coverage"] == "liability" and itemgetter(*_PLACE)(row) == ("hired_autos", "all", "base")
        has_trucks = is_the_row and any(key[:2] == ("trucks", "liability") for key in self._territories)
        return has_trucks and self._results.selected("hired_auto_ratio", row) is not None

    def _parent(self, row: Row, name: str) -> str:
        place = row["parent_line"], row["territory"], row["rating_class"]
        return figure("manual", *place, f"{row['parent_coverage']}_{name}")

    def _derived(self, row: Row, name: str) -> str:
        if row["coverage"] == "medical_payments":
            factor = called(repr(row["parent_factor"]), "the territory's relativity")
        else:
            is_public = row["parent_line"] != row["line"]
            chosen = "public_auto_differential" if is_public else "specified_causes_relativity"
            factor = selection(chosen, row["line"], _reviewed(row["coverage"]))
        parent = self._parent(row, name)
        if row["parent_line"] != row["line"]:
            parent = called(parent, f"the {name} loss cost of {label(row['parent_line']).lower()}")
        return manual(f"{parent}*{factor}", self._decimals(row))

    def present(self, row: Row) -> str | None:
        return self._derived(row, "present") if row["parent_line"] else None

    def source(self, row: Row) -> str | None:
        pair = row["line"], _reviewed(row["coverage"])
        if self._is_hired(row):
            return figure("territories", "trucks", "liability", "underlying_loss_cost")
        if row["parent_line"]:
            return self._parent(row, "revised")
        if (*pair, row["territory"]) in self._territories:
            return figure("territories", *pair, row["territory"], self._indexes[pair])
        return figure("filed", *pair, "filed_change") if pair in self._pairs else None

    def revised(self, row: Row) -> str:
        pair, present = (row["line"], _reviewed(row["coverage"])), f"[{row['coverage']}_present]"
        if self._is_hired(row):
            filed = figure("filed", "trucks", "liability", "filed_change")
            ratio = selection("hired_auto_ratio", *pair)
            trucks = called(self.source(row), "the trucks' statewide loss cost")
            return manual(f"{trucks}*(1+{called(filed, 'their filed change')})*{ratio}", self._decimals(row))
        if row["parent_line"]:
            return self._derived(row, "revised")
        if pair not in self._pairs:
            return present
        index = str(self.source(row)) if (*pair, row["territory"]) in self._territories else "1"
        return revised(self._results, present, index, figure("filed", *pair, "filed_change"), self._decimals(row))


def loss_costs(results: Results) -> list[Exhibit]:
    pages = _Pages(results)
    exhibits = []
    for line, found in grouped(results.rows("auto_loss_costs", *PAIR), "line").items():
        rows = [
            dict(zip(_PLACE, place, strict=True))
            | {"coverages": {row["coverage"]: row for row in cells}}
            | {f"{row['coverage']}_{name}": row[column] for row in cells for name, column in _FIGURES.items()}
            for place, cells in grouped(found, *_PLACE).items()
        ]
        columns = [Column("territory", "Territory")]
        if any(row["rating_class"] != "base" for row in rows):
            columns.append(Column("rating_class", "Class", value=lambda row: readable(row["rating_class"])))
        for cells in grouped(found, "coverage").values():
            columns += _coverage_columns(results, pages, cells)
        table = Table("", columns, results.in_order(rows, "territory", "rating_class"), "manual", _PLACE)
        exhibits.append(Exhibit(label(line), f"The present and revised loss costs for {label(line).lower()}.", [table]))
    return exhibits


def _coverage_columns(results: Results, pages: _Pages, cells: Sequence[Row]) -> list[Column]:
    line, coverage = cells[0]["line"], cells[0]["coverage"]
    style = _style(
        results, line, coverage, [row[f"{name}_loss_cost"] for row in cells for name in ("present", "revised")]
    )
    column = partial(Column, group=label(coverage))

    def of_cell(rule: Rule) -> Rule:
        return lambda row: rule(row["coverages"][coverage]) if coverage in row["coverages"] else None

    present, revised = f"{coverage}_present", f"{coverage}_revised"
    formula, source = of_cell(pages.revised), of_cell(pages.source)
    unreviewed = "" if any(map(pages.source, cells)) else "as it is not reviewed"
    rate = _rate(f"[{revised}]", line, coverage)
    return [
        column(present, "Present", style, formula=of_cell(pages.present)),
        column(revised, "Revised", style, formula=formula, source=source, note=unreviewed),
        column(f"{coverage}_change", "Change", FILED, formula=f"[{revised}]/[{present}]-1", rounds=3),
        column(f"{coverage}_rate", "Rate", style, formula=rate, is_optional=True),
    ]


def garagekeepers_limits(results: Results) -> Exhibit:
    def amount(level: str) -> str:
        return dollars(int(level)) if level.isascii() and level.isdigit() and level[0] != "0" else level

    def page(number: int, cells: Sequence[Row]) -> list[Column]:
        coverage = cells[0]["coverage"]
        form = "collision" if coverage == "collision" else "specified_causes"
        base = figure("manual", "garagekeepers", "all", "base", f"{form}_revised")
        relativity = selection("comprehensive_relativity", "garagekeepers", "otc")
        start = called(base, "the revised base loss cost") + f"*{relativity}" * (coverage == "comprehensive")
        decimals = selection("loss_cost_decimals", "garagekeepers", _reviewed(coverage))
        style = _style(results, "garagekeepers", coverage, [cell["loss_cost"] for cell in cells])
        group = f"{label(coverage)}, {amount(cells[0]['deductible'])} deductible"
        name = f"loss_cost_{number}"

        def loss_cost(row: Row) -> str:
            factor = f"{row.get(f'relativity_{number}', 0):.15g}"
            return manual(f"{start}*{called(factor, 'the relativities of the basis, deductible and limit')}", decimals)

        return [
            Column(
                name,
                "Loss cost",
                style,
                formula=loss_cost,
                source=lambda row: base if name in row else None,
                group=group,
            ),
            Column(
                f"rate_{number}",
                "Rate",
                style,
                formula=_rate(f"[{name}]", "garagekeepers", coverage),
                is_optional=True,
                group=group,
            ),
        ]

    found = results.rows("auto_garagekeepers_loss_costs", "coverage", "deductible")
    columns = [Column("limit", "Limit of liability", value=lambda row: amount(row["limit_of_liability"]))]
    rows: dict[tuple[str, str], Row] = {}
    for number, cells in enumerate(grouped(found, "coverage", "deductible").values()):
        columns += page(number, cells)
        for cell in cells:
            place = {name: cell[name] for name in ("basis", "limit_of_liability")}
            figures = {f"{name}_{number}": cell[name] for name in ("loss_cost", "rate", "relativity")}
            rows.setdefault((cell["basis"], cell["limit_of_liability"]), place).update(figures)
    ordered = results.in_order(rows.values(), "basis", "limit_of_liability")
    table = Table("", columns, ordered, band=lambda row: readable(row["basis"]))
    return Exhibit("Garagekeepers by limit", "The revised loss costs by basis, deductible and limit.", [table])
