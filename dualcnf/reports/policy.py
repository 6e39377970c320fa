"""Partial strategies as text and as Graphviz trees. A shared subtree appears once."""

from dualcnf.checking.policy import LEAF, Node, Policy
from dualcnf.core.names import spell
from dualcnf.reports.dot import quote


def policy_text(policy: Policy, names: dict[int, str]) -> str:
    """A line per node: its label, its variable, and where each move leads."""
    labels = _labels(policy)
    lines = [f"c {'a winning' if policy.winning else 'a partial'} strategy, from node 1"]
    for node, label in labels.items():
        moves = (
            f"{spell(policy._move(node, value), names)} -> {labels[child]}"
            for value, child in enumerate(node.children)
            if child
        )
        lines.append(f"{label}: {_role(policy, node)} {', '.join(moves)}".rstrip())
    return "\n".join([*lines, ""])


def policy_dot(policy: Policy, names: dict[int, str]) -> str:
    labels = _labels(policy)
    lines = ["digraph policy {"]
    for node, label in labels.items():
        role = _role(policy, node)
        text = role if node is LEAF else f"{role} {spell(policy._move(node, 1), names)}"
        shape = "diamond" if role == "branch" else "box"
        lines.append(f"  {label} [label={quote(text)}, shape={shape}];")
        lines += (
            f"  {label} -> {labels[c]} [label={v}];" for v, c in enumerate(node.children) if c
        )
    return "\n".join([*lines, "}", ""])


def _labels(policy: Policy) -> dict[Node, int]:
    return {node: label for label, node in enumerate(policy._nodes(), 1)}


def _role(policy: Policy, node: Node) -> str:
    if node is LEAF or node.suggestion is None:
        return "won" if node is LEAF else "branch"
    return "play" if policy._order[int(node.place)] < 0 else "assume"
