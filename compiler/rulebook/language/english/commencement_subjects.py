"""The words around what a sentence on taking effect speaks of. Entries are patterns."""

CHANGE = r"amendment|changes?\b"
THIS = "This"

# A time of day.
AT = "at"
CLOCK = r"CES?T|[ap]\.?m\b\.?"
ZONE = "CES?T"

# The citation of a law.
PURSUANT_TO = r"pursuant\ to|accordance\ with"
OF_THE = r"of\ the"
LAW = "Act"
DATED = "of|dated"
