"""What other solvers' authors get: the header, and `conform`."""

import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from commands import assert_refused, patched
from formulas import DATA

import dualcnf

CONSUMER = shlex.join([sys.executable, "-S", str(Path(__file__).parents[1] / "consumer.py")])
MAIN = """#include "dcnf.h"
int main(void) {
  Dcnf dcnf;
  if (dcnf_read(&dcnf, stdin) == DCNF_ERROR) printf("%ld: %s", dcnf.line, dcnf.error);
  else printf("%d %d", dcnf.count, (int)dcnf.cubes.size);
  dcnf_free(&dcnf);
  return 0;
}
"""
MISTAKES = "unused-universals trailing-universals pure-literals cover-over-originals unused-seeds"


@pytest.mark.parametrize("mistake", [*MISTAKES.split(), "truncated", "'k'"])
def test_it_names_the_mistake(cli, tmp_path, mistake):
    run = cli("conform", f"{CONSUMER} {shlex.quote(mistake)}", "--count", 30, "-o", "wrong.dcnf")
    assert run.returncode == 1 and mistake in run.stdout, run.stdout
    assert mistake == "truncated" or isinstance(dualcnf.read(tmp_path / "wrong.dcnf"), dualcnf.Dcnf)


def test_a_program_that_reads_no_dcnf(cli):
    assert "no answer: exit code 1" in cli("conform", "false", "--count", 2).stdout
    assert_refused(cli("conform", "no-such-solver"), "not found")


@patched
@pytest.mark.parametrize("flags", [[], ["--complete"]])
def test_the_patch_conforms(cli, flags):
    run = cli("conform", "dual-depqbf --no-turns", *flags)
    assert run.returncode == 0, run.stdout


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
@pytest.mark.parametrize("language", [["-xc", "-std=c99"], ["-xc++"]])
def test_the_header_stands_alone(tmp_path, language):
    shutil.copy(DATA.parent / "tools/depqbf/dcnf.h", tmp_path)
    command = ["cc", *language, "-Wall", "-Wextra", "-pedantic", "-Werror", "-I.", "-"]
    subprocess.run(command, input=MAIN, text=True, cwd=tmp_path, check=True)
    text = (DATA / "pitfalls/pure-literals.dcnf").read_bytes()
    assert subprocess.check_output(tmp_path / "a.out", input=text) == b"3 6"
    assert b"truncated" in subprocess.check_output(tmp_path / "a.out", input=text[:-10])
