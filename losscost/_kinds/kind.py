"""What a kind of review must provide. Shared code asks it for these, and never asks which kind it is."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from losscost._base.database import Connection
from losscost._base.paths import RunKey
from losscost._bridge.steps import Bridging
from losscost._engine.iterated import Iterated
from losscost._exhibits.kind_exhibits import KindExhibits
from losscost._intake.kind_inputs import KindInputs

from .carried_figures import Carried


@dataclass(frozen=True, eq=False)
class Kind:
    """What takes no arguments imports on first use, since `losscost check` should not wait for pandas."""

    inputs: KindInputs
    title: str
    iterated: Callable[[], Sequence[Iterated]]
    # What a run ends with: a row of headings, then a name and its figures on each row.
    headlines: Callable[[Connection, RunKey], Sequence[Sequence[str]]]
    # The result tables that those are read from.
    headline_tables: tuple[str, ...]
    # A query of every stored run's review, quarter and scenario, and its overall change as indicated and as adopted.
    overall: str
    # What the kind calls the change that it adopts.
    adopted: str
    # The first of these that has rows is the result table to look at first.
    summary_tables: tuple[str, ...]
    # The result table, and its key, that `what_ifs/NAME_published.csv` is compared with.
    what_if_table: tuple[str, tuple[str, ...]]
    bridging: Callable[[], Bridging]
    exhibits: Callable[[], KindExhibits]
    # Fills a folder with a book of about so many rows, whose records reach to a day.
    simulate: Callable[[Path, int, date], None]
    # By form: the tables and selections that a blank review starts with, beyond those that are declared as needed.
    blank: Mapping[str, tuple[str, ...]]
    carried: Sequence[Carried] = ()

    def idle_stages(self, tables: Collection[str]) -> set[str]:
        """Those that have no work in a review of these input tables, and so are not announced."""
        idle = (step for step in self.iterated() if step.idle_without and step.idle_without not in tables)
        return {stage for step in idle for stage in (step.stage, step.prepared_in)}

    @property
    def sample(self) -> Path:
        return self.inputs.sample

    @property
    def name(self) -> str:
        return self.inputs.name

    @property
    def word(self) -> str:
        return self.inputs.word
