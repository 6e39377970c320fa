"""Recover the circuit in a QBF's CNF, write it as a Dual CNF, and solve it.

The names in `__all__` are the public API. Every module below this one is private.
"""

from importlib import import_module

__version__ = "0.1.0"

# Each is imported on first use, since start-up is most of the time that a small formula takes.
# `__init__.pyi` lists the same names for type checkers.
_HOMES = {
    "Dcnf": "model.dcnf",
    "Definition": "model.dcnf",
    "DualcnfError": "model.errors",
    "FormatWarning": "model.errors",
    "HeaderWarning": "model.errors",
    "InputError": "model.errors",
    "Prefix": "model.prefix",
    "Proof": "model.proof",
    "Qbf": "model.qbf",
    "Report": "model.report",
    "Solution": "model.solution",
    "Strategy": "model.strategy",
    "Verdict": "model.verdict",
    "read": "formats.files",
    "write": "formats.files",
    "Reconstruction": "recovery.reconstruct",
    "reconstruct": "recovery.reconstruct",
    "ENGINES": "solving.solve",
    "solve": "solving.solve",
    "winning_assignments": "incremental.enumerate",
    "check": "certificates.check",
    "extract": "certificates.check",
    "Game": "certificates.play",
    "FAMILIES": "families",
    "generate": "families",
    "save": "reports.folder",
    "batch": "batches.run",
    "Batch": "batches.outcome",
    "Circuit": "model.circuit",
    "merge": "recovery.merge",
    "Merged": "recovery.merge",
    "Policy": "certificates.policy",
    "partial_strategy": "certificates.steps",
    "simplify": "simplifying.simplify",
    "Simplification": "simplifying.simplify",
    "restore": "simplifying.restore",
    "History": "model.history",
    "Builder": "modelling.builder",
    "Expression": "modelling.expression",
    "Solver": "incremental.solver",
    "synthesize": "synthesis.synthesize",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'dualcnf' has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f"dualcnf.{_HOMES[name]}"), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
