import pytest

from dualcnf.core import machine

VERSION_2 = "0::/jobs/7\n", {"jobs/cpu.max": "50000 100000", "jobs/7/cpu.max": "max 100000"}
VERSION_2[1].update({"jobs/memory.max": "max", "jobs/7/memory.max": "300000000"})
# A container sees its own folder at the top, under whatever path the host has for it.
VERSION_1 = "4:cpu,cpuacct:/docker/a\n3:memory:/docker/a\n", {"cpu/cpu.cfs_quota_us": "100000"}
VERSION_1[1].update(
    {"cpu/cpu.cfs_period_us": "100000", "memory/memory.limit_in_bytes": "300000000"}
)


@pytest.mark.parametrize(("membership", "files"), [VERSION_1, VERSION_2], ids=["v1", "v2"])
def test_a_quota_holds(tmp_path, monkeypatch, membership, files):
    for name, text in {"self": membership, **files}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n" * (name != "self"))
    monkeypatch.setattr(machine, "CGROUPS", str(tmp_path))
    monkeypatch.setattr(machine, "MEMBERSHIP", str(tmp_path / "self"))
    monkeypatch.setattr(machine, "_quota", machine._quota.__wrapped__)
    assert (machine.count_cores(), machine.memory_bytes()) == (1, 300_000_000)
