"""Starts dbt's or Dagster's own command on a review, for work on the code. CONTRIBUTING.md has the make targets.

python -m losscost.orchestration.sandbox [--review DIR] [--folder DIR] dbt build --select MODEL
python -m losscost.orchestration.sandbox dagster dev
"""

import argparse
import json
import shutil
import subprocess
import sys
import sysconfig
import uuid
from contextlib import redirect_stderr, redirect_stdout, suppress
from pathlib import Path

from losscost._base.errors import ReviewError
from losscost._base.paths import DBT_PROJECT, Home
from losscost._base.system import as_typed
from losscost._kinds import KINDS
from losscost._runs.build import open_build
from losscost._runs.request import Request
from losscost._runs.reviews import remember, review_folder
from losscost._runs.run_tables import model_variables

from .deployment.instance import open_instance
from .deployment.servers import HOST
from .environment import DEFINITIONS
from .jobs import refresh_job
from .partitions import update_partitions


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--review", type=Path, default=KINDS[0].sample)
    parser.add_argument("--folder", type=Path, default=Path(".sandbox"))
    parser.add_argument("tool", choices=("dbt", "dagster"))
    parser.add_argument("arguments", nargs=argparse.REMAINDER)
    asked = parser.parse_args()
    home, request = Home(asked.folder.absolute()), Request(review_folder(asked.review))
    with home.as_current():
        try:
            options = _for_dbt(home, request) if asked.tool == "dbt" else _for_dagster(home, request)
        except ReviewError as error:
            print(error, file=sys.stderr)
            return 1
        tool = shutil.which(asked.tool, path=sysconfig.get_path("scripts")) or asked.tool
        command = [tool, *asked.arguments, *options]
        print(" ".join(map(as_typed, command)), flush=True)
        with suppress(KeyboardInterrupt):
            return subprocess.run(command, check=False).returncode
    return 130


def _for_dbt(home: Home, request: Request) -> list[str]:
    """dbt works on a copy of a run's build, which has the inputs and what the Python assets made of them."""
    print(f"Running {request.folder.name} through the whole graph, for dbt's sources...", flush=True)
    from . import launch

    folder = home.root / "dbt"
    folder.mkdir(parents=True, exist_ok=True)
    with open_build(home, str(uuid.uuid4())) as build, (folder / "graph.log").open("w", encoding="utf-8") as log:
        build.load_inputs(request)
        try:
            with redirect_stdout(log), redirect_stderr(log):
                launch.execute(build, job=refresh_job.name)
        except (ReviewError, RuntimeError) as error:
            # The model that is being worked on may well be the one that fails.
            print(f"The graph stopped, so the tables after that point are missing: {error}")
        build.close()
        (folder / f"{build.file.name}.wal").unlink(missing_ok=True)
        file = build.file.replace(folder / build.file.name)
        variables = {"build_file": str(file), **model_variables(build.evaluation.review)}
    return [
        *("--project-dir", str(DBT_PROJECT), "--profiles-dir", str(DBT_PROJECT), "--vars", json.dumps(variables)),
        *("--target-path", str(folder / "target"), "--log-path", str(folder)),
    ]


def _for_dagster(home: Home, request: Request) -> list[str]:
    remember(home, request)
    with open_instance(home) as instance:
        update_partitions(instance, home)
    return ["--module-name", DEFINITIONS, "--host", HOST]


if __name__ == "__main__":
    sys.exit(main())
