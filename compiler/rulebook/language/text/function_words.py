"""Words that hold a sentence together, and do not say what its figure is."""

from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("function_words")

FUNCTION_WORDS = frozenset(_WORDS.words("FUNCTION_WORDS"))
CONJUNCTIONS = frozenset(_WORDS.words("CONJUNCTIONS"))
FILLERS = frozenset(_WORDS.words("FILLERS"))
PLURAL_ENDING = _WORDS.compile("<PLURAL_ENDING>$", match_case=True)
COMPOUND_HEADS = tuple(_WORDS.words("COMPOUND_HEADS"))
SYNONYMS: dict[str, str] = {
    usual: others.replace("|", " ") for usual, others in _WORDS.by_key("SYNONYMS").items()
}
