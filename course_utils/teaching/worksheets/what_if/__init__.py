"""A worksheet's results for other givens: `table`, `plot`, `explore` and `uncertainty`.

cases.py reads the lists and ranges that a reader types. sweep.py finds the results for all those cases: most at
once, as arrays (arrays.py and array_search.py), and the rest one by one, exactly as `but` would. The other
modules present a sweep. curves.py prepares the curves that plot.py and explore.py draw.
"""
