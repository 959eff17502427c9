"""What a kind of review tells the exhibits."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from .document import Document, Row
from .results import Conventions, Results


@dataclass(frozen=True)
class KindExhibits:
    document: Callable[[Results], Document]
    # The revised figures, by the name of the input file that holds the present ones.
    carried: Mapping[str, Callable[[Results], Sequence[Row]]]
    conventions: Conventions
