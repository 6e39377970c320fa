"""Doc examples run in a scratch folder that has a copy of `data/`."""

import shutil

import pytest

collect_ignore = ["docs/reference.md"]  # its examples run where they stand, in the docstrings


@pytest.fixture(autouse=True)
def scratch_folder_for_docs(request):
    if isinstance(request.node, pytest.DoctestItem):
        folder = request.getfixturevalue("tmp_path")
        shutil.copytree(request.config.rootpath / "data", folder / "data")
        request.getfixturevalue("monkeypatch").chdir(folder)
