"""The words with which a cover letter gives each of its dates a role, and revises an earlier announcement."""

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("covers")

_BEFORE_A_DAY = r":?(?: <ARTICLE>)?(?: \w+<WEEKDAY_ENDING>,?(?: <ARTICLE_AFTER_WEEKDAY>)?)? $"
SEPARATOR = _WORDS.compile(r"(?:<SEPARATOR>|(?<!<DAY>)[,;](?![^()]*\)))")

# A start
START_FIELD = _WORDS.compile(
    r"\b<START_FIELD>(?: \([^()]{1,60}\))?(?: ?[:,]| <FIELD_VERB>?(?=<FIELD_ARTICLE>?(?:\w+\.? ?\d|\d))"
    "|$)"
)
CHANGES = _WORDS.compile("<CHANGES>")
STARTS_ON_DAY = _WORDS.compile(r"\b<STARTS_ON_DAY>,?" + _BEFORE_A_DAY)
TAKES_EFFECT = _WORDS.compile("<TAKES_EFFECT>")
NOT_UNTIL = _WORDS.compile("<NOT_UNTIL>" + _BEFORE_A_DAY)
# `@` stands for the date.
AFTER_THE_CLOSE = _WORDS.compile(r"<CLOSE> <ON> (?:\w+, (?:<ARTICLE_AFTER_CLOSE> )?)?@|@,? <CLOSE>")
WITH_EFFECT = _WORDS.compile("<WITH_EFFECT>" + _BEFORE_A_DAY)
# It opens a part of a cover letter: "B. Block trades".
SECTION_LABEL = lazy_regex(r"(?:[A-Z]|\d(?:\.\d)?|[IVX]+)[.)] ")
FIELD_ENDS = _WORDS.compile(r"(?:<FIELD_ENDS>|:) (?:\w+<WEEKDAY_ENDING>,? )?$")
STARTS_BEFORE = _WORDS.compile(r"\b<STARTS_BEFORE>" + _BEFORE_A_DAY)
RETROACTIVE = _WORDS.compile("<RETROACTIVE>")
_NOT_RECALLED = "".join(f"(?<!{word} )" for word in _WORDS.words("RECALLED"))
CONDITION = _WORDS.compile(rf"\b{_NOT_RECALLED}<CONDITION>\b")
PLANNED = _WORDS.compile(r"\b<PLANNED>\b")
NO_DAY_YET = _WORDS.compile("<NO_DAY_YET>")

# Other roles
SIMULATION = _WORDS.compile("<SIMULATION>")
IN_SIMULATION = _WORDS.compile("<IN_SIMULATION>")
PRODUCTION = _WORDS.compile("<PRODUCTION>")
APPOINTMENT = _WORDS.compile(r"\b<APPOINTMENT>\b")
CALLED_OFF = _WORDS.compile(r"\b<CALLED_OFF>" + _BEFORE_A_DAY)
OF_THE_PAST = _WORDS.compile(r"\b<OF_THE_PAST>\b")
OF_WHAT_APPLIES_NOW = _WORDS.compile(r"\b<OF_WHAT_APPLIES_NOW>\b")

# An end
UP_TO = _WORDS.compile(r"\b<UP_TO>\b")
BEYOND = _WORDS.compile("<BEYOND>" + _BEFORE_A_DAY)
END_OF = _WORDS.compile(r"\b<END_OF> $")
AT_LEAST_UNTIL = _WORDS.compile(r"<AT_LEAST_UNTIL>(?: \w+){1,4} $")
THE_OLD_RULE = _WORDS.compile(r"\b(?:<THE_OLD_RULE>|<FORMER>) \w")
REVERTS = _WORDS.compile(r"\b(?:<REVERTS>|<THE_CHANGE> .{0,60}<UNDONE>)\b")
ENDS = _WORDS.compile(r"\b<ENDS>\b")
LASTS = _WORDS.compile(r"\b<LASTS>\b")
GOES_OUT_OF_FORCE = _WORDS.compile("<GOES_OUT_OF_FORCE>")
FOR_A_WHILE = _WORDS.compile(
    r"\b<FOR_A_WHILE> (?P<count>\w+) <CALENDAR>?"
    r"(?:(?P<weeks><WEEK>)|(?P<months><MONTH>)|<YEAR>)<PLURAL_ENDING>\b"
)
ONE = _WORDS.compile("<ONE>")
IS_TEMPORARY = _WORDS.compile("<IS_TEMPORARY>")

# Revising an earlier announcement
ANNOUNCEMENT_OF = _WORDS.compile(
    r"(?<!<VERSION_OF>)\b<ANNOUNCEMENT_OF>(?: <OF_THE> (?:[A-ZÄÖÜ]\w+ ?){1,4})?,? <ISSUED_ON> "
)
NTH_ORDINANCE = _WORDS.compile(r"\b(?P<ordinal>[\w-]+\.?) <NTH_ORDINANCE>\b")
ORDINANCE_TO_A_BOOK = _WORDS.compile("<ORDINANCE_TO_A_BOOK>")
CITES_A_VERSION = _WORDS.compile(r"<CITES_A_VERSION>(?: \S+){0,5} $")
FURTHER_NUMBER = _WORDS.compile(
    r"(?:<FURTHER_NUMBER>|,) (?:<NUMBER_SIGN> )?(?P<number>\d{1,4} ?/ ?\d\d(?:\d\d)?)\b"
)
BRANCH = _WORDS.compile(r"\b<BRANCH>\b")
SERIES = _WORDS.compile("<SERIES>", match_case=True)
NUMBER_OF = _WORDS.compile(r"/\d{2,4},? <NUMBER_OF> ")
FOR_GOOD = _WORDS.compile("<FOR_GOOD>")
EARLY = _WORDS.compile("<EARLY>")
POSTPONES = _WORDS.compile("(?:<POSTPONES>|<POSTPONING>)")
EXTENDS = _WORDS.compile("(?:<EXTENDS>|<EXTENDING>|<EARLY>|<FOR_GOOD>)")
MOVES = _WORDS.compile("(?:<POSTPONING>|<EXTENDING>)")
MOVED_TO = _WORDS.compile(r"\b<MOVED_TO>" + _BEFORE_A_DAY)
ANNOUNCED_FOR = _WORDS.compile(r"\b<ANNOUNCED_FOR>" + _BEFORE_A_DAY)
REPLACES_ANNOUNCEMENT = _WORDS.compile("<REPLACES_ANNOUNCEMENT>")
CORRECTS = _WORDS.compile("<CORRECTS>")
WITHDRAWS = _WORDS.compile("<WITHDRAWS>")
DENIES = _WORDS.compile("<DENIES>")
ONLY_POSSIBLE = _WORDS.compile(r"\b<ONLY_POSSIBLE>\b")
IS_ITSELF_THE_SUBJECT = _WORDS.compile("<IS_ITSELF_THE_SUBJECT>")
POINTS_TO_IT = _WORDS.compile(r"\b<POINTS_TO_IT>\b")
POINTS_BACK = _WORDS.compile(r"\b<POINTS_BACK>\b")
JOINS_NUMBERS = _WORDS.compile(
    r"(?: <DATED> .{8,20}?)? ?(?:<JOINS_NUMBERS>|,) (?:<IN_CIRCULAR> )?(?-i:[A-ZÄÖÜ]\w+[ -]){0,3}"
)
CONFIRMS = _WORDS.compile("<CONFIRMS>")
QUALIFIES = _WORDS.compile(r"\b<QUALIFIES>\b")
DECIDES = _WORDS.compile("<DECIDES>")
NEEDS_NO_ACTION = _WORDS.compile("<NEEDS_NO_ACTION>")
NEGATION = _WORDS.compile(r"\b<NEGATION>\b")

# What a sentence speaks of
REFERS_BACK = _WORDS.compile(r"^<REFERS_BACK>\b")
CONTINUES_SUBJECT = _WORDS.compile(r"^<CONTINUES_SUBJECT>\b")
NAMES_THEM_AGAIN = _WORDS.compile(r"\b<NAMES_THEM_AGAIN>")
BARE_LEAD = _WORDS.compile("<BARE_LEAD>")
NO_SUBJECT = _WORDS.compile("<NO_SUBJECT>$")
ATTACHMENTS = _WORDS.compile(r"\b<ATTACHMENTS>\w* (?P<numbers>\d\d?(?:(?:<AND>|, )\d\d?)*)\b(?!\.\d)")
A_BOOK = _WORDS.compile("<A_BOOK>", match_case=True)
CHANGE_IN_A_COMPOUND = _WORDS.compile("<CHANGE_IN_A_COMPOUND>")
ORGAN_AND_ITS_BODY = _WORDS.compile(r"<ORGAN> <OF_ITS_BODY>(?: [A-ZÄÖÜ][\w-]*)+", match_case=True)
STOCK_WORDS = " ".join(_WORDS.words("STOCK_WORDS"))
