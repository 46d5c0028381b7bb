"""The stock phrases of a notice: beside its dates, and on what it does to earlier letters and to books."""

# Dates; each phrase ends where its date begins.
WEEKDAYS = {
    1: "montag|mo",
    2: "dienstag|di",
    3: "mittwoch|mi",
    4: "donnerstag|do",
    5: "freitag|fr",
    6: "samstag|sonnabend|sa",
    7: "sonntag|so",
}
ARTICLE_AFTER_WEEKDAY = "de[mn] "
FILLER = "de[mnr]|einschließlich|(?:handels|börsen)tag"  # between any of the phrases below and its date
AND_INCLUDING = ""
RANGE = "bis(?: zum| einschließlich)*"  # between a first and a last day
ON = "am"
LIST = "und|sowie|oder"  # between two days of a list
BETWEEN = "zwischen"
IS = " ist"  # between the name of a day and its date
STARTS = r"\b(?:ab|vom|von|seit|zum|Wirkung (?:zum|vom))|(?:beginn|einführung|erster handelstag)[\w ]{0,20}"
# A verb of starting that follows its date.
STARTS_AFTER_DATE = "in Kraft|eingeführt|wirksam|(?<!wieder )aufgenommen"
ENDS = r"\bbis(?: zum)?|\bmit Ablauf des|\bende|letzter handelstag|enddatum"
DEADLINE = r"spätestens(?: \w+){0,2}|\w*frist|anmeldeschluss|\bbitte\b.{0,100}\bbis(?: zum)?"
PRODUCTION = ""  # beyond the words of a cover letter
TIME_OF_DAY = r"\d Uhr\b|\d ?[ap]\.?m\b"
OF_YEAR = "im|für|das|Jahr"  # between a calendar and its year
CALENDAR_OF_YEAR = "feiertage|kalender|handelsfreie tage"
PLURAL_ENDING = ""
NUMBER_SIGN = r"Nr\."
OF_DATE = "vom"  # between a document and its date
DATED_DOCUMENT = r"schreiben|beschluss\w*|fassung"  # beyond the kinds of letter
DATED = r"\bseit"  # before a day in the past
# Said of the day that was first announced.
PLANNED = "geplant|vorgesehen|angekündigt|mitgeteilt|genannt|angegeben|informiert"
# After these, they confirm the day. Each has a fixed length.
AS_PLANNED = (r"\bwie", "wie bereits")
BEFORE_OLD_DAY = "am|ab|zum|für|wie"
# Before the day that no longer holds.
INSTEAD_OF = (
    r"(?:an)?statt|anstelle de[sr]|ursprünglich|bisher|(?<=\()(?:zuvor|vorher)",
    r"(?:alte|bisherige|ursprüngliche)[rs]? \w*(?:termin|datum)",
)
# In a sentence that speaks of a plan, these show that its date is the one that was planned.
WAS_THE_DAY = (
    r"für $|\bdass\b|\bsollten?\b|\b(?:haben|hatten?) wir\b|\bwir (?:haben|hatten)\b|\b(?:wurde|war)\b",
)
# Before the day that holds now.
NEW_DAY = (
    r"auf|bis(?: zum)?|sondern(?: \w+){0,2}",
    r"(?:nun(?:mehr)?|jetzt|neue[rs]?|richtig\w*|korrekt\w*|stattdessen)\b[^,;]{0,50}",
)
NOT_ON = r"\bnicht(?: mehr)?(?:,? wie [^,]{3,40},?)? (?:am|zum|ab)"  # before a day that is denied
# The day stays as it was.
UNCHANGED = r"unverändert|weiterhin|\bbleib(?:t|en)|wie (?:geplant|angekündigt)|nicht (?:betroffen|berührt)"
CLAUSE_END = ",? (?:aber|während|jedoch|wobei) "

# What it does to an earlier letter
DELAYED_DATA = ""  # after the stem of a verb of postponing, it names a kind of market data
POSTPONES = r"verlegt|verlegung|\bnicht (?:am|zum)\b.{0,60}\bsondern"  # beyond the words of a cover letter
TRADING = "handel"  # what ends early beside this is a trading day
EXTENDS = r"\bbis\b.{0,60}verlängert|verläng\w+.{0,120}\bbis\b|^Verlängerung"
CALLS_OFF = r"abgesagt|absage|nicht (?:\S+ ){0,8}statt\b"  # an event does not take place
CANCELS = "entf[aä]ll|aufgehoben|aufhebung|zurückge|rücknahme|widerruf"
CORRECTS = r"\bentgegen\b|abweichend vo"  # beyond the words of a cover letter
ANNOUNCED_IN = r"angekündigt|im\b|mit\b"  # after these, what is replaced is not the letter itself
# Before the letter that no longer holds.
REPLACES = r"ersetzt|widerruf(?:t|en)?|rücknahme|aufhebung|\bheb(?:t|en)|\bzieh(?:t|en)|an die Stelle"
# After it.
IS_REPLACED = (
    r"(?:wird|ist)\b[^,;]{0,50} (?:ersetzt|zurückgezogen|zurückgenommen|widerrufen|aufgehoben"
    "|gegenstandslos)"
)
CONFIRMS = r"\bwie (?:bereits |schon )?(?:i[mn]|mit)\b"  # before a letter that is only recalled
EARLIER_LETTER = "schreiben"  # beyond the kinds of letter, before its date

# What it does to a book
OF_RULES = "änderung|in Kraft|wirksam"  # the sentence speaks of rules that change
# The name of a book.
BOOK = (
    r"(?<![\w-])(?!Anordnung|Zuordnung|Tagesordnung|Größenordnung|Markt|Rahmen)[\w-]*(?:ordnung|bedingungen"
    "|spezifikation|(?:preis|entgelt|gebühren|leistungs)(?:verzeichnis|liste)|satzung|regelwerk|bestimmungen"
    r"|richtlinie|(?:handels|börsen)regeln)\w{0,3}\b"
)
AMENDMENT_NOUN = (
    r"\w*änderung(?:en)?|anpassung(?:en)?|ergänzung(?:en)?|neufassung|(?:geänderte|aktualisierte)n? \w+",
)
# The verb.
AMENDED = "geändert|angepasst|ergänzt|aktualisiert|gefasst|(?:zu )?ändern|anzupassen|gestrichen|eingefügt"
PART = r"Anh\w+|Anlage\w*|Ziffer\w*|Nummer\w*"  # a part of the book, named before it
PART_OF = "der|des|zu[rm]?"  # between that part and the book
OTHER_PHRASE = "an |am "  # it opens a phrase that is no part of the book's name
AMENDMENT_OF = "de[rs]|zu[rm]?|i[mn]|a[mn]|von"
# `<TO_THE_BOOK>` is a book's name, perhaps with a part of it and some adjectives.
AMENDS_BOOK = (
    r"\b(?:ändert|geänderte[ns]?|neue[ns]?) <TO_THE_BOOK>",
    r"<BOOK>[^;]{0,200}? (?-i:<AMENDED>(?<![a-z]ed)|ändert sich)\b",
)
AMENDING_ACT = "änderungssatzung|regel(?:werks)?änderung"
# "Gemäß § 4 der Börsenordnung" gives the ground for a measure, and not what is amended.
LEGAL_BASIS = r"gemäß|gem\.|nach|auf ?grund|auf (?:der )?Grundlage|laut|im Sinne"
MOVES_FIGURE = "erhöht|gesenkt|reduziert|steigt|sinkt"
CHANGES_FIGURE = r"\b(?:künftig|ersetzt)\b"  # beyond those verbs, and those of amending
# Beside the name of a figure, these too give it a new value or none.
SETS_FIGURE = (
    r"\b(?:erhöhen|senken|steigen|sinken|angehoben|entfällt|entfallen|erlassen|abgeschafft)\b",
    r"\bnicht mehr (?:erhoben|berechnet)",
)
# These do so only beside a day: without one, they recall the figure.
STATES_FIGURE = r"\b(?:beträgt|betragen|kostet)\b.{0,80}\d"
FEE = r"\w*(?:gebühr(?:en)?|entgelte?s?)"
BARE_FEE = "gebühr(?:en)?|entgelte?s?"  # a fee of no named kind
CHARGES = r"\bkoste[tn]\b"  # a verb that states a fee
NAME_OF_FIGURE = r"\w+(?:rabatte?|größen?|grenzen?|schwellen?)"  # beyond the fees
FROM_A_DAY = "ab|zum|Wirkung|in Kraft|künftig"  # the sentence says from when
AMENDMENT = "änder|anpass|angepasst|neufassung"  # any word of amending
# Then the provisions that a letter cites are not all that it changes.
AND_MORE = r"unter anderem|u\. ?a\.|insbesondere|z\. ?B\.|weitere\w* (?:änder|anpass)|redaktionell"
# The letter speaks of an amendment that comes with it.
THE_AMENDMENT = (
    r"änderung.*\b(?:anh[aä]ng|anlage|beigefügt)",
    r"\b(?:anh[aä]ng|anlage|beigefügt).*änderung.*in Kraft",
)
# Then the sentence announces no change: there is none, or it is an old one, or only a plan.
NO_CHANGE = (
    r"\bkeine[rn]? (?:\w+ )?(?:änderung|anpassung)",
    r"\bnicht (?:\w+ )?(?:geändert|angepasst|erforderlich|notwendig)",
    "unverändert|unberührt|zuletzt geändert",
    r"\bwurden?\b.{0,200}\b(?:bereits|im (?:letzten|vergangenen))",
    r"konsultation zu|entwurf|\bob\b|\bnicht (?:erhöht|gesenkt)",
)

# Names and titles
ARTICLE = "die|der|das|den"
QUALIFIER = "für|der|des|an|zum?|über"  # after a book's name, it leads to whose book that is
# Plain words that do not tell one book from another.
BARE_KINDS = "Bedingungen Ordnung Regeln Bestimmungen"
# Plain words that do not tell one exchange or notice from another.
ANY_TITLE = "Handel Optionen Produkte neue Rundschreiben"
