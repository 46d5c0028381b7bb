"""The words that give a rulebook its structure. Case matters in most of them."""

# Plain words in lower case, each with its rank: a division holds those of a higher number.
DIVISION_RANKS = {
    "buch": 0,
    **dict.fromkeys(("teil", "kapitel", "abschnitt", "titel"), 1),
    **dict.fromkeys(("teilabschnitt", "unterabschnitt", "untertitel", "unterkapitel"), 2),
}
ARTICLE = r"Artikel|ARTIKEL|Art\."
APPENDIX = "Anlage|Anhang"
TABLE = "Tabelle"
RULE = "Regel|Ziffer"  # before the label of a rule
BELONGING_TO = "zu"  # as in "Anlage zu § 5"
APPENDIX_BELONGS = "zu[rm]?|gemäß|nach"  # after an appendix's label, before the provision that it belongs to
CONJUNCTION = "und|oder"
RANGE = "bis|und"  # between two labels of one heading
THE = ""
ELSEWHERE = ""  # after a label, these make it a citation
JOINS_LABELS = "bis|und|oder|der|des"  # and so do these, before a further label or a name
# After "§ 4", these make it a citation that opens a sentence.
CITATION_GOES_ON = (
    r"Abs\b|Absatz\b|Absätze\b|Satz\b|Sätze\b|S\. |Nr\b|Nummern?\b|Ziff(?:er)?\b|Buchst(?:abe)?\b",
)
SENTENCE_OPENER = "Der|Die|Das|Diese[rs]?|Eine?|Für|Bei|Im|In|Soweit|Jede[rs]?|Alle|Es"
GOVERNS = "gilt|wird|ist|enthält|erhält"  # a verb whose subject is the citation before it
REPEALED = "weggefallen|aufgehoben|entfällt|entfallen|gestrichen"  # all that is left of a repealed provision
PLACEHOLDER = "frei|unbelegt|weggefallen"  # the text of a provision that only keeps its label
# These stand for text that stays and is not shown.
NO_CHANGE = (
    "(?:(?:Rest|Text|Wortlaut|im Übrigen|(?:der )?übriger? Text) )?(?:bleib(?:t|en) )?unverändert",
    "u n v e r ä n d e r t|(?:keine|ohne) Änderung(?:en)?",
)
NO_CHANGE_INITIAL = "K"  # after a heading, one of those with this first letter needs no brackets
CONTENTS = "Inhalt(?:sübersicht|sverzeichnis)?|Gliederung"  # the heading of a table of contents
PREAMBLE = "Präambel|Vorbemerkung(?:en)?"
NOTES = "Fußnoten?|Anmerkung(?:en)?|Hinweise?|Erläuterungen"  # the heading of a list of notes
# A line above or below a table that says how to read it is no caption: "Alle Preise in EUR".
REMARK_SUBJECT = "(?:Alle |Sämtliche )?(?:Angaben|Beträge|Preise|Entgelte|Gebühren|Werte|Zeiten)"
REMARK_GOES_ON = r"in|sind|zzgl|zuzüglich|inkl\w*|netto"  # after that subject
TABLE_REMARK = "siehe "  # other starts of such a line
# After a number, these make it an amount and not a label.
UNIT_FOLLOWS = "Euro|Cent|Prozent(?:punkte?)?|Mio|Mrd|Million(?:en)?|Milliarden?|Uhr"
SMALL_NUMBER = "eine?[mnrs]?|zwei|drei|vier|fünf|sechs|sieben|acht|neun|zehn|elf|zwölf"
