"""Recover the circuit in a QBF's CNF, write it as a Dual CNF, and solve it.

The names in `__all__` are the public API. Every module below this one is private.
"""

from importlib import import_module

from dualcnf.core import version as _version

__version__ = _version.VERSION

# Each is imported on first use, since start-up is most of the time that a small formula takes.
# `__init__.pyi` lists the same names for type checkers.
_HOMES = {
    "Dcnf": "core.dcnf",
    "Definition": "core.dcnf",
    "DualcnfError": "core.errors",
    "FormatWarning": "core.errors",
    "HeaderWarning": "core.errors",
    "InputError": "core.errors",
    "Prefix": "core.prefix",
    "Proof": "core.proof",
    "Qbf": "core.qbf",
    "Report": "core.report",
    "Solution": "core.solution",
    "Strategy": "core.strategy",
    "Verdict": "core.verdict",
    "read": "formats.files",
    "write": "formats.files",
    "Reconstruction": "recovery.reconstruction",
    "reconstruct": "api.reconstruct",
    "ENGINES": "solving.method",
    "solve": "solving.solve",
    "winning_assignments": "solving.incremental.enumerate",
    "check": "api.check",
    "extract": "checking.winner",
    "Game": "solving.play",
    "FAMILIES": "modelling.families",
    "generate": "modelling.families",
    "save": "reports.folder",
    "batch": "batches.run",
    "Batch": "batches.outcome",
    "Circuit": "core.circuit",
    "merge": "api.merge",
    "Merged": "api.merge",
    "Policy": "checking.policy",
    "partial_strategy": "checking.steps",
    "simplify": "api.simplify",
    "Simplification": "api.simplification",
    "restore": "api.restore",
    "History": "core.history",
    "Builder": "modelling.builder",
    "Expression": "modelling.expression",
    "Choice": "modelling.choice",
    "Function": "modelling.function",
    "Outputs": "modelling.ports",
    "Gate": "modelling.function",
    "minimize": "solving.incremental.optimise",
    "maximize": "solving.incremental.optimise",
    "count": "solving.incremental.enumerate",
    "explain": "solving.explain",
    "Explanation": "solving.explain",
    "Solver": "solving.incremental.solver",
    "synthesize": "solving.synthesize",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'dualcnf' has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f"dualcnf.{_HOMES[name]}"), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
