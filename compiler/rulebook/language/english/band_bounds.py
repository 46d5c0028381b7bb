"""How a table's cell gives the bounds of a band of numbers.

The grammar is in `language/figures/bands.py`.
"""

FROM = "from|starting (?:at|from)"
TO = "to|until|through"
OPEN_END = "and up(?:wards?)?|upwards?|onwards?"  # after the only bound
EXCLUDED = r"excl(?:usive|uded|\.)"
INCLUDED = r"incl(?:usive|uded|\.)"
# a last band that has no number of its own
BEYOND = "above(?: that| this)?|thereafter|beyond(?: that)?|higher"
