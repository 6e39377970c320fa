import io
from random import Random

import pytest
from formulas import parse, render, small
from oracles import brute_force

import dualcnf
from dualcnf import Qbf

FORMULA = Qbf([("a", [1]), ("e", [2, 3])], [[3, 2], [3, 1], [-3, -2]])
DCNF = ["a 1 0", "e 2 3 0", "a 4 0", "t 3 4 0", "g 3 2 0", "g 3 1 0", "-3 -2 0", "k 4 2 1 0"]


def assemble(lines):
    cubes = sum(line[0] == "k" for line in lines)
    clauses = sum(line[0] not in "aetk" for line in lines)
    return "\n".join([f"p dcnf 999 {clauses} {cubes}", *lines, ""])


def check(qbf, lines):
    return dualcnf.check(qbf, io.StringIO(assemble(lines)))


def test_a_dcnf_that_we_did_not_write():
    assert "partial" in check(FORMULA, DCNF).message
    helped = [*DCNF[:2], "a 4 5 0", *DCNF[3:], "k 5 -4 0", "k 5 -2 0", "k -5 0"]
    assert str(check(FORMULA, helped)).startswith("valid: a complete")


@pytest.mark.parametrize(
    ("changes", "finding"),
    [
        ({"a 1 0": "e 1 0"}, "changed its quantifier"),
        ({"a 1 0": "e 2 0\na 1 0", "e 2 3 0": "e 3 0"}, "stands after"),
        ({"a 4 0": "e 4 0"}, "not universal"),
        ({"a 1 0": "a 1 4 0", "a 4 0": ""}, "further out"),
        ({"-3 -2 0": ""}, "is missing"),
        ({"-3 -2 0": "-3 2 0"}, "not a normalised clause"),
        ({"g 3 1 0": "3 1 0", "k 4 2 1 0": "k 4 2 0"}, "lacks a clause"),
        ({"-3 -2 0": "g -3 -2 0"}, "no value"),
        ({"g 3 2 0": "3 2 0", "-3 -2 0": "g -3 -2 0"}, "two values"),
        ({"k 4 2 1 0": ""}, "is missing"),
        ({"k 4 2 1 0": "k 4 2 1 0\nk 4 2 0"}, "justifies"),
        ({"k 4 2 1 0": "k 4 2 1 1 0"}, "repeats"),
        ({"t 3 4 0": ""}, "no 't' line"),
        ({"a 4 0": "a 4 5 0\nt 2 5 0", "-3 -2 0": "g -2 -3 0"}, "cycle"),
    ],
)
def test_violations_are_named(changes, finding):
    lines = "\n".join(changes.get(line, line) for line in DCNF).splitlines()
    verdict = check(FORMULA, [line for line in lines if line])
    assert not verdict
    assert finding in verdict.message


def mutate(lines, random):
    at = random.choice([i for i, line in enumerate(lines) if line[0] not in "ae"])
    words = lines[at].split()
    places = [i for i, word in enumerate(words[:-1]) if word not in "tgk"]
    if not places or random.random() < 0.25:
        return lines[:at] + lines[at + 1 :]
    place = random.choice(places)
    number = int(words[place])
    words[place] = random.choice(["", str(-number), str(abs(number) + 1)])
    return [*lines[:at], " ".join(words).strip(), *lines[at + 1 :]]


def test_mutations_are_rejected():
    random, rejected = Random(0), 0
    for seed in range(400):
        qbf = small(seed)
        lines = render(dualcnf.reconstruct(qbf, complete=True).dcnf).splitlines()[1:]
        mutant = mutate(lines, random)
        try:
            verdict = check(qbf, mutant)
        except dualcnf.InputError:
            verdict = None
        if not verdict:
            rejected += 1
        elif "complete" in verdict.message:
            dcnf = parse(assemble(mutant))
            dual = Qbf(dcnf.prefix.flipped(), ([-x for x in cube] for cube in dcnf.cubes))
            assert brute_force(dual) != brute_force(qbf), seed
    assert rejected >= 385  # dropping the residual's only cube leaves a valid partial DCNF


def rearrange(lines, random):
    """Moves a variable, splits a block, reorders the 't' lines, or adds or relabels a record."""
    order = [(line[0], v) for line in lines if line[0] in "ae" for v in line.split()[1:-1]]
    rest = [line for line in lines if line[0] not in "ae"]
    at, fresh = random.randrange(len(rest)), str(random.randint(900, 902))
    some = [random.choice(["", "-"]) + v for _, v in random.sample(order, random.randint(0, 2))]
    match random.randrange(8):
        case 0 | 1 | 2:
            moved = order.pop(random.randrange(len(order)))
            order.insert(random.randint(0, len(order)), moved)
        case 3 | 4 if ("a", fresh) not in order:
            order.insert(random.randint(0, len(order)), ("a", fresh))
            rest += [" ".join(["k", fresh, *some, "0"])] * random.randrange(2)
        case 5:
            twins = [line for line in rest if line[0] == "t"]
            rest[: len(twins)] = random.sample(twins, len(twins))
        case 6 if rest[at][0] not in "tk":
            rest[at] = rest[at][2:] if rest[at][0] == "g" else "g " + rest[at]
        case _:
            rest.append(random.choice([rest[-1], " ".join(["k", *some, "0"])]))
    return [f"{kind} {v} 0" for kind, v in order] + rest


def test_what_is_valid_is_solved_rightly():
    valid = 0
    for seed in range(100):
        qbf, random = small(seed), Random(seed)
        lines = render(dualcnf.reconstruct(qbf, complete=seed % 2).dcnf).splitlines()[1:]
        for _ in range(6):
            if all(line[0] in "ae" for line in lines):
                break
            mutant = random.choice([rearrange] * 4 + [mutate])(lines, random)
            try:
                if not check(qbf, mutant):
                    continue
            except dualcnf.InputError:
                continue
            valid, lines = valid + 1, mutant
            engine = random.choice(["qdpllp", "qdpllp", "expansion", "abstraction"])
            solution = dualcnf.solve(assemble(lines).encode(), engine=engine, simplify=valid % 2)
            assert solution.value == brute_force(qbf), seed
    assert valid > 100
