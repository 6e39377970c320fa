"""Time and memory of `dualcnf reconstruct`: beside DepQBF's reader, as inputs grow, at start-up."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import click

import dualcnf

Command = list[str | Path]


def measure(commands: list[Command], runs: int) -> list[tuple[float, float]]:
    """The best seconds and MiB of each command. They take turns, so that noise hits all alike."""
    best = [(float("inf"), float("inf"))] * len(commands)
    for _ in range(runs):
        for index, command in enumerate(commands):
            start = time.perf_counter()
            child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            _, status, usage = os.wait4(child.pid, 0)
            child.returncode = os.waitstatus_to_exitcode(status)
            if child.returncode not in (0, 10, 20):
                raise click.ClickException(f"{command} ended with {child.returncode}")
            seconds, memory = time.perf_counter() - start, usage.ru_maxrss / 1024
            best[index] = min(best[index][0], seconds), min(best[index][1], memory)
    return best


def circuit(size: int) -> dualcnf.Qbf:
    return dualcnf.generate("circuit", size)


def shuffled(size: int) -> dualcnf.Qbf:
    return dualcnf.generate("circuit", size, shuffle=True)


def chain(size: int) -> dualcnf.Qbf:
    return dualcnf.generate("qparity", size)


def hub(size: int) -> dualcnf.Qbf:
    """One existential in `size` clauses."""
    others = range(2, size + 2)
    return dualcnf.Qbf([("e", [1, *others])], ([(-1) ** v, v] for v in others))


def written(build: Callable[[int], dualcnf.Qbf], size: int, folder: str) -> Path:
    path = Path(folder, f"{build.__name__}-{size}.qdimacs")
    if os.fork() == 0:  # a child inherits the parent's peak memory, so keep that small
        dualcnf.write(build(size), path)
        os._exit(0)
    os.wait()
    return path


@click.command(help=__doc__)
@click.option("--gates", default=800_000, show_default=True)
@click.option("--runs", default=3, show_default=True)
def main(gates: int, runs: int) -> None:
    with TemporaryDirectory() as folder:

        def ours(build: Callable[[int], dualcnf.Qbf], size: int) -> Command:
            return ["dualcnf", "reconstruct", written(build, size, folder), "-o", folder]

        large = ours(circuit, gates)
        mine, theirs = measure([large, ["depqbf", "--pretty-print", large[2]]], runs)
        for what, unit, a, b in zip(("time", "memory"), ("s", "MiB"), mine, theirs, strict=True):
            print(f"{gates:,} gates, {what}: {a:.1f} {unit}, depqbf {b:.1f}: ratio {a / b:.2f}")

        (a, _), (b, _) = measure([ours(shuffled, gates), large], runs)
        print(f"shuffled: {a:.1f} s, in order {b:.1f}: ratio {a / b:.2f}")

        for build, size in ((circuit, gates), (chain, 1_000_000), (hub, 1_000_000)):
            big = large if build is circuit else ours(build, size)
            (a, _), (b, _) = measure([big, ours(build, size // 10)], runs)
            print(f"{build.__name__} of {size:,}: {a:.2f} s, a tenth {b:.2f}: ratio {a / b:.1f}")

        (a, _), (b, _) = measure([ours(circuit, 20), [sys.executable, "-c", "import click"]], 20)
        print(f"small file: {a * 1000:.0f} ms, import click {b * 1000:.0f}: ratio {a / b:.2f}")
