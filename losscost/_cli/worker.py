"""`losscost worker`: runs reviews for a UI on another machine."""

from typing import TYPE_CHECKING

from .._paths import Home

if TYPE_CHECKING:
    from orchestration import instance
else:
    from losscost.orchestration import instance


def run_worker(home: Home, jobs: int) -> None:
    instance.require_cluster()
    if TYPE_CHECKING:
        from orchestration import worker
    else:
        from losscost.orchestration import worker

    worker.work(home, jobs)
