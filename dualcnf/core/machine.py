"""The cores and the memory that this process may use: under a container's quota, and any ulimit."""

import os
import resource
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from math import ceil, inf

CGROUPS, MEMBERSHIP = "/sys/fs/cgroup", "/proc/self/cgroup"

_CPU_V1 = "cpu.cfs_quota_us", "cpu.cfs_period_us"
_CAPS = {"vms": resource.RLIMIT_AS, "data": resource.RLIMIT_DATA}  # by psutil's name for the use


def count_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return ceil(min(cores or 1, _quota("cpu", "cpu.max"), _quota("cpu", *_CPU_V1)))


def memory_bytes() -> float:
    physical = os.sysconf("SC_PHYS_PAGES") * resource.getpagesize()
    quotas = (_quota("memory", name) for name in ("memory.max", "memory.limit_in_bytes"))
    return min(physical, *quotas, *_caps().values())


def room_under_caps() -> float:
    """The bytes that `ulimit -v` and `ulimit -d` still allow."""
    if not (caps := _caps()):
        return inf
    import psutil

    used = psutil.Process().memory_info()
    return min(cap - getattr(used, name, used.vms) for name, cap in caps.items())


def resident_bytes(pid: int | None = None) -> int:
    import psutil

    return psutil.Process(pid).memory_info().rss


def peak_bytes(usage: resource.struct_rusage | None = None) -> int:
    peak = (usage or resource.getrusage(resource.RUSAGE_SELF)).ru_maxrss
    return peak if sys.platform == "darwin" else peak * 1024


def _caps() -> dict[str, int]:
    caps = {name: resource.getrlimit(kind)[0] for name, kind in _CAPS.items()}
    return {name: cap for name, cap in caps.items() if cap != resource.RLIM_INFINITY}


# loky reads only the quota on cores, and Dask, which reads both, is an extra and slow to import.
@cache
def _quota(controller: str, *files: str) -> float:
    """The least over our cgroup and those above it. The files give a number, and its divisor."""
    least = inf
    for folder in _cgroups(controller):
        with suppress(OSError, ValueError):  # there is no such file, or it says "max"
            amount, *period = (int(word) for name in files for word in _read(folder, name).split())
            least = min(least, amount / max(period, default=1)) if amount > 0 else least
    return least


def _cgroups(controller: str) -> Iterator[str]:
    """In version 2 a line names no controller. A container may see only the last of the folders."""
    with suppress(OSError):
        for _, controllers, path in (line.split(":", 2) for line in _read(MEMBERSHIP).splitlines()):
            if not controllers or controller in controllers.split(","):
                steps = path.strip("/").split("/")
                top = os.path.join(CGROUPS, controller if controllers else "")
                yield from (os.path.join(top, *steps[:depth]) for depth in range(len(steps) + 1))


def _read(*path: str) -> str:
    with open(os.path.join(*path), encoding="utf-8") as file:
        return file.read()
