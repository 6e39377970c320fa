import pytest
from answers import assert_right
from commands import assert_refused, patched, pipe
from formulas import INPUTS, MODES, damaged_circuit, expected, hard_cnf, render, small
from oracles import brute_force, depqbf, needs_depqbf, qdimacs

import dualcnf

DCNF = render(dualcnf.reconstruct(dualcnf.generate("parity", 3)).dcnf)


@patched
@pytest.mark.parametrize("mode", MODES)
def test_against_brute_force(mode):
    for seed in range(200):
        qbf = small(seed)
        assert_right(qbf, dualcnf.solve(qbf, engine="depqbf", recover=mode, simplify=False), seed)


@patched
@needs_depqbf
@pytest.mark.parametrize("flags", [[], ["--traditional-qcdcl", "--lcubes-init-size=5"]])
def test_against_stock_depqbf(flags):
    larger = [damaged_circuit(seed, inputs=8, gates=70) for seed in range(40)]
    for index, qbf in enumerate(larger + [hard_cnf(seed, 24) for seed in range(8)]):
        code = 10 if depqbf(qbf) else 20
        for mode, complete in [(MODES[index % 4], False), (MODES[3], True)]:
            dcnf = dualcnf.reconstruct(qbf, recover=mode, complete=complete).dcnf
            assert pipe(render(dcnf), "--no-turns", *flags).returncode == code, (index, mode)
        assert pipe(qdimacs(qbf)).returncode == code


@patched
def test_a_residual_too_large_to_seed_is_covered():
    for seed in range(60):
        qbf = small(seed)
        padding = [[1000, v] for v in range(1001, 6100)]  # true once 1000 is
        dcnf = dualcnf.reconstruct(qbf).dcnf
        head, *lines = (line for line in render(dcnf).splitlines() if line[0] != "c")
        cut = len(lines) - len(dcnf.cubes)
        text = [f"p dcnf 6100 {len(dcnf.clauses) + len(padding) + 1} {len(dcnf.cubes)}"]
        text += [" ".join(map(str, ["e", *range(1000, 6100), 0])), *lines[:cut], "1000 0"]
        text += [f"{a} {b} 0" for a, b in padding] + lines[cut:]
        assert pipe("\n".join(text), "--no-turns", "--no-fold").returncode == (
            10 if brute_force(qbf) else 20
        ), (seed, head)


@patched
@pytest.mark.filterwarnings("ignore::dualcnf.HeaderWarning")
def test_samples():
    for name, result, _ in expected("dimacs", ".cnf"):
        if result != "error":
            run = pipe(render(dualcnf.reconstruct(dualcnf.read(INPUTS / name)).dcnf))
            assert (run.returncode, run.stdout) == {"true": (10, "SAT\n")}.get(
                result, (20, "UNSAT\n")
            )


@patched
def test_a_file_as_an_editor_saves_it():
    assert pipe("\ufeffc note\r" + DCNF.replace("\n", "\r\n")).returncode == 10


@patched
def test_every_truncation_is_an_error():
    for length in range(len(DCNF) - 1):
        assert_refused(pipe(DCNF[:length]), "<stdin>:")


@patched
@pytest.mark.parametrize("flag", ["--dep-man=qdag", "--qbce-preprocessing", "--trace"])
def test_unsound_flags_are_refused(flag):
    assert_refused(pipe(DCNF, "--no-qbce-dynamic", flag), flag, "unsound")


@patched
def test_the_time_limit():
    hard = dualcnf.generate("parity", 60)
    options = {"engine": "depqbf", "recover": "none", "simplify": False, "timeout": 0.2}
    assert dualcnf.solve(hard, **options).reason == "out of time"
