"""The problems of jobs.py. Each takes a library, declares variables, and returns the condition."""

from collections.abc import Callable
from functools import partial
from itertools import combinations, pairwise
from random import Random
from typing import Any

Gates = list[tuple[int, int, int]]  # a truth table of four bits, and two earlier signals
AND, XOR, OR = 0b1000, 0b0110, 0b1110


def multiplier(width: int) -> tuple[Gates, list[int]]:
    gates = Gates()

    def gate(table: int, a: int, b: int) -> int:
        gates.append((table, a, b))
        return 2 * width + len(gates) - 1

    columns: list[list[int]] = [[] for _ in range(2 * width + 1)]
    for i in range(width):
        for j in range(width):
            columns[i + j].append(gate(AND, i, width + j))
    for column, above in pairwise(columns):
        while len(column) > 1:
            a, b = column.pop(0), column.pop(0)
            total, carry = gate(XOR, a, b), gate(AND, a, b)
            if column:
                c = column.pop(0)
                total, carry = gate(XOR, total, c), gate(OR, carry, gate(AND, total, c))
            column.append(total)
            above.append(carry)
    return gates, [column[0] for column in columns[:-1]]


def lookup(lib: Any, table: list[Any], a: Any, b: Any) -> Any:
    return lib.ite(a, lib.ite(b, table[3], table[1]), lib.ite(b, table[2], table[0]))


def repair(width: int, faults: int, allowed: int, lib: Any) -> Any:
    """Some gates of a multiplier are wrong. May so many be given any other function?"""
    (gates, outputs), random = multiplier(width), Random(width + faults)
    broken = set(random.sample(range(len(gates)), faults))
    changed = [lib.declare("e", f"changed{n}") for n in range(len(gates))]
    tables = [[lib.declare("e", f"t{n}.{row}") for row in range(4)] for n in range(len(gates))]
    right = [lib.declare("a", f"x{n}") for n in range(2 * width)]
    ours = list(right)

    def fixed(table: int, a: Any, b: Any) -> Any:
        return a & b if table == AND else a ^ b if table == XOR else a | b

    for n, (table, a, b) in enumerate(gates):
        right.append(fixed(table, right[a], right[b]))
        given = fixed(
            {AND: OR, XOR: AND, OR: AND}[table] if n in broken else table, ours[a], ours[b]
        )
        ours.append(lib.ite(changed[n], lookup(lib, tables[n], ours[a], ours[b]), given))
    return lib.at_most(allowed, changed) & lib.all([ours[n] == right[n] for n in outputs])


def smallest(inputs: int, truth_table: int, size: int, lib: Any) -> Any:
    """Do so many gates of two inputs compute it?"""
    picks = [
        {pair: lib.declare("e", f"s{n}.{pair}") for pair in combinations(range(inputs + n), 2)}
        for n in range(size)
    ]
    tables = [[lib.declare("e", f"t{n}.{row}") for row in range(4)] for n in range(size)]
    signals = [lib.declare("a", f"x{n}") for n in range(inputs)]
    rows = (row for row in range(1 << inputs) if truth_table >> row & 1)
    wanted = lib.any(
        [lib.all([x if row >> n & 1 else ~x for n, x in enumerate(signals)]) for row in rows]
    )
    for pick, table in zip(picks, tables, strict=True):
        a, b = (lib.any([on & signals[pair[i]] for pair, on in pick.items()]) for i in (0, 1))
        signals.append(lookup(lib, table, a, b))
    return lib.all([lib.at_most(1, list(pick.values())) for pick in picks]) & (
        signals[-1] == wanted
    )


def in_a_row(rows: int, columns: int, length: int, turns: int, lib: Any) -> Any:
    """Can the first player get so many in a row? A move to no free square is a pass."""
    squares = {(r, c): r * columns + c for r in range(rows) for c in range(columns)}
    steps = (0, 1), (1, 0), (1, 1), (1, -1)
    lines = [
        [(r + k * dr, c + k * dc) for k in range(length)] for r, c in squares for dr, dc in steps
    ]
    lines = [line for line in lines if all(square in squares for square in line)]
    held = [dict.fromkeys(squares, lib.any([])) for _ in range(2)]
    won = []
    for turn in range(turns):
        move = lib.declare("ea"[turn % 2], f"move{turn}", (len(squares) - 1).bit_length())
        own, other = held[turn % 2], held[1 - turn % 2]
        for square, code in squares.items():
            own[square] = own[square] | ((move == code) & ~other[square])
        won.append(lib.any([lib.all([own[square] for square in line]) for line in lines]))
    goal = lib.any([])
    for turn in reversed(range(turns)):
        goal = ~won[turn] & goal if turn % 2 else won[turn] | goal
    return goal


def sketch(trick: str, width: int, lib: Any) -> Any:
    """Constants that make a bit trick right on every word."""
    a, b, c = (lib.declare("e", name, width) for name in "abc")
    x = lib.declare("a", "x", width)
    bits = [lib.shift(x, n) & 1 for n in range(width)]
    if trick == "inverse":
        return (x * 7) * a == x
    if trick == "lowest":
        wanted = x & 0
        for n in reversed(range(width)):
            wanted = lib.ite(bits[n] == 1, (x & 0) + (1 << n), wanted)
        return x & ((x ^ a) + b) == wanted
    if trick == "average":
        y = lib.declare("a", "y", width)
        wanted = lib.shift(x, 1) + lib.shift(y, 1) + (x & y & 1)
        return (x & y) + (lib.shift(x ^ y, a) & b) == wanted
    if trick == "absolute":
        sign = 0 - (lib.shift(x, a) & b)
        return (x ^ sign) - sign == lib.ite(lib.at_least(x, 1 << width - 1), 0 - x, x)
    pairs = x - (lib.shift(x, 1) & a)
    total = (pairs & b) + (lib.shift(pairs, 2) & b)
    total = (total + lib.shift(total, 4)) & c
    return (total + lib.shift(total, 8)) & 31 == sum(bits)


_REPAIRS = [(3, 1, 1), (4, 1, 1), (4, 2, 1), (4, 2, 2), (5, 1, 1), (5, 2, 2), (6, 1, 1), (6, 2, 1)]
_REPAIRS += [(6, 2, 2), (7, 1, 1)]
_TABLES = [(3, 0xE8, 3), (3, 0xE8, 4), (3, 0x16, 3), (3, 0x16, 4), (4, 0x6996, 3), (4, 0x1668, 4)]
_TABLES += [(4, 0x8117, 4), (4, 0xE880, 5), (4, 0x1BD8, 5), (4, 0x1668, 6)]
_BOARDS = [(3, 3, 3, 5), (3, 3, 3, 7), (3, 3, 3, 9), (3, 4, 3, 5), (3, 4, 3, 7), (4, 4, 3, 5)]
_BOARDS += [(3, 4, 4, 9), (4, 4, 4, 7), (4, 4, 4, 9), (3, 5, 4, 11)]
_SKETCHES = [(trick, width) for trick in ("inverse", "count") for width in (8, 16)]
_SKETCHES += [(trick, width) for trick in ("lowest", "average", "absolute") for width in (16, 32)]
_KINDS: list[tuple[Callable[..., Any], list[Any]]] = [
    (repair, _REPAIRS),
    (smallest, _TABLES),
    (in_a_row, _BOARDS),
    (sketch, _SKETCHES),
]
PROBLEMS = {
    " ".join(map(str, (make.__name__, *case))): partial(make, *case)
    for make, cases in _KINDS
    for case in cases
}
