"""The course's contents: one record for each notebook. Each has a package here, with its explorers and exercises.

Homework, the review, the handouts and the site all read `CONTENTS`, so a new notebook is listed only there.

>>> LESSONS[3].file_name, LESSONS[3].package, LESSONS[3].label
('03_heat_sink.ipynb', 'lesson3', '3')
"""

from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path


class Role(Enum):
    """What a notebook is for. Only a lesson has homework, and a problem in each mock paper."""

    INTRODUCTION = auto()
    LESSON = auto()
    REVIEW = auto()
    APPENDIX = auto()


@dataclass(frozen=True)
class CourseNotebook:
    stem: str  # the file's name, without .ipynb. It starts with the notebook's number or letter
    package: str  # in this folder. Lesson N's is called lessonN, and saved notebooks import it by that name
    role: Role
    question: str = ""  # what the notebook answers, for the site's front page
    # The calculations that `problem-set --lesson` sets. Stored keys rely on these names and their order,
    # so never change them after a release.
    homework: tuple[str, ...] = ()

    @property
    def file_name(self) -> str:
        return f"{self.stem}.ipynb"

    @property
    def label(self) -> str:
        """The number or letter that a reader knows it by: "3" or "A"."""
        prefix = self.stem.partition("_")[0]
        return prefix.removeprefix("0")

    @property
    def module_name(self) -> str:
        return f"{__name__}.{self.package}"

    @property
    def problem_file(self) -> Path:
        """Where its exercises are, if it has any."""
        return Path(__file__).with_name(self.package) / "problems.toml"


# In reading order.
CONTENTS = (
    CourseNotebook("00_start_here", "lesson0", Role.INTRODUCTION),
    CourseNotebook(
        "01_open_plate",
        "lesson1",
        Role.LESSON,
        question="How fast must the air move?",
        homework=("velocity", "long-board", "power-budget"),
    ),
    CourseNotebook(
        "02_board_in_duct",
        "lesson2",
        Role.LESSON,
        question="What changes when the board has a close neighbour?",
        homework=("note-velocity", "outlet-wall", "least-velocity"),
    ),
    CourseNotebook(
        "03_heat_sink",
        "lesson3",
        Role.LESSON,
        question="How hot is the board, and what must the fan supply?",
        homework=("board-temperature", "pressure-drop", "power-rating"),
    ),
    CourseNotebook(
        "04_cold_plate",
        "lesson4",
        Role.LESSON,
        question="How much heat can each remove?",
        homework=("water-heat", "air-heat", "core-thickness"),
    ),
    CourseNotebook(
        "05_your_own_board",
        "lesson5",
        Role.LESSON,
        question="Which cooler should you build, with a real fan?",
    ),
    CourseNotebook(
        "06_a_real_board",
        "lesson6",
        Role.LESSON,
        question="How hot is a chip, once the copper spreads its heat?",
        homework=("junction", "keep-out", "module-rating"),
    ),
    CourseNotebook(
        "07_review",
        "review",
        Role.REVIEW,
        question="Are you ready for the exam?",
    ),
    CourseNotebook(
        "A_boundary_layers",
        "appendix_a",
        Role.APPENDIX,
        question="Where do the laws for a flat plate come from?",
    ),
    CourseNotebook(
        "B_duct_flow",
        "appendix_b",
        Role.APPENDIX,
        question="Where do the laws for laminar duct flow come from?",
    ),
    CourseNotebook(
        "C_fins_and_still_air",
        "appendix_c",
        Role.APPENDIX,
        question="How well does a fin cool, and what cools a board with no fan?",
    ),
)

# The lessons' records, by number.
LESSONS = {int(notebook.label): notebook for notebook in CONTENTS if notebook.role is Role.LESSON}
# The numbers of the lessons that have homework.
WITH_HOMEWORK = tuple(number for number, lesson in LESSONS.items() if lesson.homework)
# Each notebook's package, by its stem.
COURSE = {notebook.stem: notebook.package for notebook in CONTENTS}
