"""A slip of type is an `InputError`, and never another question. Every value can travel."""

import copy
import gzip
import io
import pickle
import tarfile

import pytest
from formulas import render
from pysat.formula import CNF

import dualcnf
from dualcnf import Game, InputError, Policy, Prefix, Qbf

TEXT = b"p cnf 4 3\ne 1 2 0\na 3 0\ne 4 0\n1 2 0\n3 4 0\n-3 -4 0\n"
NEGATION = b"p cnf 2 2\ne 1 0\na 2 0\n1 -2 0\n-1 2 0\n"
NAMED = b"exists(a, b)\nforall(u)\noutput(g)\ng = or(a, b, u)\n"
QBF = dualcnf.read(TEXT)
PROOF = dualcnf.solve(QBF, engine="qdpllp", proof=True).proof
STRATEGY = dualcnf.extract(QBF, PROOF)
POLICY = Policy.axiom(QBF.prefix, [3, 4])

TAKE_LITERALS = {
    "clause": lambda given: list(Qbf([], [given]).clauses),
    "assumptions": lambda given: dualcnf.solve(QBF, assumptions=given, jobs=1).value,
    "enumerate": lambda given: list(dualcnf.winning_assignments(QBF, assumptions=given, jobs=1)),
    "evaluate": dualcnf.solve(
        Qbf([("a", [1, 2]), ("e", [3])], [[1, 2, 3]]), strategy=True
    ).strategy,
    "move": lambda given: Game(Qbf([], [[1, 2], []]), b"aag 0 0 0 0 0").move(given),
    "axiom": lambda given: Policy.axiom(QBF.prefix, given),
    "specialise": POLICY.specialise,
}


@pytest.mark.parametrize("name", TAKE_LITERALS)
def test_a_mapping_is_its_literals(name):
    call = TAKE_LITERALS[name]
    for literals in ([1, 2], [-1, 2], [-1, -2]):
        mapping = {abs(x): x > 0 for x in literals}
        assert call(mapping) == call(iter(literals)) == call(literals)
    slips = [None, 1, "12", b"\1\2", [True, False], [1.0], ["1"], [[1]], [2**31]]
    slips += [{1: 0}, {1: None}, {1: "false"}, {-1: True}, {0: True}, {True: True}, {1.0: True}]
    slips += [{"x": True}, {None: True}, {1: False}.items(), {1: False}.values()]
    for slip in slips:
        with pytest.raises(InputError):
            call(slip)


def test_a_mapping_may_use_names():
    assert not dualcnf.solve(NAMED, assumptions={"a": False, "b": False}, jobs=1).value
    assert dualcnf.solve(NAMED, assumptions={"a": False, 2: True}, jobs=1).value
    with pytest.raises(InputError, match="variable a cannot be both"):
        dualcnf.solve(NAMED, assumptions={"a": False, 1: True})


@pytest.mark.parametrize(
    "call",
    [
        lambda: Qbf([], None),
        lambda: Qbf([], ""),
        lambda: Qbf([], [1, 2]),
        lambda: Qbf([], {(1, 2): False}),
        lambda: Qbf(None, [[1]]),
        lambda: Qbf([[1, 2]], []),
        lambda: Qbf([[1, 2, 3]], []),
        lambda: Prefix("ae"),
        lambda: Prefix({"a": [1], "e": [2]}),
        lambda: Prefix(("a", [1])),
        lambda: Prefix([("a", 1)]),
        lambda: Prefix([("a", {1: True})]),
        lambda: dualcnf.read(None),
        lambda: dualcnf.read(0),
        lambda: dualcnf.read("a\0b"),
        lambda: dualcnf.read(TEXT, ignore_header="no"),
        lambda: dualcnf.solve([[1]]),
        lambda: dualcnf.solve(CNF(from_clauses=[[1]])),
        lambda: dualcnf.solve(QBF, proof="out.qrp"),
        lambda: dualcnf.solve(QBF, simplify="no"),
        lambda: dualcnf.solve(QBF, timeout="1"),
        lambda: dualcnf.solve(QBF, timeout=True),
        lambda: dualcnf.solve(QBF, timeout=float("nan")),
        lambda: dualcnf.solve(QBF, memory=True),
        lambda: dualcnf.solve(QBF, recover=None),
        lambda: dualcnf.solve(QBF, recover={"gates": "no"}),
        lambda: dualcnf.reconstruct(QBF, complete="no"),
        lambda: dualcnf.check(QBF, None),
        lambda: dualcnf.check(QBF, QBF),
        lambda: dualcnf.check(PROOF, QBF),
        lambda: dualcnf.check(QBF, PROOF, timeout=-1),
        lambda: dualcnf.check(QBF, PROOF, ignore_header="no"),
        lambda: dualcnf.partial_strategy(QBF, PROOF, "1"),
        lambda: dualcnf.partial_strategy(QBF, PROOF, True),
        lambda: dualcnf.partial_strategy(QBF, PROOF, 1.0),
        lambda: dualcnf.write(None, io.StringIO()),
        lambda: dualcnf.write(QBF, None),
        lambda: dualcnf.write(QBF, b"name"),
        lambda: dualcnf.write(QBF, "a\0b"),
        lambda: dualcnf.write(STRATEGY, io.StringIO(), style=None),
        lambda: Game(QBF, PROOF).move([], others_false="no"),
        lambda: Policy.axiom(None, [1]),
        lambda: POLICY.combine(None, 4),
        lambda: POLICY.combine(POLICY, True),
        lambda: POLICY.combine(POLICY, 4, {3: True, 1: False}),
        lambda: POLICY.combine(POLICY, 4, [[3]]),
        lambda: POLICY.combine(Policy.axiom(Prefix([("e", [4, 3])]), [-4]), 4),
    ],
)
def test_slips_are_refused(call):
    with pytest.raises(InputError):
        call()


def test_a_mapping_of_switches_is_not_its_keys():
    chosen = {"gates": False, "implications": True}
    assert dualcnf.reconstruct(QBF, recover=chosen).report.recover == ["implications"]


TAKE_FORMULAS = {
    "read": lambda given: given if isinstance(given, Qbf) else dualcnf.read(given),
    "write": render,
    "solve": lambda given: dualcnf.solve(given, jobs=1).value,
    "enumerate": lambda given: sorted(dualcnf.winning_assignments(given, jobs=1)),
    "reconstruct": lambda given: dualcnf.reconstruct(given).dcnf,
    "check": lambda given: dualcnf.check(given, PROOF),
    "extract": lambda given: dualcnf.extract(given, PROOF),
    "play": lambda given: Game(given, PROOF).move([3]),
    "step": lambda given: dualcnf.partial_strategy(given, PROOF, 1),
}


@pytest.mark.parametrize("name", TAKE_FORMULAS)
def test_a_formula_may_be_its_file(name, tmp_path):
    call, path = TAKE_FORMULAS[name], tmp_path / "in"
    path.write_bytes(TEXT)
    with tarfile.open(tmp_path / "all.tar", "w") as archive:
        archive.add(path, "in")
    with tarfile.open(tmp_path / "all.tar") as archive, open(path) as text, open(path, "rb") as raw:
        forms = [path, str(path), TEXT, bytearray(TEXT), gzip.compress(TEXT), text, raw]
        for form in [*forms, archive.extractfile("in")]:
            assert call(form) == call(QBF), form


def copies(value):
    return [pickle.loads(pickle.dumps(value)), copy.deepcopy(value)]


@pytest.mark.parametrize("text", [TEXT, NEGATION, NAMED])
@pytest.mark.parametrize("engine", ["qdpllp", "expansion"])
def test_solutions_and_games_pickle(text, engine):
    solution = dualcnf.solve(text, engine=engine, proof=True, strategy=True)
    for twin in copies(solution):
        assert (str(twin), twin.strategy) == (str(solution), solution.strategy)
        assert render(twin.proof) == render(solution.proof)
        assert twin.proof.refuted == solution.proof.refuted
        assert dualcnf.extract(text, twin.proof) == dualcnf.extract(text, solution.proof)
    for winner in (solution.proof, solution.strategy):
        game = Game(text, winner)
        games = [game, *copies(game)]
        assert len({(*each.move(each.block), each.satisfied) for each in games}) == 1


@pytest.mark.parametrize("text", [TEXT, NAMED])
def test_reconstructions_pickle(text, tmp_path):
    result = dualcnf.reconstruct(text)
    for twin in copies(result):
        assert twin == result and twin.dual() == result.dual()
        assert list(twin.graph().edges) == list(result.graph().edges)
        dualcnf.save(twin, tmp_path, emit="dual,qcir,graph")
        assert dualcnf.check(text, twin.dcnf) and dualcnf.solve(twin.dcnf, jobs=1).value


def test_the_other_values_pickle():
    merged = dualcnf.merge(Qbf([("a", [1])], [[1]]), b"p cnf 1 1\ne 1 0\n-1 0\n")
    definitions = dualcnf.reconstruct(QBF).dcnf.definitions()
    values = [merged, POLICY, QBF.prefix, QBF.clauses, dualcnf.check(QBF, PROOF), *definitions]
    for value in [*values, dualcnf.read(NAMED)]:
        assert copies(value) == [value, value]
    assert all(twin.names == {1: "a", 2: "b", 3: "u"} for twin in copies(dualcnf.read(NAMED)))
    with pytest.raises(TimeoutError) as caught:
        dualcnf.check(TEXT, PROOF, timeout=0)
    assert [str(twin) for twin in copies(caught.value)] == ["out of time"] * 2
