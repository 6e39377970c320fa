"""Time and memory of `dualcnf simplify --history`, on a formula and on one a tenth of its size."""

from pathlib import Path
from tempfile import TemporaryDirectory

import click
from reconstruct import Command, chain, circuit, hub, measure, written

import dualcnf


def blocks(size: int) -> dualcnf.Qbf:
    return dualcnf.generate("kbkf", size // 10)


@click.command(help=__doc__)
@click.option("--size", default=500_000, show_default=True)
@click.option("--runs", default=2, show_default=True)
def main(size: int, runs: int) -> None:
    with TemporaryDirectory() as folder:
        outputs: Command = ["-o", Path(folder, "out.qdimacs"), "--history", Path(folder, "undo")]
        for build in (circuit, chain, hub, blocks):
            paths = (written(build, each, folder) for each in (size, size // 10))
            big, small = measure([["dualcnf", "simplify", p, *outputs] for p in paths], runs)
            ratios = (f"{a / b:.1f}" for a, b in zip(big, small, strict=True))
            print(
                f"{build.__name__}: {big[0]:.1f} s, {big[1]:.0f} MiB; ratios", *ratios, flush=True
            )
