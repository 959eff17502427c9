"""`losscost worker`: a Celery worker, which takes the runs that the UI and the schedule put on Redis."""

import gc
import os
import socket

from losscost._base.errors import ReviewError
from losscost._base.paths import Home
from losscost._base.system import IS_WINDOWS

from .deployment.instance import REDIS_VARIABLE, open_instance, require_cluster


def run_worker(home: Home, jobs: int) -> None:
    """Serve until Ctrl-C or SIGTERM, which lets the runs in hand finish."""
    if IS_WINDOWS:
        raise ReviewError("A worker needs Linux or macOS, as Celery does. Here, use `losscost run --jobs N`.")
    require_cluster()
    with open_instance(home) as instance:
        if not hasattr(instance.run_launcher, "celery"):
            raise ReviewError(
                f"{home.dagster / 'dagster.yaml'} does not send runs to workers. Remove it, and start again."
            )
    with home.as_current():
        _serve(jobs)


def _serve(jobs: int) -> None:
    from dagster_celery.make_app import make_app
    from dagster_celery.tasks import create_execute_job_task

    # Each of the worker's processes imports the graph once, and keeps it for all its runs.
    gc.set_threshold(200_000, 50, 100)
    redis = os.environ[REDIS_VARIABLE]
    app = make_app({"broker": redis, "backend": redis})  # type: ignore[no-untyped-call]
    # A worker that reserved runs ahead would keep them from the others, and for an hour if it were killed.
    app.conf.update(worker_disable_prefetch=True, worker_prefetch_multiplier=1)
    create_execute_job_task(app)
    name = f"losscost-{os.getpid()}@{socket.gethostname()}"
    app.worker_main(["--quiet", "worker", f"--concurrency={jobs}", f"--hostname={name}", "--loglevel=info"])
