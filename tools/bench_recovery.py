"""Recovered fractions on a folder of formulas, beside its reference table's baseline.

The batch's page has them by family.
"""

import csv
from pathlib import Path
from statistics import mean

import click
import corpus

import dualcnf
from dualcnf.model.figures import percent

MARGIN = 0.02
MODES = ["gates,implications", "gates,implications,semantic"]


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("-o", "output", required=True, type=Path, help="The folder of the batch.")
@click.option("--check", is_flag=True, help="Run every DCNF through the checker too.")
def main(folder: Path, output: Path, check: bool) -> None:
    if (outcome := dualcnf.batch(folder, output, recover=MODES)).failed:
        raise click.ClickException(str(outcome))
    with open(output / "results.csv", newline="") as table:
        rows = {(row["file"], row["recover"]): row for row in csv.DictReader(table)}
    everything, preprocessed, behind = [], [], []
    for entry in corpus.load(folder):
        runs = [rows[str(entry.path.relative_to(folder.resolve())), mode] for mode in MODES]
        for run in runs if check else []:
            if not (verdict := dualcnf.check(dualcnf.read(entry.path), output / run["dcnf"])):
                raise click.ClickException(f"{run['dcnf']}: {verdict}")
        fractions = [entry.baseline or 0.0, *(float(run["recovered_fraction"]) for run in runs)]
        everything.append(fractions)
        preprocessed += [fractions] * entry.preprocessed
        behind += [entry.name] * (min(fractions) < fractions[0] - MARGIN)

    print("| Set | Files | Baseline | Default | With `semantic` |\n|---|--:|--:|--:|--:|")
    for name, files in [("All", everything), ("Already preprocessed", preprocessed)]:
        if files:
            means = (f"{percent(mean(column))} |" for column in zip(*files, strict=True))
            print(f"| {name} | {len(files)} |", *means)
    print(f"\nMore than {MARGIN} below the baseline: {len(behind)} files", *behind, sep="\n  ")


if __name__ == "__main__":
    main()
