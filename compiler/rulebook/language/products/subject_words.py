"""The words that tell which products a clause, a heading or a table's row speaks of."""

from rulebook.language.products.product_words import ABBREVIATIONS
from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("subjects", first="en")

_ABBREVIATIONS = "EDSP TWAP OCO CLOB RFQ OTR MTF OTF UCITS MIFID2 IFRS BGB HGB EUREX XETRA FLEX EFPI EFPF"
NO_PRODUCTS = ABBREVIATIONS.union(_ABBREVIATIONS.split(), _WORDS.words("CAPITALS"))
EXCEPT = _WORDS.compile(r"\b<EXCEPT>(?!\w)")
EXCEPTION_END = _WORDS.compile(
    r"(?:<EXCEPTION_END>|[;:]|\.(?: |$)|,(?! <AND_OR>?<ARTICLE_IN_LIST>?(?-i:[A-Z])))"
)
EXCEPTED = _WORDS.compile(r"\)? <EXCEPTED>")
REFERENCE = _WORDS.compile(r"\b(?:<REFERENCE>|<DEVIATING_FROM>(?:(?: \w+){1,2} <FOR_OTHER>)?) <ARTICLE>?$")
# These end in a code that may as well be the underlying's. Futures' IDs start with F, and options' seldom do.
MAY_UNDERLIE = _WORDS.compile(
    r"\b<OPTION> <ON> [^().;]*<FUTURE>(?:[ -]\w+)? \((?:[\w -]+: )?F\w+$"
    r"|\b(?:<UNDERLYING>|(?:<OPTION>|<FUTURE>) <ON>)\b[^();]*\(?ISIN:? \w+$"
)
COUNTED = _WORDS.compile(r"\d [A-Z]\w+[ -]<COUNTED>\b")
FOR = _WORDS.compile(r"\b<FOR> <ARTICLE_AFTER_FOR>?$")
STANDS_ALONE = _WORDS.compile(r"(?:<STANDS_ALONE>|[,.:;)]|$| [\d(]| (?-i:[A-Z]{3}) ?\d)")
KIND = _WORDS.compile(r"[ -](?:<KIND>|<OPTION>)\b")
JOINS = _WORDS.compile(r"(?:<JOINS>|[;/&]|,(?!.*\w <NEW_PHRASE> $)|^\W*$)")
PRODUCT_NAME = _WORDS.compile(
    r"(?:\b<BEFORE_NAME> |^(?:<OPENS_WITH_NAME> )?+)(?:<DETERMINER> )?+"
    r"(?P<name>(?-i:[A-Z][\w®™]*[ -](?:[A-Z\d][\w®™]*[ -]){0,4})(?:<FUTURE>|<OPTION>)\b|<OPTION>(?= <ON> ))"
)
SAME_SUBJECT = _WORDS.compile(r"<SAME_SUBJECT>\b")
OTHER_PRODUCTS = _WORDS.compile(r"\b<OTHER_PRODUCTS> (?:[\w-]+[ -]){0,2}(?:<KINDS>|<CONTRACTS>)\b")
NEW_SUBJECT = _WORDS.compile(r"(?:<NEW_SUBJECT>|\b<KINDS>\b)")
NEW_CASE = _WORDS.compile(r"^\W*<OPENS_CASE>?<NEW_CASE>\b")
FOR_WHOM = _WORDS.compile(r"\b<FOR_WHOM>\b(?! <EACH>)")
ADDS = _WORDS.compile("<ADDS>")
RESPECTIVELY = _WORDS.compile(r"\b<RESPECTIVELY>")
# Where a sentence is cut between two figures, the surest first.
CUTS = tuple(
    map(
        _WORDS.compile,
        (";", r"\((?![^()]*\))|^[^()]*\)", ",? <CONTRAST> |, <CONJUNCTION> ", " <CONJUNCTION> ", ", "),
    )
)
ANNOUNCES = _WORDS.compile("<ANNOUNCES>")

# Tables
UNDERLYING_COLUMN = _WORDS.compile("<UNDERLYING_COLUMN>")
MARKET_COLUMN = _WORDS.compile("<MARKET>(?:[ -]?<IDENTIFIER>)?$")
PRODUCT_GROUP = _WORDS.compile("<PRODUCT_GROUP>")
DERIVATIVE = _WORDS.compile("<DERIVATIVE>")
COMPANY_GOES_ON = _WORDS.compile(r" \b(?-i:<LEGAL_FORM>)\b")
COMPANY = _WORDS.compile(r"(?:\b<SHARES> <OF>\b|\b<ON>$|\b(?-i:<LEGAL_FORM>)\b)")
PRODUCT_COLUMN = _WORDS.compile("<PRODUCT_COLUMN>")
ID_COLUMN = _WORDS.compile("<ID_COLUMN>")
