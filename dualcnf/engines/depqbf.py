"""The patched DepQBF, as a child process."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sysconfig
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any
from urllib.parse import unquote, urlsplit

from dualcnf.core.errors import DualcnfError, printable
from dualcnf.core.signals import ctrl_c_held
from dualcnf.engines.engine import Job, Outcome, Run
from dualcnf.formats.qdimacs import write_dcnf
from dualcnf.preprocessing.stage import Stage

_NAME = "dual-depqbf"
_FOLDER = "tools/depqbf"
_SLICE = 0.02  # seconds


def depqbf(stage: Stage, job: Job) -> Run:
    if job.certifies:
        raise DualcnfError("the depqbf engine gives no certificate; use another")
    program = shutil.which(_NAME) or shutil.which(_NAME, path=sysconfig.get_path("scripts"))
    if program is None:
        raise DualcnfError(f"{_NAME} is not installed; {_how_to_install()}")
    with TemporaryFile() as given, TemporaryFile() as said:
        write_dcnf(stage.dcnf, given.write)
        given.seek(0)
        command = [program, "--qdo", f"--max-space={max(1, int(job.mebibytes))}"]
        env = os.environ | {"DUAL_DEPQBF_PARENT": str(os.getpid())}
        with ExitStack() as stack:
            with ctrl_c_held():  # or it would look like a crash
                child = subprocess.Popen(command, stdin=given, stdout=said, stderr=said, env=env)
                stack.enter_context(child)
                stack.callback(child.kill)
            while child.poll() is None:
                with suppress(subprocess.TimeoutExpired):
                    child.wait(_SLICE)
                yield
        said.seek(0)
        lines = said.read().decode(errors="replace").splitlines()
    # The exit code is lost where the caller ignores SIGCHLD.
    said_value = next((line[6] for line in lines if line.startswith("s cnf ")), None)
    if said_value not in ("0", "1") or child.returncode not in (0, 10, 20):
        last = printable(lines[-1]) if lines else f"exit code {child.returncode}"
        raise (
            MemoryError
            if re.search("memory|space", last)
            else DualcnfError(f"{_NAME} failed: {last}")
        )
    moves = [int(line.split()[1]) for line in lines if line.startswith("V ")]
    return Outcome(said_value == "1", moves)


def _how_to_install() -> str:
    """Its package is a folder of dualcnf's source, so it comes from where dualcnf came from."""
    from importlib import metadata  # slow to import, and only this error needs it

    try:
        origin = json.loads(metadata.distribution("dualcnf").read_text("direct_url.json") or "")
        requirement = _requirement(origin)
    except (metadata.PackageNotFoundError, ValueError, LookupError, TypeError):
        requirement = None
    if requirement is None:
        return f"in a checkout of dualcnf, run: pip install ./{_FOLDER}"
    return f"run: pip install {printable(shlex.quote(requirement))}"


def _requirement(origin: dict[str, Any]) -> str | None:
    """From pip's record of a direct URL (PEP 610). A wheel holds no source."""
    url, folder = origin["url"], Path(origin.get("subdirectory", ""), _FOLDER).as_posix()
    if vcs := origin.get("vcs_info"):
        return f"{vcs['vcs']}+{url}@{vcs['commit_id']}#subdirectory={folder}"
    if "dir_info" in origin:
        path = Path(unquote(urlsplit(url).path), folder)
        return str(path) if path.is_dir() else None
    return None if urlsplit(url).path.endswith(".whl") else f"{url}#subdirectory={folder}"
