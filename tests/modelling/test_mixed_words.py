"""The same text on words, on Python's integers and on Z3's bit vectors."""

from random import Random

import pytest
from modelled import simulate

import dualcnf
from dualcnf import Builder, InputError


def value(make, **given):
    f = Builder()
    words = {name: f.exists(name, width=width) for name, (width, _) in given.items()}
    return simulate(make(**words), **{name: number for name, (_, number) in given.items()})


@pytest.mark.parametrize(
    ("make", "given", "wanted"),
    [
        (lambda x, y: (x - y)[:16], {"x": (8, 1), "y": (8, 2)}, 65535),
        (lambda x: (~x)[4:12], {"x": (8, 0x10)}, 0xFE),
        (lambda x, k: x.wrapping() & ~(1 << k), {"x": (8, 255), "k": (2, 1)}, 253),
        (lambda x, k: x & ~(1 << k), {"x": (8, 255), "k": (2, 1)}, 253),
        (lambda x, m: x.wrapping() & ~m, {"x": (8, 255), "m": (2, 1)}, 254),
        (lambda x: x & ~3, {"x": (8, 255)}, 252),
        (lambda x, y: x.wrapping() & y, {"x": (8, 255), "y": (16, 1000)}, 1000 & 255),
        (lambda x, y: ~(x + y), {"x": (3, 1), "y": (3, 2)}, -4),
        (lambda k: 1 << k.wrapping(), {"k": (4, 5)}, 32),
        (lambda x, y: x // (y >> 8), {"x": (8, 5), "y": (8, 5)}, 0),
        (lambda x, y: x % (y >> 8), {"x": (8, 5), "y": (8, 5)}, 5),
        (lambda x, y: y == ~x, {"x": (4, 5), "y": (4, 10)}, True),
        (lambda x: ~~x + 1, {"x": (4, 5)}, 6),
        (lambda x, y: (~x & y) + 1, {"x": (4, 5), "y": (4, 15)}, 11),
        (lambda x: (~x).unsigned() + 1, {"x": (4, 5)}, 11),
    ],
)
def test_values(make, given, wanted):
    assert value(make, **given) == wanted


def test_errors_say_what_to_write():
    f = Builder()
    x, y, wide = *f.exists("x", "y", width=8), f.exists("wide", width=16)
    op, allowed = f.exists("op", among=["add", "sub"]), {1, 2}
    for words, call in [
        (r"write \[0:8\]", lambda: x[7:0] == y[7:0]),
        ("write >> 9", lambda: (x - y)[9:]),
        (r"write \[:8\]", lambda: x.wrapping() + wide),
        (r"write \[:8\]", lambda: f.ite(y[0], x.wrapping(), wide)),
        (r"write \[:8\]", lambda: x.wrapping() * 1000),
        ("write 255", lambda: x.wrapping() == -1),
        ("write -128", lambda: x.wrapping().signed() != 0x80),
        ("write signed", lambda: x.wrapping() + y.wrapping().signed()),
        ("write signed", lambda: x.wrapping() < y.wrapping().signed()),
        ("ambiguous", lambda: ~x + 1),
        ("ambiguous", lambda: ~x == wide),
        ("ambiguous", lambda: (~x | y) >> 1),
        ("ambiguous", lambda: f.ite(y[0], ~x, y) * 2),
        ("unsigned; write", lambda: x.substitute({x: -1})),
        ("write f.any", lambda: x in {1, 2}),
        ("write f.any", lambda: x + y not in allowed),
        ("write f.any", lambda: op in {"add"}),
    ]:
        with pytest.raises((InputError, TypeError), match=words):
            call()
    assert {x: 1, y: 2}[y] == 2


def random_text(random, depth, operators, leaves):
    if not depth or random.random() < 0.2:
        return random.choice(leaves)
    a, b = (random_text(random, depth - 1, operators, leaves) for _ in "ab")
    return random.choice(operators).format(
        a=a, b=b, n=random.randint(-40, 40), s=random.randint(0, 4)
    )


RING = ["({a} + {b})", "({a} - {b})", "({a} * {n})", "({a} & {b})", "({a} | {b})", "({a} ^ {n})"]
RING += ["(~{a})", "(-{a})", "({a} << {s})", "({n} - {a})", "({a} & {n})"]


def test_mixed_widths_and_signs_against_python():
    """Adding 0 makes a number of a vector, or is refused where its reading is open."""
    operators = [*RING, "({a} >> {s})", "({a} // 3)", "({a} % -5)", "abs({a})", "({a} * {b})"]
    agreed = 0
    for seed in range(600):
        random, f = Random(seed), Builder()
        text = random_text(random, 3, operators, ["x", "y", "s", "t", "(1 << k)"]) + " + 0"
        widths = {"x": 5, "y": 3, "s": 4, "t": 6, "k": 2}
        words = {name: f.exists(name, width=width) for name, width in widths.items()}
        words |= {name: words[name].signed() for name in "st"}
        try:
            word = eval(text, words)
        except InputError:
            continue
        agreed += 1
        for _ in range(3):
            raw = {name: random.getrandbits(width) for name, width in widths.items()}
            signed = {n: raw[n] - (raw[n] >> widths[n] - 1 << widths[n]) for n in "st"}
            assert simulate(word, **raw) == eval(text, raw | signed), (text, raw)
    assert agreed > 400


@pytest.mark.parametrize("signed", [False, True])
def test_wrapping_words_against_z3(signed):
    z3 = pytest.importorskip("z3")
    agreed = 0
    for seed in range(200):
        random, f = Random(seed), Builder()
        operators = [*RING, "({a} * {b})", *["({a} >> {s})"] * signed]
        text = f"x + {random_text(random, 3, operators, ['x', 'y', 'narrow'])}"
        raw = {
            "x": random.getrandbits(7),
            "y": random.getrandbits(7),
            "narrow": random.getrandbits(3),
        }
        x, y, narrow = *f.exists("x", "y", width=7), f.exists("narrow", width=3)
        words = {n: (w.signed() if signed else w).wrapping() for n, w in (("x", x), ("y", y))}
        try:
            word = eval(text, words | {"narrow": narrow})
        except InputError:
            continue
        agreed += 1
        wanted = z3.simplify(eval(text, {n: z3.BitVecVal(v, 7) for n, v in raw.items()}))
        assert simulate(word, **raw) == (wanted.as_signed_long() if signed else wanted.as_long()), (
            text
        )
    assert agreed > 120


def test_a_solution_evaluates_them():
    f = Builder()
    x, y = f.exists("x", "y", width=8)
    solution = dualcnf.solve(f.build((x == 1) & (y == 2)))
    assert (solution.evaluate((x - y)[:16]), solution.evaluate(~x)) == (65535, 254)
