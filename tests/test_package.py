import ast
import doctest
import importlib
import os
import pkgutil
import re
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

import pytest

import dualcnf

KERNEL_LAYERS = ["core", "formats", "checking", "recovery", "preprocessing", "meaning"]
KERNEL_LAYERS += ["engines", "bindings"]
MODULES = [found.name for found in pkgutil.walk_packages(dualcnf.__path__, "dualcnf.")]


def test_docstring_examples():
    results = [doctest.testmod(importlib.import_module(name)) for name in MODULES]
    assert sum(result.attempted for result in results) > 0
    assert sum(result.failed for result in results) == 0


def test_kernels_follow_the_layers():
    """import-linter holds the Python to its own."""
    root, order = Path(__file__).parent.parent / "dualcnf/native", KERNEL_LAYERS.index
    paths = list(root.glob("*/**/*.?pp"))
    assert paths
    for path in paths:
        for layer in re.findall(r'#include "(\w+)/', path.read_text(encoding="utf-8")):
            assert order(layer) <= order(path.relative_to(root).parts[0]), path


def test_every_public_name_is_there_and_documented():
    """A dataclass with no docstring gets its signature for one."""
    for name in dualcnf.__all__:
        if callable(value := getattr(dualcnf, name)):
            assert value.__doc__ and not value.__doc__.startswith(f"{name}("), name


def test_the_stub_lists_the_public_names():
    stub = ast.parse(Path(dualcnf.__file__ + "i").read_text())
    names = [node.names[0].name for node in stub.body if isinstance(node, ast.ImportFrom)]
    assert sorted(names) == sorted(dualcnf.__all__)


@pytest.mark.parametrize(
    "command", [["solve", "--engine=qdpllp", "--no-simplify"], ["reconstruct", "-o", "out"]]
)
def test_start_up_leaves_the_heavy_libraries_alone(cli, command):
    env = os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
    log = cli(*command, "-", stdin="p cnf 2 1\n1 2 0\n", env=env).stderr
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    heavy = {"gravis", "jinja2", "matplotlib", "networkx", "psutil", "pyganak", "pysat"}
    assert "click" in imported and not imported & heavy


def test_version_matches_the_metadata():
    try:
        assert version("dualcnf") == dualcnf.__version__
    except PackageNotFoundError:
        pytest.skip("not installed")
