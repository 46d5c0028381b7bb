"""The stock phrases in which a redline explains its marks, in German and English."""

from rulebook.language.vocabulary import any_of, phrase

INSERTIONS = phrase(
    r"Ergänzung|Einfügung|Hinzufügung|eingefügt|hinzugefügt|\bneue[rn]? (?:Text|Wortlaut|Passagen)",
    r"insertion|addition(?!al)|inserted|added|\bnew (?:rule )?(?:text|language|wording|matter|material)",
    r"amendments are (?=underl)",
)
DELETIONS = phrase(
    r"Löschung|(?<!durch)(?<!unter)Streichung|gelöscht|(?<!durch|unter)gestrichen|entfallende[rn]? Text",
    r"deletion|deleted|removed",
)
COMMENTS = phrase(
    r"Anmerkung|Kommentar|Erläuterung|Bemerkung|Hinweis|Begründung",
    r"\b(?:comment(?:s|ary)?|notes|remarks?|annotations?|explanat\w+)\b",
)
UNDERLINING = phrase("unterstrichen|Unterstreichung", "underlin|underscor")
STRIKING = phrase(
    "durchgestrichen|Durchstreichung",
    r"crossed[ -]out|str[iu]c?ke?n?[ -]?(?:through|out)|overstr[iu]c?k|stricken",
)
BRACKETS = phrase(
    r"\[?eckigen? Klammer|in \[?Klammern|eingeklammert",
    r"bracketed|(?:in|within|by|with|between) \[*(?:(?:square|double|single|bold) )*\[*brackets|^\[?brackets",
    r"square brackets",
)
# A legend speaks of changes or of text. "Deleted orders are red" does not.
OF_TEXT = phrase(
    r"Ergänzung|fügung|Löschung|Streichung|\b(?:Text\w*|Passagen?|Wörter|Wortlaut|Stellen|Schrift|Neues)\b",
    r"\b(?:insertions?|additions?|deletions?|text|language|wording|words|passages?|matter|material)\b",
)
OF_ORDERS = phrase(
    r"Auftr[aä]g|Orders?\b|Geschäfte|Quotes?\b|Eintr[aä]g", r"(?:trades|transactions|entries)\b", before=r"\b"
)
TYPEFACE = phrase(r"kursiv|\bfett", r"italic|\bbold")  # no reader takes these for marks
# A form that is to be filled in has such sentences too: "Words in brackets may be deleted".
CONDITION = phrase(
    "kann|können|darf|dürfen|soweit|sofern|wenn|falls",
    "may|can|should|must|if|where|unless|as appropriate",
    before=r"\b",
    after=r"\b",
)
MARKED_AS_FOLLOWS = phrase(
    r"Änderungen (?:sind|werden) (?:\w+ ){0,4}(?:kenntlich gemacht|gekennzeichnet|markiert)",
    r"(?:amendments|modifications|changes) are (?:marked|indicated|shown) as follows",
)
# Every legend holds one of these, which spares most paragraphs the patterns.
LEGEND_CUES = (
    *("änderungen", "ergänzung", "fügung", "gefügt", "neue", "lösch", "streichung", "strichen", "entfallend"),
    *("follows", "insert", "addition", "added", "new ", "underl", "unders", "delet", "removed"),
)
# "Green text" and "in green" speak of a colour. "Green bonds" do not.
_OF_TYPE = any_of(
    r"Text\w*|Schrift\w*|Farbe|Passagen?|Stellen?|Wörter|Markierung\w*|ge\w+(?:t|en)\w*|markiert\w*|dargestellt",
    r"hervorgehoben\w*|und|oder|sind|ist|stammen|steh\w+|bedeutet|kennzeichnet|durchgestrichen|unterstrichen",
    r"text|type|font|print|ink|colou?r\w*|letter\w+|passages?|word\w*|and|or|are|is|for|with",
    r"(?:indicate|denote|mark|show|mean)s?|underlin\w+|str[iu]c?k\w*|bold|italics?",
)
COLOURS = {
    "HIGHLIGHT": phrase("hinterlegt|unterlegt", "highlight|shaded", before=r"\b"),
    **{
        name: phrase(
            f"(?:dunkel|hell)?(?:{german})(?:e[rmns]?)?",
            english,
            before=r"\b(?P<in>in )?",
            after=rf"\b(?(in)|(?![ -](?!{_OF_TYPE}\b)[^\W\d]))",
        )
        for name, german, english in (
            ("RED", "rot", "red"),
            ("GREEN", "grün", "green"),
            ("BLUE", "blau", "blue"),
            ("CYAN", "cyan|türkis", "turquoise|teal"),
            ("OTHER", "orange|violett|lila|magenta", "purple|violet|pink"),
            ("YELLOW", "gelb", "yellow"),
        )
    },
}

OLD_COLUMN = phrase(
    r"alt(?:e[rs]?)?|geltende[rs]?|bisher\w*|aktuell\w*|vorher|derzeitige[rs]?",
    "old|previous(?:ly)?|current|before|existing|former|original|present",
    before=r"\b",
    after=r"\b",
)
NEW_COLUMN = phrase(
    r"neu(?:e[rs]?|fassung)?|(?:zu)?künftig\w*|nachher|geänderte[rs]?|vorgeschlagene[rs]?",
    "new|future|after|amended|revised|updated|proposed",
    before=r"\b",
    after=r"\b",
)
WORDING_COLUMN = phrase(
    "Fassung|Wortlaut|Text|Regelung|Formulierung|Recht", r"version|wording|language|provision|\brule|clause"
)
EDITION = phrase("Version", "version", before=r"\b")  # software has an old and a new one too
AMENDMENT_COLUMN = phrase("Änderung", "(?:Proposed )?amendment|As amended", after="s?:?$", before="^")
BARE_HEADING = phrase("Bisher|Alt|Neu|Künftig", "Before|After|Old|New|Previously", before="^", after=":$")
PLACE_COLUMN = phrase(
    "Vorschrift|Paragra(?:f|ph)|§|Ziffer|Fundstelle", "Section|Clause|Rule|Provision|Article"
)
SERIAL_COLUMN = phrase(r"(?:lfd\.? ?)?Nr\.?|Pos\.?", r"S/?N|S\. ?No\.?|No\.?|Item|#", before="^", after="$")
REASON_COLUMN = phrase("Begründung|Erläuterung|Anmerkung|Kommentar", "reason|rationale|comment|remark|note")
# A cell of a table of wordings that holds none.
NO_WORDING = phrase(
    r"neu|keine?|bisher nicht geregelt|nicht vorhanden",
    r"n/?\.?a|none|nil|new(?: provision| rule)?|not applicable|[-–—]*",
    before=r"^[(\[]?",
    after=r"\.?[)\]]?$",
)
WORDING_LEAD_IN = phrase(
    r"[^.:]{0,60}(?:wie folgt (?:geändert|(?:neu )?gefasst)|folgende Fassung)",
    r"[^.:]{0,60}(?:amended|revised|reads?|replaced) as follows",
    before="^",
    after="[^.:]{0,80}: ?",
)
LINK_TO_BOOK = phrase(r"\(hier\b[^()]*\)", r"\((?:click|see) here[^()]*\)", before=" ?", after="$")
