"""Keeps the finished build of a run that found the warehouse busy, so that the retry has only to publish it."""

import os
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

import duckdb

from losscost._base.digests import digest
from losscost._base.paths import CODE, ROOT, Home, RunKey
from losscost._base.system import move

from .build import Build

_KEPT_SECONDS = 7 * 24 * 3600
_CODE_SUFFIXES = (".py", ".sql", ".yml", ".toml")
_CODE_FOLDERS = ("orchestration", "expectations", "models", "dbt_project")


def keep(build: Build) -> None:
    """Every check of the build must have passed."""
    key, path = build.evaluation.key, _path(build)
    discard(build.home, key)
    path.parent.mkdir(exist_ok=True)
    build.close()
    move(build.file, path)


def is_kept(home: Home, key: RunKey) -> bool:
    """Whether any work is kept for this run. It may be of other inputs."""
    return any(home.unpublished.glob(f"{digest(key)}-*"))


def can_resume(build: Build) -> bool:
    return is_kept(build.home, build.evaluation.key) and _path(build).exists()


def resume(build: Build) -> bool:
    """Swap in the kept build, if it was made from the same inputs by the same code."""
    if not can_resume(build):
        return False
    try:
        build.resume(_path(build))
    except FileNotFoundError:  # Another retry took it first.
        return False
    return True


def discard(home: Home, key: RunKey) -> None:
    """Remove this run's kept work, and any that nobody came back for."""
    for path in home.unpublished.glob("*.duckdb"):
        with suppress(OSError):
            if path.name.startswith(digest(key)) or time.time() - path.stat().st_mtime > _KEPT_SECONDS:
                path.unlink()


def _path(build: Build) -> Path:
    files = sorted((file.name, file.table, file.sha256, file.rows) for file in build.evaluation.inputs.files)
    review = {name: value for name, value in build.evaluation.review.items() if name not in ("run_at", "run_id")}
    made_from = digest(files, review, _code_digest())
    return build.home.unpublished / f"{digest(build.evaluation.key)}-{made_from}.duckdb"


@cache
def _code_digest() -> str:
    """The version number is not enough: a checkout's models change without it."""
    folders = {CODE, *(ROOT / name for name in _CODE_FOLDERS)}
    files = sorted({path for folder in folders for path in folder.rglob("*") if path.suffix in _CODE_SUFFIXES})
    return digest(duckdb.__version__, [(os.fsencode(path), path.read_bytes()) for path in files])
