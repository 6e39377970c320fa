"""What a checker says."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Verdict:
    """True if the artifact is valid. `message` says what was confirmed, or the first violation."""

    valid: bool
    message: str

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return f"{'valid' if self.valid else 'invalid'}: {self.message}"


class Violation(Exception):
    """Ends a check at its first finding."""
