"""Time and certificate size on the generated families, and how reading QCIR scales."""

import io
from time import perf_counter

import click

import dualcnf
from dualcnf.solving.method import EngineName


def certify(family: str, size: int, engine: EngineName) -> None:
    qbf = dualcnf.generate(family, size)
    start = perf_counter()
    solution = dualcnf.solve(qbf, engine=engine, simplify=False, proof=True, strategy=True)
    assert solution.proof and solution.strategy and dualcnf.check(qbf, solution.strategy)
    seconds, text = perf_counter() - start, io.StringIO()
    dualcnf.write(solution.proof, text)
    steps = sum(line[0].isdigit() for line in text.getvalue().splitlines())
    figures = (
        f"{seconds:.2f}",
        f"{steps:,}",
        len(solution.strategy.outputs),
        solution.strategy.gates,
    )
    print("", family, size, engine, *figures, "", sep=" | ")


def read_chain(depth: int) -> float:
    gates = (f"{g} = {('and', 'or')[g % 2]}({g - 1}, {1 + g % 2})\n" for g in range(3, depth + 3))
    text = io.StringIO(f"forall(1)\nexists(2)\noutput({depth + 2})\n{''.join(gates)}")
    start = perf_counter()
    dualcnf.reconstruct(dualcnf.read(text))
    return perf_counter() - start


@click.command(help=__doc__)
def main() -> None:
    print("| Family | Size | Engine | Seconds | Proof steps | Functions | AND gates |")
    print("|---|--:|---|--:|--:|--:|--:|")
    certify("parity", 200, "qdpllp")
    certify("kbkf", 100, "qdpllp")
    for size in (100, 200, 400):
        certify("all-equal", size, "qdpllp")
    for size in (30, 60, 120, 240):
        certify("qparity", size, "expansion")
    small, large = read_chain(100_000), read_chain(1_000_000)
    print(
        f"QCIR a million gates deep: {large:.1f} s, a tenth {small:.1f}: {large / small:.1f} times"
    )
