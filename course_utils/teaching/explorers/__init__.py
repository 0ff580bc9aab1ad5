"""Explorers (sliders with a live picture and a readout), and the drawing that sketches share with them.

A lesson writes a function from its controls' values to a `View`: graphs, hardware and readings, as plain data.
This folder turns that into a notebook's widget, the HTML of a book page, or a *still* (a PNG).

    settings → the lesson's function → View → a Tile of paths and words for each panel → SVG or PNG

>>> from course_utils.teaching.explorers.explorer import Slider, View, explorer
>>> from course_utils.teaching.explorers.picture import Axis, Mark, Panel
>>> @explorer("Power against voltage.", voltage=Slider("Voltage (V)", 2, low=0, high=5, step=1))
... def explore_power(voltage):
...     point = Mark(voltage, voltage**2, kind="point")
...     graph = Panel(Axis("voltage (V)", 0, 5), Axis("power (W)", 0, 25), [point])
...     return View([graph], readout={"Power": voltage**2})
>>> explore_power.frame({"voltage": 3}).readout
'<span>Power: <b>9</b></span>'

In a notebook, `explore_power()` shows the widget.

To change                                       go to
----------------------------------------------  ---------------------------------------------
what one explorer or sketch shows               its lesson's explorers.py or sketches.py
how a lesson declares an explorer               explorer.py
a slider's stops, or what may be typed in it    controls.py
the readout, cautions, an impossible setting    views.py
a graph's axes, ticks, key or kinds of mark     picture.py
the shapes of hardware, and how they are fitted drawing.py
the colours of temperature, and the colour bar  colour_bands.py
which panels share a row, and on a phone        layout.py, explorer.css
the SVG, or the Matplotlib calls of a still     tiles.py
the question asked before an explorer shows     prediction.py; its formulas in expressions.py
the notebook's widget                           widget.py; its sliders and buttons in inputs.py
what a screen reader says of a slider           labels.js, which also returns the keys to a slide show

Only widget.py and inputs.py may import ipywidgets, since the book's pages run without it.
"""
