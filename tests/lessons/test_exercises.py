from importlib import import_module
from itertools import islice
from pathlib import Path
from zipfile import ZipFile

import pytest

from course_utils import Q
from course_utils.commands.site.runtime import pack_course
from course_utils.lessons import COURSE, lesson1, lesson2, lesson3, lesson4
from course_utils.teaching.exercises import Calculation, Concept, Derivation, Practice, draws
from course_utils.teaching.exercises.parts import ProblemWithParts
from tests.course.running import cells_of
from tests.lessons.exercise_models import MODELS, PART_MODELS, RATIOS

LESSONS = [import_module(f"course_utils.lessons.{package}") for package in COURSE.values()]
LESSONS = [lesson for lesson in LESSONS if Path(lesson.__path__[0], "problems.toml").exists()]
EXERCISES = {
    f"{lesson.__name__.split('.')[-1]}-{exercise.name}": (lesson.practice, number, exercise)
    for lesson in LESSONS
    for number, exercise in lesson.practice.by_number.items()
}


def exercises(kind):
    return [pytest.param(*each, id=name) for name, each in EXERCISES.items() if type(each[-1]) is kind]


def typed(quantity, exercise):
    return f"{quantity.m:.4g} {exercise.unit}"


@pytest.mark.parametrize("lesson", [lesson1, lesson2, lesson3, lesson4])
def test_each_lesson_has_every_kind(lesson):
    kinds = list(map(type, lesson.practice.exercises))
    assert len(kinds) >= 5 and set(kinds) >= {Calculation, Concept, Derivation}


@pytest.mark.parametrize(("practice", "number", "exercise"), exercises(Calculation))
def test_the_answer_and_each_slip_are_told_apart(practice, number, exercise):
    assert exercise.slips and exercise.objection() == ""
    assert practice.check(number, typed(exercise.expected(), exercise)).verdict == "right"
    for slip in exercise.slips:
        assert practice.check(number, typed(exercise.slipped(slip), exercise)).message.startswith(
            slip.message
        )


@pytest.mark.parametrize(("practice", "number", "exercise"), exercises(Calculation))
def test_only_the_solution_gives_the_answer(practice, number, exercise):
    digits = f"{float(f'{Q(exercise.sheet[exercise.target], exercise.unit).m:.4g}'):g}"
    assert digits in repr(practice.solution(number)).replace("{,}", "")
    assert digits not in repr(practice.ask(number)) + "".join(exercise.hints)


@pytest.mark.parametrize(("practice", "number", "exercise"), exercises(Calculation))
def test_a_worksheet_with_a_slip_is_told_which_step_and_which_slip(practice, number, exercise):
    assert practice.check(number, practice.work(number)).verdict == "unanswered"
    assert practice.check(number, exercise.sheet).verdict == "right"
    for slip in (*exercise.slips, *exercise.more_slips):
        message = practice.check(number, exercise.sheet.but(slip.changes)).message
        assert message in [f"The first wrong step is {name}. {slip.message}" for name in slip.changes]


@pytest.mark.parametrize(("practice", "number", "exercise"), exercises(Derivation))
def test_the_formula_and_each_slip_are_told_apart(practice, number, exercise):
    assert practice.check(number, exercise.formula()).verdict == "right"
    assert "Together" in repr(practice.solution(number))
    for slip in exercise.slips:
        assert practice.check(number, exercise.formula(slip.changes)).message == slip.message


@pytest.mark.parametrize("name", RATIOS)
def test_the_model_bears_out_exactly_one_option(name):
    (practice, number, exercise), (model, before, after, claims) = EXERCISES[name], RATIOS[name]
    truth = float(model(after) / model(before))
    for letter, claim in zip(exercise.lettered, claims, strict=True):
        assert (practice.check(number, letter).verdict == "right") == (
            claim == pytest.approx(truth, rel=0.05)
        )
    assert f"**{exercise.expected()}**" in repr(practice.solution(number))


@pytest.mark.parametrize("count", [2, pytest.param(40, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", MODELS)
def test_the_steps_give_the_models_answer_inside_its_correlations(name, count):
    exercise, (model, field) = EXERCISES[name][-1], MODELS[name]
    for case in [exercise, *(islice(draws(exercise, 1), count) if exercise.vary else ())]:
        outcome = model(case.sheet)
        assert (
            case.error(case.expected(), Q(getattr(outcome, field) if field else outcome, case.unit)) < 0.0025
        )
        cautions = outcome.cautions if field and not case.your_turn else []
        assert [each for each in cautions if "range" in each or "transition" in each] == []


def test_every_exercise_of_the_numbered_lessons_is_held_to_a_model():
    assert {name for name in EXERCISES if name.startswith("lesson")} <= {*MODELS, *PART_MODELS, *RATIOS}


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.__name__.split(".")[-1])
def test_a_lessons_file_passes_what_an_instructors_must(lesson):
    assert Practice.read(Path(lesson.__path__[0], "problems.toml")).by_number == lesson.practice.by_number


@pytest.mark.parametrize(("practice", "number", "exercise"), exercises(Calculation))
def test_every_calculation_can_be_drawn_afresh(practice, number, exercise):
    assert len({str(case.expected()) for case in islice(draws(exercise, 0), 3)}) > 1


def calculated_parts(exercise):
    return {letter: part for letter, part in exercise.pieces().items() if isinstance(part, Calculation)}


@pytest.mark.parametrize("count", [2, pytest.param(40, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", PART_MODELS)
def test_each_part_gives_the_models_answer_inside_its_correlations(name, count):
    exercise = EXERCISES[name][-1]
    for case in [exercise, *islice(draws(exercise, 1), count)]:
        assert calculated_parts(case).keys() == PART_MODELS[name].keys()
        for letter, part in calculated_parts(case).items():
            model, field = PART_MODELS[name][letter]
            outcome = model(case.sheet)
            answer = Q(getattr(outcome, field) if field else outcome, part.unit)
            assert part.error(part.expected(), answer) < 0.0025
            cautions = outcome.cautions if field else []
            assert [caution for caution in cautions if "range" in caution or "transition" in caution] == []


@pytest.mark.parametrize(("practice", "number", "exercise"), exercises(ProblemWithParts))
def test_each_parts_answer_and_slips_are_told_apart(practice, number, exercise):
    assert exercise.objection() == ""
    for letter, part in calculated_parts(exercise).items():
        assert exercise.judge_part(letter, typed(part.expected(), part)).verdict == "right"
        assert exercise.judge_part(letter, exercise.sheet).verdict == "right"
        assert part.slips
        for slip in (*part.slips, *part.more_slips):
            assert slip.message in exercise.judge_part(letter, typed(part.slipped(slip), part)).message


@pytest.mark.parametrize(("practice", "number", "exercise"), exercises(ProblemWithParts))
def test_a_problem_with_parts_shows_its_figure_and_its_own_numbers(practice, number, exercise):
    case = next(draws(exercise, 1))
    question, figure, _ = case.stem().partition(case.figure.markdown())
    assert figure and "{" not in question
    assert all(case.given_text(name) in question for name in exercise.vary)


@pytest.mark.parametrize("name", PART_MODELS)
def test_the_notebook_has_an_answer_cell_for_each_part(name):
    _, number, exercise = EXERCISES[name]
    cells = cells_of(name.partition("-")[0].replace("lesson", "0"))
    answers = [cell.source for cell in cells if "answer" in cell.metadata.get("tags", [])]
    for letter in exercise.pieces():
        assert sum(f"{number}{letter}" in source for source in answers) == 1


def test_the_sites_archive_of_the_course_holds_the_figures(tmp_path):
    pack_course(tmp_path / "course.zip")
    with ZipFile(tmp_path / "course.zip") as archive:
        archive.extractall(tmp_path)
    for name in PART_MODELS:
        _, number, exercise = EXERCISES[name]
        unpacked = Practice.read(tmp_path / "course_utils/lessons" / name.partition("-")[0] / "problems.toml")
        assert unpacked.by_number[number].figure.content == exercise.figure.content
