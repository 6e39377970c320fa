import io
import shutil
import subprocess
from copy import copy
from dataclasses import replace
from itertools import product
from random import Random

import pytest
from formulas import render, small

import dualcnf
from dualcnf import InputError, Qbf
from dualcnf.checking.nearby import follows

COPY = Qbf([("e", [3]), ("a", [1]), ("e", [2])], [[1, -2], [-1, 2], [3, 1]])


def wins_every_play(qbf, strategy):
    opponent = [v for kind, block in qbf.prefix if (kind == "a") == strategy.value for v in block]
    for moves in product(*((v, -v) for v in opponent)):
        play = {*moves, *strategy.evaluate(moves)}
        if all(play.intersection(clause) for clause in qbf.clauses) != strategy.value:
            return False
    return True


def test_the_checker_agrees_with_trying_every_play():
    random, verdicts = Random(0), set()
    for seed in range(0, 450, 3):
        qbf = small(seed)
        strategy = dualcnf.solve(qbf, strategy=True).strategy
        assert wins_every_play(qbf, strategy), seed
        flipped = {v: edge ^ (random.random() < 0.3) for v, edge in strategy._outputs.items()}
        mutant = replace(strategy, _outputs=flipped)
        verdict = dualcnf.check(qbf, mutant)
        assert verdict.valid == wins_every_play(qbf, mutant), seed
        verdicts.add(verdict.valid)
        if not verdict:
            play = set(map(int, verdict.message.partition(": ")[2].split()))
            assert set(mutant.evaluate(play)) <= play
            assert all(play.intersection(clause) for clause in qbf.clauses) != strategy.value
    assert verdicts == {True, False}


@pytest.mark.parametrize("style", ["caqe", "qbfcert"])
@pytest.mark.parametrize("suffix", ["aag", "aig"])
def test_files_round_trip(tmp_path, style, suffix):
    for seed in range(40):
        qbf, path = small(seed), tmp_path / f"strategy.{suffix}"
        dualcnf.write(dualcnf.solve(qbf, strategy=True).strategy, path, style=style)
        assert path.read_bytes().startswith(suffix.encode())
        assert dualcnf.check(qbf, path), seed


@pytest.mark.parametrize(
    ("text", "finding"),
    [
        ("aag 1 1 0 3 0\n2\n2\n1\n1\ni0 1\no0 2\no1 3\no2 result\n", "valid: the formula is true"),
        (
            "aag 3 1 0 2 2\r\n2\r\n4\r\n6\r\n4 2 2\r\n6 1 1\r\nc\r\nnote",
            "valid: the formula is true",
        ),
        ("aag 1 1 0 2 0\n2\n2\n3\ni0 1\no0 2\no1 3\n", "3 reads 1"),
        ("aag 1 1 0 1 0\n2\n2\ni0 1\no0 2\n", "loses this play: -3 -1 -2"),
        ("aag 1 1 0 2 0\n2\n2\n0\ni0 1\no0 2\no1 result\n", "the opponent's"),
        ("aag 1 1 0 1 0\n2\n2\ni0 3\no0 2\n", "the winner's"),
        ("aag 1 1 0 1 0\n2\n2\ni0 9\no0 2\n", "no variable 9"),
    ],
)
def test_findings(text, finding):
    assert finding in str(dualcnf.check(COPY, io.StringIO(text)))


@pytest.mark.parametrize(
    "text",
    [
        "aag 3 1 0 1 2\n2\n4\n4 6 2\n6 4 2\n",
        "aag 3 1 0 1 1\n2\n4\n4 8 2\n",
        "aag 3 1 0 1 2\n2\n4\n4 2 2\n4 3 3\n",
        "aag 1 1 1 0 0\n2\n",
        "aag 9 999999999999 0 0 0\n",
        "aig 2 1 0 1 1\n4\n\x00\x00i0 1\no0 2\n",
        "aag 1 1 0 2 0\n2\n2\n3\ni0 1\no0 2\no1 2\n",
        "aag 1 1 0 1 0\n2\n2\ni0 1\no0 result\n",
    ],
)
def test_malformed_files(text):
    with pytest.raises(InputError):
        dualcnf.check(COPY, io.StringIO(text))


def test_no_truncation_is_accepted():
    text = render(dualcnf.solve(COPY, strategy=True).strategy)
    for length in range(len(text) - 1):
        with pytest.raises(InputError):
            dualcnf.check(COPY, io.StringIO(text[:length]))


@pytest.mark.skipif(not shutil.which("berkeley-abc"), reason="berkeley-abc is not installed")
def test_abc_reads_and_rewrites_a_certificate(tmp_path):
    qbf = dualcnf.generate("parity", 6)
    dualcnf.write(dualcnf.solve(qbf, strategy=True).strategy, tmp_path / "ours.aig")
    script = "read_aiger ours.aig; dc2; write_aiger -s theirs.aig"
    subprocess.run(["berkeley-abc", "-c", script], cwd=tmp_path, check=True, capture_output=True)
    assert dualcnf.check(qbf, tmp_path / "theirs.aig")


def assert_unbeatable(game):
    if not game.block:
        assert game.satisfied == game.value
    for moves in product(*((v, -v) for v in game.block)) if game.block else ():
        branch = copy(game)
        branch.played, branch._blocks = list(game.played), copy(game._blocks)
        branch.move(moves)
        assert_unbeatable(branch)


def test_the_player_beats_every_opponent():
    for seed in range(120):
        qbf = small(seed)
        if len(qbf.prefix.flat) <= 11:
            solution = dualcnf.solve(qbf, proof=True, strategy=True)
            assert_unbeatable(dualcnf.Game(qbf, solution.proof))
            assert_unbeatable(dualcnf.Game(qbf, solution.strategy))
    kbkf = dualcnf.generate("kbkf", 3)
    assert_unbeatable(dualcnf.Game(kbkf, dualcnf.solve(kbkf, proof=True).proof))


@pytest.mark.parametrize("moves", [[], [2], [1, -1], [0]])
def test_an_illegal_move_changes_nothing(moves):
    game = dualcnf.Game(COPY, dualcnf.solve(COPY, proof=True).proof)
    with pytest.raises(InputError):
        game.move(moves)
    assert (game.played, game.block) == ([3], [1])
    assert game.move([-1]) == [-2]


@pytest.mark.parametrize(
    "text", ["exists(result) output(result)", "output(999999999) 999999999 = and()"]
)
@pytest.mark.parametrize("name", ["c.aag", "c.aig"])
def test_awkward_circuits(tmp_path, text, name):
    circuit = dualcnf.read(io.StringIO(text))
    for style in ("caqe", "qbfcert"):
        dualcnf.write(dualcnf.solve(circuit, strategy=True).strategy, tmp_path / name, style=style)
        assert "is true" in dualcnf.check(circuit, tmp_path / name).message


def test_nearby_gates_prove_only_what_is_true():
    random, proved = Random(0), 0
    for _ in range(1500):
        gates = {
            gate: tuple(random.choice((1, -1)) * random.randrange(1, gate) for _ in range(2))
            for gate in range(4, 10)
        }
        clause = [random.choice((1, -1)) * random.randrange(1, 10) for _ in range(3)]
        if follows(clause, gates):
            proved += 1
            for play in map(set, product((1, -1), (2, -2), (3, -3))):
                for gate, operands in gates.items():
                    play.add(gate if play.issuperset(operands) else -gate)
                assert play.intersection(clause), (clause, gates)
    assert proved > 500
