"""A mark is entered only when its sender and its attempt are beyond doubt, and its feedback finds its way back."""

import io
import zipfile
from datetime import datetime

import nbformat
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from course_utils.commands.marking.column import find_column
from course_utils.commands.marking.entry import enter_marks
from course_utils.commands.marking.feedback_forms import as_notebook, as_text
from course_utils.commands.marking.gradebook import Gradebook
from course_utils.commands.marking.senders import sender_of
from course_utils.commands.marking.submission import Mark, Submission, Verdict
from course_utils.commands.pages import markdown
from tests.commands.homework_round import content, grade, needs_human, notebook, zipped
from tests.commands.platforms import EXPORTS
from tests.commands.test_gradebooks import CANVAS, cells_of, enter, file_of, last_cells

MOODLE = EXPORTS["Moodle"].blank()
ZEROS_APART = CANVAS.replace("00123", "004711").replace(",72,", ",4711,")


def feedback_in(folder):
    with zipfile.ZipFile(folder / "out/feedback.zip") as upload:
        return {name: upload.read(name) for name in upload.namelist()}


def in_moodle(name, number=571):
    return f"{name}_{number}_assignsubmission_file/hw.ipynb"


@pytest.mark.parametrize(
    ("name", "typed_id", "marks"),
    [
        ("hw.ipynb", "4711", ["", "", ""]),
        ("hw.ipynb", "004711", ["3", "", ""]),
        (file_of("A"), "4711", ["3", "", ""]),
        ("bstudent_4711_9_hw.ipynb", "4711", ["", "3", ""]),
    ],
)
def test_an_id_without_its_zeros_needs_its_sender_if_it_fits_two(name, typed_id, marks, tmp_path):
    rows, written = enter(tmp_path, ZEROS_APART, {name: notebook(typed_id)})
    assert last_cells(written) == marks
    assert needs_human(rows[name], "fits both") == (not any(marks))


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.integers(0, 23), st.integers(0, 59), st.sampled_from(["", ":", "_"]))
def test_each_time_of_day_in_brightspace_is_read_as_written(hour, minute, colon):
    twelve_hours = f"Feb 1, 2026 {hour % 12 or 12}{colon}{minute:02} {'AM' if hour < 12 else 'PM'}"
    for time in (twelve_hours, f"1 Feb 2026 {hour}{colon}{minute:02}"):
        assert sender_of(f"7-5 - Student A - {time}/hw.ipynb").sent == datetime(2026, 2, 1, hour, minute)


def test_the_later_attempt_of_an_afternoon_is_marked(tmp_path):
    first, second = (f"7-5 - Student A - Feb 1, 2026 {time}/hw.ipynb" for time in ("115 PM", "430 PM"))
    rows = grade(tmp_path, {first: notebook("00123", right=(1,)), second: notebook("00123")})
    assert list(rows) == [second] and rows[second]["total"] == "3"


@pytest.mark.parametrize("encoding", ["utf-8", "cp437"])
def test_an_accent_is_read_from_a_zip_that_does_not_state_its_encoding(encoding, tmp_path):
    name = "Élève".encode(encoding)
    stand_in = "X" * len(name)  # zipfile sets no flag for an ASCII name
    source = zipped(tmp_path / "in.zip", {in_moodle(f"{stand_in} A"): notebook("nobody")})
    source.write_bytes(source.read_bytes().replace(stand_in.encode(), name))
    rows, written = enter(tmp_path, MOODLE.replace("Student,A", "Élève,A"), source)
    assert list(rows) == [in_moodle("Élève A")] and last_cells(written) == ["100", "", ""]
    assert list(feedback_in(tmp_path)) == ["Élève A_571_assignsubmission_file/feedback.html"]


def test_canvas_feedback_is_of_the_type_that_was_handed_in(tmp_path):
    inner = zipped(tmp_path / "inner.zip", {"hw.ipynb": notebook("3")}).read_bytes()
    files = {
        "a_1_91_hw.ipynb": notebook("1", right=(1, 2)),
        "b_LATE_2_92_hw.ipynb.txt": notebook("2"),
        "c_3_93_hw.ZIP": inner,
        "d_4_94_hw.pdf": b"%PDF-1.7",
    }
    rows = grade(tmp_path, files)
    feedback = feedback_in(tmp_path)
    assert list(feedback) == ["a_1_91_feedback.ipynb", "b_LATE_2_92_feedback.txt", "c_3_93_feedback.zip"]

    opened = nbformat.reads(feedback["a_1_91_feedback.ipynb"].decode(), as_version=4)
    nbformat.validate(opened)
    assert {cell.cell_type for cell in opened.cells} == {"markdown"}
    shown = "".join(cell.source for cell in opened.cells)
    assert "2 out of 3" in shown and r"\frac{" in shown and "<math" not in shown and "$$" not in shown

    text = feedback["b_LATE_2_92_feedback.txt"].decode()
    assert "3 out of 3" in text and "<" not in text
    with zipfile.ZipFile(io.BytesIO(feedback["c_3_93_feedback.zip"])) as archive:
        assert archive.read("feedback.html") == (tmp_path / "out/feedback/student-3.html").read_bytes()
    assert "feedback is not in feedback.zip" in rows["d_4_94_hw.pdf"]["note"]


@pytest.mark.parametrize(
    ("written", "latex"),
    [
        (r"\frac{q}{h A}", r"\frac{q}{hA}"),
        (r"\sqrt{a+b}", r"\sqrt{a+b}"),
        (r"\sqrt[3]{a}", r"\sqrt[3]{a}"),
        ("T_s^4", "{T}_{s}^{4}"),
        (r"\dot{m}", r"\dot{m}"),
        ("a < b", r"a\lt b"),
        (r"5\,\mathrm{kW}", r"5\,\mathrm{kW}"),
    ],
)
def test_a_formula_keeps_its_shape_outside_the_page(written, latex):
    page = content(f"<style></style>{markdown(f'${written}$')}")
    assert as_text(page).decode("utf-8-sig") == f"${latex}$"


def test_a_students_words_stay_words_in_a_notebook():
    page = b"<style></style><p><code>$1\n\n&lt;b&gt; $2</code></p>"
    (cell,) = nbformat.reads(as_notebook(page).decode(), as_version=4).cells
    assert "$" not in cell.source and "\n\n" not in cell.source and "<b>" not in cell.source


@pytest.mark.parametrize("start", ["anon_x7Kq2_91_", "LATE_anon_x7Kq2_91_", "anon_72_91_"])  # 72 is B's ID
def test_an_anonymous_file_from_canvas_is_marked_and_gets_feedback(start, tmp_path, capsys):
    _, written = enter(tmp_path, CANVAS, {f"{start}hw.ipynb": notebook("00123")})
    assert last_cells(written) == ["3", "", ""]
    assert list(feedback_in(tmp_path)) == [f"{start}feedback.ipynb"]
    assert "goes to the id typed in the notebook" in capsys.readouterr().out


def test_two_anonymous_senders_with_one_id_are_both_left_to_a_human(tmp_path):
    files = {f"anon_{code}_91_hw.ipynb": notebook("00123") for code in ("aaaaa", "bbbbb")}
    rows, written = enter(tmp_path, CANVAS, files)
    assert last_cells(written) == ["", "", ""] and all(map(needs_human, rows.values())) and len(rows) == 2


@pytest.mark.parametrize(
    "names", [["Participant"], ["Lab 1-Participante", "Lab 2-Participante"], ["Deltaker"] * 2]
)
def test_anonymous_files_from_moodle_ask_for_the_worksheet(names, tmp_path):
    files = {in_moodle(name, number): notebook(str(number)) for number, name in enumerate(names, 571)}
    with pytest.raises(SystemExit, match="Download grading worksheet"):
        enter(tmp_path, MOODLE, files)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("titles", "word"),
    [
        ("Identifier,Status,Grade,Maximum Grade,Grade can be changed", "Participant "),
        ("Identificativo,Stato,Valutazione,Voto massimo,Modificabile", "Partecipante"),
    ],
)
def test_an_anonymous_worksheet_in_any_language_is_filled_by_sender(titles, word, tmp_path):
    export = titles + "".join(f"\n{word}{number},-,,20.00,Yes" for number in (571, 572, 573))
    name = in_moodle(word.strip(), 572)
    rows, written = enter(tmp_path, export, {name: notebook("00456")}, "--column", titles.split(",")[2])
    assert [row[2] for row in cells_of(written)[1:]] == ["", "20", ""]
    assert (rows[name]["student"], rows[name]["note"]) == ("00456", "")


@pytest.mark.parametrize(
    ("in_folder", "in_gradebook"), [("Student Q. A", "Student,A"), ("Student A", "Student Q,A")]
)
@pytest.mark.parametrize(("typed_id", "mark"), [("00123", "100"), ("00789", ""), ("nobody", "")])
def test_a_name_with_a_middle_initial_needs_the_id_to_agree(
    in_folder, in_gradebook, typed_id, mark, tmp_path
):
    export = MOODLE.replace("Student,A", in_gradebook)
    rows, written = enter(tmp_path, export, {in_moodle(in_folder): notebook(typed_id)})
    assert last_cells(written) == [mark, "", ""]
    assert needs_human(*rows.values(), "Its sender may be Student") == (not mark)


@pytest.mark.parametrize(("replace", "cell", "word"), [(False, "9.50", "kept"), (True, "5", "replaced")])
def test_a_changed_mark_is_shown_beside_the_old_one(replace, cell, word, tmp_path):
    (tmp_path / "export.csv").write_bytes(CANVAS.encode())
    book = Gradebook(tmp_path / "export.csv")
    submissions = [
        Submission("hw.ipynb", None, row=row, marks={1: Mark(total, Verdict.DECIDED)})
        for row, total in zip(book.students, (5, 6, 7), strict=True)
    ]
    column = find_column(book, "Quiz", "", None, worth=10)
    entry = enter_marks(book, column, submissions, 10, tmp_path, replace=replace)
    assert [row[6] for row in cells_of(entry.content.decode())[3:]] == [cell, "6", "7.00"]
    said = "\n".join(entry.report(tmp_path))
    assert said.endswith(f"is {word}: A, Student (71, 00123, ua) had 9.50, and now earns 5")
    assert ("--replace" in said) != replace
