"""The page for one formula."""

import os
from importlib.util import find_spec
from pathlib import Path

from dualcnf.core.errors import DualcnfError, printable
from dualcnf.core.report import PARTS
from dualcnf.formats.sink import Write
from dualcnf.recovery.reconstruction import Reconstruction
from dualcnf.reports import cardinality, meaning, overview, residual
from dualcnf.reports.anatomy import Anatomy
from dualcnf.reports.pages import write_html
from dualcnf.reports.repeats import Piece, find_repeats
from dualcnf.reports.rows import KINDS

MOST_LITERALS = 3_000_000  # past that, a browser takes too long over the clauses

_PIECES = 8
_DRAWN = 60  # gates of one piece


def write_page(result: Reconstruction, write: Write) -> None:
    report, anatomy = result.report, Anatomy(result)
    whole = len(result._given.clauses.flat) - len(anatomy.clauses) <= MOST_LITERALS
    pieces = find_repeats(anatomy)[:_PIECES] if whole else []
    write_html(
        "formula.html",
        write,
        name=printable(os.path.basename(report.source or "Formula")),
        report=report,
        parts=PARTS,
        constraints=cardinality.by_shape(report.constraints),
        words=meaning.by_kind(report.words),
        step=meaning.draw_step(report.steps, report.words, anatomy) if report.steps else None,
        listed=residual.listed,
        spell=anatomy.spell,
        place="Lines" if anatomy.lines else "Clause numbers",
        kinds=[kind for kind, found in report.kinds.items() if found["variables"]],
        blocks=overview.by_block(anatomy),
        grid=overview.by_depth(anatomy),
        pieces=[(piece, anatomy.count_kinds(piece.gates)) for piece in pieces],
        causes=residual.by_cause(anatomy),
        shapes=residual.by_shape(anatomy),
        most_literals=MOST_LITERALS,
        data=_for_the_browser(result, anatomy, pieces) if whole else None,
        library=_vis_network() if whole else "",
    )


def _for_the_browser(
    result: Reconstruction, anatomy: Anatomy, pieces: list[Piece]
) -> dict[str, object]:
    """What `explorer.js` reads."""
    return {
        "prefix": result._structure.qbf.prefix.flat.tolist(),
        "names": {variable: anatomy.spell(variable) for variable in anatomy.names},
        "literals": result._given.clauses.flat.tolist(),
        "owners": anatomy.owners,
        "lines": anatomy.lines,
        "outputs": list(anatomy.outputs.values()),
        "finders": result._structure.finders.tolist(),
        "depths": [anatomy.depth[gate] for gate in anatomy.outputs],
        "kinds": KINDS,
        "pieces": [piece.gates[:_DRAWN] for piece in pieces],
    }


def _vis_network() -> str:
    """gravis ships it, as a module that `formula.html` unwraps. Nothing else of gravis is used."""
    spec = find_spec("gravis")
    folder = Path(spec.origin).parent if spec and spec.origin else None
    if not (found := sorted(folder.rglob("vis-network.min.def.js")) if folder else []):
        raise DualcnfError("the page needs the package gravis; install dualcnf again")
    return found[-1].read_text(encoding="utf-8")
