"""The patched DepQBF, as a child process."""

import re
import shutil
import subprocess
import sysconfig
from contextlib import ExitStack, suppress
from tempfile import TemporaryFile

from dualcnf.formats.qdimacs import write_dcnf
from dualcnf.model.errors import DualcnfError, printable
from dualcnf.model.signals import ctrl_c_held
from dualcnf.recovery.stage import Stage
from dualcnf.solving.engine import Job, Outcome, Run

_NAME = "dual-depqbf"
_SLICE = 0.02  # seconds


def depqbf(stage: Stage, job: Job) -> Run:
    if job.certifies:
        raise DualcnfError("the depqbf engine gives no proof or certificate; use another")
    program = shutil.which(_NAME) or shutil.which(_NAME, path=sysconfig.get_path("scripts"))
    if program is None:
        raise DualcnfError(f"{_NAME} is not installed; in a checkout, run tools/depqbf/build.py")
    with TemporaryFile() as given, TemporaryFile() as said:
        write_dcnf(stage.dcnf, given.write)
        given.seek(0)
        command = [program, "--qdo", f"--max-space={max(1, int(job.mebibytes))}"]
        with ExitStack() as stack:
            with ctrl_c_held():  # or it would look like a crash
                child = subprocess.Popen(command, stdin=given, stdout=said, stderr=said)
                stack.enter_context(child)
                stack.callback(child.kill)
            while child.poll() is None:
                with suppress(subprocess.TimeoutExpired):
                    child.wait(_SLICE)
                yield
        said.seek(0)
        lines = said.read().decode(errors="replace").splitlines()
    if child.returncode not in (10, 20):
        last = printable(lines[-1]) if lines else f"exit code {child.returncode}"
        raise (
            MemoryError
            if re.search("memory|space", last)
            else DualcnfError(f"{_NAME} failed: {last}")
        )
    moves = [int(line.split()[1]) for line in lines if line.startswith("V ")]
    return Outcome(child.returncode == 10, moves)
