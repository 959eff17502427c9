"""In a new home, dbt parses the project on another core while this process imports the libraries."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from ._machine import own_share
from ._paths import HOME_VARIABLE, Home

_PARSE = """
import gc, os
gc.disable()
from losscost.orchestration.dbt_project import parsed_project
parsed_project()
os._exit(0)
"""


@contextmanager
def parsing_ahead(home: Home) -> Iterator[None]:
    """It only fills the cache, under the cache's lock. If it fails or comes late, the run parses for itself."""
    if home.cache.exists() or own_share().threads < 2 or "dbt" in sys.modules:
        yield
        return
    with subprocess.Popen(
        [sys.executable, "-P", "-c", _PARSE],
        env=os.environ | {HOME_VARIABLE: str(home.root)},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    ) as parser:
        try:
            yield
        finally:
            parser.kill()
