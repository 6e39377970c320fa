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


@pytest.mark.parametrize("page", tables.PAGES, ids=lambda p: p.name)
def test_the_tables_are_those_of_the_results(page):
    text = page.read_text(encoding="utf-8")
    assert "<!-- results/" in text and tables.filled(text) == text


def test_a_table_counts_at_the_least_limit():
    rows = ["f a 60 true 1", "g a 60 true 30", "f b 5 unknown 5", "g b 5 true 4"]
    fields = "file", "solver", "limit", "answer", "seconds"
    runs = [dict(zip(fields, row.split(), strict=True)) for row in rows]
    assert tables.solved(runs, ["a", "b", "a,b"]).splitlines()[2:] == [
        "| `a` | 1 | 1 | 5.5 |  |  |",
        "| `b` | 1 | 0 | 7.0 | 1 | 1 |",
        "| All 2 peers together | 2 | 1 | 2.5 | 1 | 0 |",
    ]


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
