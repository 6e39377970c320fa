"""What a worker keeps from cube to cube: its engines, and its process."""

import os
from contextlib import closing
from functools import partial
from itertools import islice, product
from random import Random

import pytest
from formulas import damaged_circuit, hard_cnf, nested_circuit, signed
from games import lifted_domineering
from oracles import brute_force

from dualcnf import Qbf
from dualcnf.core.limits import checkpoint
from dualcnf.core.options import Options
from dualcnf.core.pool import Died
from dualcnf.core.resident_pool import ResidentPool
from dualcnf.core.stopwatch import Stopwatch
from dualcnf.core.turns import advance
from dualcnf.engines.engine import Job
from dualcnf.preprocessing.pipeline import enabled_passes
from dualcnf.preprocessing.stage import Context, Stage
from dualcnf.solving.cubes.resident import Resident
from dualcnf.solving.cubes.task import Task
from dualcnf.solving.method import choose_method


def resident_of(qbf, recover="gates,implications"):
    method = choose_method("auto", recover, True, 1, None)
    context = Context(method.groups, method.options, Stopwatch(), qbf._origin)
    circuit = Task.of(Stage.of_clauses(qbf, context).circuit, method, 1000, False).circuit
    return circuit, Resident(circuit, context)


def play(resident, engine, cube):
    job = Job(False, False, 1000)
    return resident.play(engine, enabled_passes(Options()), cube, None, job), job


@pytest.mark.parametrize("engine", ["minimax", "abstraction", "partition"])
def test_kept_engines_against_brute_force(engine, monkeypatch, seeds=range(60)):
    """Some plays are broken off."""
    monkeypatch.setattr("dualcnf.engines.kernel._SLICE", 30)
    for seed in seeds:
        random = Random(seed)
        make = (
            (nested_circuit, damaged_circuit)[seed % 2] if seed % 20 else partial(hard_cnf, width=6)
        )
        circuit, resident = resident_of(make(seed))
        kind, first = circuit.inputs.outermost()
        inputs = list(map(abs, circuit.inputs.flat))
        inputs = inputs if engine in resident.engines(tuple(inputs)) else first
        for _ in range(6):
            cube = signed(random, random.sample(inputs, random.randint(0, min(3, len(inputs)))))
            with closing(play(resident, engine, cube)[0]) as run:
                if random.random() < 0.3:
                    list(islice(run, random.randint(1, 6)))
                    continue
                value, moves, *_ = advance(run)
            assert value == brute_force(circuit, cube), seed
            if value == (kind == "e"):
                fixed = {v: -v for v in first} | {abs(x): x for x in (*moves, *cube)}
                moves = [*cube, *(fixed[v] for v in first)]
                assert value == brute_force(circuit, moves), seed


@pytest.mark.parametrize("engine", ["abstraction", "partition"])
def test_no_pass_takes_an_input_that_a_cube_may_fix(engine):
    """With no recovery, it is the passes that find that 3 is the XOR of 1 and 2."""
    xor = [[-1, -2, -3], [1, 2, -3], [1, -2, 3], [-1, 2, 3]]
    prefix = [("e", [1, 2, 3]), ("a", [4]), ("e", [5])]
    qbf = Qbf(prefix, [*xor, [3, 4, 5], [3, -4, -5], [1, 4, -5], [2, -4, 5]])
    circuit, resident = resident_of(qbf, "none")
    for cube in product((1, -1), (2, -2), (3, -3)):
        assert advance(play(resident, engine, cube)[0]).value == brute_force(circuit, cube), cube


@pytest.mark.parametrize("engine", ["minimax", "abstraction", "partition"])
def test_a_cube_costs_less_the_second_time(engine):
    circuit, resident = resident_of(lifted_domineering(3, 3))
    steps = []
    for _ in range(2):
        run, job = play(resident, engine, circuit.inputs.outermost()[1][:1])
        advance(run)
        steps.append(job.steps)
    assert 5 * steps[1] < steps[0]


def serve(seen, order):
    seen.append(order)
    while order == "spin":
        checkpoint()
    if order == "die":
        os._exit(3)
    return seen


def test_a_fork_keeps_its_state_until_it_dies_or_grows(monkeypatch):
    """The sizes are given: what a fork really weighs depends on the kernel, and on its parent."""
    with closing(ResidentPool(1, 16)) as pool:

        def call(order):
            while not pool.workers():
                pool.wait(1)
            pool.start(order, serve, [], order)
            size = pool.running[order].base + (17 if order == "grow" else 15) * 2**20
            monkeypatch.setattr("dualcnf.core.resident_pool.resident_bytes", lambda _: size)
            if order == "spin":
                return pool.stop(order)
            while not (ended := pool.wait(1)):
                pass
            return ended[0][1].error or ended[0][1].value

        assert [call("a"), call("spin")] == [["a"], None]
        assert [each for each in call("grow") if each != "spin"] == ["a", "grow"]
        assert call("b") == ["b"]
        assert isinstance(call("die"), Died) and call("c") == ["c"]
