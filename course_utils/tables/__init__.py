"""Read a user's table, and the columns of quantities in it.

`reader.py` turns a file into rows of text, with `workbook.py` for a spreadsheet's own file. Gradebooks and keys
need no more. For measurements, such as a fan's curve, `columns.py` turns those rows into arrays: `layout.py`
finds the heading and the points, and `cells.py` tells what one cell holds.
"""
