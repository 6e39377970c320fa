"""Words against Python's integers."""

import operator as op
from contextlib import suppress
from itertools import product
from random import Random

import pytest
from modelled import simulate

import dualcnf
from dualcnf import Builder, InputError

ARITHMETIC = [op.add, op.sub, op.mul, op.floordiv, op.mod]
ORDER = [op.eq, op.ne, op.lt, op.le, op.gt, op.ge]
BITWISE = [op.and_, op.or_, op.xor]


def python(operator, a, b):
    if b == 0 and operator in (op.floordiv, op.mod):
        return 0 if operator is op.floordiv else a
    return int(operator(a, b))


def read(number, width, signed):
    number %= 1 << width
    return number - ((signed and number >> width - 1) << width)


def declare(f, name, width, signed):
    word = f.forall(name, width=width)
    return word.signed() if signed else word


@pytest.mark.parametrize("operator", ARITHMETIC + ORDER + BITWISE + [op.lshift, op.rshift])
@pytest.mark.parametrize("signs", list(product((False, True), repeat=2)), ids=str)
@pytest.mark.parametrize("wraps", [False, True])
def test_every_pair_of_values(operator, signs, wraps):
    shifts = operator in (op.lshift, op.rshift)
    for widths in [(3, 3), (1, 3), (4, 2)]:
        unequal_bits = operator in BITWISE and widths != (3, 3) and not (wraps or any(signs))
        if unequal_bits or (shifts and signs[1]):
            continue
        f = Builder()
        x, y = map(declare, [f, f], "xy", widths, signs)
        x = x.wrapping() if wraps else x
        is_mask = operator is op.and_ and not signs[0]
        fits = is_mask or (operator in (op.floordiv, op.mod) and not any(signs))
        if wraps and widths == (1, 3) and not (operator in ORDER or shifts or fits):
            with pytest.raises(InputError, match="would cut an operand of 3"):
                operator(x, y)
            continue
        word = operator(x, y)
        for raw in product(*(range(1 << width) for width in widths)):
            a, b = map(read, raw, widths, signs)
            wanted = python(operator, a, b)
            if wraps and operator not in ORDER:
                wanted = read(wanted, widths[0], signs[0])
            assert simulate(word, x=raw[0], y=raw[1]) == wanted, (widths, a, b)


@pytest.mark.parametrize("operator", [*ARITHMETIC, *ORDER, op.lshift, op.rshift])
@pytest.mark.parametrize("signed", [False, True])
def test_numbers_on_either_side(operator, signed):
    x, shifts = declare(Builder(), "x", 3, signed), operator in (op.lshift, op.rshift)
    for number, raw in product([-9, -4, -1, 0, 1, 2, 3, 7, 8, 23], range(8)):
        a = read(raw, 3, signed)
        if not (shifts and number < 0) and (number or operator not in (op.floordiv, op.mod)):
            assert simulate(operator(x, number), x=raw) == operator(a, number)
        if not (shifts and signed):
            assert simulate(operator(number, x), x=raw) == python(operator, number, a)


def random_term(random, f, pool):
    """A word, and its value in Python under each sample."""
    (x, xs), (y, ys) = random.choice(pool), random.choice(pool)
    width, number = random.randint(1, 7), random.randint(-20, 20)
    plain = not (x._word().wraps or y._word().wraps)
    match random.randrange(9):
        case 0:
            return x[:width], [a % (1 << width) for a in xs]
        case 1:
            return x.wrapping(), xs
        case 2:
            weighted = [number * a - width * b + 1 for a, b in zip(xs, ys, strict=True)]
            return f.sum([x, y, True], [number, -width, 1]), weighted
        case 3 if plain:
            return f.ite(x < y, abs(x), -y), [
                abs(a) if a < b else -b for a, b in zip(xs, ys, strict=True)
            ]
        case 4:
            return f.vector([x == y, x == number]), [
                (a == b) + 2 * (a == number) for a, b in zip(xs, ys, strict=True)
            ]
        case 5:
            y, ys = number, [number] * len(xs)
    word = (operator := random.choice([op.add, op.sub, op.mul]))(x, y)
    values = list(map(operator, xs, ys))
    shape = word._word()
    return word, [read(v, shape.width, shape.signed) for v in values] if shape.wraps else values


def test_random_terms():
    for seed in range(150):
        random, f = Random(seed), Builder()
        samples = [{name: random.randrange(8) for name in "xyz"} for _ in range(6)]
        pool = [(f.forall(name, width=3), [each[name] for each in samples]) for name in "xyz"]
        for _ in range(14):
            with suppress(InputError):  # a wrapping word would cut the other
                if len((term := random_term(random, f, pool))[0]) < 24:
                    pool.append(term)
        for word, values in pool[::-1]:
            assert [simulate(word, **each) for each in samples] == values, seed


def test_long_sums():
    f, random = Builder(), Random(1)
    bits, weights = f.forall("x", width=70), [random.randint(-99, 99) for _ in range(70)]
    for raw in (0, 2**70 - 1, random.getrandbits(70)):
        assert simulate(f.sum(bits, weights), x=raw) == sum(
            w * (raw >> i & 1) for i, w in enumerate(weights)
        )
        assert simulate(sum(bits), x=raw) == simulate(f.sum(bits), x=raw) == raw.bit_count()
    assert len(f.sum(bits)) == 7 and simulate(f.sum([])) == 0


def test_equal_sums_fold():
    f = Builder()
    x, y, z = f.forall("x", "y", "z", width=32)
    w = x.wrapping()
    for equation in [
        (x + y) + z == x + (z + y),
        x * 7 * y == y * x * 7,
        (x + y) * 3 - y == 2 * y + (x << 1) + x,
        w * 0xAAAAAAAB * 3 == w,
    ]:
        assert repr(equation) == "<Expression True>"
    assert repr(x + 1 == x) == "<Expression False>"
    assert (x + y + z)._bits == (z + x + y)._bits


def test_shapes():
    f = Builder()
    x, y = f.forall("x", width=3), f.forall("y", width=2)
    assert [len(each) for each in (x + y, x + 1, x - y, x * y, x % 3, x << 2, x << y)] == [
        4,
        4,
        4,
        5,
        2,
        5,
        6,
    ]
    assert simulate(f.concat(x, True, y), x=5, y=2) == 0b10_1_101
    assert simulate(x.signed().extend(6)[:], x=5) == 0b111101 and simulate(x.extend(6), x=5) == 5
    assert simulate(f.concat(f.constant(2, 4), f.constant(-1, 2))) == 0b11_0010
    assert simulate((x - y).unsigned(), x=0, y=1) == 15 and simulate(~x.signed(), x=2) == -3
    assert simulate(1 << x.wrapping(), x=5) == 32 and simulate(x.wrapping() & -2, x=7) == 6


def test_slips():
    f = Builder()
    x, wide = f.forall("x", width=3), f.forall("wide", width=5000)
    for words, call in [
        ("division by zero", lambda: x // 0),
        ("shift is by", lambda: x << -1),
        ("shift is by", lambda: x >> x.signed()),
        ("bits; slice", lambda: x << wide[:30]),
        ("gates", lambda: wide * wide),
        ("extend", lambda: x.extend(2)),
        ("does not fit", lambda: f.constant(8, 3)),
        ("no width", lambda: f.concat(x, 5)),
        ("2 weights", lambda: f.sum(x, [1, 2])),
        ("a weight is", lambda: f.sum([x], [0.5])),
        ("~True", lambda: x[0] == -2),
        ("expected an expression", lambda: x + "hello"),
    ]:
        with pytest.raises(InputError, match=words):
            call()


def test_a_small_block_is_simulated():
    """No SAT solver of ours shows in minutes that the two multipliers cancel."""
    f = Builder()
    c, x = f.exists("c", width=16), f.forall("x", width=16)
    inverse = f.build(((x * 7)[:16] * c)[:16] == x)
    solution = dualcnf.solve(inverse, engine="expansion", simplify=False, strategy=True)
    assert solution.moves == {"c": pow(7, -1, 2**16)}
    assert dualcnf.solve(inverse, assumptions=solution.moves).value
    assert dualcnf.solve(inverse, assumptions={"c": 3}).value is False
