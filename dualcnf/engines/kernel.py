"""Runs a kernel as an engine. `native/engines/kernel.hpp` says what one offers."""

from collections.abc import Generator

from dualcnf import native
from dualcnf.core.strategy import Strategy
from dualcnf.engines.engine import Job, Outcome

_SLICE = 500_000  # steps


def run_slice(kernel: native.Kernel, job: Job) -> bool | None:
    before = kernel.steps
    value = kernel.run(_SLICE)
    job.statistics.update(kernel.statistics())
    job.bytes = kernel.bytes
    job.spend(kernel.steps - before)
    return value


def decide(kernel: native.Kernel, job: Job) -> Generator[None, None, bool]:
    while (value := run_slice(kernel, job)) is None:
        yield
    return value


def outcome(kernel: native.Kernel, value: bool, job: Job) -> Outcome:
    def certify() -> Strategy:
        return Strategy._wrap(value, kernel.strategy())

    return Outcome(value, kernel.first_moves(), certify if job.certifies else None)
