"""Exercises: read them from a problem file, state them, and judge a student's answer.

`problem_file` turns a TOML file into exercises of three kinds. A `Calculation` is answered with a value or a
worksheet, a `Derivation` with a formula, and a `Concept` with a letter. `exercise.judge(answer)` gives
`Feedback`, and displays nothing, so the notebook, the book's pages and the marker all use it. `Practice` is
the numbered set of exercises that a student calls in a notebook.

A *slip* is a usual mistake. The author describes it as changed steps of the worked solution.
A *route* is the worked solution with any such changes, right or wrong. A *trail* is a right route together
with its slips. A *working* is the student's own steps. A *case* is an exercise with one set of givens.

The classes build on each other: Exercise > WorkedProblem > Calculation > Derivation, and Exercise > Concept.
A ProblemWithParts is a Calculation too. Each of its parts is asked and judged as an exercise, called a *piece*.

| to change                                            | edit                                         |
|------------------------------------------------------|----------------------------------------------|
| a key of the problem file                            | problem_keys.py, and the exercise's field    |
| how that file is read, or its faults are found       | problem_file.py, proving.py                  |
| how a question or its solution is worded             | calculation.py, derivation.py, concept.py    |
| the expected answer, or how an error is measured     | worked_problem.py                            |
| what a student may type as an answer                 | answers.py                                   |
| which verdicts there are                             | feedback.py, at `Verdict`                    |
| when a value is right, close or a slip               | judge_value.py                               |
| what is said about a whole worksheet                 | judge_worksheet.py                           |
| which of a student's steps is blamed                 | astray.py, which lists the stages and files  |
| how a problem is split into its parts                | parts.py                                     |
| when an error is carried forward                     | carrying.py                                  |
| which lazy answers `check-problems` tries            | lazy_student.py                              |
| a figure, or a value in a question's text            | figure.py, safe_svg.py, placeholders.py      |
| the offer of missing brackets                        | brackets.py                                  |
| how new numbers are drawn, and which are rejected    | drawing.py, fairness.py                      |
| the calls that a student makes                       | practice.py, hints.py, new_numbers.py        |
| how feedback looks, and what a notebook saves of it  | feedback.py, showing.py, steps.py            |
| what an author's text may contain                    | markup.py                                    |
| what an answer cell may do to the lesson around it   | answer_cells.py                              |
"""

from .calculation import Calculation
from .concept import Concept
from .derivation import Derivation
from .drawing import TooFewCases, draws
from .exercise import Exercise
from .feedback import RECORD, Feedback, Slip
from .markup import harmless
from .parts import BY_HAND, ByHand, Part, ProblemWithParts
from .practice import Practice
from .problem_file import problems_from, read_problems

__all__ = [
    "BY_HAND",
    "RECORD",
    "ByHand",
    "Calculation",
    "Concept",
    "Derivation",
    "Exercise",
    "Feedback",
    "Part",
    "Practice",
    "ProblemWithParts",
    "Slip",
    "TooFewCases",
    "draws",
    "harmless",
    "problems_from",
    "read_problems",
]
