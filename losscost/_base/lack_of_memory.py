"""A lack of memory, in plain words."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from .errors import PassingError
from .machine import MEMORY_VARIABLE, Machine, own_share

# dbt hands on only the text of an error, and DuckDB has several errors for this, depending on what it was doing.
_AT_THE_LIMIT = re.compile(r"of size [^(]+\([\d.]+ \w+/[\d.]+ \w+ used\)")
_NONE_LEFT = re.compile("Out of Memory Error|bad_alloc|bad allocation|Unable to allocate")


def lack_of_memory(error: BaseException) -> str | None:
    """Say what to do, if the error is a lack of memory. A higher limit helps only if the limit was what stopped it."""
    is_at_limit = _AT_THE_LIMIT.search(str(error))
    if not (is_at_limit or isinstance(error, MemoryError) or _NONE_LEFT.search(str(error))):
        return None
    allowed, installed = own_share().memory_bytes / 1e9, Machine.here().memory_bytes / 1e9
    share = f"The database may use {allowed:.3g} GB of this computer's {installed:.0f} GB."
    if is_at_limit:
        advice = f"Raise that by setting the environment variable {MEMORY_VARIABLE}, say to {2 * allowed:.2g}"
    else:
        advice = (
            "The computer itself had none left. Close other programs, use fewer --jobs, or lower the database's share "
            f"with the environment variable {MEMORY_VARIABLE}"
        )
    return f"There is not enough memory. {share} {advice}, and run again."


@contextmanager
def naming_a_lack_of_memory() -> Iterator[None]:
    try:
        yield
    except PassingError:
        raise
    except Exception as error:
        if words := lack_of_memory(error):
            raise PassingError(words) from None
        raise
