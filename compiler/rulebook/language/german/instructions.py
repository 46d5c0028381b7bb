"""The words with which amendments name a place and say what happens there.

All languages are read everywhere, since translations keep "§", "Nr." and "lit.".
"""

from rulebook.model.documents.instruction import PathStep, TextUnit

# Places
# The parts of a book that take a label.
UNITS = {
    TextUnit.DIVISION: (
        "(?:Unter|Teil)?abschnitt(?:e?s|en?)?|(?:Unter)?(?:kapitel|titel)[sn]?|Teil(?:e?s|en?)?",
        r"Buch(?:e?s)?(?= \d)",
    ),
    TextUnit.APPENDIX: "Anlagen?|Anhang(?:e?s)?|Anhängen?|(?:Gebühren|Kosten)(?:verzeichnis(?:ses)?|tarifs?)",
    TextUnit.ARTICLE: r"Artikel[sn]?|Art\.",
    TextUnit.SECTION: "Paragra(?:f|phen|fen)",
    TextUnit.PARAGRAPH: r"Absatz(?:es)?|Absätzen?|Abs\.?",
    TextUnit.NUMBER: (
        r"(?:(?:laufenden?|lfd\.) ?)?(?:Nummern?|Nrn?\.?)",
        r"Ziffern?|Ziff\.|Punkte?|Position(?:en)?",
        r"(?:Tarif|Gebühren|Kenn|Ordnungs|Gliederungs)-?(?:stellen?|nummern?|ziffern?|Nr\.)",
    ),
    TextUnit.LETTER: r"Buchstaben?|Buchst\.|lit\.?",
    TextUnit.DOUBLE_LETTER: r"Doppelbuchst(?:aben?|\.)",
    TextUnit.TRIPLE_LETTER: r"Dreifachbuchst(?:aben?|\.)",
    TextUnit.SUBPARAGRAPH: r"Unterabsatz(?:es)?|Unterabsätzen?|UAbs\.",
    TextUnit.SENTENCE: r"Satz(?:es)?|Sätzen?|S\.",
    TextUnit.HALF_SENTENCE: r"Halbsatz(?:es)?|Halbsätzen?|Halbs\.|Hs\.",
    TextUnit.DASH: "(?:Spiegel|Gedanken|An|Aufzählungs)strich(?:e?s|en?)?",
    TextUnit.ROW: "(?:Tabellen)?zeilen?|Eintr[aä]g(?:e?s|en?)?",
    TextUnit.COLUMN: "(?:Tabellen)?spalten?",
    TextUnit.TABLE: "Tabellen?",
}
# Some words of a provision: "Satzteil vor Nummer 1".
PART_OF_TEXT = "Satzteil(?:e?s)?|Teilsatz|Halbsatz|Wortlaut|Wörtern?|Angaben?|Text(?:teil)?|Teil"
# These take no label.
PIECES = {
    TextUnit.CONTENTS: "(?:amtlichen? )?Inhalts(?:übersicht|verzeichnis(?:ses)?|angabe)",
    TextUnit.PREAMBLE: "Präambel|Vorbemerkung",
    TextUnit.HEADING: "(?:Paragra(?:f|ph)en|Zwischen|Abschnitts)?überschrift(?:en)?|(?:Kurz)?bezeichnung",
    TextUnit.LEAD_IN: (
        r"<PART_OF_TEXT> vor (?:de[rm] )?(?:(?:Nummer|Nr\.|Ziffer) 1|Buchst(?:abe|\.) a\)?"
        r"|Doppelbuchst(?:abe|\.) aa\)?|Dreifachbuchstabe aaa|Aufzählung|Nummerierung)",
        "einleitende[nrm]? (?:Satzteil|Teil|Wortlaut|Halbsatz|Satz)",
        "(?:Einleitungs|Eingangs)(?:satz|teil)|Einleitung",
    ),
    TextUnit.TAIL: (
        r"<PART_OF_TEXT> nach (?:de[rm] )?(?:(?:Nummer|Nr\.|Ziffer) \d+[a-z]?"
        r"|(?:Doppel|Dreifach)?buchst(?:abe|\.) [a-z]{1,3}\)?|Aufzählung|Nummerierung)",
        "abschließende[nrm]? Satzteil",
    ),
    TextUnit.WORDING: "Wortlaut(?:e?s)?",
}
# Other names for a piece that has a number.
PARAPHRASES = {
    PathStep(TextUnit.SENTENCE, "1"): "<PART_OF_TEXT> vor Satz 2",
    PathStep(TextUnit.HALF_SENTENCE, "1"): "<PART_OF_TEXT> vor dem Semikolon",
    PathStep(TextUnit.HALF_SENTENCE, "2"): (
        "<PART_OF_TEXT> nach dem Semikolon",
        r"Semikolon und d\w\w (?:(?:nach|darauf)?folgende|anschließende)n? <PART_OF_TEXT>(?= (?:wer|gest))",
    ),
    PathStep(TextUnit.ROW, "0"): "Kopfzeile|Tabellenkopf(?:e?s)?|Spaltenüberschrift(?:en)?",
}
ENTRY_FOR = "Angaben? zu[mr]?"  # in a table of contents
# Between "Zeile" and the words by which it is known.
KNOWN_BY = "zu[mr]?|für|betreffend|mit de[rmn] (?:Bezeichnung|Angabe|Wort|Wörtern|Überschrift|Eintrag)"
BESIDE = {
    "before": "vor",
    "after": "nach",
}
_FROM_FIRST = "erst zweit dritt viert fünft sechst siebt acht neunt zehnt elft zwölft"
# Plain words, without their endings, each with the label that it means. A negative one counts from the end.
ORDINALS = {name: str(number) for number, name in enumerate(_FROM_FIRST.split(), 1)} | {
    "siebent": "7",
    "letzt": "-1",
    "vorletzt": "-2",
}
INFLECTION = "en|es|e|n"  # the ending of a noun
ARTICLES = "de[rmns]|die|das"
FORMER = "bisherige[nrms]?|alte[nrms]?"  # before a label as it was before the amendment
NEW = "neue[nrms]?"  # before a label that the amendment gives
AND = "und|sowie"
UP_TO = "bis(?: einschließlich)?"
OF = "des|der|von|vom|zu[mr]?|in|im"

# Words to be changed
# The names of punctuation marks.
MARKS = {
    ".": "(?:Schluss|Schluß|Satz)?punkt",
    ",": "Komma",
    ";": "Semikolon|Strichpunkt",
    ":": "Doppelpunkt",
}
# What a quotation is called: "die Angabe".
WORD_NOUNS = (
    "Wort(?:e[sn]?|laut|folge|gruppe)?|Wörtern?|Angaben?|(?:Jahres)?zahl(?:en)?|Ziffer",
    r"\w*betr[aä]g(?:e[sn]?)?|Datum|Begriffe?|\w*bezeichnung|Gliederungsangabe|Verweis(?:ung)?",
    "Klammer(?:zusatz|ausdruck)|Zitat|Passus|Text(?:stelle)?|(?:Halb|Prozent|Gebühren|Steuer)?satz|Satzteil",
    "Formulierung|Wert|Gebühr|Entgelt|Zeichen|Zusatz|Ausdruck|Abkürzung|Buchstabe|Fußnotenhinweis",
    "Wortbestandteil|Datumsangabe|Satzzeichen",
)
CURRENCIES = "Euro|Cent|Prozent"  # beside an amount that stands in no quotation marks
# What the amended book is called.
ACT_NOUNS = (
    r"\w*(?:satzung|ordnung|gesetz(?:es|buche?s?)?|bedingungen|verzeichnis(?:ses)?|spezifikationen"
    "|richtlinien?|vertrage?s?|tarifs?|statuts?|vorschriften|bestimmungen)",
    "Buch(?:e?s)?",
)

# Commands
FINITE_VERBS = "wird|werden|ist|sind|erhält|erhalten|bekommt|entfällt|entfallen|lautet|lauten|tritt|treten"
# The five parts of "die folgenden Absätze werden neu nummeriert", which `PHRASES` puts together as "recount".
ALL_LATER = "(?:die )?(?:Nummerierung|Zählung|Reihenfolge) der|die|alle"
LATER = "(?:nach|darauf)?folgenden|übrigen|weiteren"
SHIFT = r"verschieb\w+ sich|änder\w+ sich|rücken|werden|wird"
ANEW = "(?:dem)?entsprechend|auf|nach|neu|um"
NUMBERED = "nummeriert|angepasst"
# The two parts of "die folgenden", which `PHRASES` puts together as "following".
BEFORE_FOLLOWING = "de[rmn]|die|das|eine?[nr]?"
FOLLOWING = "(?:nach)?folgende[nrms]?|nachstehende[nrms]?"
# The rest of a command, by the part that each phrase plays. The first that fits counts.
PHRASES = {
    "recount": r"<ALL_LATER> (?:bisherigen )?<LATER> [\w§]+ <SHIFT>(?: <ANEW>?<NUMBERED>?\b)+",
    "recast": (
        "(?:(?:wie folgt|folgendermaßen|insgesamt|neu) )*(?:neu)?gefa(?:ss|ß)t(?: wie folgt)?",
        r"(?:(?:die|eine) )?(?:(?:nach)?(?:folgende|stehende)n? |neuen? |den )+(?:Fassung|Wortlaut)(?! \w)",
        "durch (?:die |den )?(?:nach)?folgenden? (?:neuen? )?(?:Fassung|Regelung|Bestimmung|Vorschrift|Text"
        "|Wortlaut|Formulierung) ersetzt",
        "laute[tn](?: (?:nun(?:mehr)?|künftig|neu|wie folgt))*",
        "wie folgt neu formuliert",
    ),
    "filler": (
        "dort|darin|dann|sodann",
        "(?:d(?:ie|er|en) )?Angaben? zu[mr]?(?= (?:de[rn] )?(?:laufenden )?N(?:umme)?r)",
        "(?:geändert|gestrichen|aufgehoben) und(?= (?:erh|wie|neu|laute|durch))",
        "(?:in )?ih[mr]|dessen|deren|aus|tritt|treten|ersatzlos|vollständig|komplett|neu|es|außerdem|ferner",
        r"zudem|zusätzlich|künftig|nunmehr|unverändert|(?:i[mn]|in der) gesamten \w+",
    ),
    "following": (
        "(?:<BEFORE_FOLLOWING> )?(?:neue[nrs]? )?<FOLLOWING>",
        "wie folgt",
        "mit (?:dem )?folgende[mn] (?:Wortlaut|Inhalt|Text)",
    ),
    "end": r"am (?:Satz)?(?:ende|schluss)(?: des Satzes(?! \d))?|(?:de[rmn] )?abschließende[nr]?",
    "start": "am (?:Satz)?anfang|zu Beginn",
    "every": "jeweils|überall|durchgängig",
    "replace": "ersetzt|ausgetauscht|erhöht|gesenkt|herabgesetzt",
    "substitute": "",
    "delete": "gestrichen|aufgehoben|entfällt|entfallen|gelöscht|entfernt",
    "insert": "eingefügt|eingeschoben|aufgenommen",
    "append": "angefügt|hinzugefügt|angehängt",
    "supplement": "ergänzt|erweitert",
    "prepend": "vorangestellt",
    "amend": "(?:ab)?geändert|angepasst|berichtigt",
    "renumber": "umbenannt|umnummeriert|erh[aä]lt(?:en)? die Bezeichnung",
    "receives": "erhält|erhalten|bekommt",
    "instead": "an (?:die )?Stelle(?: von)?",
    "verb": "wird|werden",
    "in": "in|im|an|beim?|von|unter",
    "after": "nach|hinter|im Anschluss an",
    "before": "vor",
    "by": "durch|auf|gegen|um|mit",
    "as": "als",
    "to": "zu[mr]?",
    "for": "",
    "and": "und|sowie",
}
# The end of a command whose new text is attached to the amendment.
ATTACHED = (
    '(?:erh[aä]lt(?:en)?|(?:wird|werden)(?=.* ersetzt|.*gefa(?:ss|ß)t)) [^"]{0,160}?(?:ersichtlich|beigefügt'
    '|abgedruckt|beiliegend|anliegend|(?:dem|der|im) (?:Anhang|Anlage))[^"]{0,160}?(?:Fassung|ersetzt'
    r"|gefa(?:ss|ß)t)\.?$"
)
# Where the new text of an insertion is attached.
IN_THE_ANNEX = (
    r"(?:aus dem|im|als) Anhang(?: \w{1,3}\b(?<!zu))?(?: (?:zu )?diese[rms] \w+)?"
    "(?: (?:ersichtlich|beigefügt|abgedruckt|enthalten)e[nr]?)?"
)
ANNEX_NOUN = "Anhang"
OF_THIS_ACT = "zu diese|diese|ersichtlich"  # after the label of such an annex
# The end of a command that has the verb of the items below it: "Es werden ersetzt:"
SHARED_VERB = "(?:wird|werden) (?P<verb>(?:jeweils )?(?:ersetzt|gestrichen|aufgehoben))$"
AMENDED = "geändert"  # the end of a command whose changes follow
# What the notes at the foot of a gazette's page speak of.
GAZETTE_NOTE = r"Umsetzung|Durchführung|notifiz|Richtlinie \(?(?:EU|\d)|ABl\."
# By these a paragraph is known for a command, even if the rest of it is not understood.
COMMAND_VERBS = (
    "ersetzt|gestrichen|aufgehoben|entfällt|entfallen|eingefügt|angefügt|hinzugefügt|ergänzt|vorangestellt",
    "geändert|(?:neu)?gefa(?:ss|ß)t|umbenannt|Fassung|folgenden Wortlaut|lautet|angepasst|verschoben",
    "vertauscht|getauscht|erhöht|gesenkt|aufgenommen|berichtigt",
)
IMPERATIVES = ""  # before the new text
THIS_AMENDMENT = r"Diese|Die (?:vorstehenden? |\d+\. )?Änderung"  # the subject of the closing sentence
TAKES_EFFECT = "in Kraft"  # its verb
THE_REST = "übrigen?|weiteren|anderen"  # the subject of a sentence on what stays
STAYS = "unverändert|unberührt"  # the end of that sentence
