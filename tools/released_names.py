"""List a release's public interface, so that a test can hold later versions to it.

The list is JSON, in three parts:

- `exports`: each name in an `__all__`, and each name that a notebook or a doc page imports.
- `names`: those names, their public members, and the members of what they return, each with its
  parameters. `course_utils:Design.cool().margin` is the attribute `margin` of what `cool` returns.
- `commands`: each command's arguments and options, and the choices of an option that has some.

An attribute counts if its class declares it, as a field, a property or a method.

To store the list of a new release, run this in the project's folder, and commit the new file:

    mkdir /tmp/release
    git archive COMMIT | tar -x -C /tmp/release
    PYTHONPATH=/tmp/release .venv/bin/python tools/released_names.py > tests/released_names/VERSION.json

tests/test_released_names.py reads every file in that folder. Never remake or edit a stored list.
"""

import argparse
import ast
import doctest
import importlib
import inspect
import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from types import ModuleType
from typing import Any

PACKAGE = "course_utils"
# As `parameters_of` writes them, or None for a name that cannot be called.
Parameters = list[str] | None


def is_ours(thing: Any) -> bool:
    module = getattr(thing, "__module__", None) or ""
    return module.startswith(PACKAGE)


def exported_by_modules(project: Path) -> Iterator[str]:
    for path in (project / PACKAGE).rglob("*.py"):
        if re.search(r"^__all__", path.read_text("utf-8"), re.MULTILINE):
            parts = path.relative_to(project).with_suffix("").parts
            module = ".".join(parts).removesuffix(".__init__")
            for name in importlib.import_module(module).__all__:
                yield f"{module}:{name}"


def published_code(project: Path) -> Iterator[str]:
    """The code of each notebook, and the examples of each doc page."""
    for path in project.glob("notebooks/*.ipynb"):
        cells = json.loads(path.read_text("utf-8"))["cells"]
        yield "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    for path in [project / "README.md", *project.glob("docs/*.md")]:
        examples = doctest.DocTestParser().get_examples(path.read_text("utf-8"))
        yield "".join(example.source for example in examples)


def imported_by(code: str) -> Iterator[str]:
    """What the code imports from the package, and what it takes from an imported module, as `lesson1.sketch`."""
    nodes = list(ast.walk(ast.parse(code)))
    modules = {}
    for node in nodes:
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith(PACKAGE):
            for alias in node.names:
                export = f"{node.module}:{alias.name}"
                yield export
                imported = look_up(export)
                if isinstance(imported, ModuleType):
                    modules[alias.asname or alias.name] = imported.__name__
    for node in nodes:
        if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name) and node.value.id in modules:
            yield f"{modules[node.value.id]}:{node.attr}"


def look_up(export: str) -> Any:
    """For "module:name", what `from module import name` gives."""
    module_name, name = export.split(":")
    module = importlib.import_module(module_name)
    if hasattr(module, name):
        return getattr(module, name)
    return importlib.import_module(f"{module_name}.{name}")


def parameters_of(function: Any) -> list[str]:
    """`def f(self, a, b=1, *, c)` gives ["a", "b=", "*", "c"]."""
    bare_parameters = []
    for parameter in inspect.signature(function).parameters.values():
        if parameter.name != "self":
            default = parameter.empty if parameter.default is parameter.empty else ...
            bare_parameters.append(parameter.replace(annotation=parameter.empty, default=default))
    text = str(inspect.Signature(bare_parameters)).replace("=Ellipsis", "=")
    return re.findall(r"[^(), ]+", text)


def members_of(owner: type) -> dict[str, Any]:
    """The public members that our classes declare. A field's value is None."""
    members: dict[str, Any] = {}
    for base in filter(is_ours, reversed(owner.__mro__)):
        members |= {name: getattr(owner, name, None) for name in vars(base)}
        members |= dict.fromkeys(inspect.get_annotations(base))
    return {name: member for name, member in members.items() if not name.startswith("_")}


def class_returned_by(function: Any) -> type | None:
    returned = inspect.signature(function).return_annotation
    if isinstance(returned, str):
        module = inspect.getmodule(inspect.unwrap(function))
        returned = getattr(module, returned.strip("'\""), None)
    return returned if inspect.isclass(returned) and is_ours(returned) else None


def describe(name: str, thing: Any, inside: tuple[type, ...] = ()) -> Iterator[tuple[str, Parameters]]:
    """A name and everything under it. `inside` holds the classes already entered, which ends a circle."""
    can_be_called = callable(thing) and is_ours(thing)
    is_error = inspect.isclass(thing) and issubclass(thing, Exception)
    yield name, parameters_of(thing) if can_be_called and not is_error else None
    if not is_ours(thing):
        return

    if inspect.isclass(thing):
        owner, prefix = thing, name
    elif inspect.isroutine(thing):
        returned = class_returned_by(thing)
        if returned is None:
            return
        owner, prefix = returned, f"{name}()"
    else:
        owner, prefix = type(thing), name
    if owner not in inside:
        for member_name, member in members_of(owner).items():
            yield from describe(f"{prefix}.{member_name}", member, (*inside, owner))


def names_under(exports: Iterable[str]) -> dict[str, Parameters]:
    """An export that no longer exists is left out."""
    names: dict[str, Parameters] = {}
    for export in exports:
        try:
            thing = look_up(export)
        except ImportError:
            continue
        names.update(describe(export, thing))
    return names


def commands() -> dict[str, dict[str, list[str]]]:
    """Each command's positional arguments in order, its options, and which of them all it requires."""
    parser = importlib.import_module(f"{PACKAGE}.cli")._parser()
    # argparse has no public way to list what a parser accepts.
    (chooser,) = [action for action in parser._actions if isinstance(action, argparse._SubParsersAction)]
    described = {}
    for name, command in chooser.choices.items():
        positional: list[str] = []
        options: list[str] = []
        required: list[str] = []
        for action in command._actions:
            if not action.option_strings:
                positional.append(action.dest)
            for option in action.option_strings:
                options.append(option)
                options += [f"{option} {choice}" for choice in action.choices or ()]
            if action.required:
                required += action.option_strings or [action.dest]
        described[name] = {"positional": positional, "options": options, "required": required}
    return described


def main() -> None:
    package_file = inspect.getfile(importlib.import_module(PACKAGE))
    project = Path(package_file).parents[1]
    exports = set(exported_by_modules(project))
    for code in published_code(project):
        exports.update(imported_by(code))
    listing = {"exports": sorted(exports), "names": names_under(sorted(exports)), "commands": commands()}
    text = json.dumps(listing, indent=1)
    # One line for each name's parameters keeps the file easy to search.
    print(re.sub(r"\n {3,}|\n {2}(?=\])", "", text))


if __name__ == "__main__":
    main()
