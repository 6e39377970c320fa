"""Policies and partial strategies, after Suda and Gleiss.

A policy is a tree whose paths are assignments in prefix order. A node with one child *suggests*
that move; one with two *branches*. A policy is a partial strategy if every play that follows it
falsifies the matrix, and it wins if it suggests nothing to the existential player.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from weakref import WeakValueDictionary

from dualcnf.core.arguments import Literals, items, literals
from dualcnf.core.errors import InputError
from dualcnf.core.limits import checkpoint
from dualcnf.core.prefix import Prefix

MAX_NODES = 100_000  # alive at once
MAX_DEPTH = 200


class Node:
    """Equal subtrees are one object. `place` is in the prefix; None is the empty policy."""

    __slots__ = ("__weakref__", "children", "depth", "place")

    def __init__(self, place: float, children: tuple[Node | None, Node | None]) -> None:
        self.place, self.children = place, children  # for false and for true
        self.depth: int = 1 + max((child.depth for child in children if child), default=-1)

    def __reduce__(self) -> str | tuple[object, ...]:
        return "LEAF" if self is LEAF else (_node, (self.place, *self.children))

    @property
    def suggestion(self) -> int | None:
        low, high = self.children
        return None if (low is None) == (high is None) else int(low is None)


LEAF = Node(float("inf"), (None, None))
_NODES: WeakValueDictionary[object, Node] = WeakValueDictionary()


def _node(place: float, low: Node | None, high: Node | None) -> Node | None:
    if low is None and high is None:
        return None
    checkpoint()
    node = _NODES.setdefault((place, id(low), id(high)), Node(place, (low, high)))
    if len(_NODES) > MAX_NODES or node.depth > MAX_DEPTH:
        raise InputError(f"the partial strategy passes {MAX_NODES:,} nodes or {MAX_DEPTH} levels")
    return node


def _suggest(place: float, value: int, rest: Node | None) -> Node | None:
    return _node(place, None, rest) if value else _node(place, rest, None)


def _branches(node: Node | None, place: float) -> tuple[Node | None, Node | None]:
    return node.children if node and node.place == place else (node, node)


@dataclass(frozen=True)
class Policy:
    """An immutable policy under a prefix. Start from `axiom`.

    >>> prefix = Prefix([("e", [1]), ("a", [2])])
    >>> both = Policy.axiom(prefix, [1, 2]).combine(Policy.axiom(prefix, [-1, -2]), 1)
    >>> both.winning, sorted(both.plays())
    (True, [[-1, -2], [1, 2]])
    """

    _order: Sequence[int]  # the variables, negated if universal
    _root: Node | None

    @classmethod
    def axiom(cls, prefix: Prefix, clause: Literals) -> Policy:
        """Suggests the moves that falsify a clause."""
        prefix = prefix if isinstance(prefix, Prefix) else Prefix(prefix)
        policy, moves = cls(tuple(prefix.flat), LEAF), {-x for x in literals(clause)}
        if any(-move in moves for move in moves):
            raise InputError("a tautology has no policy")
        return policy.specialise(moves)

    def specialise(self, moves: Literals) -> Policy:
        """Suggests each of the moves, on every path that does not have its variable yet."""

        @cache
        def insert(node: Node | None, place: int, value: bool) -> Node | None:
            if node is None or node.place == place:
                return node
            if node.place > place:
                return _suggest(place, value, node)
            return _node(node.place, *(insert(child, place, value) for child in node.children))

        root = self._root
        for place, value in sorted(
            ((self._place(x), x > 0) for x in literals(moves)), reverse=True
        ):
            root = insert(root, place, value)
        return replace(self, _root=root)

    def combine(
        self, other: Policy, pivot: int, annotations: Sequence[Literals] | None = None
    ) -> Policy:
        """Resolution: `pivot` is in this policy's clause, and its negation in the other's.

        It branches on the pivot wherever both suggest it. `annotations`, one for each side, limit
        that to the contexts which they describe; a variable with both signs is a star.
        """
        (pivot,) = literals([pivot])
        if not isinstance(other, Policy) or other._order != self._order:
            raise InputError("a policy combines with another policy under the same prefix")
        sides = [*items(annotations or (None, None), "a pair of annotations")]
        if len(sides) != 2:
            raise InputError("expected a pair of annotations, one for each side")
        mine, theirs = sides

        @cache
        def join(p: Node | None, s: Node | None, q: Node | None, t: Node | None) -> Node | None:
            if s is None or t is None:
                return p if s is None else q
            assert p and q
            if s is LEAF and t is LEAF:
                return _node(
                    p.place, *(a or b for a, b in zip(p.children, q.children, strict=True))
                )
            if p.place == q.place and {p.suggestion, q.suggestion} == {0, 1}:
                raise InputError(f"the policies disagree on {abs(self._order[int(p.place)])}")
            top = min(p.place, q.place)
            return _node(top, *map(join, *(_branches(tree, top) for tree in (p, s, q, t))))

        contexts = self._contexts(-pivot, mine), other._contexts(pivot, theirs)
        return replace(self, _root=join(self._root, contexts[0], other._root, contexts[1]))

    def _contexts(self, move: int, annotation: Literals | None) -> Node | None:
        """The tree of the contexts in which the move is suggested and still matters."""
        target, matters = self._place(move), self._obliges()
        allowed = None if annotation is None else set(literals(annotation))
        fixed = {self._place(x) for x in allowed or () if allowed and -x not in allowed}

        @cache
        def select(node: Node | None, seen: int) -> Node | None:
            if node is None or node.place > target:
                return None
            if node.place == target:
                found = node.suggestion == (move > 0) and matters(node) and seen == len(fixed)
                return LEAF if found else None
            variable, seen = self._order[int(node.place)], seen + (node.place in fixed)
            kept = (
                child if allowed is None or variable > 0 or sign * -variable in allowed else None
                for sign, child in zip((-1, 1), node.children, strict=True)
            )
            return _node(node.place, *(select(child, seen) for child in kept))

        return select(self._root, 0)

    def _obliges(self) -> Callable[[Node | None], bool]:
        """Whether a subtree suggests anything to the existential player."""

        @cache
        def obliges(node: Node | None) -> bool:
            if node is None or node is LEAF:
                return False
            own = node.suggestion is not None and self._order[int(node.place)] > 0
            return own or any(map(obliges, node.children))

        return obliges

    @property
    def winning(self) -> bool:
        return self._root is not None and not self._obliges()(self._root)

    def clause(self) -> set[int]:
        """Its abstraction in LQU+-Res: the negated suggestions, but for trailing universals."""
        matters = self._obliges()
        suggesting = (n for n in self._nodes() if n.suggestion is not None and matters(n))
        return {-self._move(node, bool(node.suggestion)) for node in suggesting}

    def annotated_clause(self) -> set[tuple[int, frozenset[int]]]:
        """Its abstraction in IR-calc: negated existential suggestions, with their universals."""
        return {
            (-move, frozenset(x for x in context if self._order[self._place(x)] < 0))
            for context, node in self._walk(self._root, [])
            if node.suggestion is not None and self._order[int(node.place)] > 0
            for move in [self._move(node, bool(node.suggestion))]
        }

    def plays(self) -> Iterator[list[int]]:
        """Its maximal assignments."""
        return (context for context, node in self._walk(self._root, []) if node is LEAF)

    def _walk(self, node: Node | None, context: list[int]) -> Iterator[tuple[list[int], Node]]:
        if node:
            yield context, node
            for value, child in enumerate(node.children):
                yield from self._walk(child, [*context, self._move(node, value)]) if child else ()

    def _nodes(self) -> list[Node]:
        """Each node once, the root first."""
        found = [self._root] if self._root else []
        seen = set(found)
        for node in found:
            found += (c for c in dict.fromkeys(node.children) if c and c not in seen)
            seen.update(filter(None, node.children))
        return found

    def _place(self, literal: int) -> int:
        for variable in (abs(literal), -abs(literal)):
            if variable in self._order:
                return self._order.index(variable)
        raise InputError(f"the prefix lacks variable {abs(literal)}")

    def _move(self, node: Node, value: int) -> int:
        return abs(self._order[int(node.place)]) * (1 if value else -1)
