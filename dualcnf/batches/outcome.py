"""How a batch went."""

from dataclasses import dataclass, field

from dualcnf.core.errors import printable
from dualcnf.core.names import abridge


@dataclass(frozen=True, kw_only=True)
class Batch:
    """How a batch went. It has a row for each file and mode, and `statuses` counts them.

    `reused` rows came from an earlier run. `skipped` files in the folders were no formulas.
    `unsolved` rows were reconstructed, but not solved in time. `solved` counts the files that each
    solver decided. On the `disputed` files answers differ, or a certificate is invalid.
    """

    files: int
    statuses: dict[str, int]
    reused: int
    skipped: int
    unsolved: int = 0
    solved: dict[str, int] = field(default_factory=dict)
    disputed: list[str] = field(default_factory=list)

    @property
    def failed(self) -> int:
        """The rows whose status is not "ok", with the unsolved ones."""
        return sum(count for status, count in self.statuses.items() if status != "ok")

    def __str__(self) -> str:
        parts = [f"files: {self.files:,}", f"rows: {sum(self.statuses.values()):,}"]
        parts += [f"reused: {self.reused:,}"] * bool(self.reused)
        parts += [f"other files skipped: {self.skipped:,}"] * bool(self.skipped)
        failures = self.statuses | {"ok": 0, "timeout": self.statuses.get("timeout", 0)}
        failures["timeout"] -= self.unsolved
        causes = ", ".join(f"{count:,} {status}" for status, count in failures.items() if count)
        solved = ", ".join(f"{name} {count:,}" for name, count in self.solved.items())
        names = printable(abridge(self.disputed))
        sentences = {
            f"ANSWERS DIFFER on {len(self.disputed):,}: {names}": self.disputed,
            ", ".join(parts): True,
            f"solved: {solved}": any(not name.startswith("dualcnf") for name in self.solved),
            f"{self.unsolved:,} not solved in time": self.unsolved,
            f"{sum(failures.values()):,} failed ({causes})" if causes else "none failed": True,
        }
        return "; ".join(sentence for sentence, shown in sentences.items() if shown)
