"""The words with which documents say when they take effect and when they end."""

from rulebook.language.vocabulary import Vocabulary, escape_spaces

_WORDS = Vocabulary("commencement")

STARTS = _WORDS.verbose("STARTS")
WEAK_STARTS = _WORDS.verbose("WEAK_STARTS")
ENDS = _WORDS.verbose("ENDS")
DURATION = _WORDS.verbose("DURATION")
PAST = _WORDS.verbose("PAST")
PUBLICATION = _WORDS.verbose("PUBLICATION")
COUNTS: dict[str, int] = _WORDS.meanings("COUNTS")
CONDITIONS = _WORDS.verbose("CONDITIONS")
EXCEPT = _WORDS.verbose("EXCEPT")
CROSS_REFERENCE = _WORDS.verbose("CROSS_REFERENCE")
OTHERWISE_PROVIDED = _WORDS.verbose("OTHERWISE_PROVIDED")
REST = _WORDS.verbose("REST")
THIS_DOCUMENT = _WORDS.verbose("THIS_DOCUMENT")
OLDER_ACT = _WORDS.verbose("OLDER_ACT")
NAME_OF_A_LAW = escape_spaces(_WORDS.expand(r"(?:[A-ZÄÖÜ][\w-]+ ){0,3}<NAME_OF_A_LAW>"))
DATE_OF_A_LAW = _WORDS.verbose("DATE_OF_A_LAW")
LAST_AMENDED_CLAUSE = escape_spaces(_WORDS.expand(" *, <LAST_AMENDED_CLAUSE>,?"))
OTHER_LAW = escape_spaces(
    _WORDS.expand(r"\(<EUROPEAN_UNION>\)|\d/<EUROPEAN_UNION>\b|(?-i:MiFI[DR]|EMIR|CSDR|MAR\b|DORA|MiCA)")
)
FILLERS = frozenset(_WORDS.words("FILLERS"))
DOCUMENT_NOUN = _WORDS.verbose("DOCUMENT_NOUN")
