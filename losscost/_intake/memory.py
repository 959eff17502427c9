"""What one reading of a review leaves for the next reading into the same database."""

from dataclasses import dataclass, field

from .findings import Finding
from .review import Origin
from .table_reader import InputFile


@dataclass(frozen=True)
class ReadTable:
    """A raw table that was read without a mistake. `stamp` is a digest of all that its rows depend on."""

    stamp: str
    files: list[InputFile]
    origins: list[Origin]
    warnings: list[Finding]


@dataclass
class Memory:
    """`rules` holds the warnings of the rules that the tables passed, by a digest of all that they depend on."""

    tables: dict[str, ReadTable] = field(default_factory=dict)
    rules: dict[str, list[Finding]] = field(default_factory=dict)
