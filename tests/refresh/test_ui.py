"""`losscost ui`, in a real browser."""

import os
import re
import shutil
import signal
import socket
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from losscost._base.paths import Home
from losscost._kinds import KINDS
from losscost._runs.build import is_in_use
from losscost.orchestration.deployment.instance import open_instance
from processes import OFFLINE, PATIENCE, free_port, graphql, runs_in, ui, wait_for
from support import AUTO, PACKAGE, cli, command, copy_review, missing, query, replace_text, results

pytestmark = pytest.mark.programs

SAMPLE = f"2013Q4 {PACKAGE.name}"
LAPTOP, WIDE = {"width": 1280, "height": 720}, {"width": 1900, "height": 900}
PREFIXES = {kind.summary_tables[0].split("_")[0] for kind in KINDS}
NAMES = """Object.fromEntries([...document.querySelectorAll('svg text')]
    .map(text => [text.textContent, text.getBoundingClientRect().toJSON()]))"""


@pytest.fixture
def page():
    if not shutil.which("chromium"):
        missing("Chromium is not installed")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)
        page = browser.new_page(viewport=WIDE)
        page.set_default_timeout(PATIENCE * 1000 / 4)
        expect.set_options(timeout=PATIENCE * 1000 / 4)
        yield page
        browser.close()


def materialize_all(page, server, *partitions):
    page.goto(f"{server.address}/asset-groups")
    page.get_by_role("button", name="Materialize all").click()
    page.get_by_text("Select a partition or create one").click()
    for partition in partitions:
        page.get_by_role("menuitem", name=partition).click()
    page.get_by_text("Launch runs to materialize").click()
    page.get_by_role("button", name=re.compile("^Launch")).click()


def finished(server, count):
    """Wait until so many runs have ended, and give them."""

    def ended():
        found = [run for run in runs_in(server) if run[2] in ("SUCCESS", "FAILURE")]
        return found if len(found) >= count else None

    return wait_for(ended, f"{count} runs to end")


def is_gone(server):
    try:
        server.signal_all(0)
    except ProcessLookupError:
        return True
    return False


def test_see_the_lineage_launch_a_run_and_see_its_checks(page, home, colorado, tmp_path):
    elsewhere = tmp_path / "elsewhere"
    elsewhere.mkdir()
    hosts = set()
    page.on("request", lambda request: hosts.add(urlsplit(request.url).hostname))
    with ui(home, "--day", 20, env={"HOME": str(elsewhere), "TMPDIR": str(elsewhere)}) as server:
        server.wait_to_print("Ctrl-C")
        page.set_viewport_size(LAPTOP)
        for kind, link in zip(KINDS, re.findall(r"http://\S+/lineage-of/\w+", server.printed), strict=True):
            for address in (link, f"{link}?from=records"):
                page.goto(address)
                names = page.evaluate(NAMES)
                assert kind.summary_tables[0] in names
                assert {name.split("_")[0] for name in names} & PREFIXES == {kind.summary_tables[0].split("_")[0]}
                assert min(box["height"] for box in names.values()) >= 13
                assert all(0 <= box["left"] < box["right"] <= LAPTOP["width"] for box in names.values())
        page.set_viewport_size(WIDE)

        materialize_all(page, server, SAMPLE)
        page.wait_for_timeout(1000)
        page.goto("about:blank")  # An open page polls, and would slow the run.
        [(run_id, partition, status)] = finished(server, 1)
        assert (partition, status) == (SAMPLE, "SUCCESS")
        page.goto(f"{server.address}/runs/{run_id}")
        expect(page.get_by_text("Success", exact=True).first).to_be_visible()
        page.screenshot(path=tmp_path / "run.png")
        page.goto(f"{server.address}/assets/package_factors?view=checks")
        expect(page.get_by_text("final_tables").first).to_be_visible()
        expect(page.get_by_text(re.compile("^(Passed|Succeeded)$")).first).to_be_visible()
        page.screenshot(path=tmp_path / "checks.png")
        page.goto(f"{server.address}/lineage-of/package")
        page.get_by_text("package_relativities", exact=True).click()
        with page.context.expect_event("request", lambda request: "report.html" in request.url) as opened:
            page.get_by_role("link", name="Open its exhibit").click()
        assert opened.value.response().ok
        assert f"/exhibits/{PACKAGE.name}/2013Q4/base/report.html" in opened.value.url
        page.goto(f"{server.address}/automation")
        expect(page.get_by_text("on day 20 of the month")).to_be_visible()
        on = "{repositoriesOrError {... on RepositoryConnection {nodes {schedules {scheduleState {status}}}}}}"
        assert "RUNNING" in str(graphql(server, on))

        assert "already running" in cli(home, "ui", "--port", free_port()).stderr
        server.wait_to_print(f"{SAMPLE} succeeded")
        server.signal_all(signal.SIGINT)
        assert server.wait(PATIENCE) == 0
        wait_for(lambda: is_gone(server), "its processes to end")

    assert server.printed.endswith("Stopped.\n")
    assert query(home, "select run_id from runs") == [(run_id,)]
    assert results(home, PACKAGE.name) == results(colorado, PACKAGE.name)
    assert hosts - {None} == {"127.0.0.1"}
    assert list(elsewhere.iterdir()) == []


def test_a_backfill_beside_runs_from_the_command_line(page, filled, tmp_path):
    command(filled, "lock", AUTO.name, "--quarter", "2019Q3")
    before = dict(query(filled, "select review, run_id from runs"))
    with ui(filled) as server:
        assert {run_id for run_id, _, _ in runs_in(server)} == set(before.values())
        materialize_all(page, server, SAMPLE, f"2019Q3 {AUTO.name}")
        page.wait_for_timeout(1000)
        page.goto("about:blank")
        backfilled = {partition: status for _, partition, status in finished(server, 4)[2:]}
        assert backfilled == {SAMPLE: "SUCCESS", f"2019Q3 {AUTO.name}": "SUCCESS"}
        server.wait_to_print(f"2019Q3 {AUTO.name} is locked, and was passed over")
        backfills = "{partitionBackfillsOrError {... on PartitionBackfills {results {status}}}}"
        wait_for(lambda: "COMPLETED" in str(graphql(server, backfills)), "the backfill to end")
        assert "COMPLETED_SUCCESS" in str(graphql(server, backfills))
        after = dict(query(filled, "select review, run_id from runs"))
        assert [after[review.name] == before[review.name] for review in (AUTO, PACKAGE)] == [True, False]

        replace_text(copy_review(PACKAGE, tmp_path, "broken") / "selections.csv", "0.50", "half")
        assert command(filled, "run", "broken").returncode == 1
        server.wait_to_print("'half' is not a number")
        assert runs_in(server)[-1][1:] == ("broken", "FAILURE")

        # A review arrives, the sensor starts it, and the UI is stopped while it runs.
        for path in copy_review(PACKAGE, tmp_path, "late").rglob("*"):
            os.utime(path, (0, 0))
        (tmp_path / "reviews").mkdir()
        (tmp_path / "late").rename(tmp_path / "reviews" / "late")
        [cut_off] = wait_for(lambda: [run[0] for run in runs_in(server) if is_in_use(filled, run[0])], "the late run")
        server.terminate()
        assert server.wait(PATIENCE) == 0
        wait_for(lambda: is_gone(server), "its processes to end")
    with open_instance(filled) as instance:
        assert instance.get_run_by_id(cut_off).is_failure
    assert list(filled.builds.glob("*/")) == []


def test_a_port_that_is_taken_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = cli(Home(tmp_path / "home"), "ui", "--port", port)
    assert (done.returncode, f"Port {port} is taken" in done.stderr) == (1, True)
