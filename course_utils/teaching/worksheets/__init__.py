"""The worksheet: a calculation that is typed step by step, worked with units, checked and displayed.

A reader calls `Worksheet` (worksheet.py). What was typed then passes through four stages:

1. Read. reading.py and posing.py turn text or SymPy into the `Given`, `Step` and `Unknown` of entries.py.
2. Evaluate. evaluation.py finds what a name depends on, and works those names in order. One formula is
   worked by calculation.py, from arithmetic.py (its number), dimensions.py (its unit) and temperatures.py
   (temperature or difference). An unknown is found by rearranging.py, or by unknowns.py and search.py.
3. Check. checks.py lists every reason to refuse a step, in order. notes.py lists the remarks that may
   stand under a step that is accepted.
4. Display. working.py writes a step out, notices.py says what a change has moved, conditions.py judges an
   inequality, and comparison.py sets results beside printed ones.

A step may state its law's range (validity.py). doubts.py finds where that range is left, or a value is hard to
believe, and passes the caution on to every later result. what_if/ has `table`, `plot`, `explore` and `uncertainty`.

To accept a new way of typing something, start in reading.py. To refuse a new kind of mistake, add a check to
checks.py; if it is a limit on any value, a given too, put it in impossible.py. To add a mathematical
function, see `FUNCTIONS` in formulas/tree.py, and then arithmetic.py. Code outside this folder reads a
worksheet through view.py.
"""
