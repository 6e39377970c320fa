import os

import pytest

from dualcnf.formats.sink import Transaction, prepare


def test_a_failure_leaves_earlier_files_and_nothing_else(tmp_path):
    (tmp_path / "old").write_text("before")
    with pytest.raises(KeyboardInterrupt), Transaction() as transaction:
        for name in ("old", "new/deep/file"):
            with transaction.open(tmp_path / name) as write:
                write(b"after")
        raise KeyboardInterrupt
    assert os.listdir(tmp_path) == ["old"]
    assert (tmp_path / "old").read_text() == "before"


def test_links_and_permissions_survive(tmp_path):
    (tmp_path / "real").touch(0o600)
    (tmp_path / "link").symlink_to("real")
    with Transaction() as transaction, transaction.open(tmp_path / "link") as write:
        write(b"text")
    assert (tmp_path / "link").is_symlink()
    assert (tmp_path / "real").read_text() == "text"
    assert (tmp_path / "real").stat().st_mode & 0o777 == 0o600


def test_a_later_run_clears_dead_drafts_and_spares_live_ones(tmp_path):
    (tmp_path / ".dualcnf-0.part").touch()
    (tmp_path / "download.part").touch()
    with Transaction() as transaction, transaction.open(tmp_path / "slow") as write:
        write(b"text")
        prepare(str(tmp_path / "quick"))
    assert sorted(os.listdir(tmp_path)) == ["download.part", "slow"]


def test_a_huge_draft_goes_too(tmp_path):
    with pytest.raises(KeyboardInterrupt), Transaction() as files, files.open(tmp_path / "x"):
        os.truncate(*tmp_path.iterdir(), 1 << 30)
        raise KeyboardInterrupt
    assert not os.listdir(tmp_path)
