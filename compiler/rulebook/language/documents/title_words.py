"""The stock phrases in the titles of books and documents, and in the names of exchanges."""

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("titles")


# Titles
AMENDING_TITLE = _WORDS.compile(
    r"(?:<AMENDING_TITLE>|<AMENDING_ACT>(?: <NUMBER_SIGN>\.? ?(?P<number>\d{1,3}))?"
    "(?: <TO_THE_BOOK> )?)"
)
AMENDING_HEADING = _WORDS.compile("<AMENDING_HEADING>")
REPEALING_HEADING = _WORDS.compile("<REPEALING_HEADING>")
AMENDED_BY_THIS_ACT = _WORDS.compile("<AMENDED_BY_THIS_ACT>", match_case=True)
TITLE_RECAST = _WORDS.compile("<TITLE_RECAST>")
REISSUE = _WORDS.compile("<REISSUE>")
KIND_OF_BOOK = _WORDS.compile("<KIND_OF_BOOK>")
KIND_OF_MANUAL = _WORDS.compile("<KIND_OF_MANUAL>")
ANNOUNCEMENT = _WORDS.compile(r"\b<ANNOUNCEMENT>\b")
LEADING_ARTICLE = _WORDS.compile("^<LEADING_ARTICLE> ")
FIELD_NAME = _WORDS.compile("^<FIELD_NAME>: ")
OF_A_PROVISION = _WORDS.compile("<OF_A_PROVISION>")
PROVISION_OF = _WORDS.compile(
    '(?:<PROVISION_OF>|<OF_A_PROVISION>[^„“"]{0,160}? <OF_THE_BOOK>(?! <FURTHER_PROVISION>)) '
    "(?-i:(?=[A-ZÄÖÜ]))"
)
BOOK_DATED = _WORDS.compile("<BOOK_DATED> <THE>?")
EXCERPT_OF = _WORDS.compile("^<EXCERPT_OF> *")
# Eurex14e, FWB10. An index such as DAX40 has the same form, so it is no code after a word that leads to it.
DOCUMENT_CODE = lazy_regex(r"(?<![^ (|])\(?(?P<code>[A-Z][A-Za-z]{1,11}\d\d[a-z]?)\)?(?![^ |])")
PAGE = _WORDS.compile(r"\b<PAGE>:? ?\d+(?: ?(?:<PAGE_OF>|/) ?\d+)?")
YEAR = lazy_regex(r"(?<![\w/.-])\(?(?:19|20)\d\d(?:[/–-](?:20)?\d\d)?\)?(?![\w/.-])")
TITLE_ENDS = _WORDS.compile("<TITLE_ENDS>")
TITLE_GOES_ON = _WORDS.compile("^<TITLE_GOES_ON> ")
JOINS_WORDS = _WORDS.compile("(?:<JOINS_WORDS>|&)")
VENUE_IN_TITLE = _WORDS.compile(" (?i:<VENUE_IN_TITLE>) (?=[A-ZÄÖÜ])", match_case=True)

# What stands near a title, and is none
MASTHEAD = _WORDS.compile(r"(?:<MASTHEAD>|<EDITION> ?\d.*|.*(?:©|@|\b\d{5} [A-ZÄÖÜ]).*)")
FIELD = _WORDS.compile("^<FIELD>:")
SUBTITLE = _WORDS.compile(r"^\(?<SUBTITLE>\b")
FIRST_HEADING = _WORDS.compile("<FIRST_HEADING>")
MARKET_SEGMENT = _WORDS.compile("<MARKET_SEGMENT>")
LIST_OF_ATTACHMENTS = _WORDS.compile("<LIST_OF_ATTACHMENTS>:?")

# Whether a text whose title names no kind of book is one
OTHER_DOCUMENT = _WORDS.compile(r"\b<OTHER_DOCUMENT>\b")
NEWS = _WORDS.compile(r"\b<NEWS>\b")
OF_RULES = _WORDS.compile("<OF_RULES>")

# Issuer
ORGAN_OF = _WORDS.compile("<ORGAN_OF>")
NAME_ENDS = _WORDS.compile(r"[,:;(]|\.(?: |$)| <NAME_ENDS>\b")
VENUE = _WORDS.compile("<VENUE>")
NAMED_VENUE = _WORDS.compile(r"\b(?:<NAMED_VENUE>|(?:[A-ZÄÖÜ][\w&-]+ ){1,4}?<VENUE_NOUN>\b)", match_case=True)
NAMED_MARKET = _WORDS.compile(r"(?:[A-ZÄÖÜ][\w&-]+ ){1,3}?<NAMED_MARKET>\b", match_case=True)
ACTING_VENUE = _WORDS.compile(r"<ACTING_VENUE> <ARTICLE>?(?P<name>[A-Z]{3,6})\b", match_case=True)
VENUE_LINE = _WORDS.compile(r"<VENUE_LINE>(?: \([A-Z]\w+®?\))?")
