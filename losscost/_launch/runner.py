"""Takes one review through the graph, with the libraries' logs sent to a file."""

import threading
import traceback
import uuid
from collections.abc import Callable
from contextlib import ExitStack, nullcontext, redirect_stderr, redirect_stdout, suppress
from dataclasses import dataclass
from importlib import import_module

from losscost._base.errors import PassingError, ReviewError, Stopped, in_words
from losscost._base.full_disk import naming_a_full_disk
from losscost._base.lack_of_memory import naming_a_lack_of_memory
from losscost._base.machine import collecting_rarely
from losscost._base.paths import Home, RunKey
from losscost._base.waiting import telling
from losscost._intake.findings import with_warnings
from losscost._intake.settings import SETTINGS_FILE
from losscost._runs.build import Build, open_build
from losscost._runs.calendar import OtherQuarter
from losscost._runs.evaluation import Evaluation
from losscost._runs.failures import forget_if_undone, note_outcome, note_unrecorded
from losscost._runs.index import show_standing
from losscost._runs.late import require_quarter_due
from losscost._runs.request import Request
from losscost._runs.warm import remove_left_behind, warmed
from losscost._warehouse.folders import OtherFolder, refuse_other_folder
from losscost._warehouse.locks import Locked, refuse_early
from losscost._warehouse.names import Twin

from .first_parse import parsing_ahead
from .stopping import WAS_STOPPED, holding_ctrl_c, stopping_on_ctrl_c

# A run takes over the process's output and environment, so threads take turns.
_ONE_AT_A_TIME = threading.Lock()
_LOADING = "Loading the graph"


@dataclass(frozen=True)
class Finished:
    """A run that published has a key, and the id under which `runs` has it.

    One that did not has an error, and so has one whose exhibits failed.
    """

    request: Request
    key: RunKey | None = None
    error: str = ""
    run_id: str = ""


def run_review(
    home: Home,
    request: Request,
    listener: Callable[[str], None] | None = None,
    keep_warm: bool = False,
    on_draft: Callable[[Evaluation], None] | None = None,
) -> Finished:
    """Take a review from its files to its exhibits. `listener` hears each stage, and the notice of any wait.

    With `keep_warm`, the run starts from this process's last build of the review, and leaves its own. With
    `on_draft`, every figure is worked out and handed to it before Dagster starts.
    """
    run_id, stages = str(uuid.uuid4()), list[str]()

    def on_stage(stage: str) -> None:
        stop_if_asked()
        stages.append(stage)
        if listener:
            listener(stage)

    try:
        with (
            _ONE_AT_A_TIME,
            collecting_rarely(),
            telling(listener),
            stopping_on_ctrl_c() as stop_if_asked,
            naming_a_lack_of_memory(),
            naming_a_full_disk(home),
            open_build(home, run_id) as build,
            warmed(build, request.folder) if keep_warm else nullcontext(),
        ):
            remove_left_behind(home)
            # Before the slow imports, so that a mistake in a file is reported at once.
            on_stage("Reading inputs")
            evaluation = _load(build, request)
            if on_draft and _draft(evaluation):
                on_draft(evaluation)
            on_stage(_LOADING)
            try:
                exhibits_error = _execute_with_log(build, on_stage, keep_warm)
            except ReviewError as error:
                if isinstance(error, PassingError | Stopped):
                    raise
                raise ReviewError(with_warnings(str(error), evaluation.inputs.warnings)) from None
            return Finished(request, evaluation.key, exhibits_error, evaluation.review["run_id"])
    except (Locked, Twin, OtherFolder, OtherQuarter) as refusal:
        return Finished(request, error=str(refusal))
    except ReviewError as error:
        message = str(error)
    except OSError as error:
        message = in_words(error)
    try:
        # Whatever else is wrong with another folder of its name, the stored review has not failed.
        refuse_other_folder(home, request.folder)
    except OtherFolder as refusal:
        return Finished(request, error=str(refusal))
    note_failure(home, request, message, "" if _LOADING in stages else run_id)
    return Finished(request, error=message)


def _load(build: Build, request: Request) -> Evaluation:
    """Read the files, and refuse a run whose results could not be stored."""
    home, evaluation = build.home, build.load_inputs(request)
    if request.must_be_due:
        require_quarter_due(evaluation)
    try:
        refuse_early(home, evaluation.key, request.force, request.folder)
    except Locked:
        # No run of a filed quarter can show that a slip in its files has been undone.
        if forget_if_undone(home, request.folder.name, {file.name: file.sha256 for file in evaluation.inputs.files}):
            show_standing(home, request.folder.name)
        raise
    return evaluation


def _draft(evaluation: Evaluation) -> bool:
    """Work the figures out ahead of the run. An unexpected error is left for the run to meet, and to log."""
    try:
        evaluation.evaluate()
    except ReviewError:
        raise
    except Exception:
        return False
    return True


def note_failure(home: Home, request: Request, error: str, unrecorded_id: str = "") -> None:
    """A folder that is no review is a slip in the command, and not a review that failed."""
    with suppress(ReviewError, OSError):
        if (request.folder / SETTINGS_FILE).is_file():
            key = RunKey(request.folder.name, request.quarter or "", request.scenario)
            if unrecorded_id:
                note_unrecorded(home, unrecorded_id, key, error)
            note_outcome(home, key, error, request.folder)
            show_standing(home, key.review, key.scenario)


def _execute(build: Build, on_stage: Callable[[str], None], will_run_again: bool) -> str:
    """Run the graph. Give the reason why the exhibits failed, if they did."""
    with build.home.as_current(), ExitStack() as parsing:
        # A library whose import was cut short stays broken for as long as the process lives.
        with holding_ctrl_c() if will_run_again else nullcontext():
            parsing.enter_context(parsing_ahead(build.home))
            from losscost.orchestration import launch

            if will_run_again:
                # The first check would otherwise import it, under Dagster's own handler of Ctrl-C.
                import_module("losscost.expectations.validation")
        return launch.execute(build, on_stage)


def _execute_with_log(build: Build, on_stage: Callable[[str], None], will_run_again: bool) -> str:
    key = build.evaluation.key
    log_file = build.home.logs / key.review / f"{key.quarter}-{key.scenario}.log"
    log_file.parent.mkdir(parents=True, exist_ok=True)
    with log_file.open("w", encoding="utf-8") as log, redirect_stdout(log), redirect_stderr(log):
        try:
            return _execute(build, on_stage, will_run_again)
        except ReviewError:
            raise
        except Exception as error:
            traceback.print_exc()
            cause = str(error).strip().partition("\n")[0]
            message = f"The run stopped on an unexpected error: {cause}\nDetails are in {log_file}."
            if WAS_STOPPED.is_set():
                message += "\nAn earlier run was interrupted, which can break a library. Restart Python, or the kernel."
            build.kept = None  # There is no telling what state the build is in.
            raise ReviewError(message) from None
