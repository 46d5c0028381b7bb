"""The words with which rule text says from and until when a figure holds.

In the text that they are matched against, `#` stands for a figure, `@` for a period and `§` for a citation.
"""

# What stands right before a date
ARTICLE_OF_DAY = "de[mnrs]"  # before a date or its weekday
WEEKDAY_ENDING = "tag|woch"
ARTICLE_AFTER_WEEKDAY = "de[mn]"
START_OF = " Anfang| Beginn"
END_OF = " (?:zum )?(?:Ablauf|Ende)"
FROM = "(?:mit Wirkung )?ab(?: einschließlich)?|mit Wirkung (?:zum|vom)|seit|beginnend (?:am|mit)"
# Before the first day of a range.
OPENS_RANGE = "(?:(?:in der Zeit|(?:im|für den) Zeitraum|für die Zeit) )?(?:vo[mn]|zwischen)"
UNTIL = r"bis(?: zum| einschließlich| einschl\.| längstens)*"
TO_LAST_DAY = "bis"  # between the two days of a range
AND = "und"  # in its place, or before it
INCLUDING = " zum| einschließlich"  # after it
ARTICLE_OF_LAST_DAY = " de[ms]"
ONWARDS = "an|ab"  # after a first day: "vom 1. Mai an"
BEFORE = "vor"
AFTER = "nach"
THE_CALENDAR = ""  # between that and the year or month
DURING = "im|für(?: das| den)?|in|nur"  # before a year, a quarter or a month
REST_OF = "für den Rest de[sr]"
ON_OR_IN = "am|im|zum|ab|für|das"  # after the next two
FIRST_TIME = "erstmal(?:s|ig)"
LAST_TIME = "letztmal(?:s|ig)"
AT_THE_END = "mit (?:dem )?Ablauf|(?:am|zum|mit) Ende"
ON = "(?P<german>am)|zum|per"  # before a day. Code tells "am" from the others by its group

# What follows a date, and the names of periods
INCLUSIVE = "einschließlich"
EVERY_YEAR = r"(?:eines )?(?:jeden|jedes|eines|des) \w*jahr"  # the day recurs, and bounds nothing
# Before these, a bare number is a year and counts nothing.
AFTER_A_YEAR = (
    r" (?:beträgt|betragen|gilt|gelten|wird|werden|ist|sind|kostet|nicht|ausgesetzt|erlassen)\b",
    r" (?:gezahlt|gewährt|erhoben|berechnet|aus)\b| und\b",
)
QUARTERS = {1: r"1\.|erste[sn]?", 2: r"2\.|zweite[sn]?", 3: r"3\.|dritte[sn]?", 4: r"4\.|vierte[sn]?"}
QUARTER = "quartal"
HALF = "halbjahr(?:e?s)?"
YEAR = "(?:kalender)?jahr(?:es)?|ende"
# It need not be the calendar's, so its first and last day are only likely.
BUSINESS_YEAR = "(?:geschäfts|wirtschafts)jahr(?:e?s)?"
MONTH_JOINS = "und|bis"  # between two months of one year

# Verbs
# A figure applies.
HOLDS = "gilt|gelten|gültig|befristet|anzuwenden|anwendbar|Anwendung|gewährt|erhoben|berechnet"
ENDS = "endet|enden|läuft|laufen|(?:außer|ausser) Kraft|aufgehoben"
# "Das Programm endet" does not say which figures are the programme's.
SCHEME = r"\w*programm|(?:rabatt|sonder|werbe|einführungs)?aktion|(?:sonder|einführungs)angebot"
DATED_BY = "vo[mn]"  # before the scheme's own date
SCHEME_ENDS = "eingestellt|beendet"  # further verbs that end a scheme
ENDS_AFTER = "(?:wieder )?(?:(?:außer|ausser) Kraft|aufgehoben)"  # a verb of ending that follows its date
STARTS = "in Kraft"
# A figure rises or falls.
CHANGES = (
    "erhöht|erhöhen|steig(?:t|en)|sink(?:t|en)|gesenkt|ermäßig(?:t|en)|reduzier(?:t|en)|angehoben|verringert",
)
# A figure does not apply.
WAIVED = (
    "entfällt|entfallen|ausgesetzt|erlassen|verzichtet",
    "nicht(?: mehr)?(?= (?:erhoben|berechnet|anzuwenden|gewährt))",
    r"keine Anwendung|(?<=gilt )nicht(?: mehr)?(?= @)|nicht(?: mehr)?(?=\.?$)|kostenfrei|gebührenfrei",
    "entgeltfrei",
)
# What can be waived by a "keine" before it.
DISPENSABLE = "Gebühr(?:en)?|Entgelte?|Rabatte?|Nachlass|Zuschlag"
NO = "keine?"
STATES = "beträgt|betragen|kostet|kosten|beläuft sich|liegt"  # a verb that states a figure
BECOMES = ""
GIVES = "zahlen|erhalten|wird|werden|beginnt|endet"  # further verbs of a clause that gives a figure
AUXILIARIES = "ist|sind|wird|werden|findet|finden|tritt|treten|bleibt"
VERB = "gilt|gelten|muss|darf"  # further finite verbs
# Beside one of these, "bis zum" may set a deadline.
DUTY = (
    r"zahlen|zahlbar|entrichten|fällig|\w+zu\w+en|zu [a-zäöü]+e[rl]?n(?=[.,;]|$)|muss|müssen|hat|haben|kann",
    "können|spätestens",
)
NEGATION = r"nicht(?! mehr als| weniger| über| unter)|kein\w*"  # not one that is part of a comparator

# What a figure can be
# A noun for a figure.
PRICE = (
    r"\w*(?:gebühr(?:en)?|entgelte?s?|preise?|rabatte?|ermäßigung(?:en)?|nachlass|erstattung(?:en)?"
    "|vergütung|zuschlag|abschlag|beitrag|betrag|beträge|pauschale|grenze|schwelle|größe|tarif|wert"
    r"|(?<=\w)satz)"
)
FEE = "gebühr(?:en)?|entgelte?|preise?|betrag"
ARTICLE = "d(?:er|ie|as)|diese[rs]?|eine?"
# It may stand between a period and its figure or verb.
ADVERB = (
    "jedoch|aber|nur|erst|zunächst|vorerst|vorübergehend|befristet|übergangsweise|dann|noch|längstens|sich",
    "einheitlich|bereits|weiterhin|hingegen|rückwirkend|abweichend(?: (?:hiervon|davon|von §))?",
)
# Things that have dates of their own: "für Verträge bis ..." may tell which contracts.
THINGS = (
    r"\w*(?:verträge|geschäfte|aufträge|anleihen|laufzeit|verf[aä]ll|fälligkeit|anträge|zulassung|umsatz"
    r"|umsätze|kontrakte|serien|zeit)\w*"
)
PER = "je|pro"
OF = "von"
MEASURES_A_THING = "mit|bei"  # after these, a figure describes a thing, and is no rule
PICKS_OUT = r"[a-zäöü]*ge\w+(?:t|en)"  # a participle before a date that picks out things
PER_EACH = ""  # further words for "per"
PARTICIPLE_ENDING = ""
PLUS = r"zzgl\.|zuzüglich"
TAX = "USt|MwSt|Umsatzsteuer"
AFTER_A_PRICE = " netto"  # further words that belong to the figure before them
FOR = "für|nach|gemäß"  # after a figure, before what it is for
COUNTED = "kontrakte|stück|aktien|einheiten"  # what a figure can count
REFLEXIVE = " sich"  # after a verb
# A verb that its subject may follow.
VERB_BEFORE_SUBJECT = (
    "beträgt|betragen|kostet|kosten|gilt|gelten|wird|werden|erhalten|erhält|sich|steigt|sinkt",
)
SUBJECT_PRONOUN = "sie|es|er"
# A period after these is that of the figure, or only that of the payment.
IS_PAID = ""
BEFORE_SUBJECT = "wird|werden|gilt|entfällt|auf"  # a verb or a preposition that the figure's noun may follow
OF_AMOUNT = "von |in Höhe von |beträgt "  # between that noun and the figure
# A date in such a clause picks out things.
SUBORDINATE = (
    r"wenn|sofern|soweit|falls|dass|deren|dessen|denen|welche\w*|(?<=, )d(?:er|ie|as)(?! (?-i:[A-ZÄÖÜ]))",
)
# And so does one before such a participle; case matters.
PARTICIPLE = " (?:neu |erstmals )?(?!folgend)[a-zäöüß]+(?:t|en|nd|ig)e[mnrs]? [A-ZÄÖÜ]"
CLAUSE_BREAK = r"\b(?:und|sowie|aber|bzw|sondern)\b"
CONJUNCTION = "und|sowie"

# Periods that are told by another
THEREAFTER = "danach|anschließend|ab dann|nach (?:diesem|dem genannten) (?:Tag|Datum|Zeitpunkt|Zeitraum)"
UNTIL_THEN = "bis dahin|bis zu diesem (?:Tag|Datum|Zeitpunkt)|zuvor|davor|vorher"
BEFORE_REPLACED = "der|des|beträgt sie|bisher"  # it may follow the next entry
# Before the figure that holds outside the period.
REPLACED = "(?:an)?statt|anstelle(?: von)?|bisher|sonst|ansonsten|im Übrigen|regulär"
BY = "um"  # before the difference to the old figure
CHANGED_TO = "auf"  # before the new figure
DEROGATES = "abweichend|jedoch|stattdessen"  # the figure takes the place of another
# The figure comes on top of another.
ADDS = r"zusätzlich\w*|weitere\w*|außerdem|daneben|ferner|zuzüglich|mindest\w+|höchst\w+"
# Further words that do not say what a figure is for.
STOCK_WORD = (
    "aus|hiervon|davon|neue[rs]?|ermäßigte[rs]?|reduzierte[rs]?|genannten?|(?:nach)?folgenden?|vorstehenden?",
    "zeitraum|(?:einführungs|aktions)preise?|wieder|erhebung",
)

# What a sentence with no figure can end
THIS = "diese[rs]?"
# The nouns that follow it.
THIS_BOOK = r"\w*(?:ordnung|satzung|gesetz|bedingungen|verzeichnis|liste|spezifikationen)"
THIS_SECTION = "paragra(?:f|ph)en|paragraf|artikel|anlage|anhang|abschnitt"
THE_RULE = "die(?= Regelung$)"  # an article that means "this"
VAGUE_PROVISION = "vorschrift(?:en)?|bestimmung(?:en)?|regelung(?:en)?"  # it does not say how far it reaches
THIS_PROVISION = "absatz|nummer|ziffer"
IDLE_WORD = "aus|und|wieder|sowie"  # further words that add nothing to such a sentence
AUXILIARY_AFTER_PRICE = ""
STATING_VERB = "gelten|gilt|werden"
# Before the citation of what ends.
PROVISIONS_OF = "die (?:Regelung|Vorschrift|Bestimmung)(?:en)? (?:nach|in|de[rs]|gemäß)"
PRONOUN = "sie|er|es|dies|das"
CITATION = "Art|Nummer|Nr|Ziff|An[lnh]"  # the start of one
# What ends is not the provision that follows these words.
CHANGES_TO = "(?:Änderung|Anpassung)(?:en)? (?:in|an|zu|von|de[rs])"

# Tables
# A heading over the figures that hold until the next column's day.
CURRENT = r"aktuell\w*|derzeit\w*|bisher\w*"
TABLE = "tabelle"
HAS_EFFECT = "mit Wirkung"  # in a caption, before a first day
STATE_ON = "seit"  # in a caption, before a day on which the figures held already
# Then the date is about something that the line mentions: "Für Orders gültig bis ...".
NO_TITLE = r"^für\b|\b(?:war(?:en)?|deren|bisherigen?|früheren?|alten?|ersetzen)\b"
# Then it is the exception that starts or ends, and not the figure.
EXCEPTION = r"erlass|rabatt|befrei|ermäßigung|\bnicht\b|\bkein"
# Over a column of first days.
FROM_HEADING = "(?:(?:gültig|gilt|wirksam|anwendbar) )?(?:ab|vo[mn]|seit)|Gültigkeitsbeginn|Inkrafttreten"
# Of last days.
UNTIL_HEADING = "(?:(?:gültig|gilt|befristet|anwendbar) )?bis(?: zum| einschließlich)?|Gültigkeitsende"
PERIOD_HEADING = r"Gültigkeit(?:szeitraum)?|gültig|Geltungs\w+|Zeitraum"  # of both
# The dates in such a column are those of the thing that the row is about.
OWN_DATES_HEADING = "laufzeit|fällig|verfall|liefer|handel|zeichnung|frist"
