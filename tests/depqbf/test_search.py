"""Each search of dual-depqbf alone, and each of its techniques, against independent answers."""

import subprocess
from itertools import product
from random import Random

import pytest
from commands import patched, pipe
from formulas import (
    MODES,
    damaged_circuit,
    guarded_circuit,
    hard_cnf,
    netlist,
    render,
    signed,
    small,
)
from oracles import brute_force, depqbf, needs_depqbf
from pysat.solvers import Minisat22

import dualcnf
from dualcnf.modelling.families.encoding import Netlist, scramble

pytestmark = patched

SWITCHES = ["fold", "seeding", "dont-cares", "weights", "dependencies", "luby", "short", "minimise"]


def moves_of(run):
    return [int(line.split()[1]) for line in run.stdout.splitlines() if line.startswith("V ")]


def by_depqbf(qbf, moves=()):
    left = [[x for x in c if -x not in moves] for c in qbf.clauses if not {*c} & {*moves}]
    return depqbf(dualcnf.Qbf(qbf.prefix, left))


def assert_answer(qbf, dcnf, flags, label, judge=brute_force):
    """The value is the judge's, and the moves keep it."""
    run, value = pipe(render(dcnf), "--qdo", *flags), judge(qbf)
    assert run.returncode == (10 if value else 20), (label, flags, run.stderr)
    if (moves := moves_of(run)) and all(dcnf.clauses):
        assert judge(qbf, moves) == value, (label, flags)
    return moves


def switched(random):
    return ["--no-turns", *(f"--no-{name}" for name in SWITCHES if random.random() < 0.25)]


def chosen_inputs(seed):
    """Inputs that two clauses of a guarded conjunction tie down, or only seem to."""
    random, circuit = Random(seed), Netlist()
    nodes, ties = [], []
    for kind in random.choice(["ae", "aeae", "eae", "eaea"]):
        block = circuit.inputs(kind, 2)
        nodes += block
        ties += block * (kind == "e")
    shared = [v for v in nodes if v not in ties or random.random() < 0.25]
    for _ in range(random.randint(1, 4)):
        kind = random.choice(["and", "and", "xor"])
        shared.append(circuit.gate(kind, *signed(random, random.sample(shared, 2))))
    clauses = []
    for tie in signed(random, ties):
        f, g = signed(random, random.sample([v for v in shared if v != abs(tie)], 2))
        clauses += [circuit.any(-tie, f), circuit.any(tie, random.choice([-f, -f, g]))]
    if random.random() < 0.3:
        random.shuffle(clauses)
    output = clauses.pop()
    for clause in clauses:
        output = (circuit.all if random.random() < 0.9 else circuit.any)(output, clause)
    guard = signed(random, [random.choice(shared)])[0]
    if random.random() < 0.2:
        output = circuit.gate("xor", output, guard)
    circuit.output = random.choice([1, 1, 1, -1]) * circuit.any(guard, output)
    return circuit.encode(False)


def repeated_gates(seed):
    """So few inputs that gates coincide, and units that make some of them constant."""
    random = Random(seed)
    qbf = netlist(random, 2, random.randint(4, 16)).encode(random.random() < 0.5)
    existentials = [v for kind, block in qbf.prefix if kind == "e" for v in block]
    units = [[x] for x in signed(random, random.sample(existentials[:4], random.randint(0, 2)))]
    return scramble(dualcnf.Qbf(qbf.prefix, [*qbf.clauses, *units]), random)


@pytest.mark.parametrize("make", [small, guarded_circuit, chosen_inputs, repeated_gates])
def test_each_search_alone(make, seeds=range(150)):
    for seed in seeds:
        qbf, random = make(seed), Random(seed)
        mode = random.choice([*MODES, MODES[3], MODES[3]])
        dcnf = dualcnf.reconstruct(qbf, recover=mode, complete=seed % 7 == 0).dcnf
        sets = ["--no-turns"], switched(random), ["--no-dual"]
        blocks = {tuple(map(abs, assert_answer(qbf, dcnf, flags, seed))) for flags in sets}
        assert len(blocks) == 1, seed


def test_definitions_under_a_guard_need_no_search():
    circuit = Netlist()
    guard, *xs = circuit.inputs("a", 41)
    ties = []
    for e, x, y in zip(circuit.inputs("e", 20), xs[::2], xs[1::2], strict=True):
        ties += [circuit.any(-e, circuit.all(x, y)), circuit.any(e, -circuit.all(y, x))]
    circuit.output = circuit.any(guard, circuit.all(*ties))
    text = render(dualcnf.reconstruct(circuit.encode(False)).dcnf)
    assert pipe(text, "--no-turns", "--max-btracks=5").stdout == "SAT\n"
    assert pipe(text, "--no-turns", "--max-btracks=5", "--no-fold").stdout == "UNKNOWN\n"


def scoped(circuit, random):
    """Its CNF, with each gate innermost, or else just inside its inputs."""
    qbf = circuit.encode(random.random() < 0.5)
    if random.random() < 0.3:
        return qbf
    depths = {v: depth for depth, (_, block) in enumerate(circuit.blocks) for v in block}
    gates = [[] for _ in circuit.blocks]
    for _, output, inputs in circuit.gates:
        depths[output] = max(1, *(depths[abs(x)] for x in inputs))
        gates[depths[output]].append(output)
    pairs = zip(circuit.blocks, gates, strict=True)
    return dualcnf.Qbf([b for block, own in pairs for b in (block, ("e", own))], qbf.clauses)


def test_merged(seeds=range(100)):
    for seed in seeds:
        random = Random(seed)
        circuit = netlist(random, 4, random.randint(1, 8))
        positive = scoped(circuit, random)
        circuit.output *= -1
        circuit.blocks = [("a" if kind == "e" else "e", block) for kind, block in circuit.blocks]
        dcnf = dualcnf.merge(positive, scoped(circuit, random)).dcnf
        for flags in (["--no-turns"], switched(random), ["--no-dual"]):
            assert_answer(positive, dcnf, flags, seed)


def test_a_merged_input_may_occur_only_in_cubes():
    """The cubes need a decision on 2, and 4 is auxiliary."""
    head = "c dualcnf: merged, fresh from 4\np dcnf 4 {} {}\na 1 2 4 0\ne 3 0\n"
    cubes = "k 2 4 0\nk 2 -4 0\nk -2 4 0\nk -2 -4 0\n"
    assert pipe(head.format(2, 4) + "1 3 0\n-1 -3 0\n" + cubes, "--no-turns").returncode == 10
    run = pipe(head.format(2, 1) + "1 3 0\n1 -3 0\nk 1 2 4 0\n", "--no-turns", "--qdo")
    assert (run.returncode, moves_of(run)[0], list(map(abs, moves_of(run)))) == (20, -1, [1, 2])


@needs_depqbf
def test_larger_formulas(seeds=range(40)):
    """These learn enough to minimise, to restart and to start the seeded search."""
    for seed in seeds:
        qbf = damaged_circuit(seed, inputs=12, gates=150) if seed % 4 else hard_cnf(seed, 27)
        dcnf = dualcnf.reconstruct(qbf, recover=MODES[3 - seed % 3]).dcnf
        for flags in (["--no-turns"], switched(Random(seed)), ["--no-dual"]):
            assert_answer(qbf, dcnf, flags, seed, judge=by_depqbf)


def one_sided(seed):
    """Nearly propositional, so the existential player does all the losing for a long time."""
    random, variables = Random(seed), range(1, 171)
    clauses = [signed(random, random.sample(variables, 3)) for _ in range(690)]
    for clause in clauses[:150]:
        clause += signed(random, [random.randint(171, 174)]) * (max(map(abs, clause)) > 20)
    prefix = [("e", variables[:20]), ("a", range(171, 175)), ("e", variables[20:])]
    return dualcnf.Qbf(prefix, clauses)


def by_expansion(qbf, moves=()):
    (_, outer), (_, universals), _ = qbf.prefix
    with Minisat22() as solver:
        for copy, cube in enumerate(product(*((v, -v) for v in universals)), 1):
            names = {
                s * v: s * (v + 200 * copy * (v > len(outer))) for v in range(200) for s in (1, -1)
            }
            for clause in qbf.clauses:
                if not {*clause} & {*cube}:
                    solver.add_clause([names[x] for x in clause if -x not in cube])
        return solver.solve(moves)


def test_decisions_out_of_order(seeds=range(12)):
    """Some come too early, and nothing may be learned from those."""
    for seed in seeds:
        dcnf = dualcnf.reconstruct(qbf := one_sided(seed), recover="none").dcnf
        assert_answer(qbf, dcnf, ["--no-turns"], seed, judge=by_expansion)


def test_help_lists_the_switches():
    text = subprocess.run(["dual-depqbf", "--help"], capture_output=True, text=True).stdout
    assert all(f"--no-{name} " in text for name in [*SWITCHES, "turns", "dual"])
