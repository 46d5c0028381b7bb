"""What is left out of a title when it is reduced to its stems.

The grammar is in `language/text/stems.py`.
"""

# without accents, and with spaces between them
FILLERS = "der die das des den dem fur an am zu zur zum und von uber"
ENDING = "es|en|er|em|e|s|n"
