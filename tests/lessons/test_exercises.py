import pytest

from course_utils.lessons import appendix_a, lesson1, lesson2, lesson3, lesson4, lesson5
from course_utils.teaching.exercise import Calculation, Concept, Derivation


def exercises(kind):
    return [
        pytest.param(
            lesson.practice, number, exercise, id=f"{lesson.__name__.split('.')[-1]}-{exercise.name}"
        )
        for lesson in (lesson1, lesson2, lesson3, lesson4, lesson5, appendix_a)
        for number, exercise in enumerate(lesson.practice.exercises, 1)
        if type(exercise) is kind
    ]


def typed(quantity, exercise):
    return f"{quantity.m:.4g} {exercise.unit}"


@pytest.mark.parametrize("lesson", [lesson1, lesson2, lesson3, lesson4])
def test_each_lesson_has_every_kind(lesson):
    kinds = list(map(type, lesson.practice.exercises))
    assert len(kinds) == 5 and set(kinds) == {Calculation, Concept, Derivation}


@pytest.mark.parametrize(("practice", "number", "exercise"), exercises(Calculation))
def test_the_answer_and_each_slip_are_told_apart(practice, number, exercise):
    assert exercise.slips and exercise.is_fair()
    assert practice.check(number, typed(exercise.expected(), exercise)).verdict == "right"
    for slip in exercise.slips:
        assert practice.check(number, typed(exercise.slipped(slip), exercise)).message == slip.message


@pytest.mark.parametrize(("practice", "number", "exercise"), exercises(Calculation))
def test_only_the_solution_gives_the_answer(practice, number, exercise):
    digits = f"{exercise.sheet[exercise.target].m:.4g}"
    assert digits in repr(practice.solution(number)).replace("{,}", "")
    assert digits not in repr(practice.ask(number)) + "".join(exercise.hints)


@pytest.mark.parametrize(("practice", "number", "exercise"), exercises(Derivation))
def test_the_formula_and_each_slip_are_told_apart(practice, number, exercise):
    assert practice.check(number, exercise.formula()).verdict == "right"
    assert "Together" in repr(practice.solution(number))
    for slip in exercise.slips:
        assert practice.check(number, exercise.formula(slip.changes)).message == slip.message


@pytest.mark.parametrize(("practice", "number", "exercise"), exercises(Concept))
def test_the_model_bears_out_exactly_one_option(practice, number, exercise):
    for letter, (_, claim, _) in zip("abcd", exercise.options, strict=True):
        is_true = claim == pytest.approx(exercise.model(), rel=0.05)
        assert (practice.check(number, letter).verdict == "right") == is_true
    assert f"**{exercise.expected()}**" in repr(practice.solution(number))
