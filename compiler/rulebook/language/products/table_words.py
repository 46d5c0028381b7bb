"""What the headings and cells of tables say."""

from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("tables", first="en")


# Columns whose numbers are no figures
LABEL_HEADING = _WORDS.compile(r"<SERIAL>?(?:<LABEL_HEADING>|#)\.?")
TEXT_HEADING = _WORDS.compile(r"(?:\w+[ -])?(?:<TEXT_HEADING>|<CODE>)")
PROVISION_HEADING = _WORDS.compile("<PROVISION_HEADING>|§")
COUNT_HEADING = _WORDS.compile("<COUNT_HEADING>")
CODE_HEADING = _WORDS.compile(
    r"(?!<OTHER_CODE>\b)(?:\w+[ -])?<CODE><PLURAL_ENDING>?|<PRODUCT_CODE>|<FEE_ITEM>[ -]?<FEE_NUMBER>\.?"
)

# What the rows are about
THING_HEADING = _WORDS.compile(r"(?:\w+[ -])?<THING_HEADING>")
PRODUCT = _WORDS.compile("<PRODUCT>")
TRAITS_HEADING = _WORDS.compile("<TRAITS_HEADING>")
PRODUCT_HEADING = _WORDS.compile("<PRODUCT_HEADING>|<PRODUCT>")
NO_HEADING = _WORDS.compile("<NO_HEADING>|^[^A-ZÄÖÜ(%€$£]", match_case=True)

# What the figures are
MONEY = _WORDS.compile("<MONEY>")
FEE = _WORDS.compile("<FEE>")
OF_THE_PRODUCT = _WORDS.compile("<OF_THE_PRODUCT>")
QUANTITY = _WORDS.compile("<QUANTITY>|<MONEY>")
RATE = _WORDS.compile("<RATE>")
NUMBER_OF_THINGS = _WORDS.compile("<NUMBER_OF_THINGS>|<COUNT_HEADING>")
# A caption that gives a table's unit or scale at its end.
IN_MEASURE = _WORDS.compile(r"\b<IN> (?:[\w€$£%.,'’]+ ){0,2}[\w€$£%.,'’]+ ?[).:]{0,2}$")
AMOUNTS = _WORDS.compile(r"\W{0,3}<ALL_AMOUNTS>?<AMOUNTS>\b")

# Cells
NOT_APPLICABLE = _WORDS.compile("[-–—]{1,3}|<NOT_APPLICABLE>")
BLANK_CELL = _WORDS.compile(r"<BLANK_CELL>|[-–—]{1,3}|<NOT_APPLICABLE>|[-–—./\s]*")
DITTO = _WORDS.compile(r"<DITTO>|[\"„“”〃]|,,|''|[-–] ?[\"„“”] ?[-–]")
TOTAL_CELL = _WORDS.compile("<TOTAL_CELL>(?: <TOTAL_OF>)?:?")
FREE_CELL = _WORDS.compile("<FREE_CELL>")
ALL_OTHERS = _WORDS.compile(r"<ALL_OTHERS>|(?:<FOR> )?<EVERY> <OTHER>\b.*")
OTHERS = _WORDS.compile(r"<OTHERS> \w+")
ALL = _WORDS.compile("<ALL>")

# The headings of a band's two columns
_INCLUDED, _EXCLUDED = r".{0,40}(?<!<NOT> )\b<INCLUDED>\w*\.?", r".{0,40}\b<EXCLUDED>\w*\.?"
_LOWER = {">=": rf"≥|>=|\b<FROM>\b{_INCLUDED}", ">": rf">|\b<FROM>\b{_EXCLUDED}"}
_UPPER = {"<=": rf"≤|<=|\b<TO>\b{_INCLUDED}", "<": rf"<|\b<TO>\b{_EXCLUDED}"}
LOWER_BOUND = {sign: _WORDS.compile(own) for sign, own in _WORDS.by_key("LOWER_BOUND", _LOWER).items()}
UPPER_BOUND = {sign: _WORDS.compile(own) for sign, own in _WORDS.by_key("UPPER_BOUND", _UPPER).items()}
