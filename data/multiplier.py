"""Writes faulty-multiplier.aag: four bits times four, with a negation slipped into two gates."""

from pathlib import Path

gates: list[list[int]] = []


def both(a: int, b: int) -> int:
    gates.append([2 * (9 + len(gates)), a, b])
    return gates[-1][0]


def half_adder(a: int, b: int) -> tuple[int, int]:
    carry = both(a, b)
    return both(carry ^ 1, both(a ^ 1, b ^ 1) ^ 1), carry


columns = [
    [both(2 + 2 * i, 10 + 2 * (n - i)) for i in range(4) if 0 <= n - i < 4] for n in range(8)
]
for place, column in enumerate(columns):
    while len(column) > 1:
        total, carry = half_adder(column.pop(0), column.pop(0))
        if column:
            total, other = half_adder(total, column.pop(0))
            carry = both(carry ^ 1, other ^ 1) ^ 1
        column.append(total)
        columns[place + 1].append(carry)
gates[7][1] ^= 1
gates[60][2] ^= 1

lines = [f"aag {8 + len(gates)} 8 0 8 {len(gates)}", *range(2, 18, 2), *(c[0] for c in columns)]
lines += (" ".join(map(str, gate)) for gate in gates)
lines += (f"i{n} {'xy'[n // 4]}[{n % 4}]" for n in range(8))
Path(__file__).with_name("faulty-multiplier.aag").write_text("".join(f"{x}\n" for x in lines))
