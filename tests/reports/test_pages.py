"""The pages, as headless Chromium shows them."""

import base64
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from batching import library
from formulas import damaged_circuit, parse

import dualcnf
from dualcnf.reports.library import publish

MARKUP = '<img src=x onerror="document.title=1"><!--<script>&amp;'
NAMES = ["<b>&lt", '$\\x"$']
NAMED = f"forall({NAMES[0]})\nexists({NAMES[1]})\noutput(g)\ng = xor({', '.join(NAMES)})\n"


@pytest.fixture(scope="module")
def browser():
    webdriver = pytest.importorskip("selenium.webdriver")
    if not (driver := shutil.which("chromedriver")):
        pytest.skip("chromedriver is not installed")
    options = webdriver.ChromeOptions()
    for flag in (
        "headless",
        "no-sandbox",
        "disable-dev-shm-usage",
        "host-resolver-rules=MAP * ~NOTFOUND",
    ):
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chrome:
        yield chrome


def visit(browser, path):
    """From a copy by itself, since the page must need no other file."""
    alone = path.parent.parent / "alone.html"
    browser.get(shutil.copy(path, alone).as_uri())
    assert browser.get_log("browser") == []
    assert browser.execute_script("return [...document.images].every(i => i.naturalWidth > 0)")


def cells(browser, rows):
    script = "return [...document.querySelectorAll(arguments[0])]"
    return browser.execute_script(f"{script}.map(r => [...r.cells].map(c => c.innerText))", rows)


def click(browser, section, text):
    browser.find_element("xpath", f"//*[@id='{section}']//button[.='{text}']").click()


def test_the_page_of_a_batch(browser, tmp_path):
    source = library(tmp_path / "in", "z/b.cnf", "z/a.cnf", f"x</script>/{MARKUP}.cnf")
    (source / "z/bad.cnf").write_text("p cnf 1 1\n</script><h1> 0\n")
    dualcnf.batch(source, tmp_path / "out", recover=["gates", "none"], solve=True)
    visit(browser, tmp_path / "out/index.html")
    assert browser.title == "Recovered structure · dualcnf"
    assert len(browser.find_elements("tag name", "img")) == 4
    assert [row[:3] for row in cells(browser, "#families tbody tr")][1:3] == [
        ["x</script>", "none", "1"],
        ["z", "gates", "3"],
    ]
    rows = cells(browser, "#files tbody tr")
    assert rows[0][0] == f"x</script>/{MARKUP}.cnf"
    assert "</script><h1>" in rows[-1][-1]
    sizes = sorted(int(row[2]) for row in rows if row[2])
    for expected in (sizes, sizes[::-1]):
        click(browser, "files", "Clauses")
        column = [row[2] for row in cells(browser, "#files tbody tr")]
        assert column == [*map(str, expected), "", ""]


def test_ten_thousand_rows_are_drawn_a_page_at_a_time(browser, tmp_path):
    common = {"family": "f", "recover": "none", "status": "ok"}
    publish([common | {"file": f"{n}.cnf"} for n in range(10_000)], str(tmp_path / "out"))
    visit(browser, tmp_path / "out/index.html")
    click(browser, "files", "Next")
    assert [row[0] for row in cells(browser, "#files tbody tr")] == [
        f"{n}.cnf" for n in range(100, 200)
    ]
    browser.find_element("css selector", "#files input").send_keys("9999.")
    assert [row[0] for row in cells(browser, "#files tbody tr")] == ["9999.cnf"]


@pytest.mark.parametrize(
    "formula",
    [damaged_circuit(5, 6, 30), dualcnf.generate("kbkf", 150), dualcnf.Qbf([], [[]])],
    ids=["drawn", "summarised", "empty"],
)
def test_the_blocks_of_a_formula_add_up(browser, tmp_path, formula):
    report = dualcnf.save(dualcnf.reconstruct(formula), tmp_path / "out", emit="html")
    visit(browser, tmp_path / "out/formula.html")
    _, *columns = zip(*cells(browser, "#blocks tr")[2:], strict=True)
    totals = [
        sum(int(cell.replace(",", "").replace("·", "0")) for cell in each) for each in columns
    ]
    kinds = [found["variables"] for found in report.kinds.values() if found["variables"]]
    clauses = report.recovered_clauses, report.residual_clauses
    assert totals == [report.variables, *kinds, *report.given_up.values(), *clauses]
    assert len(browser.find_elements("tag name", "img")) == bool(kinds)


def svg_text(svg):
    return "".join(ElementTree.fromstring(svg).itertext())


def test_names_stay_text_on_the_page_of_a_formula(browser, tmp_path):
    (source := tmp_path / f"{MARKUP}.qcir").write_text(NAMED)
    dualcnf.save(dualcnf.reconstruct(dualcnf.read(source)), tmp_path / "out", emit="html")
    visit(browser, tmp_path / "out" / f"{MARKUP}.html")
    assert browser.find_element("tag name", "h1").text == source.name
    (image,) = browser.find_elements("tag name", "img")
    text = svg_text(base64.b64decode(image.get_attribute("src").partition(",")[2]))
    assert all(name in text for name in NAMES)


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_names_stay_text_in_a_graph(tmp_path):
    dualcnf.save(dualcnf.reconstruct(parse(NAMED)), tmp_path, emit="graph")
    text = svg_text(subprocess.check_output(["dot", "-Tsvg", tmp_path / "formula.dot"]))
    assert all(name in text for name in NAMES)
