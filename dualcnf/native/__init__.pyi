from collections.abc import Callable, Sequence
from typing import TypedDict, type_check_only

# Time, for this thread's kernels.

class OutOfTime(Exception): ...

def seconds_left() -> float: ...
def set_seconds_left(seconds: float, /) -> None: ...

# Flat buffers.

_Dcnf = tuple[memoryview, ...]  # prefix, clauses, owners, twins, cubes

def count_rows(rows: memoryview, /) -> int: ...
def count_wide_residual(dcnf: _Dcnf, /) -> int: ...
def largest_variable(literals: memoryview, /) -> int: ...
def negate(literals: memoryview, /) -> memoryview: ...
def bind_free_variables(prefix: memoryview, clauses: memoryview, /) -> memoryview: ...

# Text.

class ScanError(Exception):
    args: tuple[int, str]  # line and cause

@type_check_only
class Document(TypedDict):
    header_line: int
    header: tuple[int, int]
    dcnf: bool
    warnings: list[str]
    prefix: memoryview
    clauses: memoryview
    twins: memoryview
    owners: memoryview
    cubes: memoryview

class Scanner:
    def __init__(self, ignore_header: bool, validate: bool, /) -> None: ...
    def feed(self, chunk: bytes, /) -> None: ...
    def finish(self) -> Document: ...

def print_rows(
    write: Callable[[bytes], object], rows: memoryview, tag: str, owners: memoryview, /
) -> None: ...
def print_prefix(prefix: memoryview, /) -> bytes: ...

# Recovery.

@type_check_only
class Recovered(TypedDict):
    outputs: memoryview
    finders: memoryview
    one_sided: memoryview
    owners: memoryview
    variables_by_finder: list[int]
    clauses_by_finder: list[int]
    given_up: dict[str, int]

@type_check_only
class Dual(TypedDict):
    prefix: memoryview
    twins: memoryview
    cubes: memoryview
    depth: int

def finders() -> list[tuple[str, str]]: ...
def normalise(prefix: memoryview, clauses: memoryview, /) -> memoryview: ...
def recover(
    prefix: memoryview, clauses: memoryview, finders: Sequence[int], steps: int, /
) -> Recovered: ...
def dualise(
    prefix: memoryview,
    clauses: memoryview,
    outputs: memoryview,
    one_sided: memoryview,
    owners: memoryview,
    complete: bool,
    /,
) -> Dual: ...
def seed_residual(dcnf: _Dcnf, /) -> tuple[memoryview, memoryview]: ...

# Circuits.

@type_check_only
class Encoding(TypedDict):
    prefix: memoryview
    clauses: memoryview
    owners: memoryview
    outputs: memoryview
    one_sided: memoryview
    kinds: memoryview

def tseitin(inputs: memoryview, gates: memoryview, output: int, /) -> Encoding: ...

class Network:
    def __init__(self, dcnf: _Dcnf, simplify: bool, /) -> None: ...
    @property
    def prefix(self) -> memoryview: ...
    def encode(self, last: int, /) -> Encoding: ...
    def gates(self, last: int, /) -> memoryview: ...

# Search.

class BrokenDcnf(Exception): ...

class Search:
    def __init__(self, dcnf: _Dcnf, relocate: bool, dont_cares: bool, log: int, /) -> None: ...
    def refutation(self) -> Refutation: ...
    def run(self, steps: int, /) -> bool | None: ...
    def winning_moves(self) -> memoryview: ...
    def statistics(self) -> dict[str, int]: ...

def complete_moves(dcnf: _Dcnf, moves: memoryview, /) -> memoryview: ...
def falsify_universal_clause(prefix: memoryview, clauses: memoryview, /) -> memoryview | None: ...

# Proofs.

class BadStep(Exception): ...

class Refutation:
    @property
    def prefix(self) -> memoryview: ...
    def steps(self) -> list[tuple[list[int], list[tuple[int, int]]]]: ...
    def print_qrp(self, write: Callable[[bytes], object], /) -> None: ...
    def strategy(self, dcnf: _Dcnf | None, fixed: memoryview | None, /) -> _Circuit: ...

_Circuit = tuple[memoryview, memoryview, memoryview]  # inputs, gates, (variable, output) pairs

def restore_strategy(
    circuit: _Circuit, value: bool, dcnf: _Dcnf, prefix: memoryview, clauses: memoryview, /
) -> _Circuit: ...

class Qrp:
    @property
    def prefix(self) -> memoryview: ...
    @property
    def of_cubes(self) -> bool: ...
    def verify(
        self,
        prefix: memoryview,
        clauses: memoryview,
        satisfy: Callable[[memoryview], list[int] | None],
        goal: int,
        /,
    ) -> tuple[Refutation, str]: ...

class QrpScanner:
    def feed(self, chunk: bytes, /) -> None: ...
    def finish(self) -> Qrp: ...

# Expansion.

class Instances:
    def __init__(self, network: Network, universal: bool, /) -> None: ...
    def add(self, opponent: bytes, add_clause: Callable[[list[int]], object], /) -> None: ...
    def moves(self, copy: int, model: list[int], /) -> bytes: ...
    @property
    def wires(self) -> int: ...

def combine(prefix: memoryview, steps: memoryview, dcnf: _Dcnf | None, /) -> _Circuit: ...

# Preprocessing.

class History:
    def restore_moves(self, moves: memoryview, /) -> memoryview: ...
    def restore_strategy(self, circuit: _Circuit, value: bool, /) -> _Circuit: ...

def preprocess(
    prefix: memoryview, clauses: memoryview, steps: int, /
) -> tuple[memoryview, History]: ...
