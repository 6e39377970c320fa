import os
import random
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from math import inf
from xml.etree import ElementTree

import matplotlib
import pytest

from dualcnf.core.report import PARTS
from dualcnf.reports import plots

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")

NAMES = ["<b>&amp;", "--><script>", "$\\x^$", "_a", "Łódź", "Формулы" * 4, "日本語😀", "हिन्दी"]
MEANS = {f"{part}_fraction": 0.25 for part in [*PARTS, "chance"]}
needs_poppler = pytest.mark.skipif(not shutil.which("pdftoppm"), reason="Poppler is not installed")


def every_plot(values):
    some = {"none": [], "gates": values}
    points = [(x, 0.01 + y, x < 0.5) for x, y in zip(values, values[::-1], strict=True)]
    return [
        plots.cactus(some),
        plots.residuals(some),
        plots.split(dict.fromkeys(NAMES, MEANS)),
        plots.kinds({"and": values}),
        plots.speed_ups({"none": [], "gates": points}, "none"),
        plots.scatter({"a": [*values, inf], "b": [inf, *values]}, 1),
    ]


def texts(plot):
    return set(ElementTree.fromstring(plot["svg"]).itertext())


def test_a_mode_without_results_keeps_the_colours_of_the_others():
    for plot in [
        plots.residuals({"failed": [], "gates": [0.5]}),
        plots.speed_ups({"failed": [], "gates": [(0.5, 2, True)]}, "failed"),
    ]:
        assert [each for each in plots.COLOURS if each.encode() in plot["svg"]] == ["#d55e00"]


def test_a_solver_that_solves_nothing_is_listed():
    assert {"a (0)", "b (0)"} <= texts(plots.cactus({"a": [], "b": []}))


def test_names_stay_text(capfd):
    names, shown = [*NAMES, "\0\udc80"], [*NAMES, "\\x00\\udc80"]
    assert {*shown} <= texts(plots.split(dict.fromkeys(names, MEANS)))
    assert {f"{name} (1)" for name in shown} <= texts(plots.cactus({name: [1] for name in names}))
    assert "$\\x^$, seconds" in texts(plots.scatter({"$\\x^$": [1], "\0": [1]}, 5))
    assert capfd.readouterr() == ("", "")


def test_the_page_grows_to_hold_a_name():
    picture = ElementTree.fromstring(plots.split({"W" * 30: MEANS})["svg"])
    (label,) = (each for each in picture.iter() if each.text == "W" * 30)
    assert float(label.get("x")) > 30 * 0.95 * 9  # it ends there, and a W is almost an em wide


def test_logarithmic_axes_have_plain_numbers():
    assert {"0.1×", "1×", "10×"} <= texts(plots.speed_ups({"gates": [(0.5, 1, True)]}, "none"))
    assert {"0.01", "1", "100"} <= texts(plots.scatter({"a": [0.01], "b": [inf]}, 100))


@pytest.mark.parametrize("limit", [0, inf])
def test_a_scatter_plot_takes_any_timeout(limit):
    assert "1" in texts(plots.scatter({"a": [0.5, inf], "b": [inf, 3]}, limit))


@pytest.mark.parametrize("values", [[0.0], [1.0] * 3], ids=str)
def test_equal_plots_are_equal_files_in_any_thread(values):
    before = dict(matplotlib.rcParams.copy())
    with ThreadPoolExecutor(2) as threads:
        first, second = threads.map(every_plot, [values, values])
    assert first == second
    assert dict(matplotlib.rcParams.copy()) == before


def test_a_users_settings_neither_count_nor_change(tmp_path):
    script = """if True:
        import sys, matplotlib
        from dualcnf.reports import plots
        sys.stdout.buffer.write(b"".join(plots.kinds({"and": [0.1, 0.9]}).values()))
        assert matplotlib.rcParams["text.usetex"] and "matplotlib.pyplot" not in sys.modules
        assert matplotlib.get_backend(auto_select=False) is None
    """
    (settings := tmp_path / "matplotlibrc").write_text("text.usetex: True\nfont.size: 30\n")
    env = os.environ | {"MATPLOTLIBRC": str(settings), "MPLBACKEND": ""}
    written = subprocess.check_output([sys.executable, "-c", script], env=env)
    assert written == b"".join(plots.kinds({"and": [0.1, 0.9]}).values())


def test_a_huge_batch_has_small_plots():
    draw = random.Random(0).random
    for plot in every_plot([draw() for _ in range(100_000)]):
        assert all(len(image) < 1_000_000 for image in plot.values())


@needs_poppler
def test_a_pdf_shows_its_series_and_holds_its_fonts():
    def poppler(*command):
        run = subprocess.run(command, input=plot["pdf"], capture_output=True, check=True)
        assert not run.stderr
        return run.stdout

    for plot, colour in zip(every_plot([0.1, 0.4, 0.9]), [1, 1, 0, 5, 1, None], strict=True):
        pixels = poppler("pdftoppm", "-r", "200")
        assert colour is None or bytes.fromhex(plots.COLOURS[colour][1:]) in pixels
        assert re.search(rb"formula|clauses|seconds", poppler("pdftotext", "-", "-"))
        assert b"/FontFile2" in plot["pdf"] and b"/Type3" not in plot["pdf"]
