"""Rewrite the list of modules in docs/maintaining.md, from their docstrings: python -m tools.module_list."""

import ast
from itertools import groupby
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs" / "maintaining.md"
HEADING = "## Every module\n"
_OPENING = (
    "Each line is the first of that module's docstring. `python -m tools.module_list` rewrites this list.\n"
)


def summary(module: Path) -> str:
    docstring = ast.get_docstring(ast.parse(module.read_text("utf-8")))
    if not docstring:
        raise SystemExit(f"{module.relative_to(ROOT)} has no docstring. Say in one line what it does.")
    return docstring.splitlines()[0]


def module_list() -> str:
    modules = sorted((ROOT / "course_utils").rglob("*.py"), key=lambda path: (path.parent.parts, path.name))
    lines = [HEADING, _OPENING]
    for folder, inside in groupby(modules, key=lambda path: path.parent):
        lines.append(f"**`{folder.relative_to(ROOT).as_posix()}/`**\n")
        lines += [f"- `{module.name}`: {summary(module)}" for module in inside]
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    before, _, _ = PAGE.read_text("utf-8").partition(HEADING)
    PAGE.write_text(before + module_list(), "utf-8")
