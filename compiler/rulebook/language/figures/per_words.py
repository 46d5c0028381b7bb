"""The words that say what a figure is counted per."""

from rulebook.language.text.function_words import FUNCTION_WORDS
from rulebook.language.vocabulary import Vocabulary, escape_spaces

_WORDS = Vocabulary("per", first="en")

PERIODS = _WORDS.by_key("PERIODS")
THINGS = _WORDS.by_key("THINGS")
RECURRING = _WORDS.verbose_by_key("RECURRING")
SUM = escape_spaces(_WORDS.expand(r"<SUM>\b"))
OPENER = _WORDS.alternatives("OPENER")
IDIOM = _WORDS.compile(r"<IDIOM>\b")
QUALIFIER = _WORDS.compile("<QUALIFIER>", match_case=True)
NO_NOUNS = FUNCTION_WORDS.difference(_WORDS.words("ALSO_NOUNS")).union(_WORDS.words("NO_NOUNS"))
NO_NOUN_ENDING = _WORDS.compile("<NO_NOUN_ENDING>$", match_case=True)
HEADS = frozenset(_WORDS.words("HEADS"))

# Between a figure and its "per"
# From a figure to its "per": " (plus VAT) is charged ".
TO_TRAILING = _WORDS.compile(
    r"(?P<aside>(?:,? (?:\([^()]{1,60}\)|\[[^][]{1,60}\]|<ASIDE>|<PLUS> <TAX>)){0,2})"
    r"(?P<verb><IS_CHARGED>)? ?\(?",
    match_case=True,
)
OF_A_BASE = _WORDS.compile(r" <OF_THE_BASE>(?: [\w-]+){1,5}? (?=<PER_YEAR>)", match_case=True)
# From a "per" to its figure: " for members is at least ", ", a fee of ".
TO_FIGURE = _WORDS.compile(
    r"(?: (?:<DUE> )?<FOR_WHOM>(?: (?!<BREAKS>\b)[\w®-]+){1,8}?(?:(?: <MODAL>)? <VERB>\b|:))?"
    r"\)?(?:,(?= <ARTICLE_AFTER_COMMA> ))?(?::? (?:<VERB>|<SUM>\b|<LINKING>)\b){0,8}:? ?"
)
NEXT_CASE = _WORDS.compile(r" <CASE>(?: [\w®-]+){1,5}?(?:,|,? <JOINS_CASES>) ", match_case=True)
SHARE_OF_A_FEE = _WORDS.compile(r" <SHARE_OF> (?:\w+ ){0,3}<SUM>\b")

# Labels and headings
ONE_OFF = _WORDS.compile("<ONE_OFF>")
NO_BASIS = _WORDS.compile("<NO_BASIS>|<ONE_OFF>")
LIMIT = _WORDS.compile("<LIMIT>")
CONDITION = _WORDS.compile("<CONDITION>|[<>≤≥]")
BASIS_HEADING = _WORDS.compile("<BASIS_HEADING>")
UNIT_HEADING = _WORDS.compile("<UNIT_HEADING>")
SEVERAL_KINDS = _WORDS.compile(r"<SEVERAL_KINDS>|<SUM>\b,? <AND> ")
EXPIRIES = _WORDS.compile("<EXPIRIES>")
