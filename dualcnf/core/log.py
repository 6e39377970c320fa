"""The verbose log: the `logging` logger "dualcnf", at the level INFO."""

import sys
from collections.abc import Mapping

LOGGER = "dualcnf"

muted = False  # in a fork, whose parent reports for it


def log(message: str) -> None:
    # Whoever listens has imported it, and the others are spared the start-up.
    if not muted and (logging := sys.modules.get("logging")):
        logging.getLogger(LOGGER).info(message)


def list_counts(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{count:,} {name.replace('_', ' ')}" for name, count in counts.items())
