"""A prefix that grows at both ends, and inside its blocks."""

from collections.abc import Iterable

from dualcnf.core.prefix import Prefix


class Blocks(list[tuple[str, list[int]]]):
    """A block's `rank` is its index plus a shift, and stays when a block comes before it."""

    def __init__(self, prefix: Prefix) -> None:
        super().__init__(prefix)
        self.shift = 0
        self.ranks = {v: rank for rank, (_, block) in enumerate(self) for v in block}

    def kind(self, rank: int) -> str:
        return self[rank - self.shift][0]

    def outermost(self, kind: str) -> int:
        """The rank that a variable of that kind gets in front of all others."""
        return self.shift - bool(self and self[0][0] != kind)

    def innermost(self, kind: str) -> int:
        return self.shift + len(self) - bool(self and self[-1][0] == kind)

    def place(self, kind: str, variables: list[int], rank: int) -> None:
        """The rank may be one past either end."""
        if rank < self.shift:
            self.insert(0, (kind, []))
            self.shift = rank
        elif rank == self.shift + len(self):
            self.append((kind, []))
        self[rank - self.shift][1].extend(variables)
        self.ranks.update(dict.fromkeys(variables, rank))

    def remove_first(self, variables: Iterable[int]) -> None:
        for variable in variables:
            del self.ranks[variable]
        self[0][1][:] = filter(self.ranks.__contains__, self[0][1])
        if not self[0][1]:
            del self[0]
            self.shift += 1
