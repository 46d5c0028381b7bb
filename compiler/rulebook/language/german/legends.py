"""The stock phrases in which a redline explains its marks, or heads its old and new wordings."""

# What the marks stand for
INSERTIONS = r"Ergänzung|Einfügung|Hinzufügung|eingefügt|hinzugefügt|\bneue[rn]? (?:Text|Wortlaut|Passagen)"
DELETIONS = (
    "Löschung|(?<!durch)(?<!unter)Streichung|gelöscht|(?<!durch|unter)gestrichen|entfallende[rn]? Text",
)
COMMENTS = "Anmerkung|Kommentar|Erläuterung|Bemerkung|Hinweis|Begründung"

# The marks
UNDERLINING = "unterstrichen|Unterstreichung"
STRIKING = "durchgestrichen|Durchstreichung"
BRACKETS = r"\[?eckigen? Klammer|in \[?Klammern|eingeklammert"
TYPEFACE = r"kursiv|\bfett"  # no reader takes these for marks
HIGHLIGHT = "hinterlegt|unterlegt"  # a colour behind the text
COLOURS = {
    "RED": "rot",
    "GREEN": "grün",
    "BLUE": "blau",
    "CYAN": "cyan|türkis",
    "OTHER": "orange|violett|lila|magenta",
    "YELLOW": "gelb",
}
COLOUR_FORM = "(?:dunkel|hell)?<COLOUR>(?:e[rmns]?)?"  # how any of those is printed
IN_COLOUR = ""  # after this, a colour is that of the text; the English word covers it
# And so it is before these: "grüner Text", but not "grüne Anleihen".
OF_TYPE = (
    r"Text\w*|Schrift\w*|Farbe|Passagen?|Stellen?|Wörter|Markierung\w*|ge\w+(?:t|en)\w*|markiert\w*",
    r"dargestellt|hervorgehoben\w*|und|oder|sind|ist|stammen|steh\w+|bedeutet|kennzeichnet|durchgestrichen",
    "unterstrichen",
)

# Whether a sentence is a legend
# A legend speaks of changes or of text. "Gelöschte Aufträge sind rot" does not.
OF_TEXT = (
    "Ergänzung|fügung|Löschung|Streichung",
    r"\b(?:Text\w*|Passagen?|Wörter|Wortlaut|Stellen|Schrift|Neues)\b",
)
OF_ORDERS = "Auftr[aä]g|Geschäfte|Eintr[aä]g"  # what a trading screen shows in colours
# A form that is to be filled in has such sentences too: "Wörter in Klammern können gestrichen werden".
CONDITION = "kann|können|darf|dürfen|soweit|sofern|wenn|falls"
# It leads into a legend.
MARKED_AS_FOLLOWS = r"Änderungen (?:sind|werden) (?:\w+ ){0,4}(?:kenntlich gemacht|gekennzeichnet|markiert)"
# Plain text in lower case. Every legend holds one of these, which spares most paragraphs the patterns.
LEGEND_CUES = (
    "änderungen",
    "ergänzung",
    "fügung",
    "gefügt",
    "neue",
    "lösch",
    "streichung",
    "strichen",
    "entfallend",
)

# A table of old and new wordings
OLD_COLUMN = r"alt(?:e[rs]?)?|geltende[rs]?|bisher\w*|aktuell\w*|vorher|derzeitige[rs]?"
NEW_COLUMN = r"neu(?:e[rs]?|fassung)?|(?:zu)?künftig\w*|nachher|geänderte[rs]?|vorgeschlagene[rs]?"
# Beside one of those, it says that the column holds wordings.
WORDING_COLUMN = "Fassung|Wortlaut|Text|Regelung|Formulierung|Recht"
EDITION = ""  # software has an old and a new one too
PLURAL_ENDING = ""
AMENDMENT_COLUMN = "Änderung"  # the whole heading over the new wordings
BARE_HEADING = "Bisher|Alt|Neu|Künftig"  # with a colon, above one wording
PLACE_COLUMN = "Vorschrift|Paragra(?:f|ph)|Ziffer|Fundstelle"  # over the labels of the provisions
SERIAL_COLUMN = r"(?:lfd\.? ?)?Nr\.?|Pos\.?"  # over the numbers of the rows
REASON_COLUMN = "Begründung|Erläuterung|Anmerkung|Kommentar"
# A cell of a table of wordings that holds none.
NO_WORDING = "neu|keine?|bisher nicht geregelt|nicht vorhanden"
# In a cell, before its wording.
WORDING_LEAD_IN = "[^.:]{0,60}(?:wie folgt (?:geändert|(?:neu )?gefasst)|folgende Fassung)"
LINK_TO_BOOK = r"\(hier\b[^()]*\)"  # after the name of the book
