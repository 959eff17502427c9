"""A full disk, in plain words."""

import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager

from .errors import PassingError
from .paths import Home

_NO_ROOM = re.compile(
    "No space left on device|disk is full|not enough space on the disk|Disk quota exceeded|File too large"
    "|failed to offload data block"
)
_NEARLY_NO_BYTES = 1 << 20


@contextmanager
def naming_a_full_disk(home: Home) -> Iterator[None]:
    """Any library may be the one that meets it, and each has an error of its own."""
    try:
        yield
    except PassingError:
        raise
    except Exception as error:
        is_nearly_full = home.root.is_dir() and shutil.disk_usage(home.root).free < _NEARLY_NO_BYTES
        if is_nearly_full or _NO_ROOM.search(str(error)):
            raise PassingError(
                f"The disk that holds {home.root} is full. Stored results are whole. Make room, and run again."
            ) from None
        raise
