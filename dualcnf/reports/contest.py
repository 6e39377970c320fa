"""Solvers against each other: scores, the virtual best solver, and answers that differ."""

from array import array
from collections import defaultdict
from dataclasses import dataclass, field
from math import inf

from dualcnf.reports.rows import Row, has_failed, is_solved, ran_out

BEST = "virtual best"


@dataclass
class Score:
    seconds: "array[float]" = field(default_factory=lambda: array("d"))  # infinite if unsolved
    true: int = 0
    alone: int = 0  # files that no other solved
    late: int = 0
    failed: int = 0
    checked: int = 0
    penalty: float = 0.0

    @property
    def solved(self) -> list[float]:
        return [seconds for seconds in self.seconds if seconds < inf]

    @property
    def par2(self) -> float:
        """The mean time, with twice the limit for an unsolved file."""
        return (sum(self.solved) + self.penalty) / len(self.seconds)

    def add(self, run: Row) -> None:
        self.seconds.append(run["seconds"] if is_solved(run) else inf)
        self.true += run.get("answer") == "true"
        self.late += ran_out(run)
        self.failed += has_failed(run)
        self.checked += run.get("check") == "valid"
        self.penalty += 0 if is_solved(run) else 2 * run["limits"][0]


class Contest:
    def __init__(self) -> None:
        self.scores: dict[str, Score] = defaultdict(Score)
        self.best = Score()
        self.by_family: dict[str, dict[str, int]] = defaultdict(lambda: defaultdict(int))
        self.disputes: dict[str, str] = {}  # by file, who says what
        self.only: dict[str, str] = {}  # by file, the one solver of several that decides it
        self.limit = 0.0

    def add(self, rows: list[Row], solving: bool) -> None:
        """The rows of one file."""
        runs = {
            "dualcnf" + f" ({row['recover']})" * (len(rows) > 1): row
            | {"seconds": row.get("solve_seconds")}
            for row in rows
            if solving
        } | rows[0]["others"]
        if not runs:
            return
        file, solved = rows[0]["file"], {name: run for name, run in runs.items() if is_solved(run)}
        for name, run in runs.items():
            self.scores[name].add(run)
            self.by_family[rows[0]["family"]][name] += name in solved
            self.limit = max(self.limit, run["limits"][0])
        self.best.add(min((solved or runs).values(), key=lambda run: run["seconds"] or inf))
        if len(solved) == 1 and len(runs) > 1:
            (self.only[file],) = solved
            self.scores[self.only[file]].alone += 1
        said = {name: (run["answer"], run.get("check")) for name, run in solved.items()}
        answers, checks = ({each[at] for each in said.values()} for at in (0, 1))
        if len(answers) > 1 or "invalid" in checks:
            self.disputes[file] = ", ".join(
                f"{name} says {answer}" + (f" (check: {check})" if check else "")
                for name, (answer, check) in said.items()
            )
