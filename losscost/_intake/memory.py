"""What one reading of a review leaves for the next reading into the same database."""

from dataclasses import dataclass, field

from .findings import Log
from .review import Origin
from .table_reader import InputFile


@dataclass(frozen=True)
class ReadTable:
    """A raw table that was read without a mistake. `stamp` is a digest of all that its rows depend on."""

    stamp: str
    files: list[InputFile]
    origins: list[Origin]
    warnings: Log


@dataclass
class Memory:
    """`rules` holds the warnings of the rules that the tables passed, and the settings that they implied.

    Its key is a digest of all that those depend on.
    """

    tables: dict[str, ReadTable] = field(default_factory=dict)
    rules: dict[str, tuple[Log, dict[str, object]]] = field(default_factory=dict)
