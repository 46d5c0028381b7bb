"""The words with which amendments name a place and say what happens there. Entries are patterns."""

from rulebook.model.instruction import Unit

# Both languages share a table, since translations keep "§", "Nr." and "lit.".
UNITS = {
    Unit.DIVISION: r"(?:Unter|Teil)?abschnitt(?:e?s|en?)?|Kapitels?|Teil(?:e?s|en?)?|chapters?|parts?|divisions?",
    Unit.APPENDIX: r"Anlagen?|Anhang(?:e?s)?|Anhängen?|annex(?:es)?|appendix|appendices|schedules?",
    Unit.ARTICLE: r"Artikel[sn]?|Art\.|articles?",
    Unit.SECTION: r"§§?|Paragra(?:f|phen|fen)|sections?|sec\.|rules?",
    Unit.PARAGRAPH: r"Absatz(?:es)?|Absätzen?|Abs\.?|paragraphs?|paras?\.?|sub-?sections?",
    Unit.NUMBER: r"Nummern?|Nrn?\.?|Ziffern?|Ziff\.|Punkte?|Tarif(?:stellen?|nummern?)|numbers?|nos?\."
    r"|items?|points?",
    Unit.LETTER: r"Buchstaben?|Buchst\.|lit\.?|letters?",
    Unit.DOUBLE_LETTER: r"(?:Doppel|Dreifach)buchstaben?|Doppelbuchst\.",
    Unit.SUBPARAGRAPH: r"Unterabsatz(?:es)?|Unterabsätzen?|UAbs\.|sub-?paragraphs?",
    Unit.SENTENCE: r"Satz(?:es)?|Sätzen?|S\.|sentences?|clauses?",
    Unit.HALF_SENTENCE: r"Halbsatz(?:es)?|Halbsätzen?|Halbs\.|Hs\.|half-sentences?",
    Unit.DASH: r"(?:Spiegel|Gedanken)strich(?:e?s|en?)?|indents?|bullet\ points?",
    Unit.ROW: r"(?:Tabellen)?zeilen?|rows?|lines?",
    Unit.COLUMN: r"Spalten?|columns?",
    Unit.TABLE: r"Tabellen?|tables?(?!\ of\ contents)",
}
# These take no label.
PIECES = {
    Unit.CONTENTS: r"Inhalts(?:übersicht|verzeichnis(?:ses)?|angabe)|table\ of\ contents",
    Unit.HEADING: r"(?:Paragra(?:f|ph)en)?überschrift|heading|title",
    Unit.LEAD_IN: r"(?:Satzteil|Wortlaut|Angabe|Text)\ vor\ (?:der\ |dem\ )?(?:(?:Nummer|Nr\.|Ziffer)\ 1"
    r"|Buchstabe\ a\)?|Doppelbuchstabe\ aa\)?|Aufzählung)|einleitende[nrm]?\ Satzteil|(?:Einleitungs|Eingangs)satz"
    r"|(?:introductory|opening)\ (?:wording|words|part|phrase)"
    r"|(?:words|text|part)\ (?:before|preceding)\ (?:number|no\.|point)\ 1",
    Unit.TAIL: r"(?:Satzteil|Wortlaut|Angabe|Text)\ nach\ (?:der\ |dem\ )?(?:(?:Nummer|Nr\.|Ziffer)\ \d+[a-z]?"
    r"|Buchstabe\ [a-z]\)?|Aufzählung)|abschließende[nrm]?\ Satzteil|(?:closing|concluding)\ (?:wording|words)",
    Unit.WORDING: r"Wortlaut(?:e?s)?|wording|text",
}
ORDINALS = {
    name: str(number)
    for names in (
        "erst zweit dritt viert fünft sechst siebt acht neunt zehnt elft zwölft",
        "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth",
    )
    for number, name in enumerate(names.split(), 1)
} | {"siebent": "7", "letzt": "-1", "vorletzt": "-2", "last": "-1", "final": "-1", "penultimate": "-2"}

ARTICLES = r"de[rmns]|die|das|the"
FORMER = r"bisherige[nrms]?|alte[nrms]?|former|previous|existing|current|present"
NEW = r"neue[nrms]?|new"
AND = r"und|sowie|and|as\ well\ as"
UP_TO = r"bis(?:\ einschließlich)?|to|through"
OF = r"des|der|von|vom|zu[mr]?|in|im|of|to"
