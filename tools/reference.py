"""Writes docs/reference.md from the signatures and docstrings of the public names."""

import ast
import inspect
import re
from collections.abc import Iterator
from pathlib import Path
from textwrap import dedent

import dualcnf

PAGE = Path(__file__).parents[1] / "docs/reference.md"
HEAD = """# API reference

`python tools/reference.py` makes this page from the docstrings.
[Python API](api.md) shows the names at work.
"""


def definition(value: type) -> ast.stmt:
    return ast.parse(dedent(inspect.getsource(value))).body[0]


def signature(node: ast.FunctionDef, name: str) -> str:
    if any("property" in ast.unparse(each) for each in node.decorator_list):
        return f"{name}: {ast.unparse(node.returns or node)}"
    arguments = re.sub(r"^(self|cls)(, )?", "", ast.unparse(node.args))
    returns = ast.unparse(node.returns) if node.returns else "None"
    return f"{name}({arguments})" + f" -> {returns}" * (returns != "None")


def is_overload(node: ast.FunctionDef) -> bool:
    return "overload" in map(ast.unparse, node.decorator_list)


def prose(node: ast.FunctionDef | ast.ClassDef) -> str:
    return re.sub(r"(?ms)^>>> .*", "```pycon\n\\g<0>\n```", ast.get_docstring(node) or "")


def members(value: type) -> Iterator[str]:
    node = definition(value)
    assert isinstance(node, ast.ClassDef)
    for each in node.body:
        if isinstance(each, ast.AnnAssign) and (name := ast.unparse(each.target))[0] != "_":
            yield f"- `{name}: {ast.unparse(each.annotation)}`"
        elif isinstance(each, ast.FunctionDef) and not is_overload(each):
            name = {"__init__": node.name, "__call__": "__call__"}.get(each.name, each.name)
            if name == "__call__" or name[0] != "_":
                yield f"- `{signature(each, name)}` {' '.join(prose(each).split())}".rstrip()


def section(name: str) -> str:
    if not callable(value := getattr(dualcnf, name)):
        return ", ".join(f"`{each}`" for each in value)
    if isinstance(node := definition(value), ast.FunctionDef):
        return f"`{signature(node, name)}`\n\n{prose(node)}"
    assert isinstance(node, ast.ClassDef)
    return "\n".join([prose(node), "", *members(value)]).rstrip()


def page() -> str:
    names = sorted(vars(dualcnf)["__all__"], key=str.lower)
    return HEAD + "".join(f"\n## {name}\n\n{section(name)}\n" for name in names)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
