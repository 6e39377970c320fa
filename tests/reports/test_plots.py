import random
import shutil
import subprocess
from math import inf
from xml.etree import ElementTree

import pytest

from dualcnf.core.report import PARTS
from dualcnf.reports import plots
from dualcnf.reports.images import render_plot

NAMES = ["<b>&amp;", "$\\x^$", "Łódź", "Формулы" * 4, "日本語😀"]
MEANS = {f"{part}_fraction": 0.25 for part in [*PARTS, "chance"]}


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


def svg(plot):
    return ElementTree.fromstring(render_plot(plot)["svg"])


def test_a_mode_without_results_keeps_the_colours_of_the_others():
    for plot in [
        plots.residuals({"failed": [], "gates": [0.5]}),
        plots.speed_ups({"failed": [], "gates": [(0.5, 2, True)]}, "failed"),
    ]:
        assert {each.get("stroke") for each in svg(plot).iter()} & {*plots.COLOURS} == {
            plots.COLOURS[1]
        }
    lines = svg(plots.cactus({"failed": [], "gates": [0.5]})).iterfind("*[@marker-mid]")
    assert {line.get("stroke") for line in lines} == {plots.COLOURS[1]}


def test_names_stay_text_and_on_the_page():
    picture = svg(plots.split(dict.fromkeys([*NAMES, "\0\udc80"], MEANS)))
    assert {*NAMES, "\\x00\\udc80"} <= set(picture.itertext())
    picture = svg(plots.split({"語" * 30: MEANS}))
    (label,) = (each for each in picture if each.text == "語" * 30)
    start = float(label.get("x")) - 30 * float(label.get("font-size"))
    assert float(picture.get("viewBox").split()[0]) <= start


@pytest.mark.parametrize("values", [[0.0], [1.0], [0.002] * 3, [0.1, 0.9]], ids=str)
def test_equal_plots_are_equal_files(values):
    first, second = (list(map(render_plot, every_plot(values))) for _ in range(2))
    assert first == second


def test_a_huge_batch_has_small_plots():
    draw = random.Random(0).random
    for plot in every_plot([draw() for _ in range(100_000)]):
        assert all(len(image) < 1_000_000 for image in render_plot(plot).values())


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="Poppler is not installed")
def test_a_pdf_shows_its_series_and_its_text():
    expected = [1, 1, 0, 0, 1, 0]
    for plot, colour in zip(every_plot([0.1, 0.4, 0.9]), expected, strict=True):
        pdf = render_plot(plot)["pdf"]
        run = subprocess.run(["pdftoppm", "-r", "200"], input=pdf, capture_output=True, check=True)
        _, size, _, pixels = run.stdout.split(b"\n", 3)
        assert not run.stderr and bytes.fromhex(plots.COLOURS[colour][1:]) in pixels
        assert b"\0\0\0" in pixels[-3 * int(size.split()[0]) * 35 :]  # the title of the x axis
