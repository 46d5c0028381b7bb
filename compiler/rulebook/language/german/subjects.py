"""The words that tell which products a clause, a heading or a table's row speaks of."""

# Plain words in capitals that are no products.
CAPITALS = "TEIL ANLAGE ANHANG PREISE SUMME KGAA"
KINDS = r"\w*produkten?|optionen|wertpapieren?|aktien|anleihen|instrumenten?|derivaten?"  # kinds of product
CONTRACTS = r"\w*kontrakten?"
OPTION = "optionen"
FUTURE = ""
ON = "auf"  # between a derivative and its underlying
AND_OR = "und |oder "
# The codes after these are what the figure does not hold for.
EXCEPT = r"außer|ausgenommen|Ausnahme|ohne|exkl(?:\.|usive)|nicht (?:für|bei|auf)"
ARTICLE_IN_LIST = "de[mnrs] |die |das "  # before a further code of that exception
EXCEPTION_END = r"\b(?:ist|sind|beträgt|betragen|gilt|gelten)\b"  # a verb that ends it
EXCEPTED = "(?:(?:ist|sind) )?(?:hiervon )?ausgenommen"  # after the codes of an exception
ARTICLE = "de[mnr] |die |das "
FOR_OTHER = "für"
DEVIATING_FROM = "abweichend vo[mn]"
# The code after these is another product's, which is only compared or underlies this one.
REFERENCE = (
    r"(?:option(?:en)?|futures?|\w*kontrakte?) auf|wie (?:bei|für)|als (?:bei|für)",
    "(?:Gegensatz|Unterschied|Vergleich) zu[mr]?|anders als|Basiswert:?",
)
UNDERLYING = "Basiswert"
COUNTED = "kontrakten?"  # as in "5 FDXM-Kontrakte"
# A code is surely a product's in "für FVS gilt" and "FVS-Futures", and not in "für LIS-Geschäfte".
FOR = "für|bei|beim"
ARTICLE_AFTER_FOR = "de[mn] |die |das "
# After such a code, these show that it qualifies no noun.
STANDS_ALONE = r" (?:de[rn]|die|das|eine?|ist|sind|gilt|gelten|betr[äa]g\w+|und|oder)\b"
KIND = r"kontrakt\w*"  # after a code, these make it a product's
NEW_PHRASE = "für"  # a comma before this joins no codes
JOINS = r"\b(?:und|oder|sowie|bzw|einschließlich|inkl\w*)\b"  # between two codes of one list
BEFORE_NAME = "für|beim?"  # before a product's name that has no code: "für Mini-DAX-Futures"
OPENS_WITH_NAME = "im"  # likewise, at the start of a clause
DETERMINER = "de[mnr]|die|das|alle|eine?"
# A sentence that opens so is about the same products as the one before.
SAME_SUBJECT = "dies(?:e[rs]?)?|er|sie|das entspricht"
OTHER_PRODUCTS = "(?:andere|übrige|sonstige|weitere)[mnrs]?"  # before a kind of product
# A later clause with these has a subject of its own, though it gives no code.
NEW_SUBJECT = r"\b(?:sonst|ansonsten|andernfalls)\b|\bim Übrigen\b"
# "..., und für Spreads 2 EUR" may be about the same product or another.
OPENS_CASE = "und "
NEW_CASE = "für|bei"
EACH = "jede"
FOR_WHOM = "für|bei"  # it opens a phrase that narrows the figure
# "1 EUR, aber höchstens 50 EUR, für FDAX": the second figure only adds to the first.
ADDS = r"\b(?:mindestens|höchstens|maximal|entspr[ie]ch|zuzüglich|d\. ?h\.)"
RESPECTIVELY = r"bzw\.|beziehungsweise"
CONTRAST = "aber|während|jedoch"  # between the clauses of two figures
CONJUNCTION = "und|oder|sowie"
ANNOUNCES = "folg|Tabelle|nachstehend"  # a sentence with these leads into a table or a list

# Tables
UNDERLYING_COLUMN = "basiswert|referenz|liefer"
MARKET = "markt"
IDENTIFIER = "kennung"
PRODUCT_GROUP = "gruppe"
DERIVATIVE = ""
LEGAL_FORM = "AG|SE"  # case matters
# The plain "ISIN" of a derivative that names a company may be its share's.
SHARES = "aktien"
OF = "der|von"
PRODUCT_COLUMN = "produkt|kontrakt|wertpapier|gilt für"
ID_COLUMN = r"\bWKN\b|kürzel|produktcode"
