"""Figures as files, and inside pages."""

import warnings
from base64 import b64encode
from io import BytesIO
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.patheffects import Normal
from matplotlib.text import Text

# The salt and the missing dates make equal plots equal files.
_STYLE = {"svg.hashsalt": "dualcnf"}
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}


def render_figure(figure: Figure, kind: str, live_text: bool = False) -> bytes:
    """With `live_text` the browser draws the text, and so has a glyph for any name."""
    if kind == "pdf":
        # As outlines: publishers refuse Type 3 fonts, and embedding others takes a second.
        for text in figure.findobj(Text):
            text.set_path_effects([Normal()])
    stream = BytesIO()
    style: Any = _STYLE | {"svg.fonttype": "none" if live_text else "path"}
    with matplotlib.rc_context(style), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        figure.savefig(stream, format=kind, dpi=150, metadata=_UNDATED[kind])
    figure.set_layout_engine("none")  # the layout is half the work, and holds for the next format
    return stream.getvalue()


def embed(svg: bytes) -> str:
    return "data:image/svg+xml;base64," + b64encode(svg).decode()
