"""The page for one formula."""

import os
from collections import Counter
from typing import NamedTuple

from dualcnf.formats.sink import Write
from dualcnf.model.circuit import spell
from dualcnf.model.errors import printable
from dualcnf.recovery.reconstruct import Reconstruction
from dualcnf.reports.circuit import draw_circuit, draw_profile
from dualcnf.reports.pages import embed, render_figure, write_html
from dualcnf.reports.rows import KINDS

_MOST_GATES = 120  # that are drawn one by one
_MOST_WIRES = 500
_MOST_BLOCKS = 100  # rows; past that, neighbours share one
_EXAMPLES = 30


class Block(NamedTuple):
    label: str
    counts: Counter[str]


def write_page(result: Reconstruction, write: Write) -> None:
    report, picture, caption = result.report, None, ""
    if report.defined_variables > _MOST_GATES or _wires(result) > _MOST_WIRES:
        picture = draw_profile(result)
        caption = "Too large to draw gate by gate: the definitions at each depth, by kind."
    elif report.defined_variables:
        picture = draw_circuit(result)
        caption = "Inputs are at the bottom. A variable with a heavy border is in the residual."
    given_up = {
        why: ([printable(spell(v, result._names)) for v in each[:_EXAMPLES]], len(each[_EXAMPLES:]))
        for why, each in result._structure.given_up.items()
        if each
    }
    write_html(
        "formula.html",
        write,
        name=printable(os.path.basename(report.source or "Formula")),
        report=report,
        kinds=[kind for kind, found in report.kinds.items() if found["variables"]],
        blocks=_blocks(result),
        given_up=given_up,
        picture=picture and embed(render_figure(picture, "svg", live_text=True)),
        caption=caption,
    )


def _wires(result: Reconstruction) -> int:
    return sum(len(definition.inputs) for definition in result.dcnf.definitions())


def _blocks(result: Reconstruction) -> list[Block]:
    structure = result._structure
    prefix = list(structure.qbf.prefix) or [("e", [])]
    span = -(-len(prefix) // _MOST_BLOCKS)
    rows: list[Block] = []
    row_of: dict[int, int] = {}
    for first in range(0, len(prefix), span):
        part = prefix[first : first + span]
        variables = [variable for _, block in part for variable in block]
        end = f"to {first + len(part)}" if span > 1 else "∀" if part[0][0] == "a" else "∃"
        row_of.update(dict.fromkeys(variables, len(rows)))
        rows.append(Block(f"{first + 1} {end}", Counter(variables=len(variables))))
    for output, finder in zip(structure.outputs, structure.finders, strict=True):
        rows[row_of[abs(output)]].counts[KINDS[finder]] += 1
    for why, given_up in structure.given_up.items():
        for variable in given_up:
            rows[row_of[variable]].counts[why] += 1
    for owner, clause in zip(structure.owners, structure.qbf.clauses, strict=True):
        innermost = max((row_of[abs(literal)] for literal in clause), default=0)
        rows[innermost].counts["recovered" if owner else "residual"] += 1
    return rows
