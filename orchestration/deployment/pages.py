"""The exhibits, served beside the UI, since a browser will not follow a link from a web page to a file."""

from contextlib import suppress
from typing import Any
from urllib.parse import quote

from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from losscost._base.database import identifier
from losscost._base.errors import ReviewError
from losscost._base.paths import BASE_SCENARIO, Home
from losscost._exhibits.files import REPORT
from losscost._warehouse.read import open_warehouse, result_table_names

from ..environment import EXHIBITS_ADDRESS, TABLE_ADDRESS


def routes(home: Home) -> list[Any]:
    def exhibit_of(request: Request) -> Response:
        """In the report of the latest run that has rows of the table, with base runs first."""
        table = request.path_params["table"]
        with suppress(ReviewError), open_warehouse(home) as warehouse:
            if table in result_table_names(warehouse):
                found = warehouse.sql(f"""
                    select review, quarter, scenario from main.runs
                    semi join main.{identifier(table)} as shown using (review, quarter, scenario)
                    order by scenario <> '{BASE_SCENARIO}', run_at desc limit 1
                """)
                for key in found.fetchall():
                    return RedirectResponse(f"{EXHIBITS_ADDRESS}/{'/'.join(map(quote, key))}/{REPORT}#{table}")
        return PlainTextResponse("No stored run has rows in this table yet. Run a review that has.", 404)

    home.exhibits.mkdir(parents=True, exist_ok=True)
    return [
        Route(f"{TABLE_ADDRESS}/{{table}}", exhibit_of),
        Mount(EXHIBITS_ADDRESS, StaticFiles(directory=home.exhibits, html=True)),
    ]
