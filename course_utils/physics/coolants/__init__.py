"""The properties of fluids.

`records/` has a file that describes each real fluid, in the form that `record.py` defines. `isobars.py` turns a
record into quick tables. `properties.py` holds what users and models call: `air`, `water`, `Fluid`, `Coolant`.
"""
