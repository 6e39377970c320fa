"""The command lines of DepQBF, CAQE, Bloqqer and HQSpre."""

import shutil
import subprocess
import sys
from importlib.metadata import entry_points
from pathlib import Path

import pytest
from commands import DUALCNF, assert_refused
from formulas import hard_cnf, parse
from oracles import brute_force, qdimacs

import dualcnf

FAULTS = Path(__file__).parent.parent / "faults"
TRUE = "p cnf 4 4\ne 1 2 0\na 3 0\ne 4 0\n1 3 4 0\n1 3 -4 0\n-2 -3 4 0\n-2 -3 -4 0\n"
FALSE = "p cnf 9 2\na 4 7 0\ne 9 0\n-4 7 9 0\n-4 7 -9 0\n"
MOVES = "s cnf 1 4 4\nV 1 0\nV -2 0\n"


@pytest.fixture
def peer(tmp_path):
    """Runs a script as its installer writes it, under any name."""
    (tmp_path / "in").write_text(TRUE)

    def run(script, *arguments, name=None, stdin=""):
        (entry,) = entry_points(group="console_scripts", name=script)
        path = tmp_path / (name or script)
        path.write_text(f"#!{sys.executable}\nimport {entry.module} as m\nm.{entry.attr}()\n")
        path.chmod(0o755)
        options = {"cwd": tmp_path, "input": stdin, "text": True, "capture_output": True}
        return subprocess.run([path, *arguments], **options)

    return run


@pytest.mark.parametrize(
    ("name", "flags", "output"),
    [
        (None, "--max-secs=500", "SAT\n" + MOVES),
        (None, "--qdo --no-dynamic-nenofex --dep-man=simple 500", MOVES),
        (None, "--qdo --preprocessor=bloqqer --miniscoping 0", MOVES + "c Satisfiable\n"),
        ("depqbf", "", "SAT\n"),
        ("caqe", "--qdo", f"c dualcnf\n{MOVES}\nc Satisfiable\n"),
    ],
)
def test_solvers(peer, name, flags, output):
    run = peer("dualcnf-solve", *flags.split(), "in", name=name)
    assert (run.returncode, run.stdout, run.stderr) == (10, output, "")


@pytest.mark.parametrize(
    ("flags", "answer"),
    [("--max-secs=0 --max-space=0 --jobs 1", "SAT"), ("0", "UNKNOWN"), ("--jobs 1 900", "SAT")],
)
def test_a_bare_number_is_a_limit_unless_it_is_a_value(peer, flags, answer):
    assert peer("dualcnf-solve", *flags.split(), "in", name="depqbf").stdout == answer + "\n"


def test_a_limit_holds(peer):
    run = peer("dualcnf-solve", "--max-secs=0.01", name="depqbf", stdin=qdimacs(hard_cnf(0, 900)))
    assert (run.returncode, run.stdout) == (0, "UNKNOWN\n")


@pytest.mark.parametrize(
    ("script", "flag"),
    [
        ("dualcnf-solve", "--trace=qrp"),
        ("dualcnf-solve", "--max-dec=9"),
        ("dualcnf-solve", "--no-such-flag"),
        ("dualcnf-simplify", "--qrat=proof"),
        ("dualcnf-simplify", "--no-such-flag"),
    ],
)
def test_what_we_do_not_give_is_refused_by_name(peer, script, flag):
    assert_refused(peer(script, flag, "in"), flag.partition("=")[0])


@pytest.mark.parametrize(
    ("flags", "code", "output", "written"),
    [
        ("", 20, "p cnf 0 1\n0\n", None),
        ("--keep=0 --no-bce --excess=3 in out", 10, "", "p cnf 0 0\n"),
        ("-n in", 10, "", None),
        ("--hidden 2 -o out in", 10, "SAT\n", "p cnf 0 0\n"),
        ("--pipe in", 0, "p cnf 0 0\n", None),
    ],
)
def test_preprocessors(peer, tmp_path, flags, code, output, written):
    run = peer("dualcnf-simplify", *flags.split(), stdin=FALSE)
    assert (run.returncode, run.stdout, run.stderr) == (code, output, "")
    assert written == ((tmp_path / "out").read_text() if written else None)


@pytest.mark.parametrize(("text", "code", "moves"), [(TRUE, 10, [1, -2]), (FALSE, 20, [4, -7])])
def test_a_partial_assignment_survives(peer, text, code, moves):
    run = peer("dualcnf-simplify", "--partial-assignment=1", stdin=text)
    assert run.returncode == code
    assert dualcnf.solve(run.stdout.encode()).assignment == moves
    assert dualcnf.check(text.encode(), run.stderr.encode())


@pytest.mark.skipif(not shutil.which("caqe"), reason="caqe is not installed")
@pytest.mark.parametrize("flags", ["bloqqer", "bloqqer --qdo", "hqspre"])
def test_caqe_calls_us_for_its_preprocessor(peer, tmp_path, flags):
    for name in ("bloqqer", "bloqqer-qdo", "hqspre"):
        peer("dualcnf-simplify", "--version", name=name)
    for text in (TRUE, FALSE):
        (tmp_path / "in").write_text(text)
        command = ["caqe", "--preprocessor", *flags.split(), "in"]
        run = subprocess.run(command, cwd=tmp_path, capture_output=True)
        assert run.returncode == (10 if brute_force(parse(text)) else 20)
        assert dualcnf.check(text.encode(), run.stdout)
        assert (b"V " in run.stdout) == ("--qdo" in flags)


def test_simplify_reads_a_bare_stdin_and_says_when_it_solves(cli):
    assert cli("simplify", stdin=TRUE).returncode == 10
    run = cli("simplify", "--effort", 0.01, stdin=qdimacs(hard_cnf(0, 30)))
    assert "then solved by the" in run.stderr or "then tried to solve it" in run.stderr


def test_an_output_does_not_replace_standard_input(tmp_path):
    (path := tmp_path / "t").write_text(TRUE)
    with open(path) as stdin:
        command = [*DUALCNF, "simplify", "-", "-o", path]
        assert_refused(
            subprocess.run(command, stdin=stdin, text=True, capture_output=True), "overwrite"
        )
    assert path.read_text() == TRUE


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux obeys the cap")
def test_thousands_of_blocks_under_a_cap_on_address_space():
    blocks = [("ae"[v % 2 == 0], [v]) for v in range(1, 601)]
    qbf = dualcnf.Qbf(blocks, ([s * v, -s * (v + 1)] for v in range(1, 600, 2) for s in (1, -1)))
    flags = ["--engine", "abstraction", "--no-simplify", "--recover", "none", "--jobs", "1"]
    command = ["sh", "-c", 'ulimit -v 1000000; exec "$@"', "sh", *DUALCNF, "solve", *flags]
    run = subprocess.run(command, input=qdimacs(qbf), text=True, capture_output=True)
    assert (run.returncode, run.stderr) == (10, "")
