import pytest
from intake.reading import write_auto_book, write_package_book

from losscost._intake.files import delimited


@pytest.fixture(params=["small", "big"])
def either_size(request, monkeypatch):
    """Python reads a small text file and DuckDB streams a big one. They must agree."""
    if request.param == "big":
        monkeypatch.setattr(delimited, "STREAMED_BYTES", 0)


@pytest.fixture
def book(tmp_path):
    return write_auto_book(tmp_path / "book")


@pytest.fixture
def package_book(tmp_path):
    return write_package_book(tmp_path / "package_book")
