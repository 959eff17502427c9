"""Our own pages beside the UI's.

The exhibits are here since a browser will not follow a link from a web page to a file. Each kind's graph is here since
Dagster shrinks a graph until it fits the window.
"""

from contextlib import suppress
from typing import Any
from urllib.parse import quote

from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, RedirectResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from losscost._base.database import identifier
from losscost._base.errors import ReviewError
from losscost._base.paths import BASE_SCENARIO, Home
from losscost._exhibits.files import REPORT
from losscost._exhibits.lineage import render_lineage
from losscost._intake.declarations.tables import RECORDS, SUMS
from losscost._kinds import KINDS
from losscost._runs.lineage import lineage
from losscost._warehouse.read import open_warehouse, result_table_names

from ..environment import EXHIBITS_ADDRESS, LINEAGE_ADDRESS, TABLE_ADDRESS
from ..keys import KIND_TAG


class _NeverCached(StaticFiles):
    """A run replaces the exhibits at the same addresses, and a browser would go on showing its own copy."""

    def file_response(self, *arguments: Any, **options: Any) -> Response:
        response = super().file_response(*arguments, **options)
        response.headers["Cache-Control"] = "no-store"
        return response

    def is_not_modified(self, *arguments: Any, **options: Any) -> bool:
        return False


def routes(home: Home) -> list[Any]:
    def exhibit_of(request: Request) -> Response:
        """In the last report that has rows of the table. Base runs and a review's newest quarter come first."""
        table = request.path_params["table"]
        with suppress(ReviewError), open_warehouse(home) as warehouse:
            if table in result_table_names(warehouse):
                found = warehouse.sql(f"""
                    select review, quarter, scenario from main.runs
                    semi join main.{identifier(table)} as shown using (review, quarter, scenario)
                    order by scenario <> '{BASE_SCENARIO}', quarter < max(quarter) over (partition by review, scenario),
                        run_at desc
                    limit 1
                """)
                for key in found.fetchall():
                    return RedirectResponse(f"{EXHIBITS_ADDRESS}/{'/'.join(map(quote, key))}/{REPORT}#{table}")
        return PlainTextResponse("No stored run has rows in this table yet. Run a review that has.", 404)

    def lineage_of(request: Request) -> Response:
        kind = next((kind for kind in KINDS if kind.word == request.path_params["kind"]), None)
        if kind is None:
            return PlainTextResponse("There is no such kind of review.", 404)
        form, other = (RECORDS, SUMS) if request.query_params.get("from") == RECORDS else (SUMS, RECORDS)
        links = {
            f"The same from {other}": f"?from={other}",
            "Every working table, in Dagster": "/asset-groups~" + quote(f'+tag:"{KIND_TAG}"="{kind.word}"', safe=""),
            "All reviews": f"{EXHIBITS_ADDRESS}/",
        }
        return HTMLResponse(render_lineage(f"A {kind.title} review, from {form}", lineage(kind, form), links))

    home.exhibits.mkdir(parents=True, exist_ok=True)
    return [
        Route(f"{TABLE_ADDRESS}/{{table}}", exhibit_of),
        Route(f"{LINEAGE_ADDRESS}/{{kind}}", lineage_of),
        Mount(EXHIBITS_ADDRESS, _NeverCached(directory=home.exhibits, html=True)),
    ]
