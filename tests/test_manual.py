"""Pages that tools write must be current, and links must lead somewhere."""

import re
import runpy
from pathlib import Path

import pytest
import tables

ROOT = Path(__file__).parent.parent


def test_the_reference_is_current():
    tool = runpy.run_path(str(ROOT / "tools/reference.py"))
    assert tool["PAGE"].read_text(encoding="utf-8") == tool["page"]()


def test_the_tables_are_those_of_the_results():
    text = tables.MANUAL.read_text(encoding="utf-8")
    assert "<!-- results/" in text and tables.filled(text) == text


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda p: p.name
)
def test_links(page):
    for file, anchor in re.findall(r"\]\((?!http)([\w./-]*)#?([\w-]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            titles = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8").lower())
            assert anchor in {re.sub(r"[^\w -]", "", t).replace(" ", "-") for t in titles}
