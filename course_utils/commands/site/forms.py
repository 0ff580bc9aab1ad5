"""The form that stands in the book for each explorer and exercise, on the case that its notebook gives it.

Only running the notebook can tell that case. So `forms_of_the_course` starts this module as a process of its
own, which runs each notebook's cells. Where a cell ends in a call like `lesson1.explorer(sheet)` or
`practice.ask(2)`, the call is not made. Its arguments are pickled into a form, which browser/page.py answers.
"""

import ast
import json
import os
import pickle
import subprocess
import sys
import tempfile
from base64 import b64encode
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

from jinja2 import StrictUndefined, Template

from ...lessons import COURSE
from ...quantities.errors import InputError
from ...teaching import Practice, Worksheet
from ...teaching.worksheets import on_a_page
from ..files import NOTEBOOKS
from ..reading import for_reading, tags
from .browser.page import KINDS, opened

_PAGES = Path(__file__).with_name("pages")


class _HeldCall(NamedTuple):
    """The parts of `owner.name(*arguments, **keywords)`."""

    owner: Any
    name: str
    arguments: tuple[Any, ...]
    keywords: dict[str, Any]


def forms_of_the_course() -> dict[str, dict[str, str]]:
    """The HTML, by notebook and by the cell's place in `for_reading`."""
    with tempfile.TemporaryDirectory() as scratch:
        output = Path(scratch, "forms.json")
        command = [sys.executable, "-m", __name__, str(output), *COURSE]
        done = subprocess.run(command, env=os.environ | {"MPLBACKEND": "agg"}, capture_output=True, text=True)
        if done.returncode:
            raise InputError(f"{done.stderr[-1500:]}Mend that, or add --no-live to build the book alone.")
        return json.loads(output.read_bytes())


def forms_in(notebook: Any) -> Iterator[tuple[int, str]]:
    """Each form's HTML, with the index of its cell.

    A cell that does not end in a call of one of the package's explorers, of `explore` or of `ask`, gets no form.
    """
    from IPython.core.interactiveshell import InteractiveShell

    shell = InteractiveShell.instance()
    shell.reset()
    code_cells = {index: cell for index, cell in enumerate(notebook.cells) if cell.cell_type == "code"}
    live_indices = [index for index, cell in code_cells.items() if KINDS.keys() & tags(cell)]
    last_live_index = max(live_indices, default=0)
    for index, cell in code_cells.items():
        if index > last_live_index:
            break
        code = ast.parse(shell.transform_cell(cell.source))
        call_is_held = index in live_indices and _hold_last_call(code)
        outcome = shell.run_cell(ast.unparse(code))
        if error := outcome.error_in_exec:
            raise InputError(f"{notebook.metadata.title}: a cell fails. {error!r}\n{cell.source}")
        if not call_is_held or outcome.result is None:
            continue
        if form := _form_for(_HeldCall(*outcome.result), index):
            yield index, form


def _hold_last_call(code: ast.Module) -> bool:
    """If the code ends in `owner.name(…)`, make it end in the fields of a _HeldCall instead, and return True."""
    match code.body[-1:]:
        case [ast.Expr(ast.Call(ast.Attribute(owner, name)) as call)]:
            call.func = ast.parse("lambda *arguments, **keywords: (arguments, keywords)", mode="eval").body
            code.body[-1] = ast.Expr(ast.Tuple([owner, ast.Constant(name), ast.Starred(call)]))
            return True
    return False


def _form_for(call: _HeldCall, index: int) -> str | None:
    if isinstance(call.owner, ModuleType):
        return _explorer_form(call, index)
    if isinstance(call.owner, Worksheet) and call.name == "explore":
        return _explorer_form(call._replace(owner=on_a_page, arguments=(call.owner, *call.arguments)), index)
    if isinstance(call.owner, Practice) and call.name == "ask" and len(call.arguments) == 1:
        return _exercise_form(call.owner, call.arguments[0], index)
    return None


def _exercise_form(practice: Practice, asked: int | str, index: int) -> str | None:
    """One form holds all of an exercise's parts, and stands where the first of them is asked."""
    number, letter = practice.place_of(asked)
    if letter not in ("", "a"):
        return None
    alone = Practice()  # so that the form does not carry the other exercises
    alone.by_number[number] = practice.by_number[number]
    return _form("exercise", [alone, number], index)


def _explorer_form(call: _HeldCall, index: int) -> str:
    keywords = dict(call.keywords)
    wants_prediction = keywords.pop("predict", False)
    prediction = None
    if wants_prediction:
        explorer = getattr(call.owner, call.name)
        prediction = explorer.of(*call.arguments, **keywords).prediction()
    settings_asked = dict(prediction.finding.settings) if prediction else {}
    arguments = [call.owner.__name__, call.name, call.arguments, keywords, settings_asked]
    return _form("explorer", arguments, index, prediction=prediction)


def _form(kind: str, arguments: list[Any], index: int, **template_values: Any) -> str:
    """`arguments` are those of the class that KINDS gives for this kind."""
    case = b64encode(pickle.dumps([kind, *arguments])).decode()
    source = (_PAGES / f"{kind}.html").read_text("utf-8")
    template = Template(source, autoescape=True, undefined=StrictUndefined)
    return template.render(case=case, live=opened(case), id=f"form{index}", **template_values)


def _write_forms(output: str, *notebook_stems: str) -> None:
    os.chdir(NOTEBOOKS)  # as in Jupyter, so that a lesson finds the problem files beside it
    try:
        forms = {stem: dict(forms_in(for_reading(stem))) for stem in notebook_stems}
    except InputError as refusal:
        sys.exit(str(refusal))
    Path(output).write_text(json.dumps(forms))


if __name__ == "__main__":
    _write_forms(*sys.argv[1:])
