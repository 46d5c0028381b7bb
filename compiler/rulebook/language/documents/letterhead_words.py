"""The words by which a letter shows what it is, who sends it, and what it is about."""

from rulebook.language.dates.whole_dates import MONTH
from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("letterheads", parts={"MONTH": MONTH})

# The letterhead
ANY_KIND = _WORDS.any_of("ANY_KIND")
_NUMBER = (
    r"(?P<number>\d{1,4} ?/ ?\d{2,4}|\d{4} - \d{1,4}|(?-i:[A-Z]{1,8}[-/_]?){0,4}\d+[A-Z]?"
    r"(?:[-/_][A-Z]*\d+[A-Z]?)*)(?![\w/]|[.:]\d|\.? <MONTH>\.? \d)"
)
KIND = _WORDS.compile(r"\b<ANY_KIND><TO_MEMBERS>?\b")
NUMBERED = _WORDS.compile(
    r"\b<ANY_KIND><PLURAL_ENDING>?<TO_MEMBERS>?:? ?(?P<sign><NUMBER_SIGN>)?:? ?" + _NUMBER
)
NUMBERED_COVER = _WORDS.compile(
    r"<NUMBERED_COVER>:? ?(?:<NUMBER_SIGN>:? ?|(?=\S*\d ?[-/]))(?!\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d)" + _NUMBER
)
FURTHER_NUMBER = _WORDS.compile(r"(?:<FURTHER_NUMBER>|, )(?P<number>\d{1,4} ?/ ?\d{2,4})\b")
NUMBER_FIELD = _WORDS.compile(
    r"(?:^<OUR>?(?:<REFERENCE>|<NUMBER_SIGN>)|^(?=\d{3}/\d\d(?:\d\d)? )):? ?" + _NUMBER
)
CITING = _WORDS.compile(r"\b<CITING>\b:?(?: [\w-]+){0,3}[ -]$")
ATTACHMENT = _WORDS.compile(r"\b<ATTACHMENT>\b")
SUBJECT = _WORDS.compile(r"^<SUBJECT> ?[:\t]+ ?")
SENDER = _WORDS.compile("^<SENDER>: ")
FIELD = _WORDS.compile(r"^<FIELD> ?[:\t]")
ISSUED = _WORDS.compile(r"(?:^|[|,;–-] |(?<=\d) )<ISSUED>:? ?$")
BESIDE_NUMBER = _WORDS.compile(r"^\s*(?:<BESIDE_NUMBER>|[,|–-]|)\s*$")
OWN_SECTION = _WORDS.compile(r"^(?:(?:\d|[A-Z]|[IV]+)[.)]? ?)?<OWN_SECTION>:?$")
PERSONAL = _WORDS.compile("<PERSONAL>")
NO_NOTICE = _WORDS.compile("<NO_NOTICE>")
SORT = _WORDS.compile("<SORT>")
NO_TITLE_BESIDE = _WORDS.compile("(?:<NO_TITLE_BESIDE>|)")

# The sender
EXCHANGE = _WORDS.compile("<EXCHANGE>")
COMPANY = _WORDS.compile(" <COMPANY>$")
TO_CLIENTS = _WORDS.compile("<TO_CLIENTS>")
NO_EXCHANGE = _WORDS.compile("<NO_EXCHANGE>")
NO_NAME = _WORDS.compile(r"(?<![\w-])<NO_NAME><PLURAL_ENDING>?(?![\w-])")
AS_VENUE = _WORDS.expand("(?i:<AS_VENUE>) ")
ANNOUNCES = _WORDS.compile(r" <ANNOUNCES>\b")

# What it is about
TRADING = _WORDS.compile(
    "|".join(f"(?P<{subject}>{own})" for subject, own in _WORDS.by_key("TRADING").items())
)
OCCASION = _WORDS.compile(r"(?:<OCCASION>|<HOURS>\b.{0,60} <ON> (?:\w+,? )?(?:\d|<MONTH>))")
PRICES = _WORDS.compile("<PRICES>")
