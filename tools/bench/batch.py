"""`dualcnf batch`: two workers against one, against a shell loop, and on many small files."""

from pathlib import Path
from tempfile import TemporaryDirectory

import click
from reconstruct import Command, measure

import dualcnf

_LOOP = 'find "$1" -type f | while read -r f; do dualcnf reconstruct "$f" -o "$2"; done'


def batch(folder: Path, output: Path, jobs: int) -> Command:
    fresh = 'rm -rf "$2"; exec dualcnf batch "$1" -o "$2" --jobs "$3"'
    return ["sh", "-c", fresh, "sh", folder, output, str(jobs)]


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--files", default=10_000, show_default=True)
@click.option("--runs", default=2, show_default=True)
def main(folder: Path, files: int, runs: int) -> None:
    with TemporaryDirectory() as name:
        output, small = Path(name, "out"), Path(name, "small")
        loop: Command = ["sh", "-c", _LOOP, "sh", folder, output]
        commands = [batch(folder, output, 1), batch(folder, output, 2), loop]
        one, two, shell = (seconds for seconds, _ in measure(commands, runs))
        print(f"one worker {one:.1f} s, two {two:.1f}: {one / two:.2f} times; loop {shell:.1f}")
        for count in (files // 10, files):
            for seed in range(count):
                formula = dualcnf.generate("circuit", 20, seed=seed)
                dualcnf.write(formula, small / str(seed // 100) / f"{seed}.qdimacs")
            ((seconds, memory),) = measure([batch(small, Path(name, str(count)), 2)], 1)
            print(f"{count:,} small files: {seconds:.1f} s, {memory:.0f} MiB")
