"""The table that a paper needs: a row for each family, as CSV, Markdown and LaTeX."""

import re
from collections.abc import Callable, Iterator
from itertools import zip_longest

from dualcnf.core.causes import CAUSES
from dualcnf.core.errors import printable
from dualcnf.core.report import PARTS
from dualcnf.formats.sink import Write, write_lines
from dualcnf.reports.rows import CHANCES, KINDS, Row, write_table
from dualcnf.reports.summary import SPREAD, Group, Summary

_SPLIT = {f"{part}_fraction": words[0].upper() + words[1:] for part, words in PARTS.items()}
TITLES = {  # each part's control stands beside it
    name: title
    for (key, words), control in zip_longest(_SPLIT.items(), CHANCES)
    for name, title in [(key, words), (control, f"{words} by chance")]
    if name
}
_KINDS = [f"kind:{kind}" for kind in (*KINDS, "guarded")]
_CAUSES = [f"cause:{cause}" for cause in CAUSES if cause != "cardinality"]
_WORDS = {"cause:constraint": "long clause", "cause:implication": "binary clause"}
_SPREAD = [f"{name}_{end}" for name in ("clauses", "gate_fraction") for end in SPREAD]
_NAMED = 2  # kinds, and causes, in a row for people
_LEAST = 0.005  # of the clauses, for one to be named

_TEX = {
    **{mark: "\\" + mark for mark in "&%$#_{}"},
    **{mark: f"{{{mark}}}" for mark in "[]*"},  # a line break before them would read them
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}


def titles(summary: Summary) -> dict[str, str]:
    return TITLES if summary.by_chance else _SPLIT


def write_csv(summary: Summary, write: Write) -> None:
    fractions = [*_SPLIT, "explained_fraction", "recovered_fraction", "chance_fraction"]
    columns = ["family", "recover", "files", "reconstructed", *fractions, *_KINDS, *_CAUSES]
    columns += [*CHANCES, *_SPREAD]
    write_table(columns, (_row(*key, group) for key, group in summary.families.items()), write)


def write_markdown(summary: Summary, write: Write) -> None:
    head, *rows = _cells(summary, lambda text: re.sub(r"[][\\`*_<>|&~$!@:]", r"\\\g<0>", text))
    rule = ["---" if align == "l" else "--:" for align in _alignment(summary, head)]
    write_lines(write, (f"| {' | '.join(row)} |" for row in (head, rule, *rows)))


def write_latex(summary: Summary, write: Write) -> None:
    cells = _cells(summary, lambda text: text.translate(str.maketrans(_TEX)))
    head = next(cells)
    lines = [" & ".join(row) + r" \\" for row in (head, *cells)]
    totals = len(lines) - len(summary.modes)
    write_lines(write, [rf"\begin{{tabular}}{{{_alignment(summary, head)}}}", r"\hline"])
    for part in (lines[:1], lines[1:totals], lines[totals:]):
        write_lines(write, [*part, r"\hline"])
    write_lines(write, [r"\end{tabular}"])


WRITERS = {"families.csv": write_csv, "families.md": write_markdown, "families.tex": write_latex}


def _row(family: str, mode: str, group: Group) -> Row:
    counts = {"files": group.files, "reconstructed": len(group.residuals)}
    zeros = dict.fromkeys([*_KINDS, *_CAUSES] if group.residuals else [], 0.0)
    return {"family": family, "recover": mode} | counts | zeros | group.means | group.spread


def _alignment(summary: Summary, head: list[str]) -> str:
    names = 1 + (len(summary.modes) > 1)
    return "l" * names + "r" * (len(head) - names - 2) + "ll"


def _cells(summary: Summary, escape: Callable[[str], str]) -> Iterator[list[str]]:
    """The head, the families, and then all files. Fractions are in per cent."""
    several = len(summary.modes) > 1
    shown = titles(summary)
    parts = (f"{title} %" for title in shown.values())
    head = ["Family", *["Mode"] * several, "Files", "Median clauses", *parts, "Gates, range %"]
    head += ["Main kinds %", "Main causes %"]
    yield list(map(escape, head))
    totals = ((("All files", mode), group) for mode, group in summary.modes.items())
    for (family, mode), group in (*summary.families.items(), *totals):
        means = group.means
        figures = (f"{100 * means[name]:.1f}" if name in means else "" for name in shown)
        row = [printable(family), *[mode] * several, str(len(group.residuals))]
        if spread := group.spread:
            low, high = (100 * spread[f"gate_fraction_{end}"] for end in ("least", "most"))
            row += [f"{spread['clauses_median']:,}", *figures, f"{low:.1f} to {high:.1f}"]
        else:
            row += ["", *figures, ""]
        gates = [kind for kind in _KINDS if kind != "kind:implication"]
        yield list(map(escape, [*row, _largest(means, gates), _largest(means, _CAUSES)]))


def _largest(means: dict[str, float], names: list[str]) -> str:
    found = sorted((n for n in names if means.get(n, 0) >= _LEAST), key=lambda n: -means[n])
    words = {name: _WORDS.get(name, name.partition(":")[2].replace("_", " ")) for name in found}
    return ", ".join(f"{words[name]} {100 * means[name]:.1f}" for name in found[:_NAMED])
