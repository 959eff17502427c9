"""The kinds of review. Each is a folder here, and this list is all that the rest of the code knows of them."""

from losscost._base.database import Connection
from losscost._base.errors import ReviewError
from losscost._base.paths import RunKey
from losscost._warehouse.read import stored_kind

from .auto import AUTO
from .indication import INDICATION
from .kind import Kind
from .package import PACKAGE

KINDS = (AUTO, PACKAGE, INDICATION)
INPUTS = tuple(kind.inputs for kind in KINDS)


def kind_named(name: str) -> Kind:
    for kind in KINDS:
        if kind.name == name:
            return kind
    raise ReviewError(f"This release of losscost does not know the kind {name}. Upgrade losscost.")


def kind_of(warehouse: Connection, run: RunKey, other: RunKey | None = None) -> Kind:
    """The kind of a stored run, or of two that are to be compared."""
    first, last = stored_kind(warehouse, run), stored_kind(warehouse, other or run)
    if first != last:
        raise ReviewError(f"One run is a {first} review and the other a {last} one, so they cannot be compared.")
    return kind_named(first)
