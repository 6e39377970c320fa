"""Without dual-depqbf, the engine says how to get it from where dualcnf came from."""

import json
import shutil
from importlib import metadata
from types import SimpleNamespace

import pytest
from formulas import DATA

import dualcnf

CHECKOUT = DATA.parent.resolve()
GIT = {"vcs": "git", "commit_id": "abc123"}
ANYWHERE = "in a checkout of dualcnf, run: pip install ./tools/depqbf"


@pytest.mark.parametrize(
    ("origin", "advice"),
    [
        (
            {"url": "https://example.org/d.git", "vcs_info": GIT},
            "pip install 'git+https://example.org/d.git@abc123#subdirectory=tools/depqbf'",
        ),
        (
            {"url": "https://example.org/d.tar.gz", "archive_info": {}, "subdirectory": "qbf"},
            "pip install 'https://example.org/d.tar.gz#subdirectory=qbf/tools/depqbf'",
        ),
        ({"url": CHECKOUT.as_uri(), "dir_info": {}}, str(CHECKOUT / "tools/depqbf")),
        ({"url": (CHECKOUT / "gone").as_uri(), "dir_info": {}}, ANYWHERE),
        ({"url": "file:///dualcnf-0.1.0-py3-none-any.whl", "archive_info": {}}, ANYWHERE),
        ({}, ANYWHERE),
        (None, ANYWHERE),
    ],
)
def test_a_missing_program_is_explained(monkeypatch, origin, advice):
    record = SimpleNamespace(read_text=lambda _: None if origin is None else json.dumps(origin))
    monkeypatch.setattr(metadata, "distribution", lambda _: record)
    monkeypatch.setattr(shutil, "which", lambda *_, **__: None)
    with pytest.raises(dualcnf.DualcnfError, match="dual-depqbf is not installed") as caught:
        dualcnf.solve(DATA / "parity-8.qdimacs", engine="depqbf", simplify=False)
    assert advice in str(caught.value)
    assert "\n" not in str(caught.value)
