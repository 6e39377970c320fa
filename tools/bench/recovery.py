"""The split of the clauses on a folder of formulas, with its controls.

The batch's page and `families.md` have it by family.
"""

import csv
from collections import defaultdict
from pathlib import Path
from statistics import mean

import click
import corpus

import dualcnf

MARGIN = 0.02
POOR = 0.6  # explained
DEFAULT = "gates,implications"
PARTS = ["gate", "implication", "constraint", "explained", "chance"]


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("-o", "output", required=True, type=Path, help="The folder of the batch.")
@click.option("--check", is_flag=True, help="Run every DCNF and report through the checker too.")
def main(folder: Path, output: Path, check: bool) -> None:
    if (outcome := dualcnf.batch(folder, output, recover=[DEFAULT, "gates"], chance=True)).failed:
        raise click.ClickException(str(outcome))
    with open(output / "results.csv", newline="") as table:
        rows = {(row["file"], row["recover"]): row for row in csv.DictReader(table)}
    entries = corpus.load(folder)
    sets, families, behind = defaultdict(list), defaultdict(list), []
    for entry in entries:
        name = str(entry.path.relative_to(folder.resolve()))
        run, gates_alone = rows[name, DEFAULT], rows[name, "gates"]
        for made in (run["dcnf"], run["dcnf"][:-5] + ".report.json") if check else ():
            if not (verdict := dualcnf.check(entry.path, output / made)):
                raise click.ClickException(f"{made}: {verdict}")
        fractions = [float(run[f"{part}_fraction"]) for part in PARTS]
        for label in ["All", *["Preprocessed"] * entry.preprocessed]:
            sets[label].append(fractions)
        families[entry.family].append(float(run["explained_fraction"]))
        behind += [name] * (fractions[0] < float(gates_alone["gate_fraction"]) - MARGIN)

    print("| Set | Files | Gates | I-definitions | Constraints | Explained | Recovered by chance |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for label, files in sets.items():
        means = (f"{mean(column):.3f} |" for column in zip(*files, strict=True))
        print(f"| {label} | {len(files)} |", *means)
    poor = [family for family, explained in families.items() if mean(explained) < POOR]
    print(f"\nFamilies under {POOR} explained:", *poor, sep="\n  ")
    print(f"Files with {MARGIN} fewer in gates than with gates alone:", *behind, sep="\n  ")
