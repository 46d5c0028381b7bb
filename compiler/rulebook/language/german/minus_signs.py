"""The words that make a dash a minus, and that say what a figure in brackets means.

The grammar is in `language/figures/signs.py`.
"""

# After these words a dash is no colon, as it may be in "shall be – $500".
LEADS_TO_VALUE = "von|ist|bei|auf|bis|als|beträgt|betragen|mindestens|höchstens|unter|über|zwischen"
LEADS_TO_SPELT_MINUS = ""
MINUS = "minus"
NEGATIVE = ""
# "Dafür beträgt das Entgelt je Order "
VERB_AND_SUBJECT = (
    r"(?:beträgt|betragen) (?:der|die|das) (?:[a-zäöü]\w+ )?[A-ZÄÖÜ][\w-]+ (?:(?:für|je|pro|der|des"
    r"|bei) (?:[a-zäöü]\w+ ){0,2}[A-ZÄÖÜ][\w-]+ )?"
)
BRACKETS = "klammer"
CREDIT = "gutschrift|rabatt|vergütung|erstattung"
FIGURE_NOUN = "betr[aä]g|wert|zahl|angabe|preis|entgelt|gebühr"
STATES_CREDIT = ""
BEFORE_UPPER_BOUND = ("bis", "und")  # a dash after these closes no aside
