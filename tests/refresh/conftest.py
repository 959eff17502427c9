import os
import shutil

import pytest

from losscost._base.paths import Home
from losscost._kinds.package.codes import NAME as PACKAGE_KIND
from losscost._kinds.samples import write_book
from support import PACKAGE, copy_review


@pytest.fixture(autouse=True)
def environment():
    """A run in this process points the environment at its home."""
    before = dict(os.environ)
    yield
    os.environ.clear()
    os.environ.update(before)


@pytest.fixture
def filled(colorado, tmp_path):
    """A copy of the home that holds both samples."""
    return Home(shutil.copytree(colorado.root, tmp_path / "home"))


@pytest.fixture
def reviews(tmp_path):
    (tmp_path / "reviews").mkdir()
    return tmp_path / "reviews"


@pytest.fixture
def extract(reviews):
    """Delivers the simulated book's records, as they stood on a day."""

    def deliver(through):
        shutil.rmtree(reviews / "book", ignore_errors=True)
        (reviews / "book").mkdir()
        write_book(reviews / "book", PACKAGE_KIND, 20_000, through)
        return reviews / "book"

    return deliver


@pytest.fixture
def summed(reviews):
    """The package sample among the reviews, under the name that it has in `filled`."""
    return copy_review(PACKAGE, reviews)


@pytest.fixture
def instance(home):
    from losscost.orchestration.deployment.instance import open_instance

    with open_instance(home) as instance:
        yield instance
