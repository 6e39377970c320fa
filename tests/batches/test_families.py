"""The table of families."""

import csv
import re
from statistics import mean

import pytest
from batching import library, results
from formulas import random_cnf

import dualcnf

ODD = "=a_b|c&$x^2$%"


def test_a_row_for_each_family(tmp_path):
    library(tmp_path / "in", "circuits/a.qdimacs", "circuits/b.qdimacs")
    for seed in range(3):
        dualcnf.write(random_cnf(seed, 40, 3, 6), tmp_path / f"in/{ODD}/{seed}.qdimacs")
    dualcnf.batch(tmp_path / "in", out := tmp_path / "out", chance=True)
    with open(out / "families.csv", newline="") as table:
        families = {row["family"]: row for row in csv.DictReader(table)}
    assert {name: row["files"] for name, row in families.items()} == {
        "circuits": "2",
        f"'{ODD}": "3",
    }
    for name, row in families.items():
        own = [each for each in results(out) if each["family"] == name]
        for part in ("gate", "implication", "constraint", "explained", "chance", "gate_chance"):
            wanted = mean(float(each[f"{part}_fraction"]) for each in own)
            assert float(row[f"{part}_fraction"]) == pytest.approx(wanted, abs=1e-5)
        causes = sum(float(value) for key, value in row.items() if key.startswith("cause:"))
        assert causes == pytest.approx(1 - float(row["explained_fraction"]), abs=1e-4)
    assert float(families["circuits"]["gate_fraction"]) > 0.9

    markdown = (out / "families.md").read_text().splitlines()
    assert {len(re.findall(r"(?<!\\)\|", line)) for line in markdown} == {14}
    assert (
        r"=a\_b\textbar{}c\&\$x\textasciicircum{}2\$\% & 3 &" in (out / "families.tex").read_text()
    )
    assert (out / "plots/split-gates,implications.pdf").exists()


def test_asking_for_chance_redoes_the_rows(tmp_path, no_plots):
    folders = library(tmp_path / "in", "a.qdimacs"), tmp_path / "out"
    reused = [dualcnf.batch(*folders, chance=each).reused for each in (False, True, True)]
    assert reused == [0, 0, 1]
