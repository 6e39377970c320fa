"""Tries another solver on seeded DCNFs, and names the pitfall that its wrong answers fit.

Each mistake lets a solver see some false formulas as true. So each has a formula of its own here,
the one that such a solver takes the DCNF for. The narrowest that explains all is the likeliest.
"""

import io
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import count, cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory

from dualcnf.api.reconstruct import reconstruct
from dualcnf.batches.outside import Command, ask
from dualcnf.core.dcnf import Dcnf
from dualcnf.core.limits import default_memory
from dualcnf.core.pool import call
from dualcnf.core.qbf import Qbf
from dualcnf.core.rows import Rows
from dualcnf.core.verdict import Verdict
from dualcnf.formats.files import write
from dualcnf.modelling.families import generate
from dualcnf.recovery.structure import completed
from dualcnf.solving.solve import solve

_PARITY = 60  # inputs; without the cubes, a search meets each of their assignments


@dataclass(frozen=True, eq=False)
class _Case:
    dcnf: Dcnf  # partial
    text: bytes  # as the solver gets it
    value: str


def _fresh(dcnf: Dcnf) -> set[int]:
    return {-v for v in dcnf.prefix.flat if v < 0}.difference(map(abs, dcnf.clauses.flat))


def _cubes_win(dcnf: Dcnf, dropped: set[int], fixed: int = 0) -> bool:
    """Without some variables, which are `fixed` to that sign or else just vanish."""
    cubes = (c for c in dcnf.cubes if not any(abs(x) in dropped and x * fixed < 0 for x in c))
    dual = Qbf(dcnf.prefix.flipped(), ([-x for x in c if abs(x) not in dropped] for c in cubes))
    return solve(dual, jobs=1).value is False


def _trailing(dcnf: Dcnf) -> bool:
    kind, block = list(dcnf.prefix)[-1]
    return kind == "a" and _cubes_win(completed(dcnf), _fresh(dcnf).intersection(block))


# Whether the mistake can make this DCNF true.
PITFALLS: dict[str, Callable[[Dcnf], bool]] = {
    "trailing-universals: it cuts the innermost universal block off": _trailing,
    "cover-over-originals: it covers with x in place of its twin, or skips the 'g' lines": (
        lambda dcnf: bool(solve(Qbf(dcnf.prefix, dcnf.residual()), jobs=1).value)
    ),
    "pure-literals: it judges purity by the clauses alone": lambda dcnf: any(
        _cubes_win(completed(dcnf), _fresh(dcnf), sign) for sign in (1, -1)
    ),
    "unused-universals: it drops universals that occur in no clause": lambda dcnf: _cubes_win(
        completed(dcnf), _fresh(dcnf)
    ),
}


def conform(
    command: Command, *, formulas: int, seed: int, complete: bool, seconds: float
) -> tuple[Verdict, bytes | None]:
    """With the smallest DCNF that it got wrong. `complete` is for those that only load cubes."""
    answer = partial(_answer, command, seconds)
    cases = list(islice(_cases(seed, complete), formulas))
    if wrong := {case: said for case in cases if (said := answer(case.text)) != case.value}:
        shown = min(wrong, key=lambda case: (wrong[case] == "true", len(case.text)))
        cause = f"it gives no answer: {wrong[shown]}"
        if wrong[shown] == "false":
            cause = "it calls a true formula false; does it take a 'k' line for a clause?"
        elif wrong[shown] == "true":
            cause = _likeliest(cases, set(wrong))
        return Verdict(False, f"wrong on {len(wrong)} of {formulas}; {cause}"), shown.text
    parity = _text(reconstruct(generate("parity", _PARITY), complete=complete).dcnf)
    if (said := answer(parity)) != "true":
        return Verdict(False, f"unused-seeds: for a parity that they make easy, {said}"), parity
    if answer(cut := cases[0].text[: cases[0].text.rindex(b"\nk") + 1]) in ("true", "false"):
        return Verdict(False, "truncated: it answers for a file that ends early"), cut
    return Verdict(True, f"right on {formulas} DCNFs; uses the cubes; refuses a cut file"), None


def _likeliest(cases: list[_Case], wrong: set[_Case]) -> str:
    false = [case for case in cases if case.value == "false"]
    fooled = {name: {c for c in false if test(c.dcnf)} for name, test in PITFALLS.items()}
    fitting = [name for name in fooled if wrong <= fooled[name]]
    least = min((len(fooled[name]) for name in fitting), default=0)
    names = "; or ".join(name for name in fitting if len(fooled[name]) == least)
    return names or "it calls a false formula true, by no mistake that we know"


def _answer(command: Command, seconds: float, text: bytes) -> str:
    with TemporaryDirectory() as folder:
        (path := Path(folder, "in.dcnf")).write_bytes(text)
        said, error, *_ = call(partial(ask, command, str(path), folder), seconds, default_memory())
    return str(error or said)


def _text(dcnf: Dcnf) -> bytes:
    write(dcnf, text := io.BytesIO())
    return text.getvalue()


def _cases(seed: int, complete: bool) -> Iterator[_Case]:
    """Two false ones for each true one, since most mistakes say true. Values are verified."""
    numbers = count(seed << 32)
    for value in cycle(["false", "false", "true"]):
        for number in numbers:
            size, one_sided = 2 + number % 7, number % 2 == 0
            qbf = generate("circuit", size, seed=number, one_sided=one_sided, shuffle=True)
            if number % 3 == 0:  # the gates join the first block, and their twins come last
                qbf = Qbf([], qbf.clauses.extended(Rows.pack([[x] for x in (1, -2, 3)])))
            dcnf = reconstruct(qbf).dcnf
            if len(dcnf.cubes) and solve(qbf, verify=True, jobs=1).answer == value:
                yield _Case(dcnf, _text(completed(dcnf) if complete else dcnf), value)
                break
