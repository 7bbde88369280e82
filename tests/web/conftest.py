import pytest
from local_page import Page


@pytest.fixture
def page(tmp_path):
    """Started in tmp_path/work, so that the rest of tmp_path is outside."""
    (tmp_path / "work").mkdir()
    page = Page(tmp_path / "work")
    yield page
    page.runs.cancel_all()
