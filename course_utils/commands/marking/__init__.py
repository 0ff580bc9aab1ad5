"""Mark homework: the command `board-cooling grade`.

The students' notebooks and the instructor's key go in. Marks, feedback pages and a filled gradebook come out.
Two rules hold throughout: no student's code is run, and any doubt is left to a human, with a note of why.

Homework comes in two forms. With `key.one_file`, the class shares one notebook, and the id that a student types
picks their givens. Otherwise each student gets a numbered version.

`grade.py` declares the options, and `stages.py` runs the stages below. Each file that was handed in becomes
one `Submission` (`submission.py`), which the stages fill in.

1. Read what was handed in.
   `files.py`           lists the files in the folder or zip
   `senders.py`         reads who sent a file, from the name that the course platform gave it
   `notebook.py`        reads a notebook: the student's id, their numbers and their answers
   `set_up.py`          reads its set-up cell, and compares the problems there with the key's
   `source.py`          finds the answers in its code, and pairs them with those saved in its outputs
2. Decide whose each file is.
   `gradebook.py`       reads the platform's export, and finds a student in it
   `identity.py`        matches files to students, and deals with versions and copies
3. Mark each exercise, or each part. The exercise itself, in `teaching/exercises`, judges whether an answer is right.
   `labels.py`          names what gets a mark: an exercise, as "2", or a part, as "1b"
   `marks.py`           picks the answer that counts, and decides what it earns
   `follow_through.py`  tells whether wrong working is one slip, carried through right steps
   `stray_values.py`    finds a right value that was written down, but never checked
4. Write the results.
   `marks_file.py`      marks.csv, which is also read back once a human has completed it
   `column.py`          chooses the gradebook's column, and writes marks into it
   `entry.py`           decides whose marks are entered, and reports who is left out
   `feedback_pages.py`  a page for each student
   `feedback_zip.py`    those pages again, in the form that the platform's bulk upload takes
   `feedback_forms.py`  turns a page into a notebook, a text file or a zip, for Canvas
   `class_page.py`      the instructor's page
   `demonstrations.py`  finds the section of a lesson that clears up a slip, for that page
   `pages.py`           fills the HTML in `templates/`

Where a change goes:

- a new option: `grade.py`, and then `stages.py`
- another course platform: its file names in `senders.py`, and its export in `gradebook.py` and `column.py`
- another way to write an answer in code: `source.py`; a new field in a saved answer: `teaching/saved_answers.py`
- which of a student's files counts: `identity.py`
- what an answer earns: `marks.py`; a new verdict also goes in `submission.py` and `pages.py`
- a new reason to leave a file to a human: call `Submission.leave_to_human` in the stage that finds it;
  for one exercise, return a `Mark` with `points=None` and a `why` in `marks.py`
- a new column in marks.csv: `_line` in `marks_file.py`
- the wording of a page: `templates/`
"""
