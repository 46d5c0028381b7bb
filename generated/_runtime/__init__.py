"""What the books' modules share. Import its public names from the package itself.

Imports must stay quick. So no pattern is compiled before it is used, and a module with a `NamedTuple` does
not postpone its annotations, which `typing` would then compile one by one.
"""


BUILD = "775aff6dde73"
