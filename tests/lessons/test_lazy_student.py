"""No exercise of the course is passed by copying a given, answering zero, or dropping a term that matters."""

from itertools import islice

import pytest

from course_utils.lessons import CONTENTS
from course_utils.teaching.exercises import Calculation, draws, read_problems
from course_utils.teaching.exercises.lazy_student import lazy_passes

pytestmark = pytest.mark.slow

DRAWS = 25
WITH_EXERCISES = [notebook for notebook in CONTENTS if notebook.problem_file.exists()]

# Without these terms, the answer is still within the tolerance of a right one, so its value cannot show the fault.
# Other givens, ranges or tolerances would change the numbers that released seeds draw.
CANNOT_BE_SEEN = {
    # D_h raises Re and lowers h = Nu k / D_h, and the two nearly cancel.
    ("lesson3", "power-rating"): "D_h = 2 * w * H / H",
    # In air, h hardly depends on the film temperature.
    ("review", "thin-board"): "T_f = T_inf",
    # Without its 0.825, Churchill and Chu's correlation agrees with a laminar one that `also` accepts.
    ("review", "wall-box"): "Nu = (0.387 * Ra^(1 / 6) / (1 + (0.492 / air(T_f).Pr)^(9 / 16))^(8 / 27))^2",
    # The 1000 of Gnielinski's correlation.
    ("review", "busbar"): "Nu = f / 8 * Re * Pr / (1 + 12.7 * (f / 8)^(1 / 2) * (Pr^(2 / 3) - 1))",
}


def lazy_passes_of(problem):
    cases = [problem, *islice(draws(problem, seed=0), DRAWS)] if problem.vary else [problem]
    pieces = [piece for case in cases for piece in case.pieces().values() if isinstance(piece, Calculation)]
    return {attempt for piece in pieces for attempt in lazy_passes(piece)}


@pytest.mark.parametrize("notebook", WITH_EXERCISES, ids=lambda notebook: notebook.package)
def test_a_lazy_student_passes_nothing(notebook):
    found = set()
    for problem in read_problems(notebook.problem_file):
        if isinstance(problem, Calculation):
            found |= {(problem.name, attempt) for attempt in lazy_passes_of(problem)}
    known = {
        (name, f"dropping a term, as in {step}")
        for (package, name), step in CANNOT_BE_SEEN.items()
        if package == notebook.package
    }
    assert found == known
