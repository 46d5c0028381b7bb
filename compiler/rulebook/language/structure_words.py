"""The words that give a rulebook its structure, in German and English."""

import re

from rulebook.language.vocabulary import any_of

# Each word's rank: a division holds those of a higher number. "II. Handel" has no word.
DIVISION_RANKS = {
    **{"buch": 0, "book": 0},
    **{"": 1, "teil": 1, "kapitel": 1, "part": 1, "chapter": 1},
    **{"abschnitt": 1, "titel": 1, "section": 1, "title": 1, "division": 1},
    **{"teilabschnitt": 2, "unterabschnitt": 2, "untertitel": 2, "unterkapitel": 2},
    **{"subsection": 2, "subpart": 2, "subchapter": 2, "subdivision": 2},
}
ARTICLE = any_of(r"Artikel|ARTIKEL|Art\.", "Article|ARTICLE")
APPENDIX = any_of("Anlage|Anhang", "Appendix|Annex")
TABLE = any_of("Tabelle", "Table")
RULE = any_of("Regel|Ziffer", "Rule|RULE|Section|SECTION|Clause")
BELONGING_TO = any_of("zu", "to")
APPENDIX_BELONGS = re.compile(
    any_of("zu[rm]?|gemäß|nach", "to|in relation to|relating to|regarding|pursuant to|referred to in") + " "
)
CONJUNCTION = any_of("und|oder", "and|or")
RANGE = any_of("bis|und", "to|through|and", "[-–,]")
JOINS_LABELS = re.compile(
    any_of("bis|und|oder|der|des", "to|through|and|or|of") + r" (?=\d|the [A-Z])|above|below"
)

# After "§ 4", these make it a citation that opens a sentence.
CITATION_GOES_ON = re.compile(
    any_of(
        r"Abs\b|Absatz\b|Absätze\b|Satz\b|Sätze\b|S\. |Nr\b|Nummern?\b|Ziff(?:er)?\b|Buchst(?:abe)?\b",
        r"Para(?:graphs?)?\b|Clauses?\b|Sentences?\b|No\b|Numbers?\b|Sub-?sections?\b",
    )
    + r"\.? ?(?:\(?\d|[a-z]\b)"
)
SENTENCE_OPENER = re.compile(
    any_of(
        "Der|Die|Das|Diese[rs]?|Eine?|Für|Bei|Im|In|Soweit|Jede[rs]?|Alle|Es",
        "The|This|These|An?|For|If|Where|Each|Every|All",
    )
    + " "
)
GOVERNS = re.compile(r" " + any_of("gilt|wird|ist|enthält|erhält", "applies|shall|is|contains") + r"\b")
REPEALED = re.compile(
    r"[(\[–-]? ?"
    + any_of(
        "weggefallen|aufgehoben|entfällt|entfallen|gestrichen", "repealed|deleted|rescinded|revoked|cancelled"
    )
    + r"\.? ?[)\]–-]?[.,;]?",
    re.IGNORECASE,
)
PLACEHOLDER = re.compile(any_of("frei|unbelegt|weggefallen", "reserved") + r"\.?", re.IGNORECASE)
NO_CHANGE = any_of(
    r"(?:(?:Rest|Text|Wortlaut|im Übrigen|(?:der )?übriger? Text) )?(?:bleib(?:t|en) )?unverändert",
    r"u n v e r ä n d e r t|(?:keine|ohne) Änderung(?:en)?",
    r"(?:(?:The )?(?:remainder|rest)(?: of (?:the |this )?[\w.]+(?: [\w.]+)?)? |text )?"
    r"(?:is |remains? )?unchanged|no (?:further |other )?changes?(?: in text| to text)?",
)
# These stand for text that stays and is not shown.
UNCHANGED = re.compile(rf"(?:[(\[]|[–—-] ?)?{NO_CHANGE}\.?(?:[)\]]| ?[–—-])?\.?", re.IGNORECASE)
# After a heading, they must be set off from it: "Fees (unchanged)", "Routing. No change."
UNCHANGED_AFTER_HEADING = re.compile(
    rf"(?<= )(?:[(\[]{NO_CHANGE}\.?[)\]]|[–—-] {NO_CHANGE}(?: [–—-])?"
    rf"|(?<!: )(?=(?-i:[NK])){NO_CHANGE})\.?$",
    re.IGNORECASE,
)
STARS = r"[*∗⁎＊](?: ?[*∗⁎＊]){2,8}"  # a longer row is an ornament
CONTENTS = re.compile(
    any_of("Inhalt(?:sübersicht|sverzeichnis)?|Gliederung", "(?:Table of )?Contents?") + ":?", re.IGNORECASE
)
PREAMBLE = re.compile(any_of("Präambel|Vorbemerkung(?:en)?", "Preamble") + ":?", re.IGNORECASE)
NOTES = re.compile(
    any_of("Fußnoten?|Anmerkung(?:en)?|Hinweise?|Erläuterungen", "(?:Foot|End)?notes?") + ":?", re.IGNORECASE
)
# A line above or below a table that says how to read it, and so is no caption: "All prices in EUR"
TABLE_REMARK = re.compile(
    any_of(
        r"(?:Alle |Sämtliche )?(?:Angaben|Beträge|Preise|Entgelte|Gebühren|Werte|Zeiten)",
        r"(?:All )?(?:amounts|figures|prices|fees|charges|values|times)",
    )
    + r",? \(?"
    + any_of(r"in|sind|zzgl|zuzüglich|inkl\w*|netto", r"in|are|excl\w*|incl\w*|plus|net")
    + r"\b|in |siehe |see |\(",
    re.IGNORECASE,
)
# After a number, these make it an amount and not a label.
UNIT_FOLLOWS = re.compile(
    any_of(
        r"EUR|USD|CHF|GBP|JPY|Euro|Cent|Prozent(?:punkte?)?|Mio|Mrd|Million(?:en)?|Milliarden?|Uhr|CES?T|MES?Z"
    )
    + r"\b"
)
SMALL_NUMBER = re.compile(
    any_of(
        "eine?[mnrs]?|zwei|drei|vier|fünf|sechs|sieben|acht|neun|zehn|elf|zwölf",
        "one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve",
    ),
    re.IGNORECASE,
)
