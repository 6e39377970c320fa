"""`solve` on a small and easy QDIMACS file, from the kernels alone.

Importing the rest takes several times as long as starting Python. This is the portfolio's first
step, QCDCL on the DCNF. On anything unusual it does nothing, and the command runs in full.
"""

import os
import stat
import sys
from array import array

from dualcnf import native
from dualcnf.core.options import Options

_MOST_BYTES = 100_000
_STEPS = 600_000
_NOTHING = memoryview(array("i"))


def try_shortcut(arguments: list[str], *, comment: bool) -> None:
    """Exits, if it has printed the answer."""
    rest = [word for word in arguments if word != "--qdo"]
    if rest[1:] == ["--jobs", "1"] or rest[:2] == ["--jobs", "1"]:
        rest = rest[:1] if rest[0] != "--jobs" else rest[2:]
    if len(rest) != 1 or rest[0].startswith("-") or rest[0].isdigit():
        return
    try:
        if not (found := _read(rest[0])) or not (answer := _decide(found)):
            return
        value, moves = answer
        lines = ["c decided by qdpllp"] * (comment and "--qdo" not in arguments)
        lines.append("s cnf {} {} {}".format(int(value), *found["header"]))
        lines += (f"V {literal} 0" for literal in moves)
        text = "\n".join([*lines, ""]).encode()
        while text:
            text = text[os.write(1, text) :]
    except (OSError, OverflowError, native.ScanError):  # the full command says what is wrong
        return
    sys.exit(10 if value else 20)


def _read(path: str) -> "native.Document | None":
    if not stat.S_ISREG((status := os.stat(path)).st_mode) or status.st_size > _MOST_BYTES:
        return None
    with open(path, "rb") as file:
        text = file.read()
    if not (text.startswith((b"c", b"p cnf")) and text.isascii()) or b"\r" in text or 0 in text:
        return None
    scanner = native.Scanner(False, True)
    scanner.feed(text)
    found = scanner.finish()
    prefix = found["prefix"]
    usual = found["counted"] and not found["warnings"] and not found["dcnf"]
    dense = 0 < len(prefix) == found["header"][0] == native.largest_variable(prefix)
    return found if usual and dense else None


def _decide(found: "native.Document") -> tuple[bool, list[int]] | None:
    options, prefix, given = Options(), found["prefix"], found["clauses"]
    clauses, finders = native.normalise(prefix, given), range(len(native.finders()))
    known = native.recover(prefix, clauses, list(finders), True, True, 0, lambda _: False)
    owners, outputs = known["owners"], known["outputs"]
    switches = {"complete": False, "primes": True, "groups": False}
    dual = native.dualise(prefix, clauses, outputs, known["one_sided"], owners, **switches)
    dcnf = dual["prefix"], clauses, owners, dual["twins"], dual["cubes"]
    if native.count_wide_residual(dcnf) <= options["search.seed_residual"]:
        seeded, cubes = native.seed_residual(dcnf, False)
        dcnf = seeded, *dcnf[1:4], cubes
    search = native.Search(dcnf, options.native)
    if (value := search.run(_STEPS)) is None:
        return None
    if value != (prefix[0] > 0):
        return value, []
    # As `UndoStack.moves` does.
    universals = _flat(sorted(-v for v in prefix if v < 0))
    graph = _NOTHING, _NOTHING, _flat([n for x in search.winning_moves() for n in (abs(x), x > 0)])
    lifting = native.undo_lifting((prefix, clauses, owners, outputs), given, value)
    graph = native.adapt(graph, lifting, universals, value, len(prefix), value)
    pairs = native.adapt(graph, (_NOTHING,) * 3, universals, value, 2**31 - 1, True)[2]
    values = dict(zip(pairs[::2], pairs[1::2], strict=True))
    size = next((at for at, v in enumerate(prefix) if (v > 0) != value), len(prefix))
    return value, [abs(v) if values.get(abs(v)) else -abs(v) for v in prefix[:size]]


def _flat(numbers: list[int]) -> memoryview:
    return memoryview(array("i", numbers))
