"""Small files on which the features around the engines gave a wrong result by default."""

import json
import resource
import runpy
import shutil
from decimal import Decimal
from pathlib import Path

import pytest
from commands import assert_refused, patched, pipe
from formulas import damaged_circuit, pigeons, render, small
from oracles import brute_force

import dualcnf
from dualcnf import InputError

FAULTS = Path(__file__).parent


def test_merge_finds_where_neither_side_holds(cli):
    sides = FAULTS / "gap-positive.qdimacs", FAULTS / "gap-negative.qdimacs"
    assert_refused(run := cli("merge", *sides), "neither formula holds for the inputs")
    inputs = list(map(int, run.stderr.split()[-3:]))
    for side in map(dualcnf.read, sides):
        assert not brute_force(dualcnf.Qbf([], side.clauses), inputs)
    run = cli("merge", *sides, "--unchecked")
    assert run.returncode == 0 and "answers may be wrong" in run.stderr


@pytest.mark.parametrize(
    ("name", "wanted"),
    [
        ("unused.cnf", 24),
        ("many-unused.cnf", 3 << 100_001),
        ("multiplied.cnf", 24),
        ("shown-remark.cnf", 4),
        ("pairs.cnf", 3**14),
        ("one-clause.cnf", 2**400 - 1),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_counts(cli, tmp_path, name, wanted):
    assert dualcnf.count(FAULTS / name) == wanted
    assert cli("solve", FAULTS / name, "--count").stdout.split()[2] == str(Decimal(wanted))
    dualcnf.save(dualcnf.reconstruct(FAULTS / name), tmp_path, name="x", emit="support")
    assert dualcnf.count(tmp_path / "x.support.cnf") == wanted


@pytest.mark.parametrize("compact", [False, True])
def test_simplify_keeps_what_counters_read(compact):
    simpler = dualcnf.simplify(FAULTS / "multiplied.cnf", compact=compact).formula
    assert dualcnf.count(render(simpler).encode()) == 24
    text = b"p cnf 9 2\nc p show 4 7 0\nc p weight -7 1/3 0\n4 7 2 0\n-2 -4 0\n"
    lines = render(dualcnf.simplify(text, compact=compact).formula).splitlines()
    a, b = (1, 2) if compact else (4, 7)
    assert lines[1:4] == ["c t pwmc", f"c p show {a} {b} 0", f"c p weight -{b} 1/3 0"]


def test_a_weighted_gate_stays_in_the_support(tmp_path):
    text = b"p cnf 3 3\nc p weight 3 0.2 0\n-3 1 0\n-3 2 0\n3 -1 -2 0\n"
    dualcnf.save(dualcnf.reconstruct(text), tmp_path, name="x", emit="support")
    lines = (tmp_path / "x.support.cnf").read_text().splitlines()
    assert lines[2:4] == ["c p show 1 2 3 0", "c p weight 3 0.2 0"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ((FAULTS / "weighted.cnf").read_bytes(), ":3: this file has weights"),
        (b"p cnf 2 1\n1 2 0\nc p show 1 x 0\n", ":3: this line is for model counters"),
        (b"p cnf 2 1\nc w 1 0.5\n1 2 0\n", ":2: this line is for model counters"),
        (b"p cnf 2 1\nc p show 3 0\n1 2 0\n", ":2: .* variable 3, which the formula lacks"),
        (b"p cnf 2 1\n1 2 0\nc MUST MULTIPLY BY 0.5\n", ":3: .* no whole number"),
    ],
)
def test_counts_that_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        dualcnf.count(text)
    assert dualcnf.solve(text).value


@pytest.mark.parametrize("name", ["f.qdimacs", "f.qcir", "f.aag", "f.aig"])
def test_a_count_outlasts_a_file(tmp_path, name):
    f, g = dualcnf.Builder(), dualcnf.Builder()
    x, y, u, v = f.exists("x", width=3), f.local("y", width=3), g.forall("u", width=3), g.local("v")
    for formula, wanted in [
        (f.build(f.some(y, y > x)), 7),
        (g.build(g.every(v, u > v)), 2),
    ]:
        dualcnf.write(formula, tmp_path / name)
        assert dualcnf.count(formula) == dualcnf.count(tmp_path / name) == wanted


def test_a_limit_leaves_the_value_and_a_lower_bound(cli, tmp_path):
    """Half of the count is found at once. The other half waits for a refutation of the pigeons."""
    hard = pigeons()
    switch = len(hard.prefix.flat) + 1
    clauses = [[switch, *clause] for clause in hard.clauses]
    dualcnf.write(dualcnf.Qbf([], [*clauses, [switch, switch + 1, switch + 2]]), tmp_path / "f")

    def stop(solution):
        if solution.value:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as stopped:
        dualcnf.Solver(tmp_path / "f").count(progress=stop)
    assert (stopped.value.value, stopped.value.at_least) == (True, 1)
    run = cli("solve", "f", "--count", "--timeout", "2", "--json", "--project", switch)
    said = json.loads(run.stdout)
    assert (run.returncode, said["answer"], said["lower_bound"]) == (10, "true", 1)


def test_a_range_is_refused_before_it_is_built(cli):
    text = "p cnf 2000000000 1\n1 2 0\n"
    assert_refused(cli("solve", "--count", "--project", "1-1999999999", stdin=text), "no range")
    assert "c count 6\n" in cli("solve", "--count", "--project", "1-3", stdin=text).stdout
    assert_refused(cli("solve", "--models", "0", stdin=text), "unused variables")


def test_ctrl_c_leaves_the_best_solution():
    def stop(_):
        raise KeyboardInterrupt

    f = dualcnf.Builder()
    x = f.exists("x", width=6)
    best = dualcnf.maximize(f.build((x > 3) & (x < 50)), x, improved=stop)
    assert (best.reason, best.optimal) == ("interrupted", False) and 3 < best.objective < 50


@pytest.mark.parametrize("error", [MemoryError, KeyboardInterrupt])
def test_the_value_outlasts_the_restoring_of_moves(monkeypatch, error):
    def fail(*_):
        raise error

    qbf, seen = dualcnf.read(FAULTS / "first-move.qdimacs"), []
    history = dualcnf.simplify(qbf).history
    monkeypatch.setattr("dualcnf.solving.undo_stack.UndoStack.moves", fail)
    try:
        seen.append(dualcnf.solve(qbf, engine="qdpllp", progress=seen.append))
    except KeyboardInterrupt:
        assert error is KeyboardInterrupt
    for solution in (seen[-1], dualcnf.restore(qbf, history, b"SAT")):
        assert (solution.value, solution.assignment) == (True, []) and solution.reason


def test_synthesis_says_that_it_is_not_total(cli):
    spec = FAULTS / "unrealizable.qdimacs"
    functions = dualcnf.synthesize(spec)
    assert functions.total is False and not brute_force(
        dualcnf.read(spec), [v if true else -v for v, true in functions.failing.items()]
    )
    assert "not total" in cli("synthesize", spec, "-o", "f.aag").stderr
    assert "not total" in cli("check", spec, "f.aag").stdout
    assert cli("check", spec, "f.aag", "--total").returncode == 1
    assert_refused(cli("synthesize", spec, "--total"), "not total")
    assert dualcnf.synthesize(b"p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n", total=True).total


def test_simplifying_keeps_the_first_moves():
    for seed in range(120):
        qbf = damaged_circuit(seed, 5, 12) if seed % 2 else small(seed)
        dcnf = dualcnf.reconstruct(qbf, simplify=True).dcnf
        solution, (kind, block) = dualcnf.solve(render(dcnf).encode()), qbf.prefix.outermost()
        assert solution.value == brute_force(qbf) == brute_force(qbf, solution.assignment), seed
        if block and solution.value == (kind == "e"):
            assert sorted(map(abs, solution.assignment)) == sorted(block), seed


@patched
def test_the_pipe_prints_the_moves_of_a_decided_formula(cli):
    dcnf = cli("reconstruct", FAULTS / "first-move.qdimacs", "--simplify").stdout
    assert pipe(dcnf, "--qdo").stdout.splitlines()[1:] == ["V 1 0", "V -2 0"]
    for seed in range(60):
        qbf = small(seed)
        said = pipe(render(dualcnf.reconstruct(qbf, simplify=True).dcnf), "--qdo")
        moves = [int(line.split()[1]) for line in said.stdout.splitlines()[1:]]
        kind, block = qbf.prefix.outermost()
        assert (said.returncode == 10) == brute_force(qbf) == brute_force(qbf, moves), seed
        assert not block or len(moves) == len(block) * (brute_force(qbf) == (kind == "e")), seed


@pytest.mark.parametrize(
    ("name", "exists", "moves"),
    [
        ("bad-state.aag", "key", {"key": False}),
        ("constraint.aag", 1, {"k": True}),
        ("same-name.aag", 1, {"in": True}),
        ("undeclared.qcir", None, {"p": True}),
    ],
)
def test_files_as_their_specifications_have_them(name, exists, moves):
    assert dualcnf.solve(FAULTS / name, exists=exists).moves == moves


def test_every_command_takes_exists(cli, tmp_path):
    shutil.copy(FAULTS / "plain.aag", tmp_path)
    (tmp_path / "not.aag").write_text((tmp_path / "plain.aag").read_text().replace("\n7", "\n6"))
    for code, command in [
        (0, "reconstruct plain.aag -o out"),
        (0, "check plain.aag out/plain.aag.dcnf"),
        (10, "simplify plain.aag --history h"),
        (10, "solve plain.aag --proof p.qrp"),
        (0, "extract plain.aag p.qrp -o c.aag"),
        (0, "play plain.aag c.aag"),
        (0, "restore plain.aag h -"),
        (0, "synthesize plain.aag -o f.aag --total"),
        (0, "check plain.aag f.aag"),
        (0, "merge plain.aag not.aag"),
        (0, "batch plain.aag -o batch"),
    ]:
        run = cli(*command.split(), "--exists", "x", stdin="y\n")
        assert run.returncode == code, (command, run.stderr)


def test_no_hint_changes_a_formula():
    for text in ((FAULTS / "xor-line.cnf").read_bytes(), b"p cnf 2 1\n1 0\nb 1 2 0\n"):
        with pytest.raises(InputError, match=":3: ") as refused:
            dualcnf.read(text)
        assert "comment" not in str(refused.value)


def test_a_strategy_needs_all_its_inputs(tmp_path):
    f = dualcnf.Builder()
    a, op, y = f.forall("a", width=2), f.forall("op", among=["add", "sub"]), f.exists("y", width=3)
    formula = f.build(f.every(z := f.local("z"), z | (y == op.select({"add": a + 1, "sub": a}))))
    strategy = dualcnf.solve(formula, strategy=True).strategy
    dualcnf.write(strategy, tmp_path / "s.py")
    for run in (strategy, runpy.run_path(str(tmp_path / "s.py"))["strategy"]):
        assert run({"a": 3, "op": "add"}) == {"y": 4}
        for moves in ({"a": 3}, {"a": 3, "op": "add", "b": True}, {"a": 3, "op": "add", 99: True}):
            with pytest.raises(ValueError, match=r"no value|no input|no variable"):
                run(moves)


@pytest.mark.parametrize("cap", [resource.RLIMIT_AS, resource.RLIMIT_DATA], ids=["-v", "-d"])
def test_bdds_run_under_a_cap(cli, cap):
    def limit():
        resource.setrlimit(cap, (10**9, 10**9))

    text = render(dualcnf.generate("parity", 30))
    assert (
        cli("solve", "--engine", "bdd", "--no-simplify", stdin=text, preexec_fn=limit).returncode
        == 10
    )


def test_an_engine_that_gives_up_means_unknown(cli):
    flags = ["--engine", "bdd", "--no-simplify", "--option", "bdd.nodes=1000"]
    for question in (["--count"], ["--models", "2"], ["--minimize", "1"]):
        run = cli("solve", *flags, *question, stdin=render(pigeons()))
        assert (run.returncode, run.stderr) == (0, "") and "s cnf -1" in run.stdout
