"""The stock phrases of a notice: beside its dates, and on what it does to earlier letters and to books."""

from rulebook.language.documents import cover_words
from rulebook.language.documents.letterhead_words import ANY_KIND
from rulebook.language.vocabulary import Vocabulary

_PARTS = {
    "TO_THE_BOOK": r"(?:(?:§§?|<PART>) [^;]{1,40}? <PART_OF> )?(?:(?!<OTHER_PHRASE>)[\w®-]+ ){0,4}?<BOOK>",
    "ANY_KIND": ANY_KIND,
    # A notice says these as a cover letter does, and in further ways.
    "COVER_PRODUCTION": cover_words.PRODUCTION.pattern,
    "COVER_POSTPONES": cover_words.POSTPONES.pattern,
    "COVER_EARLY": cover_words.EARLY.pattern,
    "COVER_CORRECTS": cover_words.CORRECTS.pattern,
}
_WORDS = Vocabulary("notices", parts=_PARTS)

# Dates; each phrase ends where its date begins.
WEEKDAYS = tuple(_WORDS.by_key("WEEKDAYS").values())
WEEKDAY = _WORDS.compile(rf"\b(?:{'|'.join(WEEKDAYS)})\.?,?[ \t]<ARTICLE_AFTER_WEEKDAY>?$")
FILLER = _WORDS.compile(r"\b<FILLER>,? $")
RANGE = _WORDS.compile("^,? ?(?:<RANGE>|[-–])<AND_INCLUDING>? ?$")
LIST = _WORDS.compile("^,? ?(?:<LIST>|&|/|)(?: <ON>)? ?$")
BETWEEN = _WORDS.compile(r"\b<BETWEEN> $")
STARTS = _WORDS.compile(r"<STARTS><IS>?[:\t]? ?$")
STARTS_AFTER_DATE = _WORDS.compile(r"^(?: [^\s,;]+){0,8} <STARTS_AFTER_DATE>\b")
ENDS = _WORDS.compile(r"<ENDS><IS>?[:\t]? ?$")
DEADLINE = _WORDS.compile(r"<DEADLINE>[:\t]? ?$")
PRODUCTION = _WORDS.compile("(?:<PRODUCTION>|<COVER_PRODUCTION>)")
TIME_OF_DAY = _WORDS.compile(r"(?:<TIME_OF_DAY>|\b\d\d?:\d\d\b)")
CALENDAR_OF_YEAR = _WORDS.compile(r"<CALENDAR_OF_YEAR>(?: <OF_YEAR>)* (?P<year>20\d\d)\b")
DATED = _WORDS.compile(
    r"(?:<DATED>|(?:<DATED_DOCUMENT>|<ANY_KIND>)<PLURAL_ENDING>?\b(?: (?:<NUMBER_SIGN> )?[\d/-]+)? "
    "<OF_DATE>) $"
)
INSTEAD_OF = _WORDS.compile(r"\b<INSTEAD_OF>(?:[ :\t,]+(?:<BEFORE_OLD_DAY>|<PLANNED>\w*))*[ :\t,]+$")
PLANNED = _WORDS.compile("".join(f"(?<!{own} )" for own in _WORDS.listed("AS_PLANNED")) + r"\b<PLANNED>")
WAS_THE_DAY = _WORDS.compile(r"\b<WAS_THE_DAY>")
NEW_DAY = _WORDS.compile(r"\b<NEW_DAY>[:\t]? ?$")
NOT_ON = _WORDS.compile("<NOT_ON> $")
UNCHANGED = _WORDS.compile("<UNCHANGED>")
CLAUSE_END = _WORDS.compile("(?:<CLAUSE_END>|;)")

# What it does to an earlier letter
POSTPONES = _WORDS.compile("(?:<POSTPONES>|<COVER_POSTPONES>)(?!<DELAYED_DATA>)")
EXTENDS = _WORDS.compile("(?:<EXTENDS>|^(?!.*<TRADING>).*<COVER_EARLY>)")
CALLS_OFF = _WORDS.compile("<CALLS_OFF>")
CANCELS = _WORDS.compile("(?:<CANCELS>|<CALLS_OFF>)")
CORRECTS = _WORDS.compile("(?:<CORRECTS>|<COVER_CORRECTS>)")
REPLACES = _WORDS.compile(r"<REPLACES>(?: (?!<ANNOUNCED_IN>)[\w-]+){0,4}[ -]$")
IS_REPLACED = _WORDS.compile(r"^(?: <OF_DATE> [\w. ]{6,20}\d)?(?: \([^()]*\))? <IS_REPLACED>")
CONFIRMS = _WORDS.compile(r"<CONFIRMS>(?: [\w-]+){0,3}[ -]$")
EARLIER_LETTER = _WORDS.compile("(?:<EARLIER_LETTER>|<ANY_KIND>)<PLURAL_ENDING>? <OF_DATE> $")

# What it does to a book
OF_RULES = _WORDS.compile("<OF_RULES>")
BOOK = _WORDS.compile("<BOOK>")
AMENDS_BOOK = _WORDS.compile(r"\b<AMENDMENT_NOUN> <AMENDMENT_OF> <TO_THE_BOOK>|<AMENDS_BOOK>")
AMENDING_ACT = _WORDS.compile("<AMENDING_ACT>")
LEGAL_BASIS = _WORDS.compile(r"\b<LEGAL_BASIS> (?:(?!<AMENDMENT_NOUN>)[^;]){0,70}?<BOOK>")
MOVES_FIGURE = _WORDS.compile(r"\b<MOVES_FIGURE>\b")
CHANGES_FIGURE = _WORDS.compile(r"(?:<CHANGES_FIGURE>|\b<MOVES_FIGURE>\b|\b<AMENDED>\b)")
SETS_FIGURE = _WORDS.compile(r"(?:<SETS_FIGURE>|\b<MOVES_FIGURE>\b)")
STATES_FIGURE = _WORDS.compile("<STATES_FIGURE>")
FEE = _WORDS.compile(r"\b<FEE>\b")
BARE_FEE = _WORDS.compile("<BARE_FEE>")
CHARGES = _WORDS.compile(r"(?:<CHARGES>|\b<FEE>\b)")
NAME_OF_FIGURE = _WORDS.compile(r"\b(?:(?P<kind>[a-z-]+) )??(?:<NAME_OF_FIGURE>|\b<FEE>\b)\b")
FROM_A_DAY = _WORDS.compile(r"\b<FROM_A_DAY>\b")
AMENDMENT = _WORDS.compile("<AMENDMENT>")
AND_MORE = _WORDS.compile("<AND_MORE>")
THE_AMENDMENT = _WORDS.compile("<THE_AMENDMENT>")
NO_CHANGE = _WORDS.compile("<NO_CHANGE>")

# Names and titles
QUALIFIER = _WORDS.compile(" <QUALIFIER>(?: <ARTICLE>)? ")
BARE_KINDS = " ".join(_WORDS.words("BARE_KINDS"))
ANY_TITLE = " ".join(_WORDS.words("ANY_TITLE"))
