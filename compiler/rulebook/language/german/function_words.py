"""Plain words that do not say what a figure is, and words that mean the same."""

FUNCTION_WORDS = """
    der die das den dem des ein eine einer eines einem einen und oder sowie bzw ist sind wird werden wurde hat
    haben beträgt betragen beläuft belaufen sich liegt liegen kostet kosten gilt gelten für von vom mit zu zum
    zur im in auf bei beim an am um je pro jede jeder jedes jeden jedem diese dieser dieses diesem diesen es
    sie er als aus durch nach gemäß höhe betrag erhoben fällt fallen zahlen entrichten muss müssen soll sollen
    kann können sein jeweils dabei auch folgende folgenden wie folgt mindestens wenigstens höchstens mehr
    weniger
"""
CONJUNCTIONS = "und oder sowie bzw aber"
# A search does not need them: "Entgelt für Anleihen" finds "Anleihen: Entgelt". No word that limits or
# negates is one.
FILLERS = "der die das den dem des ein eine für von bei im in ist"
# A pattern for the ending of "Gebühren" and "Entgelte". What is left must be long enough to mean something.
PLURAL_ENDING = r"(?<=\w{5})en?"
# These are synonyms also where they end a longer word.
COMPOUND_HEADS = "entgelt entgelte entgelts"
# Words that name the same thing, each under the one that stands for it.
SYNONYMS = {
    "gebühr": COMPOUND_HEADS,
    "max": "maximal maximale maximaler maximales",
    "min": "minimal minimale minimaler minimales",
}
