"""How a table's cell gives the bounds of a band of numbers.

The grammar is in `language/figures/bands.py`.
"""

FROM = "von"
TO = ""
OPEN_END = "aufwärts"  # after the only bound
EXCLUDED = r"ausschließlich|ausschl\.|exkl(?:usive|\.)"
INCLUDED = r"einschließlich|einschl\.|inkl(?:usive|\.)"
BEYOND = "darüber(?: hinaus)?|danach|höher"  # a last band that has no number of its own
