"""How a table's file is laid out, as `[tables.NAME]` in `review.toml` says."""

from collections.abc import Mapping
from dataclasses import dataclass, field

PERIOD_MONTHS = {"quarter": 3, "month": 1}


@dataclass(frozen=True, eq=False)
class Layout:
    """The fields are the setting's keys, but for two. `shared` has the headers that other tables take from the same
    file, and `sought` the spellings by which a query's header is found.
    """

    file: str = ""
    query: str = ""
    keep: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    columns: Mapping[str, str] = field(default_factory=dict)
    scale: float | None = None
    sheet: str = ""
    encoding: str = ""
    values: Mapping[str, str] = field(default_factory=dict)
    codes: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    ignore: tuple[str, ...] = ()
    amounts: str = ""
    periods: str = "year"
    end_dates: str = ""
    shared: tuple[str, ...] = ()
    sought: frozenset[str] = frozenset()

    @property
    def period_months(self) -> int:
        return PERIOD_MONTHS.get(self.periods, 12)


AS_DECLARED = Layout()
