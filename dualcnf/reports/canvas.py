"""How matplotlib draws for us: in one style, with names as plain text, and the same every time."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from threading import Lock

from matplotlib import rcParams, style
from matplotlib.axes import Axes
from matplotlib.figure import Figure

_STYLE = {
    "text.parse_math": False,  # a $ in a name starts no formula
    "font.sans-serif": ["DejaVu Sans", "Helvetica", "Arial"],  # the first comes with matplotlib
    "svg.fonttype": "none",  # the browser has a glyph for any name
    "svg.hashsalt": "dualcnf",  # or the ids are random
    "pdf.fonttype": 42,  # publishers refuse Type 3
    "savefig.bbox": "tight",  # the page grows to hold every name
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.grid": True,
    "grid.color": "#ebebeb",
    "legend.frameon": False,
    "legend.fontsize": 9,
}
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
_SETTINGS = Lock()  # they are global, so two threads would restore each other's


@contextmanager
def canvas(width: float, height: float) -> Iterator[Axes]:
    """Axes of so many inches. The user's matplotlibrc is set aside until the block ends."""
    with _SETTINGS, style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        # With no backend chosen, a box plot has pyplot look for a display. No context restores it.
        backend = rcParams._get("backend")
        rcParams._set("backend", "svg")
        try:
            yield Figure((width, height)).add_axes((0, 0, 1, 1))
        finally:
            rcParams._set("backend", backend)


def render(axes: Axes, suffix: str) -> bytes:
    """Call it within the block, since matplotlib reads many settings only now."""
    figure, file = axes.figure, BytesIO()
    assert isinstance(figure, Figure)
    figure.savefig(file, format=suffix, metadata=_UNDATED[suffix])
    return file.getvalue()
