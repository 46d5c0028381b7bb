"""The words beside a number that make it a figure or an ordinal, or that join it to the figure before.

The grammar is in `language/figures/scanning.py`.
"""

ORDINAL_ARTICLE = "am|im|zum|zur|vom|ab|de[mnrs]|die|das|jede[mnrs]?"
# after these, "eines Monats" is one month and not a month
BEFORE_ONE = "innerhalb|binnen|von|nach|für|um|beträgt|spätestens|frühestens|auf"
AFTER_ONE = "vor|nach|lang"  # and likewise before these
BEFORE_ARTICLE = (" in ",)  # after it, "einem Monat" is a month
WITHIN = "innerhalb von|binnen"
BEFORE_SIZE = "beträgt|als"  # after these, "5M" is no label
OR_MORE = "oder (?:mehr|weniger)"
FRACTION = "dritte?l|viertel(?!jahr)|fünftel|zehntel"
RANGE = "bis(?: zu)?"
CONJUNCTION = r"und|oder|sowie|bzw\.|und/oder"
AFTER_CONJUNCTION = " um"
JOINS_BOUNDS = "und|aber|jedoch|noch"  # before `SECOND_BOUND`
SECOND_BOUND = "(?:nicht )?(?:mehr|weniger) als|höchstens|maximal|längstens"
CHANGED_TO = "auf"  # "von 2 auf 5 Mio."
LOWERING = "(?:ab)?(?:ge)?s[ei]nk|reduzier|herab|verringer"
HALF_OF_A_UNIT = ()
NUMBER_IN_IDIOM = ("acht",)  # "außer Acht lassen"
BEFORE_IDIOM = "außer|in"
BEFORE_UNIT = (" in ",)  # "in EUR 5 days later"
TRILLION = ("Billion",)  # it is not the English billion
