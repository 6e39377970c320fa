"""The definition graph in Graphviz's language."""

from dualcnf.formats.sink import Write
from dualcnf.recovery.reconstruct import Reconstruction

_INPUT_STYLES = {
    "a": 'shape=invtriangle, style=filled, fillcolor="#f4c7b5"',
    "e": 'shape=ellipse, style=filled, fillcolor="#bcd9f0"',
}


def write_dot(result: Reconstruction, write: Write) -> None:
    """Inputs are coloured by quantifier, and variables of the residual have a double border."""
    graph = result.graph()
    in_residual = {abs(literal) for clause in result.dcnf.residual() for literal in clause}
    write(b"digraph definitions {\n  rankdir=BT;\n  node [shape=box];\n")
    for variable, node in graph.nodes(data=True):
        if node["kind"] == "input":
            style = f'label="{node["quantifier"]} {variable}", {_INPUT_STYLES[node["quantifier"]]}'
        else:
            style = f'label="{variable}\\n{node["kind"]}"'
        border = ", peripheries=2" if variable in in_residual else ""
        write(f"  {variable} [{style}{border}];\n".encode())
    for edge in graph.edges:
        write(b"  %d -> %d;\n" % edge)
    write(b"}\n")
