"""The words around a time of day. The patterns that are not compiled are verbose."""

from rulebook.language.vocabulary import Vocabulary, escape_spaces
from rulebook.model.parameters.figure_context import DayPart

_WORDS = Vocabulary("times", first="en")

# Parts of the day
AM, PM = DayPart(0, 12), DayPart(12, 24)
AFTERNOON, EVENING = DayPart(12, 19, True), DayPart(16, 24, True)
_HOURS = {"am": AM, "pm": PM, "evening": DayPart(13, 25), "night": DayPart(18, 30), "noon": DayPart(10, 16)}
_SESSION_HOURS = {"morning": DayPart(4, 12, True), "afternoon": AFTERNOON, "evening": EVENING}
_DAY_PARTS = {_HOURS[part]: own for part, own in _WORDS.by_key("DAY_PARTS").items()}
_SESSIONS = {_SESSION_HOURS[session]: own for session, own in _WORDS.by_key("SESSIONS").items()}
DAY_PARTS = {part: _WORDS.compile(own) for part, own in (_DAY_PARTS | _SESSIONS).items()}
DAY_PART = escape_spaces(_WORDS.caseless("|".join(("<LONGER_PART>", *_DAY_PARTS.values()))) + r"(?!\w)")
PART_IN_LABEL = _WORDS.compile(r"(?<![\w.])<PART_IN_LABEL>(?![\w-])")
PART_BEFORE = _WORDS.compile(r"\b(?P<part><PART_BEFORE>)[,:]? (?:<AFTER_PART> )?$")
OTHER_DAY = _WORDS.compile(r"<OTHER_DAY>|T ?[-+] ?\d")

# Times in words
HOURS_IN_WORDS: dict[str, int] = {
    word: hour for own in _WORDS.listed("HOURS") for hour, word in enumerate(own.split())
}
_AFTER_PREPOSITION = "|".join(rf"(?<=\b{word} )" for word in _WORDS.words("PREPOSITIONS"))
NAMED_TIME = escape_spaces(
    _WORDS.expand(
        r"(?:<NOON>|(?<!▯ <AT_MIDNIGHT> )<MIDNIGHT>(?! <MIDNIGHT_OF> ▯)"
        rf"|(?:{_AFTER_PREPOSITION}|(?<=[-–])|(?<=[-–] ))<TIME_AFTER_PREPOSITION>"
        r"|^<TIME_IN_CELL>)\b(?![ -](?i:<NAMED_AFTER_A_TIME>))"
    )
)
# After "UTC". In "8:00 UTC-10:00 UTC" the dash joins two times.
UTC_OFFSET = r"(?: [ ]?\+[ ]?\d\d?(?::[034][05])? | [-−](?:\d\d?|0\d:[03]0(?![ ]?[UG])) ) (?![:.]?\d)"

# Between two times
RANGE = escape_spaces(_WORDS.expand(" ?[-–—] ?| <TO> "))
LIST = escape_spaces(_WORDS.expand(",? <AND_OR> (?:<AT> )?|, | ?/ ?"))
# What joins two times: "1:00 (CT) to 6:00", "opens at 9:30 and closes at 4:00".
# "9:00 CET / 3:00 a.m." is no list.
LINK = _WORDS.compile(
    r"(?: <OF_THE_CLOCK>)?(?:(?: \(?[A-Z]{2,4}\)?)?"
    rf"(?:(?P<range>{RANGE}| <AT_THE_LATEST> )|(?P<verb>,? <AND_ENDS_AT> ))"
    rf"|(?<![A-Z][A-LN-Z])(?P<list>{LIST}))",
    match_case=True,
)

# Whether a number is a time
BETWEEN = _WORDS.compile("<BETWEEN>$")
OPENS_TIMES = _WORDS.compile(r"(?:<OPENS_TIMES>|^|\d, |[:(] ?)$")
AT_A_TIME = _WORDS.compile("<AT_A_TIME>$")
FROM_A_TIME = _WORDS.compile("<FROM_A_TIME>$")
BEFORE_A_LENGTH = _WORDS.compile("<BEFORE_A_LENGTH>$")
AFTER_A_LENGTH = _WORDS.compile("<AFTER_A_LENGTH>|['’]")
DEADLINE = _WORDS.compile(r"\b<DEADLINE>\b")
NO_TIME_AFTER = _WORDS.compile(r"(?:\b<RATIO>(?: <RATIO_OF>)? )$")
MONEY_BEFORE = _WORDS.compile(
    r"(?:[€$£]|\b(?:EUR|USD|GBP|CHF)) ?$", match_case=True
)  # "EUR 10 p.m." is per month
AFTER_AN_HOUR = _WORDS.compile(r"<AFTER_AN_HOUR>|$|[.,;)](?!\d)", match_case=True)
SIDE_OF_MIDNIGHT = _WORDS.compile(
    r"\b(?:(?P<start><BEFORE_START>)|(?P<end><BEFORE_END>)|(?P<close><CLOSES>))\b"
)
CLOCK_HEADING = _WORDS.compile(r"\b<CLOCK_HEADING>\b(?! \(?<IN_HOURS>)")
