"""The dbt project, parsed once."""

import hashlib
import json
import os
import shutil
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from dbt.cli.main import dbtRunner, dbtRunnerResult

from losscost._base.paths import DBT_PROJECT, MODELS, ROOT, Home
from losscost._base.system import move
from losscost._base.turns import turn

from ..dbt_internals import Manifest, packed, unpacked
from ..environment import without_dbt_settings


@dataclass(frozen=True)
class Project:
    """The parsed project: as dbt runs it, and as `manifest.json` holds it, which is what dagster-dbt reads."""

    manifest: Manifest
    document: dict[str, Any]


@cache
def parsed_project() -> Project:
    """Parsed on first use, and kept in the home until a dbt file changes."""
    home = Home.at()
    stored = home.cache / f"dbt-{_project_hash()}"
    with turn(home.cache / "dbt.lock", "reading the models"):
        if not stored.exists():
            return _parse(stored)
        manifest = unpacked((stored / "manifest.msgpack").read_bytes())
        return Project(manifest, json.loads((stored / "manifest.json").read_bytes()))


def _parse(stored: Path) -> Project:
    for outdated in stored.parent.glob("dbt-*"):
        shutil.rmtree(outdated)
    draft = stored.with_name("dbt-draft")
    parsed = call_dbt("parse", draft, ["--no-partial-parse", "--write-json"])
    if not isinstance(parsed.result, Manifest):
        raise RuntimeError(f"dbt could not parse the project: {parsed.exception}") from parsed.exception
    (draft / "manifest.msgpack").write_bytes(packed(parsed.result))
    (draft / "partial_parse.msgpack").unlink(missing_ok=True)
    move(draft, stored)
    return Project(parsed.result, json.loads((stored / "manifest.json").read_bytes()))


def call_dbt(command: str, scratch: Path, options: list[str], manifest: Manifest | None = None) -> dbtRunnerResult:
    with without_dbt_settings():
        return dbtRunner(manifest=manifest).invoke([command, *_options(scratch), *options])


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
