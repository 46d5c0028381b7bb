"""The words around what a sentence on taking effect speaks of. Entries are patterns."""

CHANGE = "änderung"
THIS = "Diese"

# A time of day.
AT = "um"
CLOCK = "Uhr"
ZONE = "ME?S?Z"

# The citation of a law.
PURSUANT_TO = r"gemäß|gem\.|nach|auf\ ?grund(?:\ von)?"
OF_THE = "des|der"
LAW = r"\w+gesetz(?:es)?"
DATED = "vom"
