"""The words with which amendments name a place and say what happens there, as verbose patterns."""

from rulebook.language.vocabulary import Vocabulary, escape_spaces
from rulebook.model.documents.instruction import TextUnit

_WORDS = Vocabulary("instructions")

# Places
UNITS = _WORDS.verbose_by_key("UNITS", symbols={TextUnit.SECTION: "§§?"})
PIECES = _WORDS.verbose_by_key("PIECES")
PARAPHRASES = _WORDS.verbose_by_key("PARAPHRASES")
ENTRY_FOR = _WORDS.alternatives("ENTRY_FOR")
KNOWN_BY = _WORDS.alternatives("KNOWN_BY")
BESIDE = _WORDS.verbose_by_key("BESIDE")
ORDINALS: dict[str, str] = _WORDS.meanings("ORDINALS")
INFLECTION = escape_spaces(_WORDS.expand(r"(?<=\w{3})<INFLECTION>$"))
ARTICLES = _WORDS.alternatives("ARTICLES")
FORMER = _WORDS.alternatives("FORMER")
NEW = _WORDS.alternatives("NEW")
AND = _WORDS.alternatives("AND")
UP_TO = _WORDS.alternatives("UP_TO")
OF = _WORDS.alternatives("OF")

# Words to be changed
MARKS = _WORDS.verbose_by_key("MARKS")
WORD_NOUNS = _WORDS.alternatives("WORD_NOUNS")
CURRENCIES = "€|%|EUR|USD|CHF|GBP|" + _WORDS.alternatives("CURRENCIES")
ACT_NOUNS = _WORDS.alternatives("ACT_NOUNS")

# Commands
FINITE_VERBS = _WORDS.alternatives("FINITE_VERBS")
PHRASES = _WORDS.verbose_by_key("PHRASES", symbols={"filler": ":", "and": ";", "comma": ",", "stop": r"\."})
ATTACHED = _WORDS.alternatives("ATTACHED")
IN_THE_ANNEX = escape_spaces(_WORDS.expand("<IN_THE_ANNEX> "))
ANNEX = escape_spaces(_WORDS.expand(r"<ANNEX_NOUN> (?P<label>\d\d?|[IVX]+) <OF_THIS_ACT>"))
SHARED_VERB = _WORDS.alternatives("SHARED_VERB")
AMENDED = escape_spaces(_WORDS.expand("<AMENDED>$"))
GAZETTE_NOTE = _WORDS.alternatives("GAZETTE_NOTE")
COMMAND_VERBS = _WORDS.alternatives("COMMAND_VERBS")
IMPERATIVES = _WORDS.alternatives("IMPERATIVES")
CLOSING_SENTENCE = _WORDS.expand(r"<THIS_AMENDMENT>.{0,160}\b<TAKES_EFFECT>\b")
UNCHANGED = escape_spaces(_WORDS.expand(r"<THE_REST>\b.{0,80}\b<STAYS>"))
