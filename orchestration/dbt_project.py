"""Runs dbt in this process. A subprocess would pay for dbt's imports and parse at every stage."""

import hashlib
import json
import os
import re
import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.artifacts.schemas.run import RunExecutionResult, RunResult
from dbt.cli.main import dbtRunner
from dbt.contracts.graph.manifest import Manifest
from dbt.parser.manifest import extended_mashumaro_encoder, extended_mashumuro_decoder
from filelock import FileLock

from losscost._build import Build
from losscost._errors import ReviewError
from losscost._paths import DBT_PROJECT, MODELS, ROOT

from .environment import current_home

# The columns of raw.review that the models also get as dbt variables.
_VARIABLES = ("rounding", "kind", "form", "evaluation_date", "latest_year_ending")


@dataclass(frozen=True)
class Project:
    """The parsed project: as dbt runs it, and as `manifest.json` holds it, which is what dagster-dbt reads."""

    manifest: Manifest
    document: dict[str, Any]


@cache
def parsed_project() -> Project:
    """Parsed on first use, and kept in the home until a dbt file changes."""
    home = current_home()
    home.cache.mkdir(parents=True, exist_ok=True)
    stored = home.cache / f"dbt-{_project_hash()}"
    with FileLock(home.cache / "dbt.lock"):
        if not stored.exists():
            return _parse(stored)
        packed = (stored / "manifest.msgpack").read_bytes()
        manifest = Manifest.from_msgpack(packed, decoder=extended_mashumuro_decoder)
        return Project(manifest, json.loads((stored / "manifest.json").read_bytes()))


def _parse(stored: Path) -> Project:
    for outdated in stored.parent.glob("dbt-*"):
        shutil.rmtree(outdated)
    draft = stored.with_name("dbt-draft")
    parsed = dbtRunner().invoke(["parse", "--no-partial-parse", *_options(draft), "--write-json"])
    if not isinstance(parsed.result, Manifest):
        raise RuntimeError(f"dbt could not parse the project: {parsed.exception}") from parsed.exception
    (draft / "manifest.msgpack").write_bytes(parsed.result.to_msgpack(extended_mashumaro_encoder))
    (draft / "partial_parse.msgpack").unlink(missing_ok=True)
    draft.rename(stored)
    return Project(parsed.result, json.loads((stored / "manifest.json").read_bytes()))


def build_models(build: Build, models: Sequence[str]) -> list[RunResult]:
    """Build the models and run their tests. A failed test is a result; a model that cannot be built is an error."""
    review = build.review()
    variables = {"build_file": str(build.file), **{name: review[name] for name in _VARIABLES}}
    arguments = ["build", "--vars", json.dumps(variables, ensure_ascii=False, default=str), "--no-populate-cache"]
    try:
        outcome = dbtRunner(manifest=parsed_project().manifest).invoke(
            [*arguments, *_options(build.folder / "dbt"), "--select", *models]
        )
    finally:
        # dbt keeps the file open otherwise, which locks out every other process.
        DuckDBConnectionManager.close_all_connections()  # type: ignore[no-untyped-call]
    if not isinstance(outcome.result, RunExecutionResult):
        if isinstance(outcome.exception, KeyboardInterrupt):
            raise outcome.exception
        raise RuntimeError(f"dbt could not start: {outcome.exception}") from outcome.exception
    results = list(outcome.result.results)
    _raise_errors([result.message or "" for result in results if result.status == "error"])
    return results


def _raise_errors(messages: list[str]) -> None:
    """The macro `refuse` puts a sentence for the user between << and >>. Any other error is ours."""
    sentences = [found[1] for message in messages if (found := re.search(r"Error: <<(.*)>>", message, re.DOTALL))]
    if sentences:
        raise ReviewError("\n".join(dict.fromkeys(sentences)))
    if messages:
        raise RuntimeError("\n".join(messages))


def _options(scratch: Path) -> list[str]:
    return [
        *("--project-dir", str(DBT_PROJECT), "--profiles-dir", str(DBT_PROJECT), "--target", "build"),
        *("--target-path", str(scratch), "--log-path", str(scratch)),
        *("--log-level-file", "none", "--no-use-colors", "--no-write-json", "--no-send-anonymous-usage-stats"),
    ]


def _project_hash() -> str:
    digest = hashlib.sha256(os.fsencode(ROOT) + f"{version('dbt-core')} {version('dbt-duckdb')}".encode())
    for path in sorted([*DBT_PROJECT.rglob("*"), *MODELS.rglob("*")]):
        if path.suffix in (".sql", ".yml", ".md"):
            digest.update(os.fsencode(path) + path.read_bytes())
    return digest.hexdigest()[:16]
