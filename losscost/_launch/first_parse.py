"""In a new home, dbt parses the project on another core while this process imports the libraries."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module

from losscost._base.machine import own_share
from losscost._base.paths import Home

_PARSE = """
import gc, os
gc.disable()
from losscost.orchestration.dbt.project import parsed_project
parsed_project()
os._exit(0)
"""


@contextmanager
def parsing_ahead(home: Home) -> Iterator[None]:
    """The home must be the current one.

    It only fills the cache, under the cache's lock. If it fails or comes late, the run parses for itself.
    """
    if home.cache.exists() or own_share().threads < 2 or "dbt" in sys.modules:
        yield
        return
    with subprocess.Popen(
        [sys.executable, "-P", "-c", _PARSE],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    ) as parser:
        try:
            # The checks' library would otherwise be loaded only after the graph, which waits for the parse.
            # The order matters: importing `orchestration` turns off the libraries' usage reports.
            for module in ("losscost.orchestration", "losscost.expectations.validation"):
                import_module(module)
            yield
        finally:
            parser.kill()
