"""The words that tell which products a clause, a heading or a table's row speaks of."""

from rulebook.language.product_words import ABBREVIATIONS
from rulebook.language.vocabulary import phrase

_CAPITALS = """FEE FEES RULE RULES PART TERMS ANNEX TABLE TOTAL INDEX PRICE PRICES HOURS SCOPE NOTES OTHER
    TICK SIZE LIST CASH NONE NIL FREE SHALL MUST MAY ANY BUY SELL PUT CALL OPTION FUTURE EQUITY TEIL ANLAGE
    ANHANG PREISE SUMME EDSP TWAP OCO CLOB RFQ OTR MTF OTF UCITS MIFID2 IFRS BGB HGB PLC LLC LTD INC KGAA
    EUREX XETRA FLEX EFPI EFPF"""
NO_PRODUCTS = ABBREVIATIONS | frozenset(_CAPITALS.split())

_KINDS = r"""(?:products?|futures?|options?|securities|shares|stocks|bonds|instruments?|derivatives
    |\w*produkten?|optionen|wertpapieren?|aktien|anleihen|instrumenten?|derivaten?)""".replace("\n    ", "")
_CONTRACTS = r"(?:contracts|\w*kontrakten?)"

# The codes after these are what the figure does not hold for.
EXCEPT = phrase(
    r"except(?:ing)?|exception of|excl(?:\.|uding)|other than|apart from|save for|but not|without",
    r"not (?:\w+ ){0,2}(?:to|for|in)|außer|ausgenommen|Ausnahme|ohne|exkl(?:\.|usive)|nicht (?:für|bei|auf)",
    before=r"\b",
    after=r"(?!\w)",
)
EXCEPTION_END = phrase(
    r"[;:]|\.(?: |$)|,(?! (?:and |or |und |oder )?(?:the |de[mnrs] |die |das )?(?-i:[A-Z]))",
    r"\b(?:is|are|shall|has|have|pays?|ist|sind|beträgt|betragen|gilt|gelten)\b",
)
EXCEPTED = phrase(
    r"(?:(?:is|are|being) )?(?:exempt|excluded|excepted)|(?:(?:ist|sind) )?(?:hiervon )?ausgenommen",
    before=r"\)? ",
)
# The code after these is another product's, which is only compared or underlies this one.
REFERENCE = phrase(
    r"(?:options?|futures?|contracts?) on|(?:option(?:en)?|futures?|\w*kontrakte?) auf",
    r"unlike|(?<!such )(?<!well )as (?:for|with)|same as|than(?: for)?|wie (?:bei|für)|als (?:bei|für)",
    r"(?:in contrast|compared|contrary) (?:to|with)|(?:Gegensatz|Unterschied|Vergleich) zu[mr]?|anders als",
    r"(?:abweichend vo[mn]|(?:deviation|deviating|derogation) from)(?:(?: \w+){1,2} (?:für|for))?",
    r"underlying(?: ISIN)?:?|Basiswert:?|(?:of|times) that of",
    before=r"\b",
    after=r" (?:the |de[mnr] |die |das )?$",
)
# These end in a code that may as well be the underlying's. Futures' IDs start with F, and options' seldom do.
MAY_UNDERLIE = phrase(
    r"\boption(?:s|en)? (?:on|auf) [^().;]*futures?(?:[ -]\w+)? \((?:[\w -]+: )?F\w+$",
    r"\b(?:underlying|Basiswert|(?:option(?:s|en)?|futures?) (?:on|auf))\b[^();]*\(?ISIN:? \w+$",
)
COUNTED = phrase(r"\d [A-Z]\w+[ -](?:contracts|kontrakten?)\b")  # "5 FDXM contracts"
# A code is surely a product's in "for FVS the limit" and "FVS futures", and not in "for LIS trades".
FOR = phrase(r"\b(?:for|für|bei|beim) (?:the |de[mn] |die |das )?$")
STANDS_ALONE = phrase(
    r"[,.:;)]|$| [\d(]| (?-i:[A-Z]{3}) ?\d",
    r" (?:the|an?|it|is|are|shall|and|or|in|at)\b",
    r" (?:de[rn]|die|das|eine?|ist|sind|gilt|gelten|betr[äa]g\w+|und|oder)\b",
)
KIND = phrase(r"[ -](?:futures?|option(?:s|en)?|contracts?|kontrakt\w*)\b")
JOINS = phrase(
    r"[;/&]|,(?!.*\w (?:for|für|of) $)|^\W*$",
    r"\b(?:and|or|as well as|incl\w*|und|oder|sowie|bzw|einschließlich|inkl\w*)\b",
)
# "For Mini-DAX Futures" and "Options on FDAX", with no code of their own
PRODUCT_NAME = phrase(
    r"(?:\b(?:for|für|beim?) |^(?:(?:in|im|on|with) )?+)"
    r"(?:(?:the|an?|each|all|de[mnr]|die|das|alle|eine?) )?+"
    r"(?P<name>(?-i:[A-Z][\w®™]*[ -](?:[A-Z\d][\w®™]*[ -]){0,4})(?:futures?|option(?:s|en)?)\b"
    r"|option(?:s|en)?(?= (?:on|auf) ))"
)
GOES_ON = phrase(r"(?:it|this|that|these|they|dies(?:e[rs]?)?|er|sie|das entspricht)\b")
OTHER_PRODUCTS = phrase(
    rf"\b(?:other|remaining|(?:andere|übrige|sonstige|weitere)[mnrs]?) (?:[\w-]+[ -]){{0,2}}"
    rf"(?:{_KINDS}|{_CONTRACTS})\b"
)
# A later clause with these has a subject of its own, though it gives no code.
NEW_SUBJECT = phrase(
    rf"\b{_KINDS}\b|\b(?:that|those) (?:of|for)\b|\b(?:otherwise|else|sonst|ansonsten|andernfalls)\b",
    r"\bim Übrigen\b|\ball others\b|\bmi(?:ni|[ck]ro)\b",
)
# "..., and for spreads EUR 2" may be about the same product or another.
NEW_CASE = phrase(r"^\W*(?:and |und |but |while )?(?:for|für|bei)\b")
FOR_WHOM = phrase(r"\b(?:for|in|on|für|bei)\b(?! (?:each|every|jede))")
# "EUR 1, but at most EUR 50, for FDAX": the second figure only adds to the first.
ADDS = phrase(
    r"\b(?:at (?:least|most)|minimum|maximum|up to|equal|equivalent|correspond|represent|plus|i\.e\.)",
    r"\b(?:mindestens|höchstens|maximal|entspr[ie]ch|zuzüglich|d\. ?h\.)",
)
RESPECTIVELY = phrase(r"\b(?:respectively|resp\.|bzw\.|beziehungsweise)")
# Where a sentence is cut between two figures, the surest first.
CUTS = (
    phrase(";"),
    phrase(r"\((?![^()]*\))|^[^()]*\)"),
    phrase(r",? (?:but|while|whereas|aber|während|jedoch) |, (?:and|or|und|oder|sowie) "),
    phrase(r" (?:and|or|und|oder|sowie) "),
    phrase(r", "),
)
ANNOUNCES = phrase(r"follow|table|below|folg|Tabelle|nachstehend")

UNDERLYING_COLUMN = phrase(r"underlying|basiswert|referen[cz]|related|parent|benchmark|deliver|liefer")
MARKET_COLUMN = phrase(r"(?:market|markt)(?:[ -]?(?:ID|code|kennung))?$")
PRODUCT_GROUP = phrase(r"group|gruppe")
DERIVATIVE = phrase(r"future|option")
_LEGAL_FORM = r"\b(?-i:AG|SE|plc|N\.?V|S\.?A|Ltd|Inc)\b"
COMPANY_GOES_ON = phrase(rf" {_LEGAL_FORM}")
# The plain "ISIN" of a derivative with these may be its share's.
COMPANY = phrase(r"\b(?:shares|stocks|aktien) (?:of|der|von)\b|\b(?:on|auf)$", _LEGAL_FORM)
PRODUCT_COLUMN = phrase(
    r"produ[ck]t|kontrakt|contract|instrument|securit|wertpapier|future|option|appli(?:es|cable)|gilt für"
)
ID_COLUMN = phrase(r"\b(?:ISINs?|IDs?|codes?|symbols?|tickers?|mnemonics?|WKN)\b|kürzel|produktcode")
