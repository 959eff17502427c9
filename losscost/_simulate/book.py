"""A review folder that is being written. Records are appended in batches, so memory does not grow with the book."""

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from datetime import date
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.csv
from numpy.typing import NDArray

from losscost._base.calendar import month_end

Array = NDArray[Any]
YEARS = 13
DAY, MONTH, _YEAR = np.timedelta64(1, "D"), np.timedelta64(1, "M"), np.timedelta64(1, "Y")
_BATCH = 400_000

_SETTINGS = """\
kind = "{kind}"
state = "XX"
title = "{title}"
source = "Simulated by losscost init"
{own}

# The calendar rolls with the quarter. These are the defaults.
# The latest accident year ends this long before the quarter's last day.
reporting_lag_months = 3
# The new {prices} start this long after it.
effective_lead_months = 15
# When the present {prices} started. By default, {prior}.
# prior_effective_date = 2020-01-01
# Accident years that start before this are left out. By default, the earliest start_date.
# history_start_date = 2010-01-01
# How far the extracts reach. By default, to the end of the month of the latest accident.
# records_through = 2020-09-30
"""

_ROUNDING = '# "filing" rounds each step as a filing prints it; "none" keeps every digit.\nrounding = "filing"'

DEVELOPMENT_SELECTIONS = (
    ("link_ratio_years", 5, "Best three of five: look at the latest five link ratios"),
    ("link_ratios_trimmed", 1, "Best three of five: drop this many from each end"),
    ("ultimate_age_months", 111, "No development is assumed past this age"),
    ("tail_factor", 1, "Development past the ultimate age"),
    ("loss_trend_months_past_effective", 12, "Average accident date of annual policies written over one year"),
)


class Book(ExitStack):
    def __init__(self, folder: Path, rows: int, through: date, years: int = YEARS) -> None:
        super().__init__()
        self.folder = folder
        self.rows = rows
        self.random = np.random.default_rng(1960)
        self.last_day = np.datetime64(through)
        self.first_day = np.datetime64(month_end(through, -12 * years)) + DAY
        self._extracts: dict[str, BinaryIO] = {}
        self._last_id = 0
        (folder / "records").mkdir()

    def years_from_end(self, days: Array) -> Array:
        """Negative for a day in the past. Prices and trends are all stated as at the book's last day."""
        return np.asarray((days - self.last_day).astype(float) / 365.25)

    def anniversaries(self) -> Array:
        """The first of January of each year after the book's first."""
        first, last = self.first_day.astype("datetime64[Y]"), self.last_day.astype("datetime64[Y]")
        years = np.arange(first + _YEAR, last + _YEAR, _YEAR)
        return years.astype("datetime64[D]")

    def batches(self, count: int) -> Iterator[int]:
        return (min(_BATCH, count - done) for done in range(0, count, _BATCH))

    def new_ids(self, count: int) -> Array:
        self._last_id += count
        return np.arange(self._last_id - count + 1, self._last_id + 1)

    def settings(
        self,
        kind: str,
        title: str,
        notes: Sequence[str],
        own: str = _ROUNDING,
        prices: str = "loss costs",
        prior: str = "12 months before the new ones",
    ) -> None:
        """`own` holds the kind's own lines. `prices` is what it reviews, and `prior` the default of their date."""
        text = _SETTINGS.format(kind=kind, title=title, own=own, prices=prices, prior=prior)
        (self.folder / "review.toml").write_text(text, encoding="utf-8")
        opening = f"# {title}\n\nEvery record is simulated. The review estimates these planted values.\n"
        (self.folder / "NOTES.md").write_text(
            "\n".join([opening, *(f"- {note}" for note in notes), ""]), encoding="utf-8"
        )

    def table(self, name: str, header: str, rows: Sequence[Sequence[object]]) -> None:
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows([header.split(), *rows])
        (self.folder / f"{name}.csv").write_text(text.getvalue(), encoding="utf-8")

    def append(self, extract: str, columns: Mapping[str, Any]) -> None:
        """A single value stands for a column of it."""
        if extract not in self._extracts:
            self._extracts[extract] = self.enter_context((self.folder / "records" / f"{extract}.csv").open("wb"))
            self._extracts[extract].write(f"{','.join(columns)}\n".encode())
        count = max(len(values) for values in columns.values() if isinstance(values, np.ndarray))
        arrays = {
            name: pa.array(values) if isinstance(values, np.ndarray) else pa.repeat(values, count)
            for name, values in columns.items()
        }
        options = pyarrow.csv.WriteOptions(include_header=False, quoting_style="none")
        pyarrow.csv.write_csv(pa.table(arrays), self._extracts[extract], options)
