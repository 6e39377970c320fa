import shlex
import sys

import pytest
from batching import library, results
from commands import assert_refused
from oracles import brute_force, needs_depqbf

import dualcnf

pytestmark = pytest.mark.usefixtures("no_plots")

ODD = "a b; touch pwned $(touch pwned) {}.cnf"


def script(code):
    return shlex.join([sys.executable, "-c", f"import sys\n{code}", "{}"])


@needs_depqbf
def test_answers_are_columns_and_are_checked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    source = library(tmp_path / "in", ODD, "packed.cnf.xz", "-c.cnf")
    solvers = {"depqbf": "depqbf", "piped": """sh -c 'cat "$1" | depqbf' sh {}"""}
    outcome = dualcnf.batch(source, "out", certify=True, solvers=solvers)
    assert outcome.solved == {"dualcnf": 3, "depqbf": 3, "piped": 3} and not outcome.disputed
    for row in results(tmp_path / "out"):
        value = str(brute_force(dualcnf.read(source / row["file"].lstrip("'")))).lower()
        assert row["answer"] == row["depqbf:answer"] == row["piped:answer"] == value
        assert row["check"] == row["depqbf:check"] == "valid"
    assert not list(tmp_path.rglob("pwned"))


def test_how_an_outside_solver_can_end(tmp_path):
    endings = {
        "print('c SAT'); print('s cnf 0 1 1')": ("false", "ok"),
        "print('s SATISFIABLE')": ("true", "ok"),
        "print('s cnf -1 1 1')": ("unknown", "ok"),
        "print('UNSAT'); sys.exit(10)": ("unknown", "error"),
        "sys.exit('=oops')": ("unknown", "error"),
        "held = b'x' * 300_000_000; import time; time.sleep(999)": ("unknown", "memory"),
        "print('c Satisfiable')": ("true", "ok"),
        "print('UNKNOWN'); sys.exit(30)": ("unknown", "ok"),
    }
    solvers = {f"s{number}": script(code) for number, code in enumerate(endings)}
    dualcnf.batch(library(tmp_path / "in", "a.cnf"), tmp_path / "out", solvers=solvers, memory=150)
    (row,) = results(tmp_path / "out")
    assert [(row[f"{n}:answer"], row[f"{n}:status"]) for n in solvers] == list(endings.values())
    assert row["s4:cause"] == "exit code 1: =oops"


def test_a_wrong_solver_heads_the_last_line(cli, tmp_path):
    source = library(tmp_path / "in", "a.cnf")
    liar = f"liar=sh -c 'exit {20 if brute_force(dualcnf.read(source / 'a.cnf')) else 10}'"
    run = cli("batch", "in", "-o", "out", "--solver", liar, "--certify")
    assert run.returncode == 1 and run.stderr.startswith("ANSWERS DIFFER on 1: a.cnf; files: 1")
    assert results(tmp_path / "out")[0]["liar:check"] == "invalid"


def test_runs_are_redone_only_where_settings_change(tmp_path):
    source, out, calls = library(tmp_path / "in", "a.cnf"), tmp_path / "out", tmp_path / "calls"
    solvers = {"counted": script(f"open({str(calls)!r}, 'a').write('x')")}

    def reused(**settings):
        return dualcnf.batch(source, out, solve=True, **settings).reused

    assert [reused(), reused(solvers=solvers), reused(), reused(solvers=solvers)] == [0, 1, 1, 1]
    assert calls.read_text() == "x"
    for settings in (
        {"options": {"recover.and": False}},
        {"simplify_dcnf": True},
        {"certify": True},
    ):
        assert [reused(**settings), reused(**settings)] == [0, 1]
        assert ("simplified" in (out / "a.dcnf").read_text()) == ("simplify_dcnf" in settings)
        assert (results(out)[0]["and_clauses"] == "0") or "options" not in settings
    (out / "a.certificate.aig").unlink()
    assert reused(certify=True) == 0


@pytest.mark.parametrize(
    ("solver", "words"),
    [
        ("x=no-such-program {}", "not found"),
        ("x=cat {} | cat", "no shell"),
        ("x=sh -c 'cat {}'", "no shell"),
        ("x=cat '{}", "cannot be read"),
        ("cat", "names no program"),
        ("a/b=cat", "no name"),
        ("dualcnf=cat", "choose another"),
    ],
)
def test_bad_solvers_are_refused(cli, tmp_path, solver, words):
    library(tmp_path / "in", "a.cnf")
    assert_refused(cli("batch", "in", "-o", "out", "--solver", solver), words)
    assert not (tmp_path / "out").exists()
