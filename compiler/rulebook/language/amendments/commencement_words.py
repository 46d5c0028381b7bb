"""The words with which documents say when they take effect and when they end."""

from rulebook.language.vocabulary import Vocabulary, escape_spaces

_WORDS = Vocabulary("commencement")

STARTS = _WORDS.alternatives("STARTS")
WEAK_STARTS = _WORDS.alternatives("WEAK_STARTS")
ENDS = _WORDS.alternatives("ENDS")
DURATION = _WORDS.alternatives("DURATION")
PAST = _WORDS.alternatives("PAST")
PUBLICATION = _WORDS.alternatives("PUBLICATION")
COUNTS: dict[str, int] = _WORDS.meanings("COUNTS")
CONDITIONS = _WORDS.alternatives("CONDITIONS")
EXCEPT = _WORDS.alternatives("EXCEPT")
CROSS_REFERENCE = _WORDS.alternatives("CROSS_REFERENCE")
OTHERWISE_PROVIDED = _WORDS.alternatives("OTHERWISE_PROVIDED")
REST = _WORDS.alternatives("REST")
THIS_DOCUMENT = _WORDS.alternatives("THIS_DOCUMENT")
OLDER_ACT = _WORDS.alternatives("OLDER_ACT")
NAME_OF_A_LAW = escape_spaces(_WORDS.expand(r"(?:[A-ZÄÖÜ][\w-]+ ){0,3}<NAME_OF_A_LAW>"))
DATE_OF_A_LAW = _WORDS.alternatives("DATE_OF_A_LAW")
LAST_AMENDED_CLAUSE = escape_spaces(_WORDS.expand(" *, <LAST_AMENDED_CLAUSE>,?"))
OTHER_LAW = escape_spaces(
    _WORDS.expand(r"\(<EUROPEAN_UNION>\)|\d/<EUROPEAN_UNION>\b|(?-i:MiFI[DR]|EMIR|CSDR|MAR\b|DORA|MiCA)")
)
FILLERS = frozenset(_WORDS.words("FILLERS"))
DOCUMENT_NOUN = _WORDS.alternatives("DOCUMENT_NOUN")
