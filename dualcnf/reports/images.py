"""Plots as files. The PDF is the SVG again, in the few shapes that the plots have."""

import re
from functools import cache
from importlib.resources import files
from io import BytesIO
from unicodedata import east_asian_width
from xml.etree.ElementTree import Element, tostring

import pydyf
import ziaplot
from ziafont.font import Font

_MARGIN = 6
_NARROWER = 0.9  # so that DejaVu Sans fits in the room that ziaplot leaves for Helvetica
_ANCHORS = {"start": 0, "middle": 0.5, "end": 1}
_BASELINES = {"middle": 0.3, "hanging": 0.8}
_NAMED = {"black": "#000000", "white": "#ffffff"}
_ARC = 1 + 0.5523j, 0.5523 + 1j, 1j  # a quarter of a circle


@cache
def _font() -> Font:
    return Font(str(files("ziafont") / "fonts" / "DejaVuSans.ttf"))


def render_plot(plot: ziaplot.Graph) -> dict[str, bytes]:
    """By suffix. Neither has a date, so equal plots are equal files."""
    ziaplot.config.text = "text"  # the browser has a glyph for any name, and $ is no formula
    svg = plot.svgxml()
    for text in svg.iter("text"):
        text.set("font-size", f"{_NARROWER * float(text.attrib['font-size']):g}")
    # ziaplot only guesses how wide a name is, so the page grows to hold them all.
    ends = [
        float(text.attrib["x"]) + _width(text) * (side - _ANCHORS[text.attrib["text-anchor"]])
        for text in svg.iter("text")
        if not text.get("transform")
        for side in (0, 1)
    ]
    left, right = int(min(0, *ends)) - _MARGIN, int(max(plot.width, *ends)) + _MARGIN
    page = {"x": left, "y": -_MARGIN, "width": right - left, "height": plot.height + 2 * _MARGIN}
    svg.findall("rect")[0].attrib |= {key: str(value) for key, value in page.items()}
    svg.attrib |= {key: str(page[key]) for key in ("width", "height")}
    svg.set("viewBox", " ".join(map(str, page.values())))
    return {"svg": tostring(svg), "pdf": _to_pdf(svg, **page)}


def _width(text: Element) -> float:
    font = _font()
    ems = (
        1 if east_asian_width(c) == "W" else font.glyph(c).advance() / font.info.layout.unitsperem
        for c in text.text or ""
    )
    return sum(ems) * float(text.attrib["font-size"])


def _numbers(shape: Element, *keys: str) -> list[float]:
    return [float(n) for key in keys for n in re.findall(r"-?[\d.]+", shape.get(key, ""))]


def _step(operator: str, *points: complex) -> str:
    return "".join(f"{p.real:.2f} {p.imag:.2f} " for p in points) + operator + " "


def _to_pdf(svg: Element, x: int, y: int, width: int, height: int) -> bytes:
    out, states = pydyf.Stream(compress=True), pydyf.Dictionary()
    defined = {f"url(#{each.get('id')})": each for each in svg.iterfind("defs/*")}

    def paint(style: Element) -> str:
        """Takes on the style, and gives the operator that draws a path in it."""
        (line,), opacity = _numbers(style, "stroke-width") or [0], style.get("fill-opacity", "1")
        fill, stroke = (style.get(key, "none") for key in ("fill", "stroke"))
        for colour, stroking in ((fill, False), (stroke, True)):
            if colour != "none":
                rgb = bytes.fromhex(_NAMED.get(colour, colour)[1:])
                out.set_color_rgb(*(part / 255 for part in rgb), stroking)
        states[opacity] = pydyf.Dictionary({"ca": opacity})
        out.set_state(opacity)
        out.set_line_width(line)
        out.set_dash(_numbers(style, "stroke-dasharray"), 0)
        return ("nS", "fB")[fill != "none"][stroke != "none" and line > 0]

    out.stream.append(f"0.72 0 0 -0.72 0 0 cm 1 0 0 1 {-x} {-y - height} cm 1 j")
    for shape in (each for each in svg if each.tag != "defs"):
        out.push_state()
        if clip := shape.get("clip-path"):
            out.rectangle(*_numbers(defined[clip][0], "x", "y", "width", "height"))
            out.stream.append("W n")
        finish, path = paint(shape), _numbers(shape, "d")
        points = list(map(complex, path[::2], path[1::2]))
        out.stream += [_step("l" if at else "m", point) for at, point in enumerate(points)]
        if shape.tag == "rect":
            out.rectangle(*_numbers(shape, "x", "y", "width", "height"))
        elif shape.tag == "text":
            out.stream += [_step(operator, *to) for operator, to in _outline(shape)]
        out.stream.append(finish)
        if marker := shape.get("marker-mid"):
            finish = paint(defined[marker])
            size, edge = _numbers(defined[marker], "refX", "stroke-width")
            radius = size * size / (size + edge)
            arcs = [[radius * 1j**turn * each for each in _ARC] for turn in range(4)]
            dot = "".join([_step("m", radius), *(_step("c", *arc) for arc in arcs), finish])
            # The same words for each, which compress well.
            out.stream += [f"q 1 0 0 1 {_step('cm', point)}{dot} Q" for point in points]
        out.pop_state()
    pdf, file = pydyf.PDF(), BytesIO()
    pdf.add_object(out)
    page = {
        "Type": "/Page",
        "Parent": pdf.pages.reference,
        "MediaBox": pydyf.Array([0, 0, 0.72 * width, 0.72 * height]),
        "Contents": out.reference,
        "Resources": pydyf.Dictionary({"ExtGState": states}),
    }
    pdf.add_page(pydyf.Dictionary(page))
    pdf.write(file)
    return file.getvalue()


def _outline(text: Element) -> list[tuple[str, list[complex]]]:
    """As outlines, since publishers refuse a PDF that lacks its fonts."""
    font, (x, y, size) = _font(), _numbers(text, "x", "y", "font-size")
    scale = size / font.info.layout.unitsperem
    turn = -1j if text.get("transform") else 1
    glyphs = list(map(font.glyph, text.text or ""))
    pen = -scale * sum(glyph.advance() for glyph in glyphs) * _ANCHORS[text.attrib["text-anchor"]]
    drop = size * _BASELINES.get(text.attrib["dominant-baseline"], 0)
    steps: list[tuple[str, list[complex]]] = []
    for glyph in glyphs:
        for step in glyph.operators:
            places = (complex(pen + scale * p.x, drop - scale * p.y) for p in step.points()[0])
            to = [complex(x, y) + turn * place for place in places]
            if len(to) == 2:  # PDF's curves are cubic
                to = [(steps[-1][1][-1] + 2 * to[0]) / 3, (to[1] + 2 * to[0]) / 3, to[1]]
            steps.append((step.path()[0].lower().replace("q", "c"), to))
        pen += scale * glyph.advance()
    return steps
