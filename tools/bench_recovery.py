"""Recovered fractions on a folder of formulas, by family, beside its reference table's baseline."""

from collections import defaultdict
from pathlib import Path
from statistics import mean

import click
import corpus

import dualcnf

MARGIN = 0.02


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--recover", default="gates,implications", show_default=True)
@click.option("--check", is_flag=True, help="Run every DCNF through the checker too.")
def main(folder: Path, recover: str, check: bool) -> None:
    groups: dict[str, list[tuple[float, float]]] = defaultdict(list)
    everything, preprocessed, behind = [], [], []
    seconds = 0.0
    for entry in corpus.load(folder):
        formula = dualcnf.read(entry.path)
        result = dualcnf.reconstruct(formula, recover=recover)
        if check and not (verdict := dualcnf.check(formula, result.dcnf)):
            raise click.ClickException(f"{entry.path}: {verdict}")
        pair = result.report.recovered_fraction, entry.baseline or 0.0
        seconds += result.report.seconds["recover"]
        groups[entry.family].append(pair)
        everything.append(pair)
        preprocessed += [pair] * entry.preprocessed
        if pair[0] < pair[1] - MARGIN:
            behind.append(f"{entry.name}: {pair[0]:.3f} against {pair[1]:.3f}")

    print("| Family | Files | Baseline | dualcnf |\n|---|--:|--:|--:|")
    for name, pairs in [*groups.items(), ("*preprocessed*", preprocessed), ("**all**", everything)]:
        if pairs:
            ours, baseline = (mean(column) for column in zip(*pairs, strict=True))
            print(f"| {name} | {len(pairs)} | {baseline:.3f} | {ours:.3f} |")
    print(f"\nRecovery took {seconds:.1f} s in all.")
    print(f"More than {MARGIN} below the baseline: {len(behind)} files", *behind, sep="\n  ")


if __name__ == "__main__":
    main()
