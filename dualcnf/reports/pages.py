"""What the HTML pages share. Each is one file, and what users wrote is escaped on the way in."""

from base64 import b64encode

from jinja2 import Environment, PackageLoader, StrictUndefined

import dualcnf
from dualcnf.core.figures import percent
from dualcnf.formats.sink import Write


def write_html(template: str, write: Write, **values: object) -> None:
    environment = Environment(
        loader=PackageLoader("dualcnf.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"n": "{:,}".format, "percent": percent}
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    for piece in environment.get_template(template).generate(values, version=dualcnf.__version__):
        write(piece.encode())


def embed(svg: bytes) -> str:
    return "data:image/svg+xml;base64," + b64encode(svg).decode()
