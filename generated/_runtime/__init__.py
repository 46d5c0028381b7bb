"""The code that all books' modules share. Import its public names from the package itself.

Start at `snapshot.py`, which answers `on(day)`. It takes a version from `book.py`, and has `reading.py` make
a figure or `tables.py` a table, whose rows `rows.py` finds.

Imports must stay quick. So no pattern is compiled before it is used, and a module with a `NamedTuple` does
not postpone its annotations, which `typing` would then compile one by one.
"""


BUILD = "1ec5817a9255"
