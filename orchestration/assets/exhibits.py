"""After the warehouse: the report, the workbook and the next review's inputs, from what was just published."""

from typing import Any

import dagster as dg

from losscost._base.errors import PassingError
from losscost._base.lack_of_memory import lack_of_memory
from losscost._exhibits.files import REPORT, WORKBOOK, Failure
from losscost._runs.exhibits import NotStored, withdraw_exhibits, write_exhibits
from losscost._runs.failures import note_exhibits_outcome
from losscost._runs.index import write_index
from losscost._runs.written import Written
from losscost._warehouse.read import NoWarehouse

from ..deployment.history import SET_ASIDE_TAG
from ..environment import EXHIBITS_ADDRESS
from ..execution import Execution
from ..keys import EXHIBITS, WAREHOUSE
from ..partitions import PARTITIONED, run_key
from .stages import passed_over, stage

_SPEC = dg.AssetSpec(
    EXHIBITS,
    deps=[WAREHOUSE],
    description="report.html, exhibits.xlsx with live formulas, and the revised figures as the next review's inputs."
    f"\n\n[Open the list of all reviews]({EXHIBITS_ADDRESS}/).",
    group_name="results",
    kinds={"python", "excel"},
)


@dg.multi_asset(specs=[_SPEC], **PARTITIONED)
def exhibits(context: dg.AssetExecutionContext, execution: dg.ResourceParam[Execution]) -> dg.MaterializeResult[Any]:
    key, build = run_key(context.partition_key), execution.build
    if execution.is_passed_over:
        return passed_over(EXHIBITS)
    with stage(execution, "Exhibits"):
        try:
            problems = write_exhibits(build.home, key)
        except (NotStored, NoWarehouse):
            raise
        except Exception as error:
            context.log.exception("The exhibits could not be made.")
            cause = str(error).strip().partition("\n")[0]
            why = f"The exhibits could not be made ({cause}). Details are in {build.home.logs}. Try another run."
            if advice := lack_of_memory(error):
                why = f"The exhibits could not be made. {advice}"
            problems = withdraw_exhibits(build.home, key, why)
        execution.exhibits_error = "\n".join(problem for problem in problems if isinstance(problem, Failure))
        note_exhibits_outcome(build.home, key, execution.exhibits_error)
        problems += write_index(build.home)
        if execution.exhibits_error:
            raise PassingError(f"The results are published, but: {execution.exhibits_error}")
    for problem in problems:
        context.log.warning(problem)
    if set_aside := " ".join(Written.of(build.home, key).set_aside):
        context.log.info(set_aside)
        context.instance.add_run_tags(build.run_id, {SET_ASIDE_TAG: set_aside})
    folder = build.home.exhibits_of(key)
    metadata = {name: dg.MetadataValue.path(folder / name) for name in (REPORT, WORKBOOK)}
    return dg.MaterializeResult(metadata={**metadata, "problems": "\n".join(problems) or "None"})
