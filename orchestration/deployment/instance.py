"""Dagster's own record of runs, which the command line and the UI share."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import urlsplit

import dagster as dg

from losscost._base.errors import PassingError, ReviewError
from losscost._base.paths import Home
from losscost._base.system import write_whole
from losscost._base.turns import turn

from ..dagster_internals import quote_paths

POSTGRES_VARIABLE = "LOSSCOST_POSTGRES_URL"
REDIS_VARIABLE = "LOSSCOST_REDIS_URL"

_ESCAPING = "In a password, write @ as %40, / as %2F, ? as %3F, # as %23, ; as %3B and % as %25."

_EMBEDDED = Path(__file__).with_name("embedded.yml")
_CLUSTER = Path(__file__).with_name("cluster.yml")


@contextmanager
def open_instance(home: Home) -> Iterator[dg.DagsterInstance]:
    """The home is the current one until the block ends."""
    with home.as_current(), _instance(home) as instance:
        yield instance


def _instance(home: Home) -> dg.DagsterInstance:
    quote_paths()
    # Two first runs would otherwise create the same tables at once.
    with turn(home.dagster / "setup.lock", "opening the record of runs"):
        if POSTGRES_VARIABLE in _settings(home.dagster / "dagster.yaml"):
            require_cluster()
            _require_postgres()
        with _whole_or_not_at_all(home.dagster):
            return dg.DagsterInstance.from_config(str(home.dagster))


def _settings(path: Path) -> str:
    """Once a home is set up for several machines it stays so. A file that the user has edited is left alone."""
    wants_cluster = bool(os.environ.get(POSTGRES_VARIABLE) or os.environ.get(REDIS_VARIABLE))
    if not path.exists() or (wants_cluster and path.read_bytes() == _EMBEDDED.read_bytes()):
        if wants_cluster:
            require_cluster()
        write_whole(path, (_CLUSTER if wants_cluster else _EMBEDDED).read_bytes())
    return path.read_text(encoding="utf-8")


def require_cluster() -> None:
    if unset := [name for name in (POSTGRES_VARIABLE, REDIS_VARIABLE) if not os.environ.get(name)]:
        raise ReviewError(f"Working on several machines needs {' and '.join(unset)} to be set.")
    if not all(map(find_spec, ("dagster_celery", "dagster_postgres", "redis"))):
        raise ReviewError('Working on several machines needs more libraries. Install them: pip install ".[cluster]"')
    # Celery takes a semicolon for the start of another address.
    if not all(map(_is_plain_url, os.environ[REDIS_VARIABLE].split(";"))):
        raise ReviewError(
            f"Write {REDIS_VARIABLE} as redis://HOST:PORT/0, with any :PASSWORD@ before HOST. {_ESCAPING}"
        )


def _is_plain_url(url: str) -> bool:
    """The libraries hide a password only where they expect it. They would print any part that they took for a host."""
    with suppress(ValueError):
        parts = urlsplit(url)
        _ = parts.port  # It raises the error if that is no number.
        return "://" in url and "@" not in parts.path + parts.query + parts.fragment
    return False


def _require_postgres() -> None:
    """Dagster would try for minutes, and then end in a traceback."""
    import psycopg2

    # dagster-postgres brings psycopg2, and SQLAlchemy looks for another driver unless the address names this one.
    address = os.environ[POSTGRES_VARIABLE].split("://", 1)[-1]
    os.environ[POSTGRES_VARIABLE] = f"postgresql+psycopg2://{address}"
    try:
        # A password that was not escaped runs on into the host or the database, which errors name.
        parts = psycopg2.extensions.parse_dsn(f"postgresql://{address}")
        if any("@" in parts.get(part, "") for part in ("host", "port", "dbname")):
            raise psycopg2.ProgrammingError
        psycopg2.connect(f"postgresql://{address}", connect_timeout=20).close()
    except psycopg2.OperationalError as error:
        cause = str(error).strip().partition("\n")[0]
        raise PassingError(f"The PostgreSQL that {POSTGRES_VARIABLE} names cannot be reached: {cause}") from None
    except psycopg2.ProgrammingError:  # Its message would repeat the password.
        form = "postgresql://USER@HOST/DATABASE, with any :PASSWORD after USER"
        raise ReviewError(f"Write {POSTGRES_VARIABLE} as {form}. {_ESCAPING}") from None


@contextmanager
def _whole_or_not_at_all(folder: Path) -> Iterator[None]:
    """Dagster never finishes the tables of a first run that was killed while making them, so they are made anew."""
    unfinished = folder / "unfinished"
    if unfinished.exists():
        for path in [*folder.glob("event_log.db*"), *folder.glob("history/*.db*"), *folder.glob("schedules/*.db*")]:
            path.unlink()
    if not (folder / "event_log.db").exists() and not (folder / "history").exists():
        unfinished.touch()
    yield
    unfinished.unlink(missing_ok=True)
