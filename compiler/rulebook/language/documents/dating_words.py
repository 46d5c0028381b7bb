"""The stock phrases beside the dates of a document and of a circular."""

from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("dating")


# Dates; each phrase ends where its date begins.
DECIDES = _WORDS.compile("<DECIDES>")
DECIDED_ON = _WORDS.compile("<DECIDED_ON> <THE>?")
DECISION_DATED = _WORDS.compile("<DECISION_DATED> ")
ISSUED = _WORDS.compile("<ISSUED> ")
LAST_AMENDED = _WORDS.compile(r"<LAST_AMENDED> (?=\w+\.? ?\d|\d)")
HAS_BEEN_AMENDED = _WORDS.compile("<HAS_BEEN_AMENDED>")
OTHER_LAW_BEFORE = _WORDS.compile(r"(?:<OTHER_LAW_BEFORE>|§ ?\d)")
LAW = _WORDS.compile(r"\b<LAW>\b")
EARLIER_VERSION = _WORDS.compile("<EARLIER_VERSION>")
VERSION_COLUMN = _WORDS.compile(r"<VERSION_COLUMN>(?: <NUMBER_SIGN>\.?)?")
DATE_COLUMN = _WORDS.compile("<DATE_COLUMN>")
NOTE_ENDS = _WORDS.compile("<NOTE_ENDS>")
APPROVED = _WORDS.compile(r"\(?<APPROVED>\b")
WEEKDAY = _WORDS.compile("<WEEKDAY>,? <ARTICLE>?")
PUBLISHED = _WORDS.compile("<PUBLISHED>:? ")
REVISION_HISTORY = _WORDS.compile("<REVISION_HISTORY>:?")
AS_OF = _WORDS.compile(r"\b(?:<AS_OF>|^<EDITION><EDITION_OF>?) ?:? ?")
VALIDITY = _WORDS.compile(r"^<VALIDITY>\b")
CONSOLIDATED = _WORDS.compile("<CONSOLIDATED>")
WITH_EFFECT = _WORDS.compile("<WITH_EFFECT> ")
UNTIL = _WORDS.compile(r"\b<UNTIL>:? ")
FURTHER_NOTICE = _WORDS.compile("<FURTHER_NOTICE>")
DATED = _WORDS.compile("<DATED>:? ")

# Circulars
CIRCULAR = _WORDS.compile(r"<CIRCULAR> ?(?:<NUMBER_SIGN>\.?)?:? ?(?P<number>\d{1,4} ?/ ?\d\d(?:\d\d)?)\b")
ATTACHMENT = _WORDS.compile(r"\b<ATTACHMENT>\b(?: (?P<number>\d\d?)\b)?")
NUMBER_DATED = _WORDS.compile("(?:<NUMBER_DATED>|[,|–-]) ")
