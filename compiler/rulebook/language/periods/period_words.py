"""The words with which rule text says from and until when a figure holds."""

from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("periods")


# What stands right before a date
_BEFORE_A_DAY = r":?(?: <ARTICLE_OF_DAY>)?(?: \w+<WEEKDAY_ENDING>,?(?: <ARTICLE_AFTER_WEEKDAY>)?)? $"
FROM = _WORDS.compile(r"\b<FROM><START_OF>?" + _BEFORE_A_DAY)
OPENS_RANGE = _WORDS.compile(r"\b<OPENS_RANGE>" + _BEFORE_A_DAY)
UNTIL = _WORDS.compile(r"\b<UNTIL><END_OF>?" + _BEFORE_A_DAY)
JOINS_RANGE = _WORDS.compile(
    ",? ?(?:[-–—]|(?:<AND> )?<TO_LAST_DAY>|<AND>)<INCLUDING>*<END_OF>?<ARTICLE_OF_LAST_DAY>? ?"
)
ONWARDS = _WORDS.compile(r" <ONWARDS>\b")
BEFORE = _WORDS.compile(r"\b<BEFORE>" + _BEFORE_A_DAY)
AFTER = _WORDS.compile(r"\b<AFTER>" + _BEFORE_A_DAY)
DURING = _WORDS.compile(r"\b<DURING><THE_CALENDAR> $")
REST_OF = _WORDS.compile(r"\b<REST_OF> $")
FIRST_TIME = _WORDS.compile(r"\b<FIRST_TIME>(?: <ON_OR_IN>)*" + _BEFORE_A_DAY)
LAST_TIME = _WORDS.compile(r"\b<LAST_TIME>(?: <ON_OR_IN>)*" + _BEFORE_A_DAY)
AT_THE_END = _WORDS.compile(r"\b<AT_THE_END>" + _BEFORE_A_DAY)
ON = _WORDS.compile(r"\b<ON>" + _BEFORE_A_DAY)

# What follows a date, and the names of periods
INCLUSIVE = _WORDS.compile(r",? \(?<INCLUSIVE>\b\)?")
EVERY_YEAR = _WORDS.compile(" <EVERY_YEAR>")
AFTER_A_YEAR = _WORDS.compile(r"(?:<AFTER_A_YEAR>|[,.;:)](?!\d)|$| (?:[A-Z]{3} |[$€£] ?)?\d)")
QUARTERS = tuple(_WORDS.by_key("QUARTERS").values())
QUARTER = _WORDS.alternatives("QUARTER")
HALF = _WORDS.alternatives("HALF")
YEAR = _WORDS.alternatives("YEAR")
BUSINESS_YEAR = _WORDS.alternatives("BUSINESS_YEAR")
MONTH_JOINS = _WORDS.alternatives("MONTH_JOINS")

# Verbs
HOLDS = _WORDS.compile(r"\b<HOLDS>\b")
ENDS = _WORDS.compile(r"\b<ENDS>\b")
ENDS_BEFORE = _WORDS.compile(r"\b<ENDS>(?: \w+){0,2} $")
SCHEME_ENDS = _WORDS.compile(r"\b<SCHEME>(?: (?!<DATED_BY> \d)[\w.]+){0,6}? (?:<SCHEME_ENDS>|<ENDS>)\b")
ENDS_AFTER = _WORDS.compile(" <ENDS_AFTER>")
STARTS = _WORDS.compile(r"\b<STARTS>\b")
CHANGES = _WORDS.compile(r"\b<CHANGES>\b")
WAIVED = _WORDS.compile(r"\b(?:<WAIVED>|<NO> (?P<noun><DISPENSABLE>))\b")
STATES = _WORDS.compile(r"\b(?:<STATES>|<HOLDS>)\b")
BECOMES = _WORDS.compile(r"\b<BECOMES>\b")
GIVES = _WORDS.compile(r"\b(?:<GIVES>|<STATES>|<HOLDS>|<CHANGES>)\b")
VERB = _WORDS.compile(r"\b(?:<VERB>|<STATES>|<AUXILIARIES>)\b")
DUTY = _WORDS.compile(r"\b<DUTY>\b")
NEGATION = _WORDS.compile(r"\b<NEGATION>\b")

# What a figure can be
PRICE = _WORDS.compile(r"\b<PRICE>\b")
FEE = _WORDS.compile(r"\b<FEE>\b")
ENDS_WITH_A_THING = _WORDS.compile(
    "".join(f"(?<!{word} )" for word in _WORDS.alternatives("PER").split("|")) + r"\b<THINGS> \(?$"
)
MEASURES_A_THING = _WORDS.compile(r"\b(?:<MEASURES_A_THING>|<THINGS> <OF>)\b(?: [\w-]+){0,4} #")
PICKS_OUT = _WORDS.compile(r"\b(?:<PICKS_OUT>|\w+<PARTICIPLE_ENDING>) $")
# What may follow a figure and still belong to it: "per order plus VAT for members".
_TAIL = (
    r"(?: (?:<PER>|<PER_EACH>) (?:[\w-]+ )??(?!\w+<PARTICIPLE_ENDING>\b)[\w-]+|/\w+| <PLUS> <TAX>\.?"
    r"|<AFTER_A_PRICE>)*(?: <FOR>(?: (?!<THINGS>\b)[\w§-]+){1,3})?"
)
_SUBJECT = rf"(?: (?:<ARTICLE>(?: [\w-]+){{1,3}}?|<SUBJECT_PRONOUN>){_TAIL})?"
# Each of these three ends where a period begins.
OPENS_CLAUSE = _WORDS.compile("(?: ?(?:<ADVERB>|@))* ?(?:<HOLDS>(?: <ADVERB>)* ?)?")
AFTER_A_FIGURE = _WORDS.compile(rf"#\W?(?: <COUNTED>)?{_TAIL}(?: <ADVERB>)* ?$")
AFTER_A_VERB = _WORDS.compile(
    r"\b(?:(?:<STATES>|<HOLDS>|<ENDS>|<CHANGES>|<WAIVED>|<AUXILIARIES>)<REFLEXIVE>?"
    rf"|<PRICE>{_TAIL})(?: <ADVERB>)* ?$|\b<VERB_BEFORE_SUBJECT>{_SUBJECT}(?: <ADVERB>)* ?$"
)
IS_PAID = _WORDS.compile(r"\b<IS_PAID>$")
# "The fee of EUR 5", where the fee and not something that it is for is the sentence's subject
NAMES_ITS_FIGURE = _WORDS.compile(
    r"(?:^|[,@] |\b<BEFORE_SUBJECT> )(?:<ARTICLE> )?(?:[\w-]+ ){0,2}<PRICE>"
    + _TAIL
    + r" (?:<OF_AMOUNT>|\()?$"
)
SUBORDINATE = _WORDS.compile(r"\b<SUBORDINATE>\b")
PARTICIPLE = _WORDS.compile("<PARTICIPLE>", match_case=True)
CLAUSE_BREAK = _WORDS.compile(r"(?:<CLAUSE_BREAK>|[,;(\n]| [/|] )")
CONJUNCTION = _WORDS.compile(r"\b<CONJUNCTION>\b")

# Periods that are told by another
THEREAFTER = _WORDS.compile(r"\b<THEREAFTER>\b")
UNTIL_THEN = _WORDS.compile(r"\b<UNTIL_THEN>\b")
REPLACED = _WORDS.compile(r"\b<REPLACED>:?(?: <BEFORE_REPLACED>)?(?: \w+ <OF>)? $")
CHANGED_TO = _WORDS.compile(r"\b(?:<CHANGED_TO>|(?P<by><BY>)) $")
DEROGATES = _WORDS.compile(r"\b<DEROGATES>\b")
ADDS = _WORDS.compile(r"\b<ADDS>\b")
STOCK_WORD = _WORDS.compile("<STOCK_WORD>|<HOLDS>|<CHANGES>|<AUXILIARIES>|<ADVERB>")

# What a sentence with no figure can end
THIS_BOOK = _WORDS.compile(r"<THIS> (?:[\w-]+ ){0,2}<THIS_BOOK>")
THIS_SECTION = _WORDS.compile("<THIS> (?:<THIS_SECTION>|§)")
THIS_PROVISION = _WORDS.compile("(?:<THIS>|<THE_RULE>) (?:<THIS_PROVISION>|(?P<vague><VAGUE_PROVISION>))")
IDLE_WORD = _WORDS.compile("<IDLE_WORD>|<ADVERB>")
STATES_BEFORE = _WORDS.compile(
    r"(?:<PRICE>(?: <AUXILIARY_AFTER_PRICE>)?(?: (?:<HOLDS>|<STATES>))?|\b<STATING_VERB>)(?: <ADVERB>)* $"
)
PROVISIONS_OF = _WORDS.compile("^<PROVISIONS_OF> ")
PRONOUN = _WORDS.compile("<PRONOUN>")
POINTS_BACK = _WORDS.compile(r"\b<THIS>\b")
CHANGES_TO = _WORDS.compile(r"\b<CHANGES_TO> (?:<CITATION>|§|\d)")

# Tables
CURRENT = _WORDS.compile(r"\b<CURRENT>\b")
PER_SOMETHING = _WORDS.compile(r"\b<PER> [\w-]+")
TABLE = _WORDS.compile("<TABLE>")
# A caption's date after one of these is the table's.
DATES_A_TITLE = _WORDS.compile(r"(?:\b(?:<HOLDS>(?: <ADVERB>)?|\b<FEE>\b) |\()$")
HAS_EFFECT = _WORDS.compile("<HAS_EFFECT>")
STATE_ON = _WORDS.compile("<STATE_ON>")
NO_TITLE = _WORDS.compile(r"(?:<NO_TITLE>|(?:\S+ ){8})")
EXCEPTION = _WORDS.compile("<EXCEPTION>")
FROM_HEADING = _WORDS.compile("<FROM_HEADING>:?")
UNTIL_HEADING = _WORDS.compile("<UNTIL_HEADING>:?")
PERIOD_HEADING = _WORDS.compile("<PERIOD_HEADING>:?")
OWN_DATES_HEADING = _WORDS.compile("<OWN_DATES_HEADING>")
