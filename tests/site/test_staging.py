from pathlib import Path

import pytest

from course_utils import InputError
from course_utils.commands.site.staging import RECORD, staged


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def build(folder, files):
    with staged(folder) as site:
        write(site, files)


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != RECORD)
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


FIRST = {"index.html": "1", "live/old.zip": "1"}


def test_a_new_build_replaces_the_old_and_keeps_what_stands_beside_it(tmp_path):
    mine = {".git/HEAD": "main", "CNAME": "mine", ".nojekyll": ""}
    write(tmp_path, mine)
    build(tmp_path, FIRST | {".nojekyll": ""})
    write(tmp_path, {"syllabus.pdf": "mine", "live/.DS_Store": "", ".board-cooling-unfinished/new/half": ""})
    second = {"index.html": "2", "live/new.zip": "2"}
    build(tmp_path, second)
    assert contents(tmp_path) == mine | second | {"syllabus.pdf": "mine"}


@pytest.mark.parametrize("name", ["index.html", "live/homework.ipynb", "errata.html"])
def test_it_overwrites_nothing_of_the_users(tmp_path, name):
    build(tmp_path, FIRST)
    write(tmp_path, {name: "mine"})
    with pytest.raises(InputError, match=f"{Path(name).name}.*Move it away"):
        build(tmp_path, {"index.html": "2", "errata.html": "2"})
    assert contents(tmp_path) == FIRST | {name: "mine"}


def test_it_refuses_a_folder_of_other_things(tmp_path):
    write(tmp_path, {"thesis.tex": "mine"})
    with pytest.raises(InputError, match="new or empty folder"):
        build(tmp_path, FIRST)
    assert contents(tmp_path) == {"thesis.tex": "mine"}


def test_a_stopped_build_leaves_the_old_site_whole(tmp_path):
    build(tmp_path, FIRST)
    with pytest.raises(KeyboardInterrupt), staged(tmp_path) as site:
        write(site, {"index.html": "2"})
        raise KeyboardInterrupt
    assert contents(tmp_path) == FIRST


def test_a_file_that_cannot_be_moved_leaves_the_old_site_whole(tmp_path, monkeypatch):
    build(tmp_path, FIRST)
    rename = Path.rename

    def in_use(source, target):
        if source.parts[-2:] == ("new", "live"):
            raise PermissionError
        return rename(source, target)

    monkeypatch.setattr(Path, "rename", in_use)
    with pytest.raises(PermissionError):
        build(tmp_path, {"index.html": "2", "live/new.zip": "2"})
    assert contents(tmp_path) == FIRST
