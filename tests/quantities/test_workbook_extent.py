"""A small workbook with a stray cell far from its table."""

import zipfile

import openpyxl
import pytest

from course_utils import InputError
from course_utils.tables.reader import read_table


def xlsx(folder, cell, **attributes):
    book = openpyxl.Workbook()
    book.active.append(["id", "mark"])
    book.active.append(["s1", 8])
    for name, value in attributes.items():
        setattr(book.active[cell], name, value)
    book.save(folder / "marks.xlsx")
    return folder / "marks.xlsx"


def ods(folder, last_cell):
    text = '<table:table-cell office:value-type="string"><text:p>a</text:p></table:table-cell>'
    content = (
        '<office:document-content xmlns:office="urn:o" xmlns:table="urn:t" xmlns:text="urn:x"><office:body>'
        f'<office:spreadsheet><table:table table:name="Marks"><table:table-row>{text * 2}</table:table-row>'
        '<table:table-row table:number-rows-repeated="1048574"><table:table-cell/></table:table-row>'
        f'<table:table-row><table:table-cell table:number-columns-repeated="77"/>{text * last_cell}'
        "</table:table-row></table:table></office:spreadsheet></office:body></office:document-content>"
    )
    with zipfile.ZipFile(folder / "marks.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", content)
    return folder / "marks.ods"


def test_a_far_cell_is_refused_with_its_place(tmp_path):
    for path in (xlsx(tmp_path, "BZ1048576", value="x"), ods(tmp_path, last_cell=True)):
        with pytest.raises(InputError, match=rf"{path.name}: .*row 1048576 and column BZ"):
            read_table(path, largest=100_000)


def test_far_cells_that_are_empty_do_no_harm(tmp_path):
    for path in (xlsx(tmp_path, "BZ1048576", number_format="0.0"), ods(tmp_path, last_cell=False)):
        assert len(read_table(path, largest=100_000).rows[0].cells) == 2


def test_a_stray_cell_nearby_is_read(tmp_path):
    assert read_table(xlsx(tmp_path, "BZ500", value="x"), largest=100_000).rows[-1].line == 500
