"""A review whose tables have been read. Any what-if can be laid over it, without reading its files again."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from losscost._base.finding import Acceptance, Finding, what_if_mark
from losscost._base.lack_of_memory import naming_a_lack_of_memory
from losscost._base.paths import WHAT_IF_PREFIX

from .declarations.layout import AS_DECLARED
from .declarations.records import LOSS_RUNS
from .declarations.tables import Column
from .files.folder import Strays, name_in, report_strays
from .files.opening import TypedRows
from .findings import Findings
from .kind_inputs import KindInputs
from .review import InputFile, Review
from .rules.claims import DATE_CORRECTED
from .rules.selection_rows import Layer, selections_read, settle_selections
from .rules.selection_use import check_use
from .settings import Settings
from .table_reader import TableReader
from .workspace import naming_unreadable, raw_workspace

WhatIf = Path | TypedRows


@dataclass(frozen=True)
class Inputs:
    """What was read, beside the tables themselves."""

    kind: KindInputs
    settings: Settings
    files: list[InputFile]
    warnings: list[Finding]
    unused: list[str]
    rating_variables: int
    has_loss_runs: bool

    @property
    def has_corrected_dates(self) -> bool:
        return any(each.name == DATE_CORRECTED for each in self.warnings)


@dataclass(frozen=True)
class Intake:
    """It never changes, though `raw.selections` does. `layers` has the review's selections, and then each what-if's."""

    folder: Path
    kind: KindInputs
    review: Review
    files: list[InputFile]
    selection_columns: Mapping[str, Column]
    layers: tuple[Layer, ...]
    strays: Strays
    accepted: Mapping[str, Acceptance]
    report_leftovers: Callable[[Review], None]
    what_ifs: tuple[WhatIf, ...] = ()

    def with_what_if(self, what_if: WhatIf | None) -> "Intake":
        """Read a what-if's rows, and give the review with those as its last layer."""
        if what_if is None:
            return self
        review, table = self._copy_of_review(), replace(self.kind.tables[0], may_be_empty=False, layout=AS_DECLARED)
        earlier = review.origins.pop("selections", [])
        shown = name_in(self.folder, what_if) if isinstance(what_if, Path) else what_if.name
        with (
            naming_unreadable(self.folder),
            raw_workspace(review.connection, {table.name: self.selection_columns}) as scratch,
        ):
            read = TableReader(review, table, self.selection_columns, scratch).read({shown: what_if})
            layer = selections_read(review)
        # A run has at most one what-if. A draft's later ones are numbered, since they may all have one name.
        name = WHAT_IF_PREFIX + what_if.name + (f" ({len(self.layers)})" if self.what_ifs else "")
        files = [*self.files, *(replace(review.as_kept(table, file), name=name) for file in read)]
        review.origins["selections"] = [*earlier, *review.origins.get("selections", [])]

        # A stop that is accepted for one what-if alone is open again under a what-if that is laid over that one.
        mark = what_if_mark(what_if.stem if isinstance(what_if, Path) else what_if.name)
        own = {key.removesuffix(mark): line for key, line in self.accepted.items() if key.endswith(mark)}
        review.settings = replace(review.settings, accepted={**self.accepted, **own})
        return replace(
            self, review=review, files=files, layers=(*self.layers, layer), what_ifs=(*self.what_ifs, what_if)
        )

    @naming_a_lack_of_memory()
    def settle(self) -> Inputs:
        """Put the selections in force into `raw.selections`, and check them. One error reports every mistake."""
        review = self._copy_of_review()
        findings = review.findings
        report_strays(self.strays, findings, [each for each in self.what_ifs if isinstance(each, Path)])
        with naming_unreadable(self.folder):
            check_use(review, self.kind, settle_selections(review, self.kind, self.layers))
        self.report_leftovers(review)
        findings.raise_mistakes(str(self.folder))
        has_loss_runs = any(table.called == LOSS_RUNS for table in review.tables.values())
        found = findings.warnings, findings.unused
        return Inputs(self.kind, review.settings, self.files, *found, len(review.variables), has_loss_runs)

    def _copy_of_review(self) -> Review:
        review, findings = self.review, Findings()
        findings.log, findings.accepted = [*review.findings.log], review.settings.accepted
        return replace(review, findings=findings, origins={**review.origins}, broken={*review.broken})
