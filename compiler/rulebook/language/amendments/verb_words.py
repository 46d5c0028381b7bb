"""What the words around a quotation say is to become of it.

The check of applied instructions reads these, and none of the phrases by which they were parsed.
"""

from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("verbs")

# Between a preposition and its quotation: "die Wörter"
_NOUN = r"(?:<EACH> )?(?:<ARTICLE> )?<ADJECTIVE>?(?:[\w-]+:? )?(?:<OF> )?$"

# Just before a quotation
BESIDE = _WORDS.compile(rf"(?<!<IN_PLACE_OF> )\b(?:<BESIDE> {_NOUN}|<BESIDE_NOUN> $)")
JOINS = _WORDS.compile("(?:<JOINS>|,) ")
NAMES_A_PLACE = _WORDS.compile(r"(?:<NAMES_A_PLACE>|\d[a-z]?\)?(?: [-–])?) $")
COMING = _WORDS.compile(rf"\b<COMING> (?:<A_MARK> \w+ <AND> )?{_NOUN}")
GOING = _WORDS.compile(rf"\b<GOING> {_NOUN}")

# The verb that comes next
VERB = _WORDS.compile(r"\b(?:(?P<inserted><INSERTED>)|(?P<deleted><DELETED>)|(?P<replaced><REPLACED>))\b")
REPLACED_BY = _WORDS.compile(r"\b<REPLACED_BY>\b")
IN_A_TITLE = _WORDS.compile("<IN_A_TITLE>")
