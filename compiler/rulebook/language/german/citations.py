"""The words of citations, matched whatever their case.

A text is read with its own language's table alone, but for the last three entries.
"""

# The word for each level that a citation can name, from the outside in.
LEVELS = {
    "DIVISION": "(?:unter|teil)?abschnitt(?:e?s|en?)?|teil(?:e?s|en?)?|kapitel[sn]?|titels?",
    "APPENDIX": "anlagen?|anhang(?:e?s)?|anhängen?|annex",
    "SECTION": "§ ?§|§|paragra(?:ph|f)(?:en)?|(?<!der )regel",
    "ARTICLE": r"artikel[sn]?|artt?\.?",
    "PARAGRAPH": r"absatz(?:es)?|absätzen?|abs\.?",
    "SUBPARAGRAPH": r"unterabsatz(?:es)?|unterabsätzen?|unterabs\.|uabs\.?",
    "SENTENCE": r"satz(?:es)?|sätzen?|s\.",
    "HALF": r"halbsatz(?:es)?|halbs\.|hs\.?",
    "NUMBER": r"nummern?|nrn?\.?|ziffern?|ziff\.?",
    "LETTER": r"(?:doppel|dreifach)?buchst(?:aben?s?|\.)|lit\.?",
}
ORDINALS = {
    1: "erste[mnrs]?",
    2: "zweite[mnrs]?",
    3: "dritte[mnrs]?",
    4: "vierte[mnrs]?",
    5: "fünfte[mnrs]?",
    6: "sechste[mnrs]?",
    7: "sieb(?:en)?te[mnrs]?",
    8: "achte[mnrs]?",
    9: "neunte[mnrs]?",
    10: "zehnte[mnrs]?",
}
# Between the labels of a list.
CONJUNCTIONS = (
    r"und/oder|und|oder|sowie|bzw\.|beziehungsweise|u\.",
    r"(?:jeweils )?(?:auch )?(?:in verbindung mit|i\.? ?v\.? ?m\.?)",
)
RANGES = "bis(?: einschließlich)?"  # between the first and the last label of a range
OF = "des|der|von|in"  # as in "Absatz 2 des § 5"
APPENDIX_TO = "zu[mr]?"  # as in "Anlage zu § 5"
FOLLOWING = r"ff\b\.?|f\."  # after a label, for the provisions that follow it
CUES = r"gemäß|gem\.|nach|in|unter|siehe|vgl\.|von"  # before a bare decimal label
# Before a level's word, these make a noun of it: "der Satz 3 Prozent".
ARTICLES = "der|ein|dieser|die|eine|je|pro"
# Another act's name after a citation. Case matters here. `<ABBREVIATED_ACT>` is a short name such as "BörsG",
# `<CAPITALISED>` a word of a name, and `<EUROPEAN_NUMBER>` a number such as " (EU) 600/2014".
ACT = (
    r"(?:(?:der|des) )?(?P<name>"
    r"(?:[A-ZÄÖÜ][a-zäöüß]{2,30}en ){0,2}"  # des Bürgerlichen Gesetzbuchs
    r"(?:[A-ZÄÖÜ]\w{2,40}- und )?(?=[A-ZÄÖÜ])[\w-]{0,60}?"
    r"(?i:gesetz(?:es)?|(?<!zu)(?<!an)ordnung|satzung|bedingungen|richtlinie|buch(?:e?s)?|regeln"
    r"|regelwerks?|verzeichnis(?:ses)?|spezifikationen|vertrag(?:e?s)?|abkommens?)\b"
    r"(?:<EUROPEAN_NUMBER>|(?<=[a-z]gesetzes)"
    r"|(?: (?:für|über|an|der)(?: (?:die|der|das|den))?(?: <CAPITALISED>){1,3}){0,3})"  # für die Eurex
    r"|<ABBREVIATED_ACT><EUROPEAN_NUMBER>?)"
)

EUROPEAN_UNION = "EU|EG|EWG"  # in brackets before the number of a European act
NUMBER_SIGN = "Nr"  # before that number
# What makes a figure of the number before it. A currency that has its own number after it does not.
UNITS = (
    r"-?(?:fach|mal\b)|v\. ?h\.",
    r"(?:prozent\w*|promille|vom hundert|basispunkt\w*|franken|pfund|mio|mrd|milliarde\w*|tausend)\b",
    r"\w{0,14}(?:tag(?:e[ns]?)?|monat(?:e[ns]?)?|jahr(?:e[ns]?)?|wochen?|sekunden?)(?<!betrag)(?<!antrag)\b",
    r"(?:stunden?|minuten?|uhr|stück|kontrakten?|punkten?)\b",
)
