"""The pages, as headless Chromium shows them."""

import base64
import shutil
import subprocess
from pathlib import Path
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


def click(browser, section, label):
    browser.find_element("xpath", f"//*[@id='{section}']//button[.='{label}']").click()


def test_the_page_of_a_batch(browser, tmp_path):
    source = library(tmp_path / "in", "z/b.cnf", "z/a.cnf", f"x</script>/{MARKUP}.cnf")
    (source / "z/bad.cnf").write_text("p cnf 1 1\n</script><h1> 0\n")
    dualcnf.batch(source, tmp_path / "out", recover=["gates", "none"], solve=True)
    visit(browser, tmp_path / "out/index.html")
    assert browser.title == "Recovered structure · dualcnf"
    assert len(browser.find_elements("tag name", "img")) == 5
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
    common = {"family": "f", "recover": "none", "status": "ok", "clauses": 10**9}
    rows = [common | {"file": f"{n}.cnf", "recovered_fraction": 1 - n / 1e9} for n in range(10_000)]
    publish(rows, str(tmp_path / "out"), {})
    visit(browser, tmp_path / "out/index.html")
    assert [row[3] for row in cells(browser, "#files tbody tr")[:2]] == ["100%", "99.9999999%"]
    assert ",0.999999999," in (tmp_path / "out/results.csv").read_text()
    click(browser, "files", "Next")
    assert [row[0] for row in cells(browser, "#files tbody tr")] == [
        f"{n}.cnf" for n in range(100, 200)
    ]
    browser.find_element("css selector", "#files input").send_keys("9999.")
    assert [row[0] for row in cells(browser, "#files tbody tr")] == ["9999.cnf"]


def test_solvers_and_their_differences_head_a_batch(browser, tmp_path):
    source = library(tmp_path / "in", "a.cnf")
    solvers = {"yes": "sh -c 'exit 10'", "no": "sh -c 'exit 20'", "crash": "sh -c 'exit 7'"}
    dualcnf.batch(source, tmp_path / "out", solve=True, solvers=solvers, timeout=200)
    visit(browser, tmp_path / "out/index.html")
    assert "a.cnf: dualcnf says" in browser.find_element("css selector", "h1 + #disputes").text
    assert "200 s" in (setup := text(browser, "setup")) and "engine auto" in setup
    *_, crash, best = cells(browser, "#solvers tr")
    assert crash == ["crash", "0", "0", "0", "0", "0", "1", "400.000\xa0s"]
    assert best[:2] == ["virtual best", "1"]
    assert "failed: exit code 7" in cells(browser, "#files tbody tr")[0]


def text(browser, name):
    return browser.find_element("id", name).text


def visit_formula(browser, folder, formula):
    report = dualcnf.save(dualcnf.reconstruct(formula), folder / "out", name="f", emit="html")
    visit(browser, folder / "out/f.html")
    return report


def search(browser, words):
    (box := browser.find_element("id", "search")).clear()
    box.send_keys(words + "\n")


def drawn(browser):
    """The label of each node that the graph library has."""
    nodes = browser.execute_script("return drawing.network.body.data.nodes.get()")
    return {node["id"]: node["label"] for node in nodes}


@pytest.mark.parametrize(
    "formula",
    [damaged_circuit(5, 6, 30), dualcnf.generate("kbkf", 150), dualcnf.Qbf([], [[]])],
    ids=["small", "many blocks", "empty"],
)
def test_the_tables_of_a_formula_add_up(browser, tmp_path, formula):
    def total(column):
        return sum(int(cell.replace(",", "").replace("·", "") or 0) for cell in column)

    report = visit_formula(browser, tmp_path, formula)
    _, *columns = zip(*cells(browser, "#blocks tr")[1:], strict=True)
    kinds = [found["variables"] for found in report.kinds.values() if found["variables"]]
    clauses = report.recovered_clauses, report.residual_clauses
    inputs = report.variables - report.defined_variables
    assert list(map(total, columns)) == [report.variables, inputs, *kinds, *clauses]
    assert sum(total(row[1:]) for row in cells(browser, "#depths tr")[1:]) == sum(kinds)
    for table in ("causes", "shapes"):
        assert total(row[0] for row in cells(browser, f"#{table} tr")[1:]) == clauses[1]


GATES = b"""c a comment
p cnf 8 16
a 1 2 3 0
e 4 5 6 7 8 0
4 -1 2 0
-4 1 0
c another

-4
  -2 0
5 4 3 0  -5 -4 3 0
-5 4 -3 0
5 -4 -3 0
-6 -5 1 0
6 -5 -1 0
-6 5 -2 0
6 5 2 0
-7 6 3 0
7 -6 0
7 -3 0
7 8 0
7 8 0
"""


def test_guards_majorities_and_groups_are_named(browser, tmp_path):
    faults = Path(__file__).parent.parent / "faults"
    for name, meaning in [
        ("guarded", "5 = 2 ⊕ 3, unless 1"),
        ("majority", "4 = the majority of 1, 2, 3"),
    ]:
        visit_formula(browser, tmp_path, faults / f"{name}.qdimacs")
        search(browser, meaning[0])
        assert text(browser, "meaning") == meaning
    visit_formula(browser, tmp_path, faults / "one-of-eight.qdimacs")
    assert cells(browser, "#constraints tr")[1][:3] == ["1", "pairwise", "exactly 1 of 8"]
    assert [row[1] for row in cells(browser, "#split tr")[1:]] == ["8", "1", "21", "1"]


def test_search_and_open_a_cone(browser, tmp_path):
    visit_formula(browser, tmp_path, GATES)
    meanings = ["4 = 1 ∧ ¬2", "5 = ¬4 ⊕ 3", "6 = if 5 then 1 else ¬2", "7 = 6 ∨ 3"]
    for meaning in meanings:
        search(browser, meaning[0])
        assert text(browser, "meaning") == meaning
    assert drawn(browser).keys() == {7, 6, 3}
    browser.find_element("id", "open-inputs").click()
    assert drawn(browser).keys() == {7, 6, 3, 5, 1, 2}
    search(browser, "4")
    assert [row[0] for row in cells(browser, "#clauses tr")][:5] == [
        f"line {number}" for number in (5, 6, 9, 11, 11)
    ]
    for reader in (5, 6):
        assert reader not in drawn(browser)
        browser.find_element("id", "open-readers").click()
        assert reader in drawn(browser)
    search(browser, "99")
    assert text(browser, "status") == "No such variable."
    assert browser.get_log("browser") == []


def test_names_stay_text_in_light_and_dark(browser, tmp_path):
    f, names = dualcnf.Builder(), ["</script><h1>", MARKUP, "<b>&lt"]
    a, b, c = f.forall(*names)
    dualcnf.write(f.build(a & b | c), source := tmp_path / f"{MARKUP}.aag")
    looks = set()
    for scheme in ("dark", "light"):
        media = {"features": [{"name": "prefers-color-scheme", "value": scheme}]}
        browser.execute_cdp_cmd("Emulation.setEmulatedMedia", media)
        visit_formula(browser, tmp_path, source)
        assert [each.text for each in browser.find_elements("tag name", "h1")] == [source.name]
        assert not browser.find_elements("tag name", "img")
        for name in names:
            search(browser, name)
            assert text(browser, "selected").startswith(name)
            assert name[:6] in "".join(drawn(browser).values())
        looks.add(browser.find_element("tag name", "body").value_of_css_property("color"))
        looks.add(str(browser.execute_script("return drawing.network.body.data.nodes.get()")))
    assert len(looks) == 4 and browser.get_log("browser") == []


def test_a_step_is_shown_once_with_its_count(browser, tmp_path):
    f = dualcnf.Builder()
    x, y = f.forall("x", "y")
    for step in range(40):
        u, v = f.exists(f"u{step}", f"v{step}")
        x, y = f.ite(u, x, y) ^ v, (x | u) & ~(y & v)
    visit_formula(browser, tmp_path, f.build(x & y))
    copies, gates, *_ = cells(browser, "#pieces tr")[1]
    assert 37 <= int(copies) <= 40 and gates == "5"
    browser.find_element("css selector", "#pieces button").click()
    assert len(drawn(browser)) == 5


def test_a_huge_formula_gets_its_overview(browser, tmp_path, monkeypatch):
    monkeypatch.setattr("dualcnf.reports.formula.MOST_LITERALS", 10)
    visit_formula(browser, tmp_path, GATES)
    assert "overview only" in text(browser, "too-large") and cells(browser, "#depths tr")
    assert not browser.find_elements("tag name", "script")


def svg_text(svg):
    return "".join(ElementTree.fromstring(svg).itertext())


def test_values_draw_themselves_in_a_notebook():
    circuit = parse(NAMED)
    solution = dualcnf.solve(circuit, strategy=True)
    for value in (circuit, solution, solution.strategy):
        html = value._repr_html_()
        picture = svg_text(base64.b64decode(html.partition("base64,")[2].partition('"')[0]))
        assert all(name in picture for name in NAMES) and "<b>" not in html
    assert "<img" in dualcnf.generate("parity", 4)._repr_html_()
    assert len(dualcnf.generate("parity", 400)._repr_html_()) < 100


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_names_stay_text_in_a_graph(tmp_path):
    dualcnf.save(dualcnf.reconstruct(parse(NAMED)), tmp_path, emit="graph")
    drawing = svg_text(subprocess.check_output(["dot", "-Tsvg", tmp_path / "formula.dot"]))
    assert all(name in drawing for name in NAMES)
