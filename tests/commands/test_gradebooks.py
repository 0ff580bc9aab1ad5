"""Whose each mark is, the column that takes it, and its scale."""

import csv
import io
import random
import sys
import zipfile

import pytest

from course_utils.cli import main
from course_utils.tables.reader import Dialect, parse_table
from tests.commands.homework_round import FORMAT_1, KEY, grade, needs_human, notebook, rows_of
from tests.commands.platforms import EXPORTS
from tests.workbooks import save_workbook

CANVAS, file_of = EXPORTS["Canvas"].blank(), EXPORTS["Canvas"].file_of
each_export = pytest.mark.parametrize("export", EXPORTS.values(), ids=list(EXPORTS))


def two_files(export, id_of_a="00123"):
    return {export.file_of("A"): notebook(id_of_a), export.file_of("B"): notebook("UB", right=(1, 2))}


def enter(folder, export, files, *options, encoding="utf-8"):
    (folder / "export.csv").write_bytes(export.encode(encoding))
    rows = grade(folder, files, "--gradebook", folder / "export.csv", *options)
    return rows, (folder / "out/gradebook.csv").read_bytes().decode(encoding)


def cells_of(text):
    return [list(row.cells) for row in parse_table(text.encode(), "export").rows]


def last_cells(written):
    return [row[-1] for row in cells_of(written)[-3:]]


def with_new_column(export):
    return export.text.replace("§", export.empty).replace("¦", "{}").format(*export.new)


def with_column_filled(export):
    return export.text.replace("¦", "").replace("§", "{}").format(*export.filled)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@each_export
def test_unless_one_is_named_a_column_is_added_and_no_other_changes(export, encoding, tmp_path, capsys):
    receipt = (
        {"Week_5_ua_attempt_2026-02-01-08-00-00.txt": "Name: Student A"} if "attempt" in export.file else {}
    )
    rows, written = enter(tmp_path, export.blank(), two_files(export) | receipt, encoding=encoding)
    assert written == with_new_column(export)
    assert sorted(row["total"] for row in rows.values()) == ["2", "3"]
    said = capsys.readouterr().out
    offered = said.partition("could fill instead:")[2].splitlines()[0].lower()
    assert export.column.lower() in offered and "up to" not in offered and "current score" not in offered
    assert "00789" in said.partition("no file")[2]


@each_export
def test_a_named_column_is_filled_to_its_maximum(export, tmp_path):
    _, written = enter(
        tmp_path, export.blank(), two_files(export), "--column", export.column, *export.options
    )
    assert written == with_column_filled(export)


@pytest.mark.parametrize("seed", [0, 1])
@each_export
def test_the_order_of_the_columns_changes_no_mark(export, seed, tmp_path):
    def shuffled(text):
        rows = cells_of(text)
        order = random.Random(seed).sample(range(len(rows[0])), len(rows[0]))
        return [[row[place] for place in order] for row in rows]

    text = Dialect().encode(shuffled(export.blank())).decode()
    _, written = enter(tmp_path, text, two_files(export), "--column", export.column, *export.options)
    assert cells_of(written) == shuffled(with_column_filled(export))


@pytest.mark.parametrize("suffix", [".xlsx", ".ods"])
def test_a_workbook_comes_back_as_csv(suffix, tmp_path):
    export = EXPORTS["Moodle"]
    rows = [[*row[:-1], int(row[-1]) if row[-1].isdecimal() else row[-1]] for row in cells_of(export.blank())]
    grade(
        tmp_path, two_files(export), "--gradebook", save_workbook(tmp_path / f"export{suffix}", Grades=rows)
    )
    assert cells_of((tmp_path / "out/gradebook.csv").read_text("utf-8")) == cells_of(with_new_column(export))


@pytest.mark.parametrize(
    ("stated", "options", "full"),
    [("1.25E+01", [], "12.5"), ("20", ["--points=20"], "20"), ("twenty", ["--points=7,5"], "7.5")],
)
def test_the_maximum_is_the_exports_or_else_that_of_points(stated, options, full, tmp_path):
    export = CANVAS.replace("20.00", stated)
    _, written = enter(tmp_path, export, {"a.ipynb": notebook("00123")}, "--column=Week 5", *options)
    assert cells_of(written)[3][5] == full


def test_points_scales_a_new_column_and_its_stated_maximum(tmp_path):
    _, written = enter(tmp_path, CANVAS, two_files(EXPORTS["Canvas"]), "--points=30")
    assert [row[-1] for row in cells_of(written)[2:]] == ["30", "30", "20", ""]


def test_a_column_of_the_usual_title_is_not_filled_unasked(tmp_path):
    export = CANVAS.replace("Week 5", "Lesson 3 homework")
    header, *_, a, _, _ = cells_of(enter(tmp_path, export, {"a.ipynb": notebook("00123")})[1])
    assert (a[5], header[-1], a[-1]) == ("", "Lesson 3 homework new", "3")


def test_a_second_run_with_a_column_named_writes_a_second_gradebook(tmp_path, capsys):
    export = EXPORTS["Canvas"]
    enter(tmp_path, CANVAS, two_files(export))
    assert enter(tmp_path, CANVAS, two_files(export), "--column=Week 5")[1] == with_new_column(export)
    assert (tmp_path / "out/gradebook-2.csv").read_bytes().decode() == with_column_filled(export)
    assert "gradebook-2.csv" in capsys.readouterr().out


@each_export
def test_a_mistyped_id_goes_to_its_sender(export, tmp_path):
    rows, written = enter(tmp_path, export.blank(), two_files(export, id_of_a="00132"))
    assert written == with_new_column(export)
    assert "00132, is nobody's" in rows[export.file_of("A")]["note"]


@pytest.mark.parametrize("sender", ["B", "D"])  # D is not in the gradebook
@each_export
def test_an_id_that_is_not_the_senders_earns_nobody_a_mark(export, sender, tmp_path):
    files = {export.file_of(sender): notebook("00123")}
    rows, written = enter(tmp_path, export.blank(), files, "--column", export.column, *export.options)
    assert written == export.blank() and needs_human(*rows.values())


@pytest.mark.parametrize("folder", ["Student DA-Ü", "Lab 2-b-Student DA-U\u0308"])
def test_a_name_is_found_without_its_apostrophe_and_after_a_group(folder, tmp_path):
    export = EXPORTS["Moodle"].blank().replace(",A,", ",D'A-Ü,")
    _, written = enter(tmp_path, export, {f"{folder}_5_assignsubmission_file/hw.ipynb": notebook("nobody")})
    assert last_cells(written) == ["100", "", ""]


def test_a_full_name_is_a_name(tmp_path):
    export = "Email address,Status,Full name\nua@example.org,,Student A\nub@example.org,,Student B\nuc@example.org,,C\n"
    _, written = enter(tmp_path, export, {EXPORTS["Moodle"].file_of("B"): notebook("nobody")})
    assert last_cells(written) == ["", "100", ""]


def test_a_classmates_id_costs_the_classmate_nothing(tmp_path):
    rows, written = enter(
        tmp_path, CANVAS, {file_of("A"): notebook("00123"), file_of("B"): notebook("00123")}
    )
    assert last_cells(written) == ["3", "", ""] and needs_human(rows[file_of("B")], "classmate's")


def test_numbered_homework_goes_to_its_sender(tmp_path):
    key = FORMAT_1 / "key-lesson3-seed7-1-students.csv"
    text = (FORMAT_1 / "lesson3_student_0001.json").read_text("utf-8")
    text = text.replace("(2, ...)", f"(2, '{rows_of(key)[1]['answer']} Pa')")
    _, written = enter(tmp_path, CANVAS.replace(",00123,", ",1,"), {file_of("B"): text}, f"--key={key}")
    assert last_cells(written) == ["", "1", ""]
    assert merged(tmp_path, lambda rows: rows[0].update(total="2"), f"--key={key}") == ["", "2", ""]


def test_an_id_that_fits_nobody_is_reported_and_not_guessed(tmp_path, capsys):
    rows, written = enter(tmp_path, CANVAS, {"hw.ipynb": notebook("00124")})
    assert last_cells(written) == ["", "", ""] and needs_human(rows["hw.ipynb"], "fits nobody")
    assert "unmatched to any one student: hw.ipynb" in capsys.readouterr().out


def test_zeros_that_a_spreadsheet_dropped_are_forgiven(tmp_path):
    rows, written = enter(tmp_path, CANVAS.replace(",00", ","), {"hw.ipynb": notebook("00456")})
    assert last_cells(written) == ["", "3", ""] and rows["hw.ipynb"]["student"] == "00456"


@pytest.mark.parametrize(
    ("export", "name", "student"),
    [
        (CANVAS.replace("00123", "0456"), "hw.ipynb", "456"),
        (CANVAS.replace("00123", "72"), "hw.ipynb", "72"),
        (
            "First name,Surname,ID number\nStudent,A,1\nStudent,A,2\nStudent,C,3\n",
            EXPORTS["Moodle"].file_of("A"),
            "9",
        ),
    ],
)
def test_it_never_chooses_between_two_students(export, name, student, tmp_path):
    rows, written = enter(tmp_path, export, {name: notebook(student)})
    assert last_cells(written) == ["", "", ""] and needs_human(rows[name], "fits both")


def test_a_named_column_keeps_its_marks(tmp_path, capsys):
    _, written = enter(tmp_path, CANVAS, two_files(EXPORTS["Canvas"]), "--column=quiz")
    assert [row[6] for row in cells_of(written)[3:]] == ["9.50", "6.67", "7.00"]
    assert "earlier mark is kept: A" in capsys.readouterr().out


def test_a_name_outside_the_consoles_code_page_is_printed(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "stdout", console := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    enter(tmp_path, CANVAS.replace("C, Student", "学生"), {"a.ipynb": notebook("00123")})
    console.flush()
    assert rb"\u5b66\u751f (73" in console.buffer.getvalue()


@pytest.mark.parametrize(
    ("export", "options", "words"),
    [
        ("Name,Mark\nA,1\n", [], "no column of ids"),
        (CANVAS, ["--column=ID"], "--column"),
        (CANVAS, ["--column=Section"], "--column"),
        (CANVAS, ["--column=Week 5", "--points=10"], "out of 20 in the gradebook"),
        (CANVAS.replace("20.00", "2O"), ["--column=Week 5"], "gives '2O' as the"),
        (CANVAS.replace("20.00", "0.00"), ["--column=Week 5"], "--points"),
        (EXPORTS["Moodle"].blank(), ["--column=Week 5"], r"\(Real\)' or .*\(Percentage\)"),
        (EXPORTS["Moodle"].blank(), ["--column=Assignment: Week 5 (Percentage)"], "states no maximum"),
        (EXPORTS["Blackboard"].blank().replace("100 Score", "1,000 Score"), ["--column=Week 5"], "--points"),
        (
            EXPORTS["Blackboard"].blank().replace("100 Score", "20 Percentage"),
            ["--column=Week 5"],
            "--points",
        ),
    ],
)
def test_a_gradebook_that_cannot_take_marks_is_refused_first(export, options, words, tmp_path):
    with pytest.raises(SystemExit, match=words):
        enter(tmp_path, export, {"a.ipynb": notebook("00123")}, *options)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("platform", "name"),
    [
        ("Moodle", "Student A_571_assignsubmission_file/feedback.html"),
        ("Brightspace", "71-5 - Student A - Feb 1, 2026 800 AM/feedback.html"),
    ],
)
def test_feedback_is_named_for_the_bulk_upload(platform, name, tmp_path):
    grade(tmp_path, {f"week 5/{file}": each for file, each in two_files(EXPORTS[platform]).items()})
    with zipfile.ZipFile(tmp_path / "out/feedback.zip") as upload:
        assert len(upload.namelist()) == 2
        assert upload.read(name) == (tmp_path / "out/feedback/student-00123.html").read_bytes()


def merged(folder, edit, *options, separator=","):
    """The new column, after `edit` has changed the rows of marks.csv."""
    edit(rows := rows_of(folder / "out/marks.csv"))
    with (folder / "decided.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, delimiter=separator).writerows([rows[0], *(row.values() for row in rows)])
    given = [
        folder / "decided.csv",
        f"--key={KEY}",
        "--gradebook",
        folder / "export.csv",
        "--out",
        folder / "again",
    ]
    main(["grade", *map(str, given), *options])
    (written,) = (folder / "again").iterdir()
    return last_cells(written.read_text("utf-8"))


@pytest.fixture
def marked(tmp_path):
    """A is marked; B typed A's id; C handed in nothing."""
    enter(tmp_path, CANVAS, {file_of("A"): notebook("00123"), file_of("B"): notebook("00123")})
    (tmp_path / "in.zip").unlink()
    return tmp_path


def test_a_referred_file_is_entered_only_once_it_has_a_total(marked):
    assert merged(marked, lambda rows: None) == ["3", "", ""]


def test_decisions_are_entered_from_a_spreadsheets_copy(marked, capsys):
    def decide(rows):
        rows[0].update(student="123", mark_1="0")
        rows[1].update(total="1,5")
        rows.append(dict.fromkeys(rows[0], "") | {"student": "uc", "total": "0"})

    assert merged(marked, decide, "--points=6", separator=";") == ["6", "3", "0"]
    assert "line 2: its total, 3, is entered, but is not its marks' sum" in capsys.readouterr().out


def test_a_decision_for_one_student_on_anothers_file_is_not_entered(marked, capsys):
    assert merged(marked, lambda rows: rows[1].update(student="00789", total="1")) == ["3", "", ""]
    assert "line 3: fits no one student" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        *(
            ({"total": total}, "line 3: the total is")
            for total in ("4", "-1", "2/3", "50 %", "see me", "nan")
        ),
        ({"student": "ua", "file": "", "total": "1"}, "line 3: A, Student .* another total"),
    ],
)
def test_a_doubtful_decision_is_refused(marked, cells, words):
    with pytest.raises(SystemExit, match=words):
        merged(marked, lambda rows: rows[1].update(cells))
