"""What is left out of a title when it is reduced to its stems.

The grammar is in `language/text/stems.py`.
"""

FILLERS = "the of for on at to and in"  # without accents, and with spaces between them
ENDING = "es|s"
