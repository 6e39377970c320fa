"""What a user's mypy makes of the public names."""

import re

import pytest

PROGRAM = """
import dualcnf
f = dualcnf.Builder()
x = f.exists("x", width=4)
a, b = f.forall("a", "b")
many: list[dualcnf.Expression] = f.exists(["p", "q"])
hand = f.exists("hand", among=["rock", "paper"])
formula = f.build({"rule": (3 * x - 1 > x // 2) & (hand == "rock") | True})
circuit: dualcnf.Circuit = dualcnf.read("in.qcir", kind=dualcnf.Circuit)
best: int | None = dualcnf.minimize(formula, x).objective
x + "hello"  # wrong
dualcnf.solve(formula, engine="expanson")  # wrong
dualcnf.Solver(engine="search")  # wrong
dualcnf.read("in.qdimacs").cubes  # wrong
dualcnf.read("in.aig", exists=3).cubes  # wrong
"""


def test_slips_are_caught(tmp_path, monkeypatch, request):
    api = pytest.importorskip("mypy.api")
    monkeypatch.chdir(request.config.rootpath)  # for the cache of the project's own run
    (path := tmp_path / "program.py").write_text(PROGRAM)
    report = api.run(["--follow-imports=silent", str(path)])[0]
    wrong = {str(n) for n, line in enumerate(PROGRAM.split("\n"), 1) if line.endswith("wrong")}
    assert set(re.findall(r"program.py:(\d+): error", report)) == wrong, report
