"""What each platform hands an instructor, for students A, B and C. None of it was taken from a live platform.

Canvas: lib/gradebook_exporter.rb. Moodle: grade/export/lib.php, mod/assign/gradingtable.php and its translations.
Blackboard and Brightspace are closed, so their titles are as instructors' public scripts quote them.
"""

from typing import NamedTuple


class Export(NamedTuple):
    text: str  # with ¦ where a new column goes, and § in the homework's cells of A and B
    file: str  # how the zip names a student's notebook
    new: list[str]  # the new column, when A has 3 of 3 and B has 2
    column: str  # the homework's, as a lecturer would name it
    filled: list[str]  # its cells then
    empty: str = ""
    options: tuple = ()

    def blank(self):
        return self.text.replace("¦", "").replace("§", self.empty)

    def file_of(self, who):
        return self.file.format(who=who, lower=who.lower(), number=71 + "ABCD".index(who))


_CANVAS_FILE = "{lower}student_{number}_90{number}_homework.ipynb"
_MOODLE_FILE = "Student {who}_5{number}_assignsubmission_file/homework.ipynb"
EXPORTS = {
    "Canvas": Export(
        "Student,ID,SIS User ID,SIS Login ID,Section,Week 5 (54),Quiz (55),Current Score¦\r\n"
        ",,,,,,Manual Posting,¦\r\n    Points Possible,,,,,20.00,10.00,(read only)¦\r\n"
        '"A, Student",71,00123,ua,S1,§,9.50,95.00¦\r\n"B, Student",72,00456,ub,S1,§,,¦\r\n'
        '"C, Student",73,00789,uc,S1,,7.00,70.00¦\r\n',
        _CANVAS_FILE,
        [",Lesson 3 homework", ",", ",3", ",3", ",2", ","],
        "week 5",
        ["20", "13.33"],
    ),
    "Canvas, with names split and decimal commas": Export(
        "LastName;FirstName;ID;SIS User ID;SIS Login ID;Section;Week 5 (54)¦\nPoints Possible;;;;;;12,50¦\n"
        "A;Student;71;00123;ua;S1;§¦\nB;Student;72;00456;ub;S1;§¦\nC;Student;73;00789;uc;S1;EX¦\n",
        _CANVAS_FILE,
        [";Lesson 3 homework", ";3", ";3", ";2", ";"],
        "Week 5",
        ["12,5", "8,33"],
    ),
    "Moodle": Export(
        "First name,Last name,ID number,Institution,Department,Email address,Assignment: Week 5 (Real),"
        "Assignment: Week 5 (Percentage),Course total (Real),Last downloaded from this course¦\n"
        "Student,A,00123,,,ua@example.org,§,-,-,1769932800¦\nStudent,B,,,,ub@example.org,§,-,-,1769932800¦\n"
        "Student,C,00789,,,uc@example.org,-,-,-,1769932800¦\n",
        _MOODLE_FILE,
        [",Lesson 3 homework", ",100", ",66.67", ","],
        "Assignment: Week 5 (Real)",
        ["20", "13.33"],
        "-",
        ("--points=20",),
    ),
    "Moodle, in German": Export(
        "Vorname;Nachname;ID-Nummer;Institution;Abteilung;E-Mail-Adresse;Aufgabe: Blatt 5 (Punkte)¦\n"
        "Student;A;00123;;;ua@example.org;§¦\nStudent;B;;;;ub@example.org;§¦\n"
        "Student;C;00789;;;uc@example.org;7,50¦\n",
        "Gruppe-1-Student {who}_5{number}_assignsubmission_file_/homework.ipynb",
        [";Lesson 3 homework", ";100", ";66.67", ";"],
        "Blatt 5",
        ["10", "6.67"],
        "-",
        ("--points=10",),
    ),
    "Moodle, the grading worksheet": Export(
        "Identifier,Full name,ID number,Email address,Status,Grade,Maximum Grade,Grade can be changed,"
        "Last modified (submission),Last modified (grade),Feedback comments¦\n"
        "Participant 571,Student A,00123,ua@example.org,Submitted for grading,§,100.00,Yes,-,-,¦\n"
        "Participant 572,Student B,,ub@example.org,Submitted for grading,§,100.00,Yes,-,-,¦\n"
        "Participant 573,Student C,00789,uc@example.org,No submission,,100.00,Yes,-,-,¦\n",
        _MOODLE_FILE,
        [",Lesson 3 homework", ",100", ",66.67", ","],
        "Grade",
        ["100", "66.67"],
    ),
    "Moodle, the worksheet in French": Export(
        "Identifiant,Nom complet,Numéro d'identification,Adresse de courriel,Statut,Note,Note maximale,"
        "La note ne peut pas être modifiée¦\n"
        'Participant571,Student A,00123,ua@example.org,Remis,§,"20,00",Oui¦\n'
        'Participant572,Student B,,ub@example.org,Remis,§,"20,00",Oui¦\n'
        'Participant573,Student C,00789,uc@example.org,Remis,,"20,00",Oui¦\n',
        _MOODLE_FILE,
        [",Lesson 3 homework", ",100", ",66.67", ","],
        "Note",
        ["20", "13.33"],
    ),
    "Moodle, the worksheet in Spanish": Export(
        "Identificador,Nombre completo,Número de ID,Dirección de correo,Estado,Calificación,"
        "Calificación máxima,La calificación puede ser cambiada¦\n"
        'Participante571,Student A,00123,ua@example.org,Enviado,§,"20,00",Sí¦\n'
        'Participante572,Student B,,ub@example.org,Enviado,§,"20,00",Sí¦\n'
        'Participante573,Student C,00789,uc@example.org,Enviado,,"20,00",Sí¦\n',
        _MOODLE_FILE,
        [",Lesson 3 homework", ",100", ",66.67", ","],
        "Calificación",
        ["20", "13.33"],
    ),
    "Blackboard": Export(
        '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Availability"\t"Total [Total Pts: up to 0 Score] |3"\t'
        '"Week 5 [Total Pts: 100 Score] |337483"\t"Exam [Total Pts: 60 Score] |337484"¦\r\n'
        '"A"\t"Student"\t"ua"\t"00123"\t"Yes"\t""\t"§"\t""¦\r\n"B"\t"Student"\t"ub"\t"00456"\t"Yes"\t""\t"§"\t""¦\r\n'
        '"C"\t"Student"\t"uc"\t"00789"\t"Yes"\t""\t"In Progress"\t""¦\r\n',
        "Week_5_u{lower}_attempt_2026-02-01-08-00-00_homework.ipynb",
        ['\t"Lesson 3 homework"', '\t"3"', '\t"2"', '\t""'],
        "Week 5",
        ["100", "66.67"],
        "Needs Grading",
    ),
    "Brightspace": Export(
        "OrgDefinedId,Username,Last Name,First Name,Email,"
        "Week 5 Points Grade <Numeric MaxPoints:15 Weight:10 Category:Homework CategoryWeight:15>¦,"
        "End-of-Line Indicator\r\n#00123,#ua,A,Student,ua@example.org,§¦,#\r\n"
        "#00456,#ub,B,Student,ub@example.org,§¦,#\r\n#00789,#uc,C,Student,uc@example.org,¦,#\r\n",
        "{number}-5 - Student {who} - Feb 1, 2026 800 AM/homework.ipynb",
        [",Lesson 3 homework Points Grade", ",3", ",2", ","],
        "Week 5",
        ["15", "10"],
    ),
}
