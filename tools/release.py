"""Builds an sdist and manylinux wheels from the last commit, and tries each wheel with no compiler.

It needs the extra `release`. The wheels run wherever glibc is as new as here, so for old systems
run this in a manylinux image. With no `--python`, it takes the oldest and the newest version that
pyproject.toml lists, from the PATH.
"""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from tempfile import TemporaryDirectory

import click

ROOT = Path(__file__).resolve().parent.parent

# Each command, with the exit code that it must give.
_TRIAL = [
    ("generate parity 8", 0),
    ("reconstruct data/circuit-40.qdimacs -o out --emit html", 0),
    ("solve data/tictactoe-3.qdimacs --certificate out/game.aig", 20),
    ("check data/tictactoe-3.qdimacs out/game.aig", 0),
    ("batch data/parity-8.qdimacs -o out/batch --certify", 0),
]


def claimed_versions() -> list[str]:
    return re.findall(r'Python :: (3\.\d+)"', (ROOT / "pyproject.toml").read_text())


def run(*words: object, code: int = 0, cwd: Path = ROOT, env: dict[str, str] | None = None) -> None:
    command = list(map(str, words))
    ended = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True)
    if ended.returncode != code:
        said = (ended.stdout + ended.stderr)[-3000:]
        raise click.ClickException(f"{' '.join(command)} ended with {ended.returncode}:\n{said}")


def build_wheel(python: str, sdist: Path, scratch: Path) -> Path:
    run(python, "-m", "venv", scratch / "build")
    run(scratch / "build/bin/pip", "wheel", "--no-deps", "-w", scratch / "plain", sdist)
    repair = sys.executable, "-m", "auditwheel", "repair", "--strip", "-w", scratch / "repaired"
    path = f"{sysconfig.get_path('scripts')}:/usr/bin:/bin"  # patchelf is beside this Python
    run(*repair, *(scratch / "plain").iterdir(), env={"PATH": path})
    (wheel,) = (scratch / "repaired").glob("*manylinux*.whl")
    return wheel


def try_wheel(python: str, wheel: Path, scratch: Path) -> None:
    """The environment's own programs are all that the PATH has."""
    run(python, "-m", "venv", scratch / "trial")
    env = os.environ | {"PATH": str(scratch / "trial/bin"), "PYTHONPATH": ""}
    run("pip", "install", "--only-binary", ":all:", wheel, cwd=scratch, env=env)
    shutil.copytree(ROOT / "data", scratch / "data")
    for command, code in _TRIAL:
        run("dualcnf", *command.split(), code=code, cwd=scratch, env=env)


@click.command(help=__doc__)
@click.option("--python", "pythons", metavar="PROGRAM", multiple=True, help="May be repeated.")
@click.option("-o", "output", default=ROOT / "dist", type=Path, help="[default: dist]")
def main(pythons: tuple[str, ...], output: Path) -> None:
    oldest, *_, newest = claimed_versions()
    pythons = pythons or (f"python{oldest}", f"python{newest}")
    for python in pythons:
        if not shutil.which(python):
            raise click.ClickException(f"{python} is not found; name it with --python")
    with TemporaryDirectory() as name:
        run("git", "clone", "--quiet", ROOT, checkout := Path(name, "checkout"))
        run(sys.executable, "-m", "build", "--sdist", "-o", Path(name, "sdist"), checkout)
        built = list(Path(name, "sdist").iterdir())
        for number, python in enumerate(pythons):
            scratch = Path(name, str(number))
            built.append(build_wheel(python, built[0], scratch))
            try_wheel(python, built[-1], scratch)
            click.echo(f"{built[-1].name} works with no compiler")
        output.mkdir(parents=True, exist_ok=True)
        for file in built:
            click.echo(shutil.copy(file, output))


if __name__ == "__main__":
    main()
