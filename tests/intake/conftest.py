import pytest
from intake.reading import write_auto_book, write_package_book

from losscost._intake import limits


@pytest.fixture(params=["small", "big"])
def either_size(request, monkeypatch):
    """A big file is decoded and copied in many blocks."""
    if request.param == "big":
        monkeypatch.setattr(limits, "BLOCK_BYTES", 64)


@pytest.fixture
def book(tmp_path):
    return write_auto_book(tmp_path / "book")


@pytest.fixture
def package_book(tmp_path):
    return write_package_book(tmp_path / "package_book")
