"""The problem-set command: selection.py chooses the problems, key.py draws their numbers, and notebooks.py or
forms.py writes what the students get."""

from enum import StrEnum, auto
from itertools import chain
from pathlib import Path
from typing import Any

from ...lessons import WITH_HOMEWORK
from ...quantities.errors import InputError
from ..arguments import FOLDER, add_command, whole_number
from ..files import write_new

MOST_STUDENTS = 5000
CASES_IN_ONE_FILE = 500  # of each exercise


class Form(StrEnum):
    """What the students get: the choices of --as."""

    NOTEBOOK = auto()
    PAPER = auto()
    MOODLE = auto()
    CANVAS = auto()


_NEXT_STEP = {
    Form.NOTEBOOK: "Hand out {}.",
    Form.PAPER: "Open {} in a browser, and print it. Keep the solutions-… file beside it to yourself.",
    Form.MOODLE: (
        "Import {} into a question bank as Moodle XML, "
        "and give a quiz one random question from each category."
    ),
    Form.CANVAS: "Import {} into a course as a QTI .zip file.",
}


def declare(commands: Any) -> None:
    parser = add_command(
        commands,
        "problem-set",
        write_problem_set,
        "write homework with different numbers for each student",
        "board-cooling problem-set week5 --problem week5.toml --problem 3:pressure-drop --students 30 --as paper",
    )
    parser.add_argument("folder", **FOLDER, help="where to write the homework and its key")
    in_order: dict[str, Any] = {"dest": "wanted", "action": "append"}
    parser.add_argument(
        "--lesson", **in_order, type=int, choices=WITH_HOMEWORK, help="a lesson's three calculations"
    )
    parser.add_argument(
        "--problem",
        **in_order,
        metavar="SOURCE[:NAME]",
        help="the problems of a file or of a lesson's number, or one of them; repeat it for any mix",
    )
    size = parser.add_mutually_exclusive_group(required=True)
    size.add_argument(
        "--one-file", action="store_true", help="one notebook, in which an id picks the numbers"
    )
    size.add_argument(
        "--students", type=whole_number(1, MOST_STUDENTS), help=f"a version each, for 1 to {MOST_STUDENTS}"
    )
    parser.add_argument(
        "--as",
        dest="form",
        choices=[form.value for form in Form],
        default="notebook",
        help="(default: notebook)",
    )
    parser.add_argument(
        "--no-answers",
        action="store_true",
        help="a notebook with no steps, hints or answers: it records a student's answers, and does not judge them",
    )
    parser.add_argument(
        "--seed",
        type=whole_number(0, 10**18),
        default=0,
        help="the same seed gives the same numbers (default: 0)",
    )


def write_problem_set(
    folder: Path,
    wanted: list[int | str] | None,
    students: int | None,
    seed: int,
    one_file: bool,
    form: str,
    no_answers: bool = False,
) -> None:
    """Write homework as notebooks, on paper, or as a quiz for Moodle or Canvas, with a CSV key beside it.
    A notebook checks the answers, so a student can read its steps, unless you give --no-answers."""
    from .forms import canvas, moodle, paper
    from .key import draw
    from .selection import is_the_courses_own, select

    if not wanted:
        raise InputError("say what to set, as in --lesson 3 or --problem week5.toml.")
    if one_file and form == Form.PAPER:
        raise InputError("--one-file: paper has a version each. Say how many, as in --students 30.")
    if no_answers and form != Form.NOTEBOOK:
        raise InputError(
            f"--no-answers: is for notebooks. Leave it out: --as {form} shows a student no steps."
        )
    chosen = select(wanted)
    key, key_file = draw(chosen, students or CASES_IN_ONE_FILE, seed, one_file)
    name = f"{chosen.label}-seed{seed}"
    size = "one-file" if one_file else f"{students}-students"
    if form == Form.NOTEBOOK:
        from .notebooks import notebooks

        # Their names have no size, and so stay the same when a late student is added.
        handouts = notebooks(key, name, no_answers)
    else:
        writers = {Form.PAPER: paper, Form.MOODLE: moodle, Form.CANVAS: canvas}
        handouts = writers[Form(form)](key, f"{name}-{size}")
    first_handout = next(handouts)  # so that a refusal comes before anything is written

    key_name = f"key-{name}-{size}"
    needs_a_copy = not chosen.lesson
    for_the_marker = {f"{key_name}.csv": key_file}
    if needs_a_copy:
        for_the_marker[f"{key_name}.json"] = chosen.copy()
    write_new(folder, chain([first_handout], handouts, for_the_marker.items()))

    first_name, _ = first_handout
    file_or_folder = folder / Path(first_name).parts[0]
    print(_NEXT_STEP[Form(form)].format(file_or_folder))
    with_copy = ", with the .json file of that name beside it" if needs_a_copy else ""
    print(f"Keep {folder / key_name}.csv to yourself{with_copy}.")
    if form == Form.NOTEBOOK and needs_a_copy and not no_answers:
        print("A student can read the steps in a notebook. For an exam, add --no-answers, or use --as.")
    if no_answers and any(map(is_the_courses_own, wanted)):
        print("The installed course holds the solutions of its own problems. For an exam, write your own.")
