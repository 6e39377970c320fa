"""The figures of a batch by mode and by family, gathered without holding its rows."""

from array import array
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby
from operator import itemgetter
from statistics import median_low
from typing import Any

from dualcnf.reports.contest import Contest
from dualcnf.reports.rows import KINDS, Row, has_failed, is_solved, ran_out

SPREAD: dict[str, Any] = {"least": min, "median": median_low, "most": max}


def _floats() -> "array[float]":
    return array("d")


@dataclass
class Group:
    files: int = 0
    failed: int = 0
    unsolved: int = 0  # in time
    residuals: "array[float]" = field(default_factory=_floats)  # of those that were reconstructed
    sizes: "array[int]" = field(default_factory=lambda: array("q"))  # likewise, in clauses
    gates: "array[float]" = field(default_factory=_floats)
    solved: "array[float]" = field(default_factory=_floats)  # their seconds
    sums: dict[str, float] = field(default_factory=lambda: defaultdict(float))  # of fractions

    def add(self, row: Row) -> None:
        self.files += 1
        self.failed += has_failed(row)
        self.unsolved += ran_out(row)
        if "recovered_fraction" in row:
            self.residuals.append(1 - row["recovered_fraction"])
            self.sizes.append(row["clauses"])
            self.gates.append(row["gate_fraction"])
            for name, value in _fractions(row).items():
                self.sums[name] += value
        if is_solved(row):
            self.solved.append(row["solve_seconds"])

    @property
    def recovered(self) -> float | None:
        return 1 - sum(self.residuals) / len(self.residuals) if self.residuals else None

    @property
    def spread(self) -> dict[str, float]:
        columns = {"clauses": self.sizes, "gate_fraction": self.gates} if self.sizes else {}
        return {f"{name}_{end}": SPREAD[end](columns[name]) for name in columns for end in SPREAD}

    @property
    def means(self) -> dict[str, float]:
        """Each file that was reconstructed counts alike, whatever its size."""
        return {name: total / len(self.residuals) for name, total in self.sums.items()}


class Summary:
    """Of `Joined` rows."""

    def __init__(self, rows: Iterable[Row]) -> None:
        self.modes: dict[str, Group] = defaultdict(Group)
        self.families: dict[tuple[str, str], Group] = defaultdict(Group)
        self.shares: dict[str, dict[str, array[float]]] = defaultdict(lambda: defaultdict(_floats))
        self.speed_ups: dict[str, list[tuple[float, float, bool]]] = defaultdict(list)
        self.baseline = ""  # the mode "none", or else the first
        self.solving = any("answer" in row for row in rows)
        self.contest = Contest()
        self.solvers: list[str] = []  # the outside ones
        self.machines: set[str] = set()
        self.certified = False
        for _, of_file in groupby(rows, itemgetter("file")):
            runs = list(of_file)
            for row in runs:
                self._add(row)
            self.contest.add(runs, self.solving)
            self._compare(min(runs, key=lambda row: row["recover"] != "none"), runs)

    @property
    def by_chance(self) -> bool:
        return any("chance_fraction" in group.sums for group in self.modes.values())

    def _add(self, row: Row) -> None:
        self.modes[row["recover"]].add(row)
        self.families[row["family"], row["recover"]].add(row)
        self.solvers = list(row["others"])
        self.machines.update(run.get("machine", "") for run in (row, *row["others"].values()))
        self.certified |= "check" in row
        if row.get("clauses"):
            for kind in KINDS:
                share = row.get(f"{kind}_clauses", 0) / row["clauses"]
                self.shares[row["recover"]][kind].append(share)
            self.shares[row["recover"]]["all"].append(row["recovered_fraction"])

    def _compare(self, base: Row, runs: list[Row]) -> None:
        self.baseline = base["recover"]
        for row in runs:
            timed = all(is_solved(each) or ran_out(each) for each in (base, row))
            if row is not base and timed and (is_solved(base) or is_solved(row)):
                ratio = base["solve_seconds"] / row["solve_seconds"]
                point = 1 - row["recovered_fraction"], ratio, is_solved(base) and is_solved(row)
                self.speed_ups[row["recover"]].append(point)


def _fractions(row: Row) -> dict[str, float]:
    found = {name: row[name] for name in row if name.endswith("_fraction")}
    counts = {f"kind:{kind}": row.get(f"{kind}_clauses", 0) for kind in (*KINDS, "guarded")}
    counts |= {f"cause:{cause}": count for cause, count in row.get("causes", {}).items()}
    counts.pop("cause:cardinality", None)  # those are the constraints
    return found | {name: count / row["clauses"] for name, count in counts.items() if count}
