"""The stock phrases that lead into a rule text and that close it."""

from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("frames")


# Lead-ins
AMENDED_AS_FOLLOWS = _WORDS.compile("<AMENDED_AS_FOLLOWS>")
RECAST_AS_FOLLOWS = _WORDS.compile("<RECAST_AS_FOLLOWS>")
CHANGES_TEXT = _WORDS.compile("<CHANGES_TEXT>")
CITED_IN_FULL = _WORDS.compile(" <CITED_IN_FULL>")
GAZETTE = _WORDS.compile(r"<GAZETTE>\b")
SOURCE = _WORDS.compile("<SOURCE>")
OF_AN_ARTICLE = _WORDS.compile(r"\b<OF_AN_ARTICLE> (?P<number>\d+[a-z]?)\b")
RENAMED = _WORDS.compile("<RENAMED>:? ")
ORDERS = _WORDS.compile(r"\b<ORDERS>:$")
LEGAL_BASIS = _WORDS.compile("^<LEGAL_BASIS> (?=<PROVISION>)")

# The close
COMMENCEMENT_HEADING = _WORDS.compile("<COMMENCEMENT_HEADING>")
EXPIRY_HEADING = _WORDS.compile(r"<EXPIRY_HEADING>\b")
FORMAL_HEADING = _WORDS.compile("<FORMAL_HEADING>")
ENDS_A_LAW = _WORDS.compile("<ENDS_A_LAW>")
TAKES_EFFECT = _WORDS.compile("<TAKES_EFFECT>")
SPEAKS_OF_ITSELF = _WORDS.compile("^<SPEAKS_OF_ITSELF>")
PRONOUN = _WORDS.compile("^<PRONOUN> ")
SALUTATION = _WORDS.compile(r"^<SALUTATION>\b.{0,60}$")
FAREWELL = _WORDS.compile("<FAREWELL>")
CITED_ACTS = _WORDS.compile("<CITED_ACTS>:?")
EXECUTED = _WORDS.compile("<EXECUTED>")
