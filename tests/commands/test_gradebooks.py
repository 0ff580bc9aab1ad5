"""The four platforms' files, as their documents describe them."""

import pytest

from tests.commands.homework_round import FORMAT_1, grade, needs_human, notebook, rows_of

# The export, with ¦ where a new column goes; that column; and how the zip names student {who}'s file.
PLATFORMS = {
    "Canvas": (
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (55)¦\r\n,,,,,Manual Posting¦\r\n"
        "    Points Possible,,,,,10¦\r\n"
        '"A, Student",71,00123,ua,S1,9.5¦\r\n"B, Student",72,00456,ub,S1,¦\r\n"C, Student",73,00789,uc,S1,7¦\r\n',
        [",Lesson 3 homework", ",", ",3", ",3", ",2", ","],
        "{lower}student_{number}_90{number}_homework.ipynb",
    ),
    "Moodle": (
        "Vorname;Nachname;ID-Nummer;Institution;Abteilung;E-Mail-Adresse¦\n"
        "Student;A;00123;;;ua@example.org¦\nStudent;B;;;;ub@example.org¦\nStudent;C;00789;;;uc@example.org¦\n",
        [";Lesson 3 homework", ";3", ";2", ";"],
        "Student {who}_5{number}_assignsubmission_file_/homework.ipynb",
    ),
    "Blackboard": (
        '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"HW [Total Pts: 100 Score] |337483"\r\n'
        '"A"\t"Student"\t"ua"\t"00123"\t"¦"\r\n"B"\t"Student"\t"ub"\t"00456"\t"¦"\r\n'
        '"C"\t"Student"\t"uc"\t"00789"\t""\r\n',
        ["100", "66.67"],
        "Week_5_u{lower}_attempt_2026-02-01-08-00-00_homework.ipynb",
    ),
    "Brightspace": (
        "OrgDefinedId,Username,Last Name,First Name,Email¦,End-of-Line Indicator\r\n"
        "#00123,#ua,A,Student,ua@example.org¦,#\r\n#00456,#ub,B,Student,ub@example.org¦,#\r\n"
        "#00789,#uc,C,Student,uc@example.org¦,#\r\n",
        [",Lesson 3 homework Points Grade", ",3", ",2", ","],
        "{number}-5 - Student {who} - Feb 1, 2026 800 AM/homework.ipynb",
    ),
}
CANVAS = PLATFORMS["Canvas"][0].replace("¦", "")


def file_of(who, platform="Canvas"):
    return PLATFORMS[platform][2].format(who=who, lower=who.lower(), number=71 + "ABCD".index(who))


def enter(folder, export, files, *options, encoding="utf-8"):
    (folder / "export.csv").write_bytes(export.encode(encoding))
    rows = grade(folder, files, "--gradebook", folder / "export.csv", *options)
    return rows, (folder / "out/gradebook.csv").read_bytes().decode(encoding)


def last_cells(written):
    return [line.rpartition(",")[2] for line in written.splitlines()[-3:]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("platform", PLATFORMS)
def test_the_export_comes_back_with_the_marks_and_no_other_change(platform, encoding, tmp_path, capsys):
    export, cells, _ = PLATFORMS[platform]
    files = {file_of("A", platform): notebook("00123"), file_of("B", platform): notebook("UB", right=(1, 2))}
    if platform == "Blackboard":
        files["Week_5_ua_attempt_2026-02-01-08-00-00.txt"] = "Name: Student A"
    rows, written = enter(tmp_path, export.replace("¦", ""), files, encoding=encoding)
    assert written == export.replace("¦", "{}").format(*cells)
    assert [row["total"] for row in rows.values()] == ["3", "2"]
    said = capsys.readouterr().out
    assert f"for {platform}: 2" in said and "00789" in said.partition("no file")[2]


@pytest.mark.parametrize("platform", PLATFORMS)
def test_a_mistyped_id_goes_to_its_sender(platform, tmp_path):
    export, cells, _ = PLATFORMS[platform]
    files = {file_of("A", platform): notebook("00132"), file_of("B", platform): notebook("ub", right=(1, 2))}
    rows, written = enter(tmp_path, export.replace("¦", ""), files)
    assert written == export.replace("¦", "{}").format(*cells)
    assert "00132, is nobody's" in rows[file_of("A", platform)]["note"]


def test_a_classmates_id_earns_nothing_and_costs_the_classmate_nothing(tmp_path):
    rows, written = enter(
        tmp_path, CANVAS, {file_of("A"): notebook("00123"), file_of("B"): notebook("00123")}
    )
    assert last_cells(written) == ["3", "", ""] and needs_human(rows[file_of("B")], "classmate's")


def test_numbered_homework_goes_to_its_sender(tmp_path):
    key = FORMAT_1 / "key-lesson3-seed7-1-students.csv"
    text = (FORMAT_1 / "lesson3_student_0001.json").read_text("utf-8")
    text = text.replace("(2, ...)", f"(2, '{rows_of(key)[1]['answer']} Pa')")
    _, written = enter(tmp_path, CANVAS, {file_of("B"): text}, f"--key={key}")
    assert last_cells(written) == ["", "1", ""]


def test_an_id_that_fits_nobody_is_reported_and_not_guessed(tmp_path, capsys):
    rows, written = enter(tmp_path, CANVAS, {"hw.ipynb": notebook("00124")})
    assert last_cells(written) == ["", "", ""] and "fits nobody" in rows["hw.ipynb"]["note"]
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
            file_of("A", "Moodle"),
            "9",
        ),
    ],
)
def test_it_never_chooses_between_two_students(export, name, student, tmp_path):
    rows, written = enter(tmp_path, export, {name: notebook(student)})
    assert last_cells(written) == ["", "", ""] and "fits both" in rows[name]["note"]


def test_a_named_column_is_filled_to_its_own_points_and_keeps_its_marks(tmp_path, capsys):
    files = {"a.ipynb": notebook("00123"), "b.ipynb": notebook("00456", right=(1, 2))}
    _, written = enter(tmp_path, CANVAS, files, "--column=quiz")
    assert (
        last_cells(written) == ["9.5", "6.67", "7"] and "earlier mark is kept: A" in capsys.readouterr().out
    )


def test_decimal_commas_stay_commas(tmp_path):
    export = "Student;ID;Quiz\nPoints Possible;;10\nA;71;9,5\nB;72;\n"
    assert enter(tmp_path, export, {"b.ipynb": notebook("72", right=(1,))}, "--column=Quiz")[1].endswith(
        ";3,33\n"
    )


@pytest.mark.parametrize(
    ("export", "options", "words"),
    [
        ("Name,Mark\nA,1\n", [], "no column of ids"),
        (CANVAS, ["--column=ID"], "--column"),
        (CANVAS, ["--column=Section"], "--column"),
    ],
)
def test_a_gradebook_that_cannot_take_marks_is_refused_first(export, options, words, tmp_path):
    with pytest.raises(SystemExit, match=words):
        enter(tmp_path, export, {"a.ipynb": notebook("00123")}, *options)
    assert not (tmp_path / "out").exists()
