"""The patched DepQBF, as a child process."""

import re
import shutil
import subprocess
import sysconfig
from contextlib import suppress
from tempfile import TemporaryFile

from dualcnf.formats.qdimacs import write_dcnf
from dualcnf.model.dcnf import Dcnf
from dualcnf.model.errors import DualcnfError, printable
from dualcnf.solving.engine import Job, Outcome, Run

_NAME = "dual-depqbf"
_SLICE = 0.02  # seconds


def depqbf(dcnf: Dcnf, job: Job) -> Run:
    if job.certifies:
        raise DualcnfError("the depqbf engine gives no proof or certificate; use another")
    program = shutil.which(_NAME) or shutil.which(_NAME, path=sysconfig.get_path("scripts"))
    if program is None:
        raise DualcnfError(f"{_NAME} is not installed; in a checkout, run tools/depqbf/build.py")
    with TemporaryFile() as given, TemporaryFile() as said:
        write_dcnf(dcnf, given.write)
        given.seek(0)
        command = [program, "--qdo", f"--max-space={max(1, int(job.memory.mebibytes))}"]
        # In a session of its own, Ctrl-C reaches only us, and does not look like a crash.
        with subprocess.Popen(
            command, stdin=given, stdout=said, stderr=said, start_new_session=True
        ) as child:
            try:
                while child.poll() is None:
                    with suppress(subprocess.TimeoutExpired):
                        child.wait(_SLICE)
                    yield
            finally:
                child.kill()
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
