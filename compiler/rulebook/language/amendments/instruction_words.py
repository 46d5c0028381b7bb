"""The words with which amendments name a place and say what happens there, as verbose patterns."""

from rulebook.language.vocabulary import Vocabulary, escape_spaces
from rulebook.model.documents.instruction import TextUnit

_WORDS = Vocabulary("instructions")

# Places
UNITS = _WORDS.verbose_by_key("UNITS", symbols={TextUnit.SECTION: "§§?"})
PIECES = _WORDS.verbose_by_key("PIECES")
PARAPHRASES = _WORDS.verbose_by_key("PARAPHRASES")
ENTRY_FOR = _WORDS.verbose("ENTRY_FOR")
KNOWN_BY = _WORDS.verbose("KNOWN_BY")
BESIDE = _WORDS.verbose_by_key("BESIDE")
ORDINALS: dict[str, str] = _WORDS.meanings("ORDINALS")
INFLECTION = escape_spaces(_WORDS.expand(r"(?<=\w{3})<INFLECTION>$"))
ARTICLES = _WORDS.verbose("ARTICLES")
FORMER = _WORDS.verbose("FORMER")
NEW = _WORDS.verbose("NEW")
AND = _WORDS.verbose("AND")
UP_TO = _WORDS.verbose("UP_TO")
OF = _WORDS.verbose("OF")

# Words to be changed
MARKS = _WORDS.verbose_by_key("MARKS")
WORD_NOUNS = _WORDS.verbose("WORD_NOUNS")
CURRENCIES = "€|%|EUR|USD|CHF|GBP|" + _WORDS.verbose("CURRENCIES")
ACT_NOUNS = _WORDS.verbose("ACT_NOUNS")

# Commands
FINITE_VERBS = _WORDS.verbose("FINITE_VERBS")
PHRASES = _WORDS.verbose_by_key("PHRASES", symbols={"filler": ":", "and": ";", "comma": ",", "stop": r"\."})
ATTACHED = _WORDS.verbose("ATTACHED")
IN_THE_ANNEX = escape_spaces(_WORDS.expand("<IN_THE_ANNEX> "))
ANNEX = escape_spaces(_WORDS.expand(r"<ANNEX_NOUN> (?P<label>\d\d?|[IVX]+) <OF_THIS_ACT>"))
SHARED_VERB = _WORDS.verbose("SHARED_VERB")
AMENDED = escape_spaces(_WORDS.expand("<AMENDED>$"))
GAZETTE_NOTE = _WORDS.verbose("GAZETTE_NOTE")
COMMAND_VERBS = _WORDS.verbose("COMMAND_VERBS")
IMPERATIVES = _WORDS.verbose("IMPERATIVES")
CLOSING_SENTENCE = _WORDS.expand(r"<THIS_AMENDMENT>.{0,160}\b<TAKES_EFFECT>\b")
UNCHANGED = escape_spaces(_WORDS.expand(r"<THE_REST>\b.{0,80}\b<STAYS>"))
