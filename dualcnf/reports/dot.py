"""The definition graph in Graphviz's language."""

from dualcnf.core.errors import printable
from dualcnf.core.names import spell
from dualcnf.formats.sink import Write
from dualcnf.recovery.reconstruction import Reconstruction

_INPUT_STYLES = {
    "a": 'shape=invtriangle, style=filled, fillcolor="#f4c7b5"',
    "e": 'shape=ellipse, style=filled, fillcolor="#bcd9f0"',
}


def quote(text: str) -> str:
    """As a label in which Graphviz finds no escape and no entity."""
    escaped = printable(text).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
    return f'"{escaped}"'


def write_dot(result: Reconstruction, write: Write) -> None:
    """Inputs are coloured by quantifier, and variables of the residual have a double border."""
    graph = result.graph()
    in_residual = {abs(literal) for clause in result.dcnf.residual() for literal in clause}
    write(b"digraph definitions {\n  rankdir=BT;\n  node [shape=box];\n")
    for variable, node in graph.nodes(data=True):
        if node["kind"] == "input":
            label = quote(f"{node['quantifier']} {spell(variable, result.names)}")
            style = f"label={label}, {_INPUT_STYLES[node['quantifier']]}"
        else:
            style = f'label={quote(spell(variable, result.names))[:-1]}\\n{node["kind"]}"'
        border = ", peripheries=2" if variable in in_residual else ""
        write(f"  {variable} [{style}{border}];\n".encode())
    for edge in graph.edges:
        write(b"  %d -> %d;\n" % edge)
    write(b"}\n")
