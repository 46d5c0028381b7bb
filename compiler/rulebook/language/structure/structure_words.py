"""The words that give a rulebook its structure. Case matters in most of them."""

from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("structure")

DIVISION_RANKS: dict[str, int] = {"": 1} | _WORDS.meanings("DIVISION_RANKS")  # "II. Handel" has no word
ARTICLE = _WORDS.any_of("ARTICLE")
APPENDIX = _WORDS.any_of("APPENDIX")
TABLE = _WORDS.any_of("TABLE")
RULE = _WORDS.any_of("RULE")
BELONGING_TO = _WORDS.any_of("BELONGING_TO")
APPENDIX_BELONGS = _WORDS.compile("<APPENDIX_BELONGS> ", match_case=True)
CONJUNCTION = _WORDS.any_of("CONJUNCTION")
RANGE = _WORDS.expand("(?:<RANGE>|[-–,])")
JOINS_LABELS = _WORDS.compile(r"<JOINS_LABELS> (?=\d|<THE> [A-Z])|<ELSEWHERE>", match_case=True)
CITATION_GOES_ON = _WORDS.compile(r"<CITATION_GOES_ON>\.? ?(?:\(?\d|[a-z]\b)", match_case=True)
SENTENCE_OPENER = _WORDS.compile("<SENTENCE_OPENER> ", match_case=True)
GOVERNS = _WORDS.compile(r" <GOVERNS>\b", match_case=True)
REPEALED = _WORDS.compile(r"[(\[–-]? ?<REPEALED>\.? ?[)\]–-]?[.,;]?")
PLACEHOLDER = _WORDS.compile(r"<PLACEHOLDER>\.?")
NO_CHANGE = _WORDS.any_of("NO_CHANGE")
UNCHANGED = _WORDS.compile(r"(?:[(\[]|[–—-] ?)?<NO_CHANGE>\.?(?:[)\]]| ?[–—-])?\.?")
# After a heading, they must be set off from it: "Fees (unchanged)", "Routing. No change."
UNCHANGED_AFTER_HEADING = _WORDS.compile(
    r"(?<= )(?:[(\[]<NO_CHANGE>\.?[)\]]|[–—-] <NO_CHANGE>(?: [–—-])?"
    r"|(?<!: )(?=(?-i:<NO_CHANGE_INITIAL>))<NO_CHANGE>)\.?$"
)
STARS = r"[*∗⁎＊](?: ?[*∗⁎＊]){2,8}"  # a longer row is an ornament
CONTENTS = _WORDS.compile("<CONTENTS>:?")
PREAMBLE = _WORDS.compile("<PREAMBLE>:?")
NOTES = _WORDS.compile("<NOTES>:?")
TABLE_REMARK = _WORDS.compile(r"<TABLE_REMARK>|<REMARK_SUBJECT>,? \(?<REMARK_GOES_ON>\b|\(")
UNIT_FOLLOWS = _WORDS.compile(r"(?:<UNIT_FOLLOWS>|EUR|USD|CHF|GBP|JPY|CES?T|MES?Z)\b", match_case=True)
SMALL_NUMBER = _WORDS.compile("<SMALL_NUMBER>")
