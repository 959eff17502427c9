"""`losscost.draft`: a review's figures in memory, with nothing published."""

import os
import shutil
import tempfile
import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path

import pandas as pd
import pyarrow as pa

from losscost._base.database import Connection, connect
from losscost._base.machine import collecting_rarely
from losscost._base.paths import Home
from losscost._bridge.stored import BRIDGES
from losscost._runs.bridges import bridges_of_unpublished
from losscost._runs.evaluation import Evaluation, Kept
from losscost._runs.headlines import Headlines, draft_headlines
from losscost._runs.snapshot import Unpublished, published_rows

from .arguments import WhatIf, read_what_if, request_for
from .result import Printable, Tables
from .stopping import stopping_on_ctrl_c


def draft(
    review: str | os.PathLike[str], quarter: str | None = None, home: str | os.PathLike[str] | None = None
) -> "Draft":
    """Work out a review's figures and findings as a run would, and publish nothing.

    The files are read once. The home is only read, for the findings that compare the review with stored runs.

    Args:
        review: The review's folder.
        quarter: Such as "2026Q2". By default, the review's own.
        home: The folder that holds the warehouse. By default $LOSSCOST_HOME, or else ./losscost_home.

    Returns:
        A draft, with `tables`, `warnings` and `what_if`. It has its figures even while a stop is open.

    Raises:
        ReviewError: For a mistake in the files or the arguments, or a failed check.
    """
    request, database = request_for(review, quarter, home), _Database()
    with database.turn():
        return Draft(database, Evaluation(database.connection, Home.at(home), request, kept=Kept()))


class _Database:
    """The database that a draft and its what-ifs share. It is in memory, and spills to a temporary folder."""

    def __init__(self) -> None:
        spill = Path(tempfile.mkdtemp(prefix="losscost-draft-"))
        self.connection, self._lock = connect(spill_to=spill), threading.Lock()
        weakref.finalize(self, _discard, self.connection, spill)

    @contextmanager
    def turn(self) -> Iterator[None]:
        with self._lock, collecting_rarely(), stopping_on_ctrl_c():
            yield


def _discard(connection: Connection, spill: Path) -> None:
    connection.close()
    shutil.rmtree(spill, ignore_errors=True)


class Draft(Printable):
    """A review's result `tables` and its `warnings`, which have the rows that a run would publish. It never changes."""

    def __init__(self, database: _Database, evaluation: Evaluation) -> None:
        evaluation.evaluate()
        self._database, self._evaluation = database, evaluation
        self._intake, self._request = intake, request = evaluation.intake, evaluation.request

        def fetch_view(name: str) -> pa.Table:
            with database.turn():
                # Another what-if may have had the database since.
                evaluation.take(intake, request)
                evaluation.evaluate()
                return published_rows(evaluation, name)

        rows, key = Unpublished(evaluation, fetch_view=fetch_view), evaluation.key
        bridges = cache(lambda: bridges_of_unpublished(evaluation.home, request.folder, key, rows))
        self.tables = Tables(rows, {BRIDGES.name: bridges})
        self._rows, self._key = rows, key

    def what_if(self, selections: WhatIf | None) -> "Draft":
        """Give a draft with these selections laid over this one's. Only what they reach is worked out again.

        >>> draft.what_if([{"name": "loss_trend", "value": 0.07}]).tables["rate_indications"]

        Args:
            selections: Rows with the columns of `selections.csv`: a path, a DataFrame or a list of dicts.

        Raises:
            ReviewError: For a mistake in the selections, or a failed check. This draft can still be used.
        """
        what_if = None if selections is None else read_what_if(selections)
        if what_if is None:
            return self
        with self._database.turn():
            self._evaluation.take(self._intake.with_what_if(what_if), replace(self._request, what_if=what_if))
            return Draft(self._database, self._evaluation)

    @property
    def warnings(self) -> pd.DataFrame:
        return self.tables["run_warnings"]

    def _headlines(self) -> Headlines:
        return draft_headlines(self._rows, self._evaluation.kind, self._key)
