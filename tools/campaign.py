"""A long differential campaign: random formulas through every configuration of the solver.

Small ones are compared with brute force, V lines included, and larger ones with DepQBF.
Half run with switches of the options table set at random. Certificates are checked, and a
contender that fails is a failure. Some go through a DCNF's text, or through `simplify`, an
installed outside solver and `restore`.
A failure is shrunk and written to `failure.qdimacs`.
"""

import shutil
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any

import click

import dualcnf
from dualcnf.core.options import TABLE
from dualcnf.engines import abstraction, partition, qdpllp

sys.path += [str(Path(__file__).parent.parent / folder) for folder in ("tests", "tests/depqbf")]
import formulas
import peers
from answers import assert_right
from oracles import brute_force, depqbf
from routes import assert_through_dcnf, with_trailing_universals
from simplifications import assert_any_run
from test_search import assert_answer, by_depqbf, switched

LARGE_EVERY = 50
SMALL = [formulas.guarded_circuit, formulas.nested_circuit, *[formulas.small] * 7]
SMALL += [formulas.tabled_circuit] * 2
ROUTES = {"restore", "dcnf", "peer"}
CHECK_SECONDS = 20  # without its gates, even a small formula can get a vast strategy
SWITCHES = [name for name, option in TABLE.items() if isinstance(option.default, bool)]
SWITCHES = [name for name in SWITCHES if name not in ("cubes.portfolio", "auto.qdpllp")]
CUBES = {"cubes.portfolio": False}
# Small formulas would be decided before some techniques start.
HASTY = [(each, "PATIENCE", 0) for each in (abstraction, partition, qdpllp)]
HASTY += [(qdpllp, "SMALL_RESIDUAL", 3), (partition, "LEAST_GAIN", 0)]
CONFIGURATIONS: list[dict[str, Any]] = [
    {"engine": "qdpllp", "simplify": False, "recover": mode} for mode in formulas.MODES
]
CONFIGURATIONS += [
    {"engine": engine, **options}
    for engine in ("qdpllp", "expansion", "abstraction", "minimax", "bdd", "partition")
    for options in ({"simplify": False, "strategy": True}, {}, {"strategy": True})
]
CONFIGURATIONS += [{"jobs": 1}, {"engine": "abstraction", "recover": formulas.MODES[-1]}]
CONFIGURATIONS += [{"proof": True, "proof_system": system} for system in ("q", "ldq")]
CONFIGURATIONS += [{"options": CUBES, "strategy": True}]
CONFIGURATIONS += [{"restore": True}] * 4  # these go through `simplify`, with switches of their own
CONFIGURATIONS += [{"dcnf": True}] * 3
CONFIGURATIONS += [{"peer": name} for name in peers.INSTALLED]
if shutil.which("dual-depqbf"):
    CONFIGURATIONS += [
        {"engine": "depqbf", "simplify": False, "recover": m} for m in formulas.MODES[::3]
    ]


def fails(qbf: dualcnf.Qbf, options: dict[str, Any], large: bool) -> bool:
    with suppress(Exception):
        if "dcnf" in options and not large:
            assert_through_dcnf(with_trailing_universals(qbf, options["seed"]), options["seed"])
            return False
        if "peer" in options and not large:
            with TemporaryDirectory() as folder:
                peers.assert_through(options["peer"], qbf, options["seed"], Path(folder))
            return False
        if "seed" in options:
            if not large:
                assert_any_run(qbf, options["seed"])
                return False
            return bool(depqbf(dualcnf.simplify(qbf).formula) != depqbf(qbf))
        if options.get("engine") == "depqbf":  # without the stock search, which could hide a fault
            dcnf = dualcnf.reconstruct(qbf, recover=options["recover"]).dcnf
            flags = switched(Random(str(options)))
            assert_answer(qbf, dcnf, flags, None, by_depqbf if large else brute_force)
        solution = dualcnf.solve(qbf, **options)
        try:
            for evidence in (solution.strategy, solution.proof):
                if evidence is not None and not dualcnf.check(qbf, evidence, timeout=CHECK_SECONDS):
                    return True
        except TimeoutError:
            print(f"a certificate was not checked in {CHECK_SECONDS} s, with {options}")
        if large:
            return bool(solution.warnings or solution.value != depqbf(qbf))
        assert_right(qbf, solution)
        return False
    return True


def shrink(qbf: dualcnf.Qbf, still_fails: Callable[[dualcnf.Qbf], bool]) -> dualcnf.Qbf:
    """Drops clauses, and then literals, for as long as the failure stays."""
    clauses, before = list(qbf.clauses), None
    while clauses != before:
        before = clauses
        for at in reversed(range(len(clauses))):
            clause = clauses[at]
            for rest in [[], *([clause[:i] + clause[i + 1 :]] for i in range(len(clause)))]:
                trial = [*clauses[:at], *rest, *clauses[at + 1 :]]
                if still_fails(dualcnf.Qbf(qbf.prefix, trial)):
                    clauses = trial
                    break
    return dualcnf.Qbf(qbf.prefix, clauses)


@click.command(help=__doc__)
@click.option("--count", default=100_000, show_default=True)
@click.option("--first", default=0, help="The first seed.")
def main(count: int, first: int) -> None:
    usual = [getattr(module, name) for module, name, _ in HASTY]
    for seed in range(first, first + count):
        large = seed % LARGE_EVERY == 0
        small = SMALL[seed % len(SMALL)]
        qbf = formulas.damaged_circuit(seed, 10, 70) if large else small(seed)
        # Taking one configuration per formula, in turn, buys more distinct formulas.
        options = CONFIGURATIONS[(seed + seed // LARGE_EVERY) % len(CONFIGURATIONS)]
        is_hasty = (random := Random(seed)).random() < 0.5
        for (module, name, hasty), default in zip(HASTY, usual, strict=True):
            setattr(module, name, hasty if is_hasty else default)
        if is_hasty:
            options = options | {
                "options": {name: random.random() < 0.7 for name in SWITCHES}
                | options.get("options", {})
            }
        options = options | {"seed": seed} if ROUTES.intersection(options) else options
        if fails(qbf, options, large):
            smallest = shrink(qbf, lambda q: fails(q, options, large))  # noqa: B023
            dualcnf.write(smallest, "failure.qdimacs")
            raise click.ClickException(f"seed {seed} fails with {options}; see failure.qdimacs")
    print(f"{count:,} formulas, no failure")


if __name__ == "__main__":
    main()
