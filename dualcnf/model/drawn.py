"""Values that draw themselves in a notebook."""

from importlib import import_module


class Drawn:
    __slots__ = ()

    def _repr_html_(self) -> str:
        # The one call up through the layers: a notebook asks the value itself.
        html: str = import_module("dualcnf.reports.notebook").to_html(self)
        return html
